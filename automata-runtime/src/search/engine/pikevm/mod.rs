//! The PikeVM: runs an NFA as it is, with a thread for each way in which a match may be under way.
//!
//! A letter takes a few steps for each thread. The stack holds two to four words for each, and the compiler
//! bounds their number. It is one `const fn` for all patterns, and the reference for the other fallbacks.

pub(crate) mod resumable;
mod threads;

use core::ops::ControlFlow::{Break, Continue};

use automata_layout::nfa::{scratch_size, scratch_words};

use self::threads::{Position, Threads};
use super::look_around::{Checks, Probes};
use super::{Carried, KnownWalks, Verdict};
use crate::layout::{Cells, Class, NfaGroups, NfaPlan, SearchAlphabet};
use crate::policy::{General, HAS_ROOM_FOR_COPIES};
use crate::search::{Context, Found, Input, Span};
use crate::table::{DeadEnds, is_far};

/// Returns `$run` with `$words` as a constant for a `scratch_size`, since no value can size an array.
macro_rules! on_ladder {
    ($size:expr, $words:ident => $run:expr) => {
        on_ladder!($size, $words => $run; 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21)
    };
    ($size:expr, $words:ident => $run:expr; $($shift:literal)*) => {{
        let size = $size;
        $(if size == 2 << $shift {
            const $words: usize = fit(2 << $shift);
            return $run;
        }
        if size == 3 << $shift {
            const $words: usize = fit(3 << $shift);
            return $run;
        })*
        panic!("the plan needs too much scratch space")
    }};
}

use on_ladder;

/// What one pass is to find. The alphabet is handed on apart,
/// so that the optimizer can fit the code to a constant one.
struct Pass<'a> {
    haystack: &'a [u8],
    range: Span,
    before: Context,
    starts_anywhere: bool,
    is_earliest: bool,
    /// Past this position, the pass ends as soon as no match is under way and it is past what its probes read.
    last: usize,
    /// The slots of a thread are for the tags from this one on. With `None`, for where it began.
    first_tag: Option<usize>,
}

impl<'a> Pass<'a> {
    #[inline(always)]
    const fn new(nfa: &NfaPlan, input: Input<'a>, last: usize, first_tag: Option<usize>) -> Self {
        let Input { haystack, end, is_anchored, is_earliest, .. } = input;
        let before =
            if nfa.has_guards() { input.context_before::<General>() } else { Context::EDGE };
        let (range, starts_anywhere) =
            (Span { start: input.start(), end }, !nfa.is_anchored && !is_anchored);
        Self { haystack, range, before, starts_anywhere, is_earliest, last, first_tag }
    }
}

/// How a pass ends.
enum Outcome {
    Matched {
        end: usize,
        read: usize,
    },
    NoneBefore(usize),
    NoMatch,
    /// The threads had too many slots to fit.
    Crowded,
}

/// Looks for a match, but may pause once it is past `last`. Each dead end is a thread that outranks all
/// others, and so stops any that join it.
#[cfg_attr(optimized, inline(always))]
pub(crate) const fn search(
    nfa: &NfaPlan,
    input: Input<'_>,
    last: usize,
    carried: Carried<'_>,
) -> Verdict {
    let mut start = [input.start()];
    let slots: &mut [usize] = if input.is_earliest { &mut [] } else { &mut start };
    let words = nfa.words(slots.len());
    // Clearing the scratch space should not take longer than using it.
    let pass = Pass::new(nfa, input, last.saturating_add(words / 64), None);
    match nfa.run_on_stack(words, input.alphabet, &pass, slots, carried) {
        Outcome::Matched { end, .. } if input.is_earliest => Break(Some(Found::ending_at(end))),
        Outcome::Matched { end, read } => Break(Some(Found { start: Some(start[0]), end, read })),
        Outcome::NoneBefore(at) => Continue(at),
        Outcome::NoMatch | Outcome::Crowded => Break(None),
    }
}

/// Finds where the match that is the range of `input` passed each tag. Few threads are alive as a rule, so
/// all tags fit one pass. If not, passes take turns at as many as are sure to fit.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn find_tags(
    &NfaGroups { nfa, tags_per_pass, .. }: &NfaGroups,
    input: Input<'_>,
    tags: &mut [usize],
    mut known_walks: Option<&mut KnownWalks>,
) {
    let mut fits = |first, slots: &mut [usize]| {
        let pass = Pass::new(nfa, input, 0, Some(first));
        let carried = Carried { dead_ends: None, known_walks: known_walks.as_deref_mut() };
        let outcome =
            nfa.run_on_stack(nfa.words(tags_per_pass), input.alphabet, &pass, slots, carried);
        !matches!(outcome, Outcome::Crowded)
    };
    let mut per_pass =
        if nfa.threads * tags_per_pass > tags.len() { tags.len() } else { tags_per_pass };
    while !tags
        .chunks_mut(per_pass.max(1))
        .zip(0..)
        .all(|(slots, turn)| fits(turn * per_pass, slots))
    {
        per_pass = tags_per_pass.max(per_pass / 4);
    }
}

struct Extras<'a> {
    probes: Option<Probes<'a>>,
    dead_ends: Option<&'a mut DeadEnds>,
}

impl NfaPlan {
    #[inline(always)]
    const fn words(&self, slots: usize) -> usize {
        scratch_words(self.mark_words, self.depth, self.threads, slots)
    }

