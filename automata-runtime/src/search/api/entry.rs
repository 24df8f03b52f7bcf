//! The entry points of one `regex!` or `regex_set!`. Each makes an `Input`, and hands it to `meta`.
//!
//! A matcher holds them as pointers, so that a program links only those that it calls, and their tables.

use super::{Haystack, Match};
use crate::layout::{GroupPlan, RegexPlan, SearchPlan, SetPlan};
use crate::policy::Policy;
use crate::search::input::Input;
use crate::search::meta::set::Matched;
use crate::search::{Found, Span, Wanted, Words, meta};
use crate::table::DeadEnds;

/// An expansion of `regex!` implements this for a type of its own. `LINKED` are the engines of its plan.
pub trait Planned<const LINKED: u16> {
    /// How its code is generated.
    type Policy: Policy;
    /// Those that a relaxed scan takes.
    type SearchRegisters: Words;
    /// Those that the groups take.
    type GroupRegisters: Words;

    /// The tables that find a match.
    fn search() -> &'static SearchPlan;
    /// The tables that find its groups.
    fn groups() -> &'static GroupPlan;
}

/// The name, if any, of each group from 1 on, up to the last that has one.
pub(crate) type Names = &'static [Option<&'static str>];
type FindAgainFn = fn(&[u8], usize, &mut DeadEnds) -> Option<Span>;
type CapturesFn = fn(&[u8], Sought, &mut [Span]) -> Option<Span>;

/// The part of a `Regex` that does not depend on its type.
#[derive(Clone, Copy)]
pub struct RegexEngine {
    /// For constant evaluation, which cannot call the pointers.
    pub(super) plan: &'static SearchPlan,
    pub(super) table_bytes: usize,
    pub(super) is_match: fn(&[u8], usize) -> bool,
    pub(super) matches: MatchFinder,
    /// Finds the spans whose groups are to be looked for.
    pub(super) candidates: MatchFinder,
    pub(super) captures: CapturesFn,
}

impl RegexEngine {
    /// `plan` is that of `T`, and `search` is its copy of that part.
    pub const fn new<T: Planned<LINKED>, const LINKED: u16>(
        _: &T,
        plan: &RegexPlan,
        search: &'static SearchPlan,
    ) -> Self {
        let find_again: FindAgainFn = find_again::<T, LINKED>;
        let find_again = if plan.overshoots { Some(find_again) } else { None };
        let matches = MatchFinder { find: find::<T, LINKED>, find_again };
        let unchecked = MatchFinder { find: whole, find_again: None };
        Self {
            plan: search,
            table_bytes: plan.table_bytes,
            is_match: is_match::<T, LINKED>,
            matches,
            candidates: if plan.groups.needs_no_search() { unchecked } else { matches },
            captures: captures::<T, LINKED>,
        }
    }
}

impl RegexPlan {
    /// A copy of each part. A pointer into either then keeps none of the other's tables in a program.
    pub const fn parts(&self) -> (SearchPlan, GroupPlan) {
        (self.search, self.groups)
    }
}

/// Finds the matches of one pattern, from any offset of a haystack.
#[derive(Clone, Copy, Debug)]
pub(super) struct MatchFinder {
    pub(super) find: fn(&[u8], usize) -> Option<Found>,
    /// Only a search that can read any distance past its match has one.
    pub(super) find_again: Option<FindAgainFn>,
}

impl MatchFinder {
    #[inline(always)]
    pub(super) fn span(self, haystack: &[u8], start: usize) -> Option<Span> {
        (self.find)(haystack, start)?.span()
    }
}

/// Which match the groups are wanted of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sought {
    FirstFrom(usize),
    Known(Span),
}

/// Finds the groups of one pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GroupFinder {
    pub(super) captures: CapturesFn,
    pub(crate) names: Names,
}

impl GroupFinder {
    /// Gives the whole match. `spans` has room for each group.
    #[inline(always)]
    pub(crate) fn fill<'h, H: Haystack + ?Sized>(
        self,
        haystack: &'h H,
        sought: Sought,
        spans: &mut [Span],
    ) -> Option<Match<'h, H>> {
        Some(Match::new(haystack, (self.captures)(haystack.as_ref(), sought, spans)?))
    }

    pub(crate) fn name_of(self, group: usize) -> Option<&'static str> {
        *self.names.get(group.checked_sub(1)?)?
    }
}

fn is_match<T: Planned<LINKED>, const LINKED: u16>(haystack: &[u8], start: usize) -> bool {
    search::<T, LINKED>(haystack, start, true).is_some()
}

fn find<T: Planned<LINKED>, const LINKED: u16>(haystack: &[u8], start: usize) -> Option<Found> {
    search::<T, LINKED>(haystack, start, false)
}

