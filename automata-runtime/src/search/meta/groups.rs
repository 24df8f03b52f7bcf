//! The dispatcher for groups.

use super::{Words, linked};
use crate::layout::{Cells, GroupEngine, GroupPlan, NfaGroups};
use crate::policy::{Policy, shared};
use crate::search::engine::{KnownWalks, pikevm, tdfa};
use crate::search::{Input, Span};

impl GroupPlan {
    /// Whether a match begins with the haystack, and finding its groups finds its end too.
    pub(crate) const fn needs_no_search(&self) -> bool {
        matches!(self.engine, GroupEngine::Anchored { .. })
    }
}

/// Fills in the groups of the match that is the range of `input`, and gives its end. Where no search came first,
/// the match may be shorter, or there may be none. `R` holds the registers.
#[inline(always)]
pub(crate) fn captures<P: Policy, R: Words, const LINKED: u32>(
    plan: &GroupPlan,
    input: Input<'_>,
    spans: &mut [Span],
    known_walks: Option<&mut KnownWalks>,
) -> Option<usize> {
    /// Patterns with the same engines and as many registers share this.
    #[inline(never)]
    fn apart<P: Policy, R: Words, const LINKED: u32>(
        plan: &GroupPlan,
        input: Input<'_>,
        spans: &mut [Span],
    ) -> Option<usize> {
        dispatch::<P, R, LINKED>(plan, input, spans, None)
    }
    let is_small = linked!(NoGroups) || linked!(FixedGroups) || linked!(AnchoredGroups);
    if <P::Rest>::INLINES || is_small || linked!(FarProbes) {
        dispatch::<P, R, LINKED>(plan, input, spans, known_walks.filter(|_| linked!(FarProbes)))
    } else {
        apart::<P::Rest, R, LINKED>(plan, input, spans)
    }
}

#[cfg_attr(optimized, inline(always))]
fn dispatch<P: Policy, R: Words, const LINKED: u32>(
    GroupPlan { count, engine }: &GroupPlan,
    input: Input<'_>,
    spans: &mut [Span],
    known_walks: Option<&mut KnownWalks>,
) -> Option<usize> {
    let mut registers = R::filled(Span::NOWHERE);
    let count = spans.len().min(*count);
    let (registers, spans) = (registers.as_mut(), &mut spans[..count]);
    let whole = |is_match: bool| is_match.then_some(input.end);
    match engine {
        GroupEngine::None => linked!(NoGroups, whole(true)),
        GroupEngine::Fixed { offsets } => {
            linked!(FixedGroups, whole(at_offsets(*offsets, input, registers, spans)))
        }
        // No search comes first, so this is the hot loop.
        GroupEngine::Anchored { alphabet, dfa } => {
            let input = Input::new(input.haystack, alphabet);
            linked!(AnchoredGroups, tdfa::captures::<P>(dfa, input, registers, spans))
        }
        GroupEngine::Tagged { dfa } => {
            linked!(TaggedGroups, tdfa::captures::<P::Rest>(dfa, input, registers, spans))
        }
        GroupEngine::Nfa { groups } => {
            linked!(
                NfaGroups,
                whole(by_nfa::<P::Rest>(groups, input, registers, spans, known_walks))
            )
        }
    }
}

#[inline(always)]
fn at_offsets(
    offsets: Cells,
    input: Input<'_>,
    registers: &mut [usize],
    spans: &mut [Span],
) -> bool {
    for (tag, register) in registers.iter_mut().enumerate() {
        let (distance, from_end) = (offsets.get(tag) / 2, offsets.get(tag) % 2 == 1);
        *register =
            if from_end { input.end.wrapping_sub(distance) } else { input.start() + distance };
    }
    Span::fill(spans, registers);
    true
}

shared!(
    fn by_nfa<P: Policy>(
        groups: &NfaGroups,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
        known_walks: Option<&mut KnownWalks>,
    ) -> bool {
        let Some(tags) = registers.get_mut(..2 * spans.len()) else { return false };
        // The backtracker would walk again what is known.
        let backtracker =
            groups.backtracker.as_ref().filter(|_| P::USES_VECTORS && known_walks.is_none());
        if !backtracker.is_some_and(|backtracker| backtracker.find_tags(groups.nfa, input, tags)) {
            pikevm::find_tags(groups, input, tags, known_walks);
        }
        Span::fill(spans, tags);
        true
    }
);
