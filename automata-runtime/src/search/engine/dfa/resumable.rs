//! The forward walk of a search in pieces, which can stop at any letter.
//!
//! It takes a step a letter, and one for each dead end. It needs no byte twice, so it outlasts a full buffer.

use automata_layout::search::Flags;

use crate::layout::{Accelerators, ScanTable, State};
use crate::policy::{General, HAS_ROOM_FOR_COPIES};
use crate::search::Input;
use crate::search::prefilter::Effectiveness;
use crate::search::window::{Attempt, Step, View};
use crate::table::{DeadEnds, head, is_far, tail};

/// Goes on with an attempt. The start of its match is only the last position in a start state.
pub(crate) fn resume(
    table: &ScanTable,
    accelerators: Option<&Accelerators>,
    view: View<'_>,
    attempt: &mut Attempt,
    dead_ends: &mut DeadEnds,
) -> Step {
    let (window, is_fresh) = (view.window, attempt.is_fresh());
    if attempt.at < if is_fresh { view.floor } else { window.base } {
        return Step::Blind;
    }
    let input = view.input().resumed_at(window.index(attempt.at));
    let pass = |dead_ends: &mut DeadEnds, to| {
        dead_ends.pass(&table.transitions, &view.alphabet.letters, head(window.bytes, to));
    };
    pass(dead_ends, input.start());
    let first = match is_fresh {
        true => table.start(input.context_before::<General>()),
        false => State(attempt.threads[0].state as usize),
    };
    let (mut state, mut at, mut end, mut left_start) = (first, input.start(), None, None);
    let mut beside = if dead_ends.is_empty() { None } else { Some(dead_ends.paths) };
    let mut flags = table.flags::<General>(state);
    let accelerators = accelerators.filter(|_| HAS_ROOM_FOR_COPIES && dead_ends.is_empty());
    let mut effectiveness = Effectiveness::default();
    let is_final = loop {
        if flags.has(Flags::START) {
            left_start = Some(at);
        }
        if flags.has(Flags::FINISHED)
            || (at > input.start() && beside.as_ref().is_some_and(|paths| paths.contains(state)))
        {
            break true;
        }
        let Some((class, len)) = input.letter::<General>(at) else {
            let is_final = window.is_last || flags.is_certain();
            if is_final && flags.has(Flags::MATCHES_AT_END) {
                end = Some(at);
            }
            break is_final;
        };
        state = table.transitions.step(state, class);
        beside.iter_mut().for_each(|paths| paths.step(&table.transitions, class));
        flags = table.flags::<General>(state);
        if flags.has(Flags::MATCHED) {
            end = Some(at);
        }
        at += len;
        if let (Some(accelerators), 1..Flags::CERTAIN) = (accelerators, flags.accelerator()) {
            if at >= effectiveness.resumes_at {
                let passed = run_of_letters(accelerators, flags, input.resumed_at(at));
                effectiveness.book(passed, at + passed);
                at += passed;
                if passed > 0 && flags.has(Flags::MATCHED) {
                    end = Some(view.alphabet.letters.start_of_last(window.bytes, at));
                }
            }
        }
    };

    attempt.from = left_start.map_or(attempt.from, |at| window.offset(at));
    if let Some(end) = end {
        attempt.found = Some(attempt.from..window.offset(end));
    }
    match end.filter(|_| is_final && is_fresh) {
        Some(end) => {
            dead_ends.at = input.start();
            if is_far(end, at) {
                dead_ends.add(first, at);
            }
            pass(dead_ends, end);
        }
        None => dead_ends.clear(),
    }
    (attempt.at, attempt.len, attempt.threads[0].state) = (window.offset(at), 1, state.0 as u32);
    if is_final { attempt.found.clone().map_or(Step::Over, Step::Matched) } else { Step::Waiting }
}

/// The bytes from the start of the input that an accelerated state passes. It may take text to be valid.
#[inline(always)]
fn run_of_letters(accelerators: &Accelerators, flags: Flags, input: Input<'_>) -> usize {
    let rest = tail(input.haystack, input.start());
    let run = head(rest, accelerators.length(flags.accelerator(), rest));
    match input.alphabet.letters.are_chars().then(|| core::str::from_utf8(run)) {
        Some(Err(error)) => error.valid_up_to(),
        _ => run.len(),
    }
}

/// Whether a reverse DFA that sets out from `end` has finished by the floor of the view.
pub(crate) fn finishes_by_floor(reverse: &ScanTable, view: View<'_>, end: usize) -> bool {
    let (input, floor) = (view.input().ending_at(end), view.window.index(view.floor));
    let (mut state, mut at) = (reverse.start(input.context_after::<General>()), end);
    // A character at the very front may be cut, and would read as invalid.
    let front = if view.alphabet.letters.are_chars() { floor.max(4) } else { floor };
    while let (true, Some((class, len))) =
        (at >= front, view.alphabet.letters.before::<General>(input.haystack, at))
    {
        (state, at) = (reverse.transitions.step(state, class), at - len);
        if reverse.flags::<General>(state).has(Flags::FINISHED) {
            return true;
        }
    }
    false
}
