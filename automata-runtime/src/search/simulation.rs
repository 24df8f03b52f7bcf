//! Runs an NFA as it is, with a thread for each way in which a match may be under way.

use automata_layout::simulation::{scratch_size, scratch_words};

use super::alphabet::Context;
use super::probe::Probes;
use super::scan_table::Until;
use super::threads::{Position, Threads, has_bit};
use super::{Found, Span};
use crate::layout::{BitRows, Cells, Class, Prefilter, SearchAlphabet, Simulation};
use crate::table::{AS_PLANNED, DeadEnds, tail};

/// How a stretch of simulation ends.
enum Verdict {
    /// A match ends at the first position, and the pass read up to the second.
    Ended(usize, usize),
    /// No match starts before this position.
    NoneBefore(usize),
    NoMatch,
    /// The threads had too many slots to fit.
    Crowded,
}

/// A match, or else the position before which none starts, if the search paused.
pub(super) type Outcome = Result<Found, Option<usize>>;

impl Verdict {
    #[inline(always)]
    const fn outcome(self, start: usize) -> Outcome {
        match self {
            Self::Ended(end, read) => Ok(Found::new(start, end, read)),
            Self::NoneBefore(at) => Err(Some(at)),
            Self::NoMatch | Self::Crowded => Err(None),
        }
    }
}

/// What one pass is to find.
#[derive(Clone, Copy)]
struct Pass<'a> {
    haystack: &'a [u8],
    from: usize,
    /// From here on, the pass ends as soon as no match is under way.
    pause_from: usize,
    aim: Aim,
}

struct Extras<'a> {
    probes: Option<(usize, &'a Probes<'a>)>,
    dead_ends: Option<&'a mut DeadEnds>,
}

#[derive(Clone, Copy)]
enum Aim {
    AnyMatch,
    /// Each thread has one slot, for where it began.
    PreferredMatch,
    /// Within the match that ends at `end`, each thread has a slot for some tags.
    Tags {
        first: usize,
        end: usize,
    },
}

