//! Search by tries. A prefilter finds where the core of a match may begin, and an anchored engine tries those starts.
//!
//! While that takes longer than a DFA would, a screen finds the candidates: it reads on to the end of a core, and a
//! lead-in steps back from there.

use core::ops::ControlFlow::{Break, Continue};

use super::tries::{Outcome, Tries};
use crate::layout::{ForwardDfa, LeadIn, Tried};
use crate::policy::Shared;
use crate::search::engine::{Carried, Verdict, pikevm};
use crate::search::prefilter::{Candidate, PrefilterState};
use crate::search::{Found, Input};
use crate::table::NEAR;

/// In so few bytes, a screen is quicker than a few false tries.
const SHORT: usize = 512;
/// The steps by which tries may fall behind a DFA, or be ahead of it.
const MAX_DEBT: isize = 512;
/// The bytes that a screen reads at least. It may never leave a gap that has lost its bound, so it then starts afresh.
const LEAST_SPELL: usize = 512;
/// Dead ends need the PikeVM, which takes as long for a byte as a try does for so many.
const PIKEVM_SLOWDOWN: usize = 32;

impl Tried {
    /// Most short haystacks are settled here, before any try is set up.
    #[inline(never)]
    pub(super) fn search(&self, input: Input<'_>) -> Option<Found> {
        let mut from = input.start().saturating_sub(self.look_behind);
        let is_short = input.end - from < SHORT;
        if let (Some(prefilter), true) = (&self.prefilter, is_short) {
            let (in_chars, learned) =
                (input.alphabet.letters.are_chars(), &mut PrefilterState::costly());
            from = prefilter.next_start(input.haystack, from, in_chars, learned)?;
        }
        if let (Some(screen), true) = (&self.screen, is_short || self.nfa.is_anchored) {
            let walk = screen.find::<Shared<true>>(input.starting_at(from)?.earliest(true));
            let end = walk.found?.end;
            if input.is_earliest && end - walk.left_start < self.risky_len {
                return Some(Found::ending_at(end));
            }
            let first = Candidate { start: walk.left_start, last: end };
            return self.by_tries(input, from, Some(first));
        }
        self.by_tries(input, from, None)
    }

    /// No match starts before the input does, and no core before `from`.
    #[inline(never)]
    fn by_tries(
        &self,
        mut input: Input<'_>,
        mut from: usize,
        mut first: Option<Candidate>,
    ) -> Option<Found> {
        let (tries, learned) =
            (&mut Tries::new(self.nfa, input.start()), &mut PrefilterState::costly());
        let first_spell = self.bounded_len.saturating_mul(2).max(LEAST_SPELL);
        let (mut debt, mut spell, mut screens_until) = (0_isize, first_spell, 0);
        loop {
            let (rest, steps) = (input.starting_at(from)?, tries.credit.total());
            let Candidate { start, last } = match (first.take(), &self.prefilter, &self.screen) {
                (Some(first), ..) => first,
                (_, None, Some(screen)) => self.by_screen(screen, rest, usize::MAX)?,
                (.., Some(screen)) if from < screens_until => {
                    self.by_screen(screen, rest, screens_until)?
                }
                (_, Some(prefilter), _) => prefilter.next(
                    rest.haystack,
                    rest.start(),
                    rest.alphabet.letters.are_chars(),
                    learned,
                )?,
                (_, None, None) => Candidate { start: rest.start(), last: usize::MAX },
            };
            let next = match self.verdict(input, Candidate { start, last }, tries) {
                Some(Break(found)) => return Some(self.with_overshoot(found?, tries)),
                Some(Continue(next)) => {
                    input = input.starting_at(next)?;
                    next.saturating_sub(self.look_behind).max(start)
                }
                None => start.max(last.checked_add(1)?),
            };
            if from >= screens_until {
                debt = debt.saturating_add_unsigned(tries.credit.total().wrapping_sub(steps));
                debt = debt.saturating_sub_unsigned(next - from).max(-MAX_DEBT);
                if debt > MAX_DEBT {
                    (debt, screens_until, spell) =
                        (MAX_DEBT / 2, next.saturating_add(spell), spell.saturating_mul(2));
                } else if debt < 0 {
                    spell = first_spell;
                }
            }
            from = next;
        }
    }

