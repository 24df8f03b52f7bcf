//! Finds the groups of a match by following one path through the NFA, and going back where that fails.
//!
//! The first path that ends is the preferred one, and real rules seldom go back far. The steps and the memory
//! have limits, past which the threads of a simulation take over.

use automata_layout::simulation::{Head, MAX_RETREATS};

use super::Span;
use super::probe::Probes;
use super::threads::Position;
use crate::layout::{Class, SearchAlphabet, Simulation};
use crate::table::AS_PLANNED;

/// The threads take about as long.
const STEPS_PER_BYTE: usize = 12;

/// What to do if the path fails.
#[derive(Clone, Copy)]
struct Retreat {
    /// An edge to follow or, past the last, a tag to restore.
    what: usize,
    position: usize,
}

impl Simulation {
    /// Fills in the tags of a match, or gives `None` at a limit.
    #[inline(never)]
    pub(super) fn resolve_by_one_path(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        tags: &mut [usize],
    ) -> Option<()> {
        let (mut retreats, mut depth) = ([Retreat { what: 0, position: 0 }; MAX_RETREATS], 0);
        let (first_tag, letter_at) = (self.edges.len(), |at| {
            alphabet.letters.at_out_of_line(haystack, at).unwrap_or((Class(usize::MAX), 0))
        });
        let (mut edge, mut at, mut letter) = (self.start, span.start, letter_at(span.start));
        tags.fill(Span::NOWHERE);
        for _ in 0..(span.end - span.start + 1).saturating_mul(STEPS_PER_BYTE) {
            let ((head, target), (class, len)) = (self.edges.pair(edge), letter);
            let (head, argument) = (Head(head), Head(head).argument());
            edge += 1;
            let is_open = match head.kind() {
                Head::CLASS => at < span.end && argument == class.0,
                Head::SET => at < span.end && self.sets.has(class.0, argument),
                Head::EMPTY | Head::TAG => true,
                Head::CHECK => self.check_passes(argument, alphabet, haystack, at),
                Head::JOIN => continue,
                Head::SWITCH => {
                    edge += class.0.min(argument);
                    continue;
                }
                _ => return (at == span.end).then_some(()),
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
    fn check_passes(
        &self,
        check: usize,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        at: usize,
    ) -> bool {
        let guards = match &self.neighbours {
            _ if self.guards.row_len == 0 => &[],
            Some(neighbours) => self.open_guards(neighbours.around(haystack, at)),
            None => self.open_guards((
                alphabet.context_before::<AS_PLANNED>(haystack, at),
                alphabet.context_after::<AS_PLANNED>(haystack, at),
            )),
        };
        let probes = Probes { cells: self.edges, letters: &alphabet.letters, haystack };
        let probes = self.has_probes.then_some((self.guards.row_len * 8, &probes));
        Position { at, class: Class(0), sets: &[], guards, probes }.passes(check)
    }
}
