//! The entry points of one `regex!`. Each makes an `Input`, and hands it to `meta`.
//!
//! A matcher holds them as pointers, so that a program links only those that it calls, and their tables.

use core::cell::Cell;

use automata_layout::search::Engine;

use super::{Haystack, Match};
use crate::layout::{Extents, GroupPlan, RegexPlan, SearchPlan};
use crate::policy::{Policy, Shared};
use crate::search::engine::{Carried, KnownWalks};
use crate::search::meta::pieces::Pieces;
use crate::search::meta::waiting::Engines;
use crate::search::{BatchFn, FindAgainFn, Found, Input, MatchFinder, Places, Span, Words, meta};
use crate::table::DeadEnds;

/// An expansion of `regex!` implements this for a type of its own. `LINKED` are the engines of its plan.
pub trait Planned<const LINKED: u32> {
    /// How its code is generated.
    type Policy: Policy;
    /// Those that the groups take.
    type GroupRegisters: Words;

    /// The tables that find a match.
    fn search_plan() -> &'static SearchPlan;
    /// The tables that find its groups.
    fn group_plan() -> &'static GroupPlan;
}

/// The name, if any, of each group from 1 on, up to the last that has one.
pub(crate) type Names = &'static [Option<&'static str>];
type CapturesFn = fn(&[u8], Sought<'_>, &mut [Span]) -> Option<Span>;

/// The part of a `Regex` that does not depend on its type.
#[derive(Clone, Copy)]
pub struct RegexEngine {
    /// For constant evaluation, which cannot call the pointers.
    plan: &'static SearchPlan,
    pub(super) extents: &'static Extents,
    pub(super) table_bytes: usize,
    pub(super) is_match: fn(&[u8], usize) -> bool,
    pub(super) matches: MatchFinder,
    /// Finds many matches at once, where the plan allows that.
    pub(super) batch: Option<BatchFn>,
    /// Finds the spans whose groups are to be looked for.
    pub(super) candidates: MatchFinder,
    pub(super) captures: CapturesFn,
}

impl RegexEngine {
    /// `plan` is that of `T`, and `search` and `extents` are its copies of those parts.
    pub const fn new<T: Planned<LINKED>, const LINKED: u32>(
        _: &T,
        plan: &RegexPlan,
        search: &'static SearchPlan,
        extents: &'static Extents,
    ) -> Self {
        let find_again: FindAgainFn = T::find_again;
        let find_again = if plan.overshoots { Some(find_again) } else { None };
        let matches = MatchFinder { find: T::find, find_again };
        let has_batches = <T::Policy>::USES_VECTORS && meta::batch::is_possible(search);
        let unchecked = MatchFinder { find: whole, find_again: None };
        Self {
            plan: search,
            extents,
            table_bytes: plan.table_bytes,
            is_match: T::is_match,
            matches,
            batch: if has_batches { Some(T::batch) } else { None },
            candidates: if plan.groups.needs_no_search() { unchecked } else { matches },
            captures: T::captures,
        }
    }

    /// A search in pieces that has read nothing.
    #[inline(always)]
    pub(super) const fn pieces(&self) -> Pieces {
        Pieces::new(Engines::new(self.plan, self.extents, self.matches))
    }

    /// The search of constant evaluation.
    #[inline(always)]
    pub(super) const fn walk(self, haystack: &[u8], start: usize, earliest: bool) -> Option<Found> {
        let SearchPlan { alphabet, strategy, .. } = self.plan;
        let Some(input) = Input::new(haystack, alphabet).starting_at(start) else { return None };
        meta::reference::search(strategy, input.earliest(earliest))
    }
}

// Each part gets a constant of its own, so that a pointer into it keeps no tables of the other in a program.
impl RegexPlan {
    /// A copy of what finds a match.
    pub const fn search(&self) -> SearchPlan {
        self.search
    }

    /// A copy of what finds its groups.
    pub const fn groups(&self) -> GroupPlan {
        self.groups
    }

    /// A copy of what a search in pieces goes by.
    pub const fn extents(&self) -> Extents {
        self.extents
    }
}

/// Which match the groups are wanted of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sought<'a> {
    FirstFrom(usize),
    Known(Span),
    /// The latest of an iterator, whose probes can read any distance.
    Latest(Span, &'a Cell<KnownWalks>),
}

/// Finds the groups of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct GroupFinder {
    pub(super) captures: CapturesFn,
    pub(crate) names: Names,
}

impl GroupFinder {
    /// Gives the whole match. `spans` has room for each group.
    #[inline(always)]
    pub(crate) fn fill<'h, H: Haystack + ?Sized>(
        self,
        haystack: &'h H,
        sought: Sought<'_>,
        spans: &mut [Span],
    ) -> Option<Match<'h, H>> {
        Some(Match::new(haystack, (self.captures)(haystack.as_ref(), sought, spans)?))
    }

    /// Gives the text of a match in a window, and fills `spans` with the places of its groups in that text.
    #[inline(always)]
    pub(crate) fn fill_within<'h, H: Haystack + ?Sized>(
        self,
        window: &'h [u8],
        span: Span,
        spans: &mut [Span],
    ) -> Match<'h, H> {
        (self.captures)(window, Sought::Known(span), spans);
        spans.iter_mut().for_each(|group| *group = group.counted_from(span.start));
        Match::within(window, span)
    }

    pub(crate) fn name_of(self, group: usize) -> Option<&'static str> {
        *self.names.get(group.checked_sub(1)?)?
    }
}