    /// Each size of array has a function of its own, so only the one in use takes stack or, in a constant plan, flash.
    #[cfg_attr(optimized, inline(always))]
    const fn run_on_stack(
        &self,
        words: usize,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        Carried { dead_ends, known_walks }: Carried<'_>,
    ) -> Outcome {
        let mut own = KnownWalks::none_at(pass.range.start);
        let known_walks = match known_walks {
            _ if !self.has_far_probes => None,
            Some(carried) => Some(carried),
            None => Some(&mut own),
        };
        let (size, is_plain) =
            (scratch_size(words as u32), !self.has_probes && dead_ends.is_none());
        on_ladder!(size, WORDS => match is_plain {
            true => self.run_in::<WORDS, true>(alphabet, pass, slots, Carried::NOTHING),
            false => self.run_in::<WORDS, false>(alphabet, pass, slots, Carried { dead_ends, known_walks }),
        })
    }

    #[inline(never)]
    const fn run_in<const WORDS: usize, const IS_PLAIN: bool>(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        carried: Carried<'_>,
    ) -> Outcome {
        self.run::<IS_PLAIN>(alphabet, pass, slots, &mut [0; WORDS], carried)
    }

    /// Most programs need neither probes nor dead ends, and link only the plain copy. Its arms are alike, but
    /// in each the optimizer knows more.
    #[inline(never)]
    const fn run<const IS_PLAIN: bool>(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        scratch: &mut [usize],
        Carried { dead_ends, known_walks }: Carried<'_>,
    ) -> Outcome {
        if !IS_PLAIN {
            let probes = Probes::new(self, &alphabet.letters, pass.haystack, known_walks);
            let extras = Extras { probes: Some(probes), dead_ends };
            return self.run_threads(alphabet, pass, self.edges, slots, scratch, extras);
        }
        let none = Extras { probes: None, dead_ends: None };
        let narrow = Cells { width: 2, ..self.edges };
        match (HAS_ROOM_FOR_COPIES && self.edges.width == 2, slots) {
            (true, []) => self.run_threads(alphabet, pass, narrow, &mut [], scratch, none),
            (true, [slot]) => {
                self.run_threads(alphabet, pass, narrow, core::slice::from_mut(slot), scratch, none)
            }
            (true, slots) => self.run_threads(alphabet, pass, narrow, slots, scratch, none),
            (false, slots) => self.run_threads(alphabet, pass, self.edges, slots, scratch, none),
        }
    }

    /// Leaves the slots of the thread that matched in `slots`.
    #[cfg_attr(optimized, inline(always))]
    const fn run_threads(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        edges: Cells,
        slots: &mut [usize],
        scratch: &mut [usize],
        Extras { mut probes, mut dead_ends }: Extras<'_>,
    ) -> Outcome {
        let Pass { haystack, range, mut before, starts_anywhere, last, first_tag, .. } = *pass;
        let from = range.start;
        let tag = if let Some(tag) = first_tag { tag } else { usize::MAX / 2 };
        let mut threads = Threads::new(self, edges, scratch, slots.len(), tag);
        let (mut at, mut end) = (from, None);
        if let Some(dead_ends) = &mut dead_ends {
            threads.adopt(dead_ends, at);
        }
        loop {
            if at == from || (starts_anywhere && end.is_none()) {
                threads.begin(if first_tag.is_some() { Span::NOWHERE } else { at });
            }
            let letter = alphabet.letters.at::<General>(haystack, at);
            let ((class, len), sets) = match letter {
                Some(letter) => (letter, self.sets.row(letter.0.0)),
                None => ((Class(usize::MAX), 0), &[] as &[u8]),
            };
            let after = if self.has_guards() { alphabet.context_of(letter) } else { before };
            let checks = Checks::new(self, haystack, at, (before, after));
            let has_matched = threads.step(&Position { class, sets, checks }, &mut probes, slots);
            if has_matched {
                end = Some(at);
            }
            if let Some(dead_ends) = &mut dead_ends {
                if at == from {
                    threads.adopt(dead_ends, at + len);
                }
                if has_matched {
                    threads.note(dead_ends, at + len, self.first_open);
                }
            }
            if threads.has_overflowed() {
                return Outcome::Crowded;
            }
            let is_idle = threads.is_empty() || (dead_ends.is_some() && threads.are_dead_ends());
            let is_over = at >= range.end || (is_idle && !starts_anywhere);
            (at, before) = (at + len, after);
            match end {
                Some(end) if pass.is_earliest || is_idle || is_over => {
                    if let (Some(dead_ends), true) =
                        (dead_ends, threads.is_empty() && !is_far(end, at))
                    {
                        dead_ends.clear();
                    }
                    let read =
                        if let Some(probes) = &mut probes { probes.finish(end, at) } else { at };
                    return Outcome::Matched { end, read };
                }
                None if is_over => return Outcome::NoMatch,
                None if is_idle && at > last => match &probes {
                    Some(probes) if probes.reach > at => {}
                    _ => return Outcome::NoneBefore(at),
                },
                _ => {}
            }
        }
    }
}

/// An array that a 16-bit target cannot hold fails the build even if it is never used.
const fn fit(words: u32) -> usize {
    if words as u64 <= usize::MAX as u64 / 8 { words as usize } else { 0 }
}
