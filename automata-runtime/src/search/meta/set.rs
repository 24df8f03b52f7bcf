//! The dispatcher for sets.

use core::ops::ControlFlow::{Break, Continue};

use super::{Words, filter, linked, search};
use crate::layout::{Filter, SearchPlan, SetPlan, SetScan, SetStrategy};
use crate::policy::{Policy, Shared, shared};
use crate::search::Input;
use crate::search::engine::Carried;
use crate::search::engine::PatternId;

/// What a search of a set is asked.
pub(crate) enum Wanted<'a> {
    Any,
    /// The rule with the lowest index.
    First,
    /// A flag for each rule.
    All(&'a mut [bool]),
}

/// A rule that occurs from `start` on, if any does.
///
/// `S` holds the bits of a filter.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn search<P: Policy, S: Words, const LINKED: u32>(
    plan: &SetPlan,
    rules: &[SearchPlan],
    haystack: &[u8],
    start: usize,
    wanted: Wanted<'_>,
) -> Option<PatternId> {
    match &plan.strategy {
        SetStrategy::Dfa { scan } => {
            let input = Input::new(haystack, &scan.alphabet).starting_at(start)?;
            linked!(
                SetDfa,
                match wanted {
                    Wanted::Any => any::<P>(scan, input),
                    Wanted::First => lowest::<P>(scan, input, 0),
                    Wanted::All(flags) => all::<P>(scan, input, flags),
                }
            )
        }
        SetStrategy::Filtered { filter } => {
            linked!(Filter, filtered::<P, S, LINKED>(filter, rules, haystack, start, wanted))
        }
    }
}

#[inline(always)]
fn any<P: Policy>(scan: &SetScan, input: Input<'_>) -> Option<PatternId> {
    if P::FOR_SPEED {
        let found = scan.dfa.find::<P>(input.earliest(true)).found?;
        return Some(scan.first_of(scan.patterns_of(found)));
    }
    lowest::<P>(scan, input, usize::MAX)
}

shared!(
    /// The lowest rule that occurs, or the first to be found that is at most `enough`.
    fn lowest<P: Policy>(scan: &SetScan, input: Input<'_>, enough: usize) -> Option<PatternId> {
        let mut lowest = usize::MAX;
        scan.each_list::<P>(input, |rules| {
            lowest = lowest.min(scan.first_of(rules).0);
            if lowest <= enough { Break(()) } else { Continue(()) }
        });
        (lowest != usize::MAX).then_some(PatternId(lowest))
    }
);

shared!(
    fn all<P: Policy>(scan: &SetScan, input: Input<'_>, flags: &mut [bool]) -> Option<PatternId> {
        let (mut missing, mut last) = (flags.len(), None);
        scan.each_list::<P>(input, |rules| {
            for rule in scan.each_of(rules) {
                if let Some(flag @ false) = flags.get_mut(rule.0) {
                    (*flag, missing, last) = (true, missing - 1, Some(rule));
                }
            }
            if missing == 0 { Break(()) } else { Continue(()) }
        });
        last
    }
);

/// Runs the rules that pass the filter, in rising order.
#[cfg_attr(optimized, inline(always))]
fn filtered<P: Policy, S: Words, const LINKED: u32>(
    filter: &Filter,
    rules: &[SearchPlan],
    haystack: &[u8],
    start: usize,
    mut wanted: Wanted<'_>,
) -> Option<PatternId> {
    let (rest, mut scratch) = (haystack.get(start..)?, S::filled(0));
    let words = filter::candidates::<P>(filter, rules.len(), rest, scratch.as_mut());
    let mut last = None;
    for rule in filter::elements(&scratch.as_mut()[..words]) {
        let Some(plan) = rules.get(rule) else { break };
        let is_match = match P::FOR_SPEED {
            true => is_match::<Shared<true>, LINKED>(plan, haystack, start),
            false => is_match::<P, LINKED>(plan, haystack, start),
        };
        if is_match {
            last = Some(PatternId(rule));
            let Wanted::All(flags) = &mut wanted else { break };
            flags.get_mut(rule).into_iter().for_each(|flag| *flag = true);
        }
    }
    last
}

/// One copy serves every rule.
#[inline(never)]
fn is_match<P: Policy, const LINKED: u32>(
    plan: &SearchPlan,
    haystack: &[u8],
    start: usize,
) -> bool {
    let Some(input) = Input::new(haystack, &plan.alphabet).starting_at(start) else { return false };
    search::search::<P, LINKED>(plan, input.earliest(true), Carried::NOTHING).is_some()
}
