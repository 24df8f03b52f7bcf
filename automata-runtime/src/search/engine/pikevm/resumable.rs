//! The PikeVM of a search in pieces. It takes the steps and the stack of the usual one.
//!
//! Between two calls it keeps a few threads. With more, it goes back to where the oldest began.

use automata_layout::nfa::scratch_size;

use super::threads::{Position, Threads};
use super::{fit, on_ladder};
use crate::layout::{Class, NfaPlan};
use crate::policy::General;
use crate::search::engine::KnownWalks;
use crate::search::engine::look_around::{Checks, Probes};
use crate::search::window::{Attempt, KEPT_THREADS, Offset, Step, Thread, View};
use crate::search::{Context, Span};
use crate::table::{DeadEnds, is_far};

/// The slot of a thread whose start was dropped. Any other has 1 more than the index of its start.
const DROPPED: usize = 0;

/// Goes on with an attempt.
pub(crate) fn resume(
    nfa: &NfaPlan,
    view: View<'_>,
    attempt: &mut Attempt,
    dead_ends: &mut DeadEnds,
    known_walks: &mut KnownWalks,
) -> Step {
    #[inline(never)]
    fn in_scratch<const WORDS: usize>(work: &mut dyn FnMut(&mut [usize]) -> Step) -> Step {
        work(&mut [0; WORDS])
    }
    if attempt.at < view.floor {
        return Step::Blind;
    }
    let work = &mut |scratch: &mut [usize]| {
        let mut threads = Threads::new(nfa, nfa.edges, scratch, 1, usize::MAX / 2);
        run(nfa, view, &mut threads, attempt, dead_ends, known_walks)
    };
    on_ladder!(scratch_size(nfa.words(1) as u32), WORDS => in_scratch::<WORDS>(work))
}

fn run(
    nfa: &NfaPlan,
    view: View<'_>,
    threads: &mut Threads<'_>,
    attempt: &mut Attempt,
    dead_ends: &mut DeadEnds,
    known_walks: &mut KnownWalks,
) -> Step {
    let View { window, alphabet, .. } = view;
    let (haystack, from, ceiling) =
        (window.bytes, window.index(attempt.at), window.index(view.ceiling));
    let kept = (attempt.at - view.floor).min(Offset::from(u32::MAX - 1));
    for &Thread { state, age } in attempt.threads.iter().take(attempt.len) {
        let slot = if Offset::from(age) <= kept { from - age as usize + 1 } else { DROPPED };
        threads.enter(state as usize, slot);
    }
    let start_of = |slot: usize| slot.checked_sub(1).map_or(attempt.from, |at| window.offset(at));
    let known_walks = nfa.has_far_probes.then_some(known_walks);
    let probes = &mut Some(Probes::new(nfa, &alphabet.letters, haystack, known_walks));
    let input = view.input().resumed_at(from);
    let mut before =
        if nfa.has_guards() { input.context_before::<General>() } else { Context::EDGE };
    let (mut at, mut found, mut slot) = (from, attempt.found.clone(), [DROPPED]);
    threads.adopt(dead_ends, at);
    while at < ceiling || window.is_last {
        if found.is_none() && (!nfa.is_anchored || window.offset(at) == 0) {
            threads.begin(at + 1);
        }
        let letter = alphabet.letters.at::<General>(haystack, at);
        let ((class, len), sets) = match letter {
            Some(letter) => (letter, nfa.sets.row(letter.0.0)),
            None => ((Class(usize::MAX), 0), &[] as &[u8]),
        };
        let after = if nfa.has_guards() { alphabet.context_of(letter) } else { before };
        let checks = Checks::new(nfa, haystack, at, (before, after));
        let has_matched = threads.step(&Position { class, sets, checks }, probes, &mut slot);
        if at == from {
            threads.adopt(dead_ends, at + len);
        }
        if has_matched {
            found = Some(start_of(slot[0])..window.offset(at));
            threads.note(dead_ends, at + len, nfa.first_open);
        }
        let is_idle = letter.is_none() || threads.is_empty() || threads.are_dead_ends();
        (at, before) = (at + len, after);
        match found {
            Some(found) if is_idle => {
                if threads.is_empty() && !is_far(window.index(found.end), at) {
                    dead_ends.clear();
                }
                if let Some(probes) = probes {
                    probes.finish(window.index(found.end), at);
                }
                return Step::Matched(found);
            }
            None if is_idle && (letter.is_none() || nfa.is_anchored) => return Step::Over,
            _ => {}
        }
    }

    dead_ends.clear();
    let living = || threads.each().filter(|&(_, slot)| slot != Span::NOWHERE);
    let oldest = living().next().map_or(window.offset(at), |(_, slot)| start_of(slot));
    if living().count() > KEPT_THREADS {
        attempt.from = oldest;
        if oldest >= attempt.at {
            attempt.restart(oldest);
        }
        return Step::Crowded;
    }
    let age = |slot| {
        if slot == DROPPED { u32::MAX } else { u32::try_from(at + 1 - slot).unwrap_or(u32::MAX) }
    };
    let mut len = 0;
    for (kept, (state, slot)) in attempt.threads.iter_mut().zip(living()) {
        (*kept, len) = (Thread { state: state as u32, age: age(slot) }, len + 1);
    }
    (attempt.from, attempt.at, attempt.found, attempt.len) =
        (oldest, window.offset(at), found, len);
    Step::Waiting
}
