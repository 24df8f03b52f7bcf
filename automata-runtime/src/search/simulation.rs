//! Runs an NFA as it is, with a thread for each way in which a match may be under way.

use automata_layout::simulation::scratch_words;

use super::Span;
use super::scan_table::Until;
use super::scratch::with_scratch;
use super::threads::{Position, Threads};
use crate::layout::{BitRows, Class, Prefilter, SearchAlphabet, Simulation};
use crate::table::tail;

/// How a stretch of simulation ends.
pub(super) enum Verdict {
    Found(Span),
    /// No match starts before this position.
    NoneBefore(usize),
    NoMatch,
}

impl Verdict {
    pub(super) const fn span(self) -> Option<Span> {
        if let Self::Found(span) = self { Some(span) } else { None }
    }
}

/// What one pass is to find.
#[derive(Clone, Copy)]
struct Pass<'a> {
    alphabet: &'a SearchAlphabet,
    haystack: &'a [u8],
    from: usize,
    /// From here on, the pass ends as soon as no match is under way.
    pause_from: usize,
    aim: Aim,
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

with_scratch! {
    [const] fn run_on_stack(simulation: &Simulation, pass: &Pass<'_>, slots: &mut [usize]) -> Verdict = Simulation::run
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
    ) -> Verdict {
        let (aim, slots): (Aim, &mut [usize]) = match until {
            Until::AnyMatch => (Aim::AnyMatch, &mut []),
            _ => (Aim::PreferredMatch, &mut [0]),
        };
        let words = self.words(slots.len());
        // Clearing the scratch space should not take longer than using it.
        let pause_from = pause_from.saturating_add(words / 64);
        run_on_stack(words, self, &Pass { alphabet, haystack, from, pause_from, aim }, slots)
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
    ) -> Option<Span> {
        loop {
            let mut pause_from = usize::MAX;
            if let Some(prefilter) = prefilter {
                let candidate = prefilter.next(haystack, from, alphabet.letters.are_chars())?;
                (from, pause_from) = (candidate.earliest_start, candidate.landmark + 1);
            }
            match self.search(alphabet, haystack, from, pause_from, until) {
                Verdict::NoneBefore(at) => from = at,
                verdict => return verdict.span(),
            }
        }
    }

    /// Finds where a match passed each tag. Passes take turns at the tags, to bound the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve(
        &self,
        alphabet: &SearchAlphabet,
        haystack: &[u8],
        span: Span,
        tags: &mut [usize],
    ) {
        let per_pass = self.tags_per_pass.max(1);
        for (turn, slots) in tags.chunks_mut(per_pass).enumerate() {
            let aim = Aim::Tags { first: turn * per_pass, end: span.end };
            let pass = Pass { alphabet, haystack, from: span.start, pause_from: 0, aim };
            run_on_stack(self.words(per_pass), self, &pass, slots);
        }
    }

    #[inline(always)]
    const fn words(&self, slots: usize) -> usize {
        scratch_words(self.mark_words, self.depth, self.threads, slots)
    }

    /// Leaves the slots of the thread that matched in `slots`.
    #[inline(never)]
    const fn run(&self, pass: &Pass<'_>, slots: &mut [usize], scratch: &mut [usize]) -> Verdict {
        let Pass { alphabet, haystack, from, pause_from, aim } = *pass;
        let (first_tag, last_end, starts_anywhere) = match aim {
            Aim::Tags { first, end } => (first, end, false),
            _ => (usize::MAX / 2, haystack.len(), !self.is_anchored),
        };
        let mut threads = Threads::new(self, scratch, slots.len(), first_tag);

        let (mut at, mut end) = (from, None);
        loop {
            if at == from || (starts_anywhere && end.is_none()) {
                let position = if let Aim::Tags { .. } = aim { Span::NOWHERE } else { at };
                threads.begin(position);
            }
            let (class, len) = match alphabet.letters.at(haystack, at) {
                Some(letter) => letter,
                None => (Class(usize::MAX), 0),
            };
            let sets = if len == 0 { &[] } else { self.sets.row(class.0) };
            let here =
                Position { at, class, sets, guards: self.open_guards(alphabet, haystack, at) };
            if threads.step(&here, slots) {
                end = Some(at);
            }
            let is_idle = threads.is_empty();
            let is_over = at >= last_end || (is_idle && !starts_anywhere);
            at += len;
            match (end, aim) {
                (Some(end), Aim::AnyMatch) => return Verdict::Found(Span { start: from, end }),
                (Some(end), _) if is_idle || is_over => {
                    return Verdict::Found(Span { start: slots[0], end });
                }
                (None, _) if is_over => return Verdict::NoMatch,
                (None, _) if is_idle && at >= pause_from => return Verdict::NoneBefore(at),
                _ => {}
            }
        }
    }

    /// A bit for each guard that holds at a position.
    #[inline(always)]
    const fn open_guards(&self, alphabet: &SearchAlphabet, haystack: &[u8], at: usize) -> &[u8] {
        let (before, after) = match &self.neighbours {
            _ if self.guards.row_len == 0 => return &[],
            Some(neighbours) => (
                neighbours.context_before(haystack, at),
                neighbours.alphabet.context_after(haystack, at),
            ),
            None => (alphabet.context_before(haystack, at), alphabet.context_after(haystack, at)),
        };
        self.guards.row(before.0 * self.contexts + after.0)
    }
}

impl BitRows {
    /// The bytes from the start of a row on.
    #[inline(always)]
    const fn row(&self, row: usize) -> &'static [u8] {
        tail(self.bytes, row * self.row_len)
    }
}
