//! Runs only those rules of a large set whose clues were all seen.

use core::ops::ControlFlow;

use automata_layout::set::{CLUES_PER_RULE, GIVEN_CLUE};

use super::scan_table::Until;
use crate::layout::{RegexPlan, Sieve, Strategy};

const BITS: usize = usize::BITS as usize;

impl Sieve {
    /// Reports the rules that match, in rising order. `scratch` has words for the rules, for the clues, and
    /// last the registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(
        &self,
        members: &[RegexPlan],
        scratch: &mut [usize],
        haystack: &[u8],
        mut report: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some((candidates, scratch)) =
            scratch.split_at_mut_checked(members.len().div_ceil(BITS))
        else {
            return ControlFlow::Continue(());
        };
        let (seen, registers) = scratch.split_at_mut(scratch.len().saturating_sub(self.registers));
        let mut note = |clue| {
            insert(seen, clue);
            ControlFlow::Continue(())
        };
        _ = note(GIVEN_CLUE);
        if let Some(heads) = &self.heads {
            heads.run(haystack, &mut note);
        }
        if let Some(words) = &self.words {
            words.run_on_words(self.longest_word, haystack, &mut note);
        }
        for clue in elements(seen) {
            for entry in self.first_rules.get(clue)..self.first_rules.get(clue + 1) {
                let rule = self.rules.get(entry);
                let clues =
                    (0..CLUES_PER_RULE).map(|index| self.clues.get(rule * CLUES_PER_RULE + index));
                if clues.fold(true, |all, clue| all & contains(seen, clue)) {
                    insert(candidates, rule);
                }
            }
        }
        for rule in elements(candidates) {
            let Some(member) = members.get(rule) else { break };
            let is_match = match member.strategy {
                Strategy::Forward { .. } if self.for_speed => by_scan(member, haystack),
                Strategy::Forward { .. } => by_walk(member, haystack),
                _ => self.simulates && by_fallback(member, haystack, registers),
            };
            if is_match {
                report(rule)?;
            }
        }
        ControlFlow::Continue(())
    }
}

// One copy of each search serves every rule of every set.

#[inline(never)]
fn by_scan(RegexPlan { alphabet, strategy, .. }: &RegexPlan, haystack: &[u8]) -> bool {
    let Strategy::Forward { forward, .. } = strategy else { return false };
    // The arms are alike, but in each of the first two the optimizer knows the shape of the tables.
    macro_rules! scan {
        () => {
            forward.find(alphabet, haystack, 0, Until::AnyMatch).is_some()
        };
    }
    match (forward.table.grid.cells.width, alphabet.letters.is_plain()) {
        (1, true) => scan!(),
        (2, true) => scan!(),
        _ => forward.table.walk_forward(alphabet, haystack, 0, Until::AnyMatch).is_some(),
    }
}

#[inline(never)]
fn by_walk(RegexPlan { alphabet, strategy, .. }: &RegexPlan, haystack: &[u8]) -> bool {
    let Strategy::Forward { forward, .. } = strategy else { return false };
    forward.table.walk_forward(alphabet, haystack, 0, Until::AnyMatch).is_some()
}

#[inline(never)]
fn by_fallback(member: &RegexPlan, haystack: &[u8], registers: &mut [usize]) -> bool {
    let RegexPlan { alphabet, strategy, simulation, .. } = member;
    let found = match (strategy, simulation) {
        (Strategy::Relaxed { relaxed }, _) => {
            member.find_relaxed(relaxed, haystack, 0, Until::AnyMatch, registers)
        }
        (Strategy::Simulated { prefilter }, Some(simulation)) => {
            simulation.find(prefilter.as_ref(), alphabet, haystack, 0, Until::AnyMatch)
        }
        _ => None,
    };
    found.is_some()
}

#[inline(always)]
fn insert(set: &mut [usize], element: usize) {
    if let Some(word) = set.get_mut(element / BITS) {
        *word |= 1 << (element % BITS);
    }
}

#[inline(always)]
fn contains(set: &[usize], element: usize) -> bool {
    set.get(element / BITS).is_some_and(|word| word >> (element % BITS) & 1 != 0)
}

#[inline(always)]
fn elements(set: &[usize]) -> impl Iterator<Item = usize> {
    let (mut words, mut word, mut first) = (set.iter(), 0_usize, 0_usize.wrapping_sub(BITS));
    core::iter::from_fn(move || {
        while word == 0 {
            (word, first) = (*words.next()?, first.wrapping_add(BITS));
        }
        let element = first + word.trailing_zeros() as usize;
        word &= word - 1;
        Some(element)
    })
}
