//! The tagged DFA: finds the groups within a match, in one pass. If the match begins with the haystack, that pass
//! can find its end too.
//!
//! A letter takes a step, and a few stores where a group may begin or end. The stack holds a word for each
//! register.

mod dense;
mod prefix;

use crate::layout::TaggedDfa;
use crate::policy::Policy;
use crate::search::{Input, Span};

/// The end of the match that begins the range. Unless the DFA `finds_end`, only the whole range can match.
///
/// The registers are to be unset. The ends of the groups are left in the first of them, and copied to `spans`.
#[inline(always)]
pub(crate) fn captures<P: Policy>(
    dfa: &TaggedDfa,
    input: Input<'_>,
    registers: &mut [usize],
    spans: &mut [Span],
) -> Option<usize> {
    if !P::USES_VECTORS && (dfa.finds_end || dfa.transitions.compact.is_some()) {
        prefix::captures::<P>(dfa, input, registers, spans)
            .filter(|&end| dfa.finds_end || end == input.end)
    } else {
        dense::captures::<P>(dfa, input, registers, spans).then_some(input.end)
    }
}
