//! The bounded backtracker: finds the groups of a match by following one path through the NFA, and going
//! back where that fails.
//!
//! The first path that ends is the preferred one, and real rules seldom go back far. It gives up after
//! `STEPS_PER_BYTE` steps a byte, or when its stack of `MAX_RETREATS` pairs of words is full.

use automata_layout::nfa::{Head, MAX_RETREATS};

use super::look_around::{Checks, Probes, has_bit};
use crate::layout::{Class, NfaPlan};
use crate::policy::General;
use crate::search::{Input, Span};

/// The PikeVM takes about as long.
const STEPS_PER_BYTE: usize = 12;

/// What to do if the path fails.
#[derive(Clone, Copy)]
struct Retreat {
    /// An edge to follow or, past the last, a tag to restore.
    what: usize,
    position: usize,
}

/// Fills in the tags of the match that is the range of `input`, or gives `None` at a limit.
#[inline(never)]
pub(crate) fn find_tags(nfa: &NfaPlan, input: Input<'_>, tags: &mut [usize]) -> Option<()> {
    let (Input { haystack, alphabet, end, .. }, start) = (input, input.start());
    let (mut retreats, mut depth) = ([Retreat { what: 0, position: 0 }; MAX_RETREATS], 0);
    let (first_tag, letter_at) = (nfa.edges.len(), |at| {
        alphabet.letters.at::<General>(haystack, at).unwrap_or((Class(usize::MAX), 0))
    });
    let (mut edge, mut at, mut letter) = (nfa.start, start, letter_at(start));
    tags.fill(Span::NOWHERE);
    for _ in 0..(end - start + 1).saturating_mul(STEPS_PER_BYTE) {
        let ((head, target), (class, len)) = (nfa.edges.pair(edge), letter);
        let (head, argument) = (Head(head), Head(head).argument());
        edge += 1;
        let is_open = match head.kind() {
            Head::CLASS => at < end && argument == class.0,
            Head::SET => at < end && has_bit(nfa.sets.row(class.0), argument),
            Head::EMPTY | Head::TAG => true,
            Head::CHECK => passes(nfa, input, at, argument),
            Head::JOIN => continue,
            Head::SWITCH => {
                edge += class.0.min(argument);
                continue;
            }
            _ => return (at == end).then_some(()),
        };
        let mut note = |what, position| {
            *retreats.get_mut(depth)? = Retreat { what, position };
            depth += 1;
            Some(())
        };
        if is_open {
            if !head.is_last() {
                note(edge, at)?;
            }
            if head.kind() <= Head::SET {
                at += len;
                letter = letter_at(at);
            } else if let (Head::TAG, Some(tag)) = (head.kind(), tags.get_mut(argument)) {
                note(first_tag + argument, core::mem::replace(tag, at))?;
            }
            edge = target;
        } else if head.is_last() {
            loop {
                depth = depth.checked_sub(1)?;
                let Retreat { what, position } = *retreats.get(depth)?;
                let Some(tag) = what.checked_sub(first_tag) else {
                    (edge, at, letter) = (what, position, letter_at(position));
                    break;
                };
                *tags.get_mut(tag)? = position;
            }
        }
    }
    None
}

#[inline(never)]
fn passes(nfa: &NfaPlan, input: Input<'_>, at: usize, check: usize) -> bool {
    let (haystack, here) = (input.haystack, input.resumed_at(at).ending_at(at));
    let contexts = (here.context_before::<General>(), here.context_after::<General>());
    let probes = Probes::new(nfa, &input.alphabet.letters, haystack);
    Checks::new(nfa, haystack, at, contexts, nfa.has_probes.then_some(&probes)).pass(check)
}