    /// Where the first core may begin that the screen finds. If it finds none by `limit`, the candidate is empty.
    #[cfg_attr(optimized, inline(always))]
    fn by_screen(&self, screen: &ForwardDfa, input: Input<'_>, limit: usize) -> Option<Candidate> {
        let limit = input.starting_at(limit).map_or(input.end, Input::start);
        let walk = screen.find::<Shared<true>>(input.ending_at(limit).earliest(true));
        let end = walk.found.map_or(walk.at, |found| found.end);
        if walk.found.is_none() && (walk.at < limit || limit == input.end) {
            return None;
        }
        let start = back(&self.within, input, walk.left_start, end).unwrap_or(walk.left_start);
        // To go on from a start that is far back would read much again, and so the tries pass it.
        let is_open = walk.found.is_some() || end - start > (end - input.start()) / 2;
        Some(Candidate { start, last: if is_open { end } else { start.saturating_sub(1) } })
    }

    /// `None` if no core begins in the candidate.
    #[cfg_attr(optimized, inline(always))]
    fn verdict(
        &self,
        input: Input<'_>,
        Candidate { mut start, mut last }: Candidate,
        tries: &mut Tries<'_>,
    ) -> Option<Verdict> {
        let mut starts = self.starts.as_ref();
        if start > last {
            return None;
        }
        last = last.saturating_add(self.look_behind);
        if let Some(core) = &self.core {
            (start, last) = match tries.each(core, starts.take(), input.resumed_at(start), last) {
                Outcome::Matched(found) if input.is_earliest => {
                    return Some(Break(Some(Found::ending_at(found.end))));
                }
                Outcome::Matched(found) => (found.start, found.start),
                Outcome::Failed if self.nfa.is_anchored => return Some(Break(None)),
                Outcome::Failed => return None,
                Outcome::GaveUp(start) => {
                    return Some(self.by_pikevm(
                        input,
                        self.match_start(input, start),
                        last,
                        tries,
                    ));
                }
            };
            // The whole pattern will match, so the core is not tried again.
            tries.forget();
        }
        let start = self.match_start(input, start);
        tries.credit.reach_back(start);
        Some(match tries.each(&self.whole, starts, input.resumed_at(start), last) {
            Outcome::Matched(found) => Break(Some(Found::at(found.start, found.end))),
            Outcome::Failed if self.nfa.is_anchored => Break(None),
            Outcome::Failed => Continue(last.saturating_add(1).max(input.start())),
            Outcome::GaveUp(start) => self.by_pikevm(input, start, last, tries),
        })
    }

    /// The first that a match can have whose core begins no earlier than `core`.
    #[cfg_attr(optimized, inline(always))]
    fn match_start(&self, input: Input<'_>, core: usize) -> usize {
        back(&self.before, input, input.start(), core).unwrap_or(core).max(input.start())
    }

    /// It reads at least as far as the tries and the scans did.
    #[inline(never)]
    fn by_pikevm(&self, input: Input<'_>, start: usize, last: usize, tries: &Tries<'_>) -> Verdict {
        let last = if last == usize::MAX { 0 } else { last }.max(tries.credit.furthest);
        pikevm::search(self.nfa, input.resumed_at(start), last, Carried::NOTHING)
    }

    /// Tells an iterator how far the tries read past the match, where that counts.
    #[cfg_attr(optimized, inline(always))]
    fn with_overshoot(&self, found: Found, tries: &Tries<'_>) -> Found {
        let overshoot =
            tries.credit.furthest.saturating_sub(found.end).saturating_sub(self.bounded_len);
        let counted = overshoot.min(NEAR) + overshoot.saturating_sub(NEAR) / PIKEVM_SLOWDOWN;
        Found { read: found.read.max(found.end + counted), ..found }
    }
}

#[cfg_attr(optimized, inline(always))]
fn back(lead_in: &Option<LeadIn>, input: Input<'_>, floor: usize, at: usize) -> Option<usize> {
    Some(lead_in.as_ref()?.start(input.haystack, floor, at, input.alphabet.letters.are_chars()))
}