impl Simulation {
    /// Looks for a match from `from` on, but may pause from `pause_from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn search(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
        pause_from: usize,
        until: Until,
    ) -> Outcome {
        let mut start = [from];
        let (aim, slots): (Aim, &mut [usize]) = match until {
            Until::AnyMatch => (Aim::AnyMatch, &mut []),
            _ => (Aim::PreferredMatch, &mut start),
        };
        let words = self.words(slots.len());
        // Clearing the scratch space should not take longer than using it.
        let pause_from = pause_from.saturating_add(words / 64);
        let pass = Pass { haystack, from, pause_from, aim };
        self.run_on_stack(words, alphabet, &pass, slots, None).outcome(start[0])
    }

    /// The preferred match, with a thread for each dead end. Those outrank all others, and so stop any
    /// that join them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search_beside(
        &self,
        dead_ends: &mut DeadEnds,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        from: usize,
    ) -> Option<Found> {
        let pass = Pass { haystack, from, pause_from: usize::MAX, aim: Aim::PreferredMatch };
        let start = &mut [from];
        self.run_on_stack(self.words(1), alphabet, &pass, start, Some(dead_ends))
            .outcome(start[0])
            .ok()
    }

    /// The same to the end of the haystack, and only where a prefilter finds candidates.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(
        &self,
        prefilter: Option<&Prefilter>,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        mut from: usize,
        until: Until,
    ) -> Option<Found> {
        loop {
            let mut pause_from = usize::MAX;
            if let Some(prefilter) = prefilter {
                let candidate = prefilter.next(haystack, from, alphabet.letters.are_chars())?;
                (from, pause_from) = (candidate.earliest_start, candidate.landmark + 1);
            }
            match self.search(alphabet, haystack, from, pause_from, until) {
                Ok(found) => return Some(found),
                Err(paused) => from = paused?,
            }
        }
    }

    /// Finds where a match passed each tag. Few threads are alive as a rule, so all tags fit one pass.
    /// If not, passes take turns at as many as are sure to fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        tags: &mut [usize],
    ) {
        let words = self.words(self.tags_per_pass);
        let run = |first, slots: &mut [usize]| {
            let pass = Pass {
                haystack,
                from: span.start,
                pause_from: 0,
                aim: Aim::Tags { first, end: span.end },
            };
            !matches!(self.run_on_stack(words, alphabet, &pass, slots, None), Verdict::Crowded)
        };
        let mut per_pass = if self.threads * self.tags_per_pass > tags.len() {
            tags.len()
        } else {
            self.tags_per_pass
        };
        while !tags
            .chunks_mut(per_pass.max(1))
            .enumerate()
            .all(|(turn, slots)| run(turn * per_pass, slots))
        {
            per_pass = self.tags_per_pass.max(per_pass / 4);
        }
    }

    #[inline(always)]
    const fn words(&self, slots: usize) -> usize {
        scratch_words(self.mark_words, self.depth, self.threads, slots)
    }

    /// Picks an array of at least so many words, since a `const fn` cannot size one by a value. Each
    /// size has a function of its own, so only the one in use takes stack or, in a constant plan, flash.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn run_on_stack(
        &self,
        words: usize,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        dead_ends: Option<&mut DeadEnds>,
    ) -> Verdict {
        let (size, is_plain) =
            (scratch_size(words as u32), !self.has_probes && dead_ends.is_none());
        macro_rules! rung {
            ($size:expr) => {
                if size == $size && is_plain {
                    return self.run_plain_in::<{ fit($size) }>(alphabet, pass, slots);
                } else if size == $size {
                    return self.run_in::<{ fit($size) }>(alphabet, pass, slots, dead_ends);
                }
            };
        }
        macro_rules! ladder {
            ($($shift:literal)*) => { $(rung!(2 << $shift); rung!(3 << $shift);)* };
        }
        ladder!(3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21);
        panic!("the plan needs too much scratch space")
    }

    #[inline(never)]
    const fn run_in<const WORDS: usize>(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        dead_ends: Option<&mut DeadEnds>,
    ) -> Verdict {
        self.run(alphabet, pass, slots, &mut [0; WORDS], dead_ends)
    }

    #[inline(never)]
    const fn run(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        scratch: &mut [usize],
        dead_ends: Option<&mut DeadEnds>,
    ) -> Verdict {
        let probes =
            Probes { cells: self.edges, letters: &alphabet.letters, haystack: pass.haystack };
        let extras = Extras { probes: Some((self.guards.row_len * 8, &probes)), dead_ends };
        self.run_threads(alphabet, pass, self.edges, slots, scratch, extras)
    }

    /// Most programs need neither probes nor dead ends, and link only this.
    #[inline(never)]
    const fn run_plain_in<const WORDS: usize>(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
    ) -> Verdict {
        self.run_plain(alphabet, pass, slots, &mut [0; WORDS])
    }

    /// The arms are alike, but in each the optimizer knows more. Firmware has no room for them all.
    #[inline(never)]
    const fn run_plain(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        slots: &mut [usize],
        scratch: &mut [usize],
    ) -> Verdict {
        let none = Extras { probes: None, dead_ends: None };
        let narrow = Cells { width: 2, ..self.edges };
        let is_firmware = cfg!(any(target_os = "none", target_os = "espidf", target_os = "nuttx"));
        match (!is_firmware && self.edges.width == 2, slots) {
            (true, []) => self.run_threads(alphabet, pass, narrow, &mut [], scratch, none),
            (true, [slot]) => {
                self.run_threads(alphabet, pass, narrow, core::slice::from_mut(slot), scratch, none)
            }
            (true, slots) => self.run_threads(alphabet, pass, narrow, slots, scratch, none),
            (false, slots) => self.run_threads(alphabet, pass, self.edges, slots, scratch, none),
        }
    }

    /// Leaves the slots of the thread that matched in `slots`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn run_threads(
        &self,
        alphabet: &SearchAlphabet,
        pass: &Pass<'_>,
        edges: Cells,
        slots: &mut [usize],
        scratch: &mut [usize],
        Extras { probes, mut dead_ends }: Extras<'_>,
    ) -> Verdict {
        let Pass { haystack, from, pause_from, aim } = *pass;
        let (first_tag, last_end, starts_anywhere) = match aim {
            Aim::Tags { first, end } => (first, end, false),
            _ => (usize::MAX / 2, haystack.len(), !self.is_anchored),
        };
        let mut threads = Threads::new(self, edges, scratch, slots.len(), first_tag);

        let mut before = if self.guards.row_len > 0 {
            alphabet.context_before::<AS_PLANNED>(haystack, from)
        } else {
            Context(0)
        };
        let (mut at, mut end) = (from, None);
        if let Some(dead_ends) = &mut dead_ends {
            threads.adopt(dead_ends, at);
        }
        loop {
            if at == from || (starts_anywhere && end.is_none()) {
                let position = if let Aim::Tags { .. } = aim { Span::NOWHERE } else { at };
                threads.begin(position);
            }
            let letter = alphabet.letters.at_out_of_line(haystack, at);
            let ((class, len), sets) = match letter {
                Some(letter) => (letter, self.sets.row(letter.0.0)),
                None => ((Class(usize::MAX), 0), &[] as &[u8]),
            };
            let guards = match &self.neighbours {
                _ if self.guards.row_len == 0 => &[],
                Some(neighbours) => self.open_guards(neighbours.around(haystack, at)),
                None => {
                    let after = alphabet.context_of(letter);
                    self.open_guards((core::mem::replace(&mut before, after), after))
                }
            };
            let has_matched = threads.step(&Position { at, class, sets, guards, probes }, slots);
            if has_matched {
                end = Some(at);
            }
            if let Some(dead_ends) = &mut dead_ends {
                if at == from {
                    threads.adopt(dead_ends, at + len);
                }
                if has_matched {
                    threads.note(dead_ends, at + len);
                }
            }
            if threads.has_overflowed() {
                return Verdict::Crowded;
            }
            let is_idle = threads.is_empty() || (dead_ends.is_some() && threads.are_dead_ends());
            let is_over = at >= last_end || (is_idle && !starts_anywhere);
            at += len;
            match (end, aim) {
                (Some(end), Aim::AnyMatch) => return Verdict::Ended(end, at),
                (Some(end), _) if is_idle || is_over => {
                    if let (Some(dead_ends), true) =
                        (dead_ends, threads.is_empty() && !DeadEnds::is_far(end, at))
                    {
                        dead_ends.clear();
                    }
                    return Verdict::Ended(end, at);
                }
                (None, _) if is_over => return Verdict::NoMatch,
                (None, _) if is_idle && at >= pause_from => return Verdict::NoneBefore(at),
                _ => {}
            }
        }
    }

    /// A bit for each guard that holds between two contexts.
    #[inline(always)]
    pub(super) const fn open_guards(&self, (before, after): (Context, Context)) -> &[u8] {
        self.guards.row(before.0 * self.contexts + after.0)
    }
}

/// An array that a 16-bit target cannot hold fails the build even if it is never used.
const fn fit(words: u32) -> usize {
    if words as u64 <= usize::MAX as u64 / 8 { words as usize } else { 0 }
}

impl BitRows {
    #[inline(always)]
    pub(super) const fn has(&self, row: usize, bit: usize) -> bool {
        has_bit(self.row(row), bit)
    }

    /// The bytes from the start of a row on.
    #[inline(always)]
    const fn row(&self, row: usize) -> &'static [u8] {
        tail(self.bytes, row * self.row_len)
    }
}