/// Takes the whole haystack for a match, and leaves it to the groups to find out.
#[inline]
fn whole(haystack: &[u8], start: usize) -> Option<Found> {
    (start == 0).then_some(Found::at(Span { start, end: haystack.len() }))
}

#[cold]
#[inline(never)]
fn find_again<T: Planned<LINKED>, const LINKED: u16>(
    haystack: &[u8],
    start: usize,
    dead_ends: &mut DeadEnds,
) -> Option<Span> {
    let input = Input::new(haystack, start, &T::search().alphabet.letters)?;
    let found = meta::search::search::<<T::Policy as Policy>::Rest, T::SearchRegisters, LINKED>(
        T::search(),
        input,
        Some(dead_ends),
    );
    dead_ends.kept_for(found.and_then(Found::span))
}

fn captures<T: Planned<LINKED>, const LINKED: u16>(
    haystack: &[u8],
    sought: Sought,
    spans: &mut [Span],
) -> Option<Span> {
    let span = match sought {
        Sought::Known(span) => span,
        Sought::FirstFrom(start) if T::groups().needs_no_search() => {
            whole(haystack, start)?.span()?
        }
        Sought::FirstFrom(start) => find::<T, LINKED>(haystack, start)?.span()?,
    };
    meta::groups::captures::<T::Policy, T::GroupRegisters, LINKED>(
        T::groups(),
        &T::search().alphabet,
        haystack,
        span,
        spans,
    )
    .then_some(span)
}

/// Firmware gets a search for each entry point, with only the tables that it needs. A host gets one for all.
#[inline(always)]
fn search<T: Planned<LINKED>, const LINKED: u16>(
    haystack: &[u8],
    start: usize,
    is_earliest: bool,
) -> Option<Found> {
    #[inline(always)]
    fn inline<T: Planned<LINKED>, const LINKED: u16>(
        haystack: &[u8],
        start: usize,
        is_earliest: bool,
    ) -> Option<Found> {
        let input =
            Input::new(haystack, start, &T::search().alphabet.letters)?.earliest(is_earliest);
        meta::search::search::<T::Policy, T::SearchRegisters, LINKED>(T::search(), input, None)
    }
    #[inline(never)]
    fn apart<T: Planned<LINKED>, const LINKED: u16>(
        haystack: &[u8],
        start: usize,
        is_earliest: bool,
    ) -> Option<Found> {
        inline::<T, LINKED>(haystack, start, is_earliest)
    }
    if <<T::Policy as Policy>::Rest>::INLINES {
        inline::<T, LINKED>(haystack, start, is_earliest)
    } else {
        apart::<T, LINKED>(haystack, start, is_earliest)
    }
}

/// The search of constant evaluation.
#[inline(always)]
pub(super) const fn search_const(
    plan: &SearchPlan,
    haystack: &[u8],
    start: usize,
    is_earliest: bool,
) -> Option<Found> {
    let Some(input) = Input::new(haystack, start, &plan.alphabet.letters) else { return None };
    meta::reference::search(plan, input.earliest(is_earliest))
}

/// An expansion of `regex_set!` implements this for a type of its own. `LINKED` are the engines of its plans.
pub trait PlannedSet<const LINKED: u16> {
    /// How its code is generated.
    type Policy: Policy;
    /// The bits of a filter.
    type Scratch: Words;
    /// The most that the relaxed scan of a rule takes.
    type Registers: Words;

    /// The tables.
    fn plan() -> &'static SetPlan;
    /// The search for each rule of a filtered set.
    fn rules() -> &'static [SearchPlan];
}

/// The part of a `RegexSet` that does not depend on the number of its patterns.
#[derive(Clone, Copy)]
pub struct SetEngine {
    pub(crate) table_bytes: usize,
    pub(crate) is_match: fn(&[u8], usize) -> bool,
    pub(crate) matches: fn(&[u8], usize, Wanted, &mut [bool]),
}

impl SetEngine {
    /// `plan` is that of `T`.
    pub const fn new<T: PlannedSet<LINKED>, const LINKED: u16>(_: &T, plan: &SetPlan) -> Self {
        Self {
            table_bytes: plan.table_bytes,
            is_match: |haystack, start| search_set::<T, LINKED>(haystack, start, None),
            matches: |haystack, start, wanted, flags| {
                search_set::<T, LINKED>(haystack, start, Some(Matched::new(flags, wanted)));
            },
        }
    }
}

#[inline(always)]
fn search_set<T: PlannedSet<LINKED>, const LINKED: u16>(
    haystack: &[u8],
    start: usize,
    matched: Option<Matched<'_>>,
) -> bool {
    meta::set::search::<T::Policy, T::Scratch, T::Registers, LINKED>(
        T::plan(),
        T::rules(),
        haystack,
        start,
        matched,
    )
}
