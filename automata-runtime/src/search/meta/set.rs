//! The dispatcher for sets.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Words, filter, linked, search};
use crate::layout::{Filter, ForwardDfa, SearchPlan, SetPlan, SetScan, SetStrategy};
use crate::policy::{Policy, Shared, shared};
use crate::search::engine::PatternId;
use crate::search::{Input, Wanted};

/// The rules that a search has found so far.
pub(crate) struct Matched<'a> {
    pub(crate) flags: &'a mut [bool],
    /// How many of those are not set.
    pub(crate) missing: usize,
    pub(crate) wanted: Wanted,
}

impl Matched<'_> {
    /// Breaks once the answer is complete. `is_lowest` says that no rule before this one will be found.
    #[inline(always)]
    fn note(&mut self, rule: PatternId, is_lowest: bool) -> ControlFlow<()> {
        if let Some(flag @ false) = self.flags.get_mut(rule.0) {
            (*flag, self.missing) = (true, self.missing - 1);
        }
        let is_done = self.missing == 0 || (self.wanted == Wanted::First && is_lowest);
        if is_done { Break(()) } else { Continue(()) }
    }
}

/// Notes the rules that occur from `start` on or, without `matched`, only tells whether any does.
///
/// `S` holds the bits of a filter, and `R` the registers of its `rules`.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn search<P: Policy, S: Words, R: Words, const LINKED: u32>(
    plan: &SetPlan,
    rules: &[SearchPlan],
    haystack: &[u8],
    start: usize,
    matched: Option<Matched<'_>>,
) -> bool {
    match &plan.strategy {
        SetStrategy::Dfa { scan: SetScan { alphabet, dfa } } => {
            let Some(input) = Input::new(haystack, alphabet).starting_at(start) else {
                return false;
            };
            match matched {
                Some(matched) => linked!(SetDfa, by_dfa::<P>(dfa, input, matched)),
                None => linked!(SetDfa, dfa.find::<P>(input.earliest(true)).found.is_some()),
            }
        }
        SetStrategy::Filtered { filter } => {
            linked!(Filter, filtered::<P, S, R, LINKED>(filter, rules, haystack, start, matched))
        }
    }
}

shared!(
    fn by_dfa<P: Policy>(dfa: &ForwardDfa, input: Input<'_>, matched: Matched<'_>) -> bool {
        let mut matched = matched;
        dfa.each_pattern::<P>(input, |rule| matched.note(rule, rule.0 == 0));
        matched.missing < matched.flags.len()
    }
);

/// Runs the rules that pass the filter, in rising order.
#[cfg_attr(optimized, inline(always))]
fn filtered<P: Policy, S: Words, R: Words, const LINKED: u32>(
    filter: &Filter,
    rules: &[SearchPlan],
    haystack: &[u8],
    start: usize,
    mut matched: Option<Matched<'_>>,
) -> bool {
    let (Some(rest), mut scratch) = (haystack.get(start..), S::filled(0)) else { return false };
    let words = filter::candidates::<P>(filter, rules.len(), rest, scratch.as_mut());
    let mut has_any = false;
    for rule in filter::elements(&scratch.as_mut()[..words]) {
        let Some(plan) = rules.get(rule) else { break };
        let is_match = match P::FOR_SPEED {
            true => is_match::<Shared<true>, R, LINKED>(plan, haystack, start),
            false => is_match::<P, R, LINKED>(plan, haystack, start),
        };
        has_any |= is_match;
        if is_match && matched.as_mut().is_none_or(|all| all.note(PatternId(rule), true).is_break())
        {
            break;
        }
    }
    has_any
}

/// One copy serves every rule.
#[inline(never)]
fn is_match<P: Policy, R: Words, const LINKED: u32>(
    plan: &SearchPlan,
    haystack: &[u8],
    start: usize,
) -> bool {
    let Some(input) = Input::new(haystack, &plan.alphabet).starting_at(start) else { return false };
    search::search::<P, R, LINKED>(&plan.strategy, input.earliest(true), None).is_some()
}