/// Takes the whole haystack for a match, and leaves it to the groups to find out how much of it is one.
#[inline]
fn whole(haystack: &[u8], start: usize) -> Option<Found> {
    (start == 0).then_some(Found::at(0, haystack.len()))
}

/// For an unoptimized crate, in which generic code would take longer than a short match. This is not generic.
#[inline(never)]
fn search_forward(
    plan: &SearchPlan,
    haystack: &[u8],
    start: usize,
    is_earliest: bool,
) -> Option<Found> {
    let input = Input::new(haystack, &plan.alphabet).starting_at(start)?.earliest(is_earliest);
    meta::search::search::<Shared<true>, { Engine::Forward.bit() }>(plan, input, Carried::NOTHING)
}

/// As methods of the pattern's type, these are compiled in the unit that has its tables.
trait EntryPoints<const LINKED: u32>: Planned<LINKED> {
    fn is_match(haystack: &[u8], start: usize) -> bool {
        Self::search(haystack, start, true).is_some()
    }

    fn find(haystack: &[u8], start: usize) -> Option<Found> {
        Self::search(haystack, start, false)
    }

    fn batch(haystack: &[u8], start: usize) -> Places {
        meta::batch::find(Self::search_plan(), haystack, start)
    }

    #[cold]
    #[inline(never)]
    fn find_again(
        haystack: &[u8],
        start: usize,
        dead_ends: &mut DeadEnds,
        known_walks: Option<&mut KnownWalks>,
    ) -> Option<Span> {
        let input = Self::input(haystack).starting_at(start)?;
        let known_walks = known_walks.filter(|_| const { Engine::FarProbes.is_in(LINKED) });
        let found =
            Self::run::<Self::Policy>(input, Carried { dead_ends: Some(dead_ends), known_walks });
        dead_ends.kept_for(found.and_then(Found::span))
    }

    fn captures(haystack: &[u8], sought: Sought<'_>, spans: &mut [Span]) -> Option<Span> {
        let plan = Self::group_plan();
        let span = match sought {
            Sought::Known(span) | Sought::Latest(span, _) => span,
            Sought::FirstFrom(start)
                if const { Engine::AnchoredGroups.is_in(LINKED) } && plan.needs_no_search() =>
            {
                whole(haystack, start)?.span()?
            }
            Sought::FirstFrom(start) => Self::find(haystack, start)?.span()?,
        };
        let input = Self::input(haystack).anchored(span);
        let mut known = match sought {
            Sought::Latest(_, cell) if const { Engine::FarProbes.is_in(LINKED) } => {
                Some((cell, cell.get()))
            }
            _ => None,
        };
        let end = meta::groups::captures::<Self::Policy, Self::GroupRegisters, LINKED>(
            plan,
            input,
            spans,
            known.as_mut().map(|(_, walks)| walks),
        );
        known.into_iter().for_each(|(cell, walks)| cell.set(walks));
        Some(Span { end: end?, ..span })
    }

    /// Firmware gets a search for each entry point, with only the tables that it needs. A host gets one for all.
    #[inline(always)]
    fn search(haystack: &[u8], start: usize, is_earliest: bool) -> Option<Found> {
        if const {
            !<Self::Policy>::INLINES
                && <Self::Policy>::FOR_SPEED
                && Engine::Forward.is_the_strategy_in(LINKED)
        } {
            return search_forward(Self::search_plan(), haystack, start, is_earliest);
        }
        if <<Self::Policy as Policy>::Rest>::INLINES {
            return Self::search_here(haystack, start, is_earliest);
        }
        let mut read = 0;
        let span = Self::search_apart(haystack, start, is_earliest, &mut read).if_set()?;
        Some(Found { start: (!is_earliest).then_some(span.start), end: span.end, read })
    }

    /// Takes and gives parts that fit the registers of the CPU, since the next search waits for them.
    #[inline(never)]
    fn search_apart(haystack: &[u8], start: usize, is_earliest: bool, read: &mut usize) -> Span {
        let Some(found) = Self::search_here(haystack, start, is_earliest) else {
            return Span::UNSET;
        };
        *read = found.read;
        Span { start: found.start.unwrap_or(found.end), end: found.end }
    }

    #[inline(always)]
    fn search_here(haystack: &[u8], start: usize, is_earliest: bool) -> Option<Found> {
        Self::run::<Self::Policy>(
            Self::input(haystack).starting_at(start)?.earliest(is_earliest),
            Carried::NOTHING,
        )
    }

    #[inline(always)]
    fn input(haystack: &[u8]) -> Input<'_> {
        Input::new(haystack, &Self::search_plan().alphabet)
    }

    #[inline(always)]
    fn run<P: Policy>(input: Input<'_>, carried: Carried<'_>) -> Option<Found> {
        meta::search::search::<P, LINKED>(Self::search_plan(), input, carried)
    }
}

impl<T: Planned<LINKED>, const LINKED: u32> EntryPoints<LINKED> for T {}
