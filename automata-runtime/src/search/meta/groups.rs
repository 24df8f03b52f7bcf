//! The dispatcher for groups.

use super::{Words, linked};
use crate::layout::{Bounds, Cells, GroupEngine, GroupPlan, GroupTables, NfaGroups};
use crate::policy::{Policy, shared};
use crate::search::engine::{backtrack, pikevm, tdfa};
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
) -> Option<usize> {
    /// Patterns with the same engines and as many registers share this.
    #[inline(never)]
    fn apart<P: Policy, R: Words, const LINKED: u32>(
        plan: &GroupPlan,
        input: Input<'_>,
        spans: &mut [Span],
    ) -> Option<usize> {
        dispatch::<P, R, LINKED>(plan, input, spans)
    }
    if <P::Rest>::INLINES || linked!(NoGroups) || linked!(FixedGroups) || linked!(AnchoredGroups) {
        dispatch::<P, R, LINKED>(plan, input, spans)
    } else {
        apart::<P::Rest, R, LINKED>(plan, input, spans)
    }
}

#[cfg_attr(optimized, inline(always))]
fn dispatch<P: Policy, R: Words, const LINKED: u32>(
    GroupPlan { count, engine }: &GroupPlan,
    input: Input<'_>,
    spans: &mut [Span],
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
        GroupEngine::Relaxed { bounds, groups } => {
            linked!(
                RelaxedGroups,
                whole(relaxed::<P::Rest>(bounds, groups, input, registers, spans))
            )
        }
        GroupEngine::Nfa { groups } => {
            linked!(NfaGroups, whole(by_nfa::<P::Rest>(groups, input, registers, spans)))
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
    fn relaxed<P: Policy>(
        bounds: &Bounds,
        groups: &NfaGroups,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        bounds.are_kept::<P::Rest>(input, registers, spans)
            || by_nfa::<P::Rest>(groups, input, registers, spans)
    }
);

shared!(
    fn by_nfa<P: Policy>(
        groups: &NfaGroups,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        let Some(tags) = registers.get_mut(..2 * spans.len()) else { return false };
        let backtracks = P::USES_VECTORS && groups.backtracks;
        if !backtracks || backtrack::find_tags(groups.nfa, input, tags).is_none() {
            pikevm::find_tags(groups, input, tags);
        }
        Span::fill(spans, tags);
        true
    }
);

impl Bounds {
    /// Whether the preferred parse of a relaxed match is one of the original pattern. If so, `spans` are its
    /// groups. The registers are to be unset.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn are_kept<P: Policy>(
        &self,
        input: Input<'_>,
        registers: &mut [usize],
        spans: &mut [Span],
    ) -> bool {
        let is_match = match &self.tables {
            GroupTables::Fixed { offsets } => at_offsets(*offsets, input, registers, spans),
            GroupTables::Tagged { dfa } => {
                tdfa::captures::<P>(dfa, input, registers, spans).is_some()
            }
        };
        let mut repeats = registers.get(self.first_tag..).unwrap_or_default().chunks_exact(2);
        // Both ends of a repeat that took no part still have the value that they began with.
        is_match && (0..self.max_lens.len()).all(|repeat| {
            matches!(repeats.next(), Some(&[start, end]) if end.wrapping_sub(start) <= self.max_lens.get(repeat))
        })
    }
}
