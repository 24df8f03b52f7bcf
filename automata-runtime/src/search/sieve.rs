//! Runs only those rules of a large set whose clues were all seen.

use core::ops::ControlFlow;

use automata_layout::set::{CLUES_PER_RULE, GIVEN_CLUE};

use super::alphabet::Context;
use super::loops;
use super::relaxed::Checker;
use super::scan_table::Until;
use crate::layout::{Member, MemberWay, SetScan, Sieve};
use crate::table::{AS_PLANNED, tail};

const LANES: usize = 4;
const BITS: usize = usize::BITS as usize;

impl Sieve {
    /// Reports the rules that match, in rising order. `scratch` has words for the rules, for the clues, and
    /// last the registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(
        &self,
        members: &[Member],
        scratch: &mut [usize],
        haystack: &[u8],
        from: usize,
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
        self.find_clues(tail(haystack, from), note);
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
            let from = member.alphabet.letters.boundary_from(haystack, from);
            let is_match = match &member.way {
                MemberWay::Exact { forward } if self.for_speed => {
                    loops::first_end(forward, &member.alphabet, haystack, from).if_set().is_some()
                }
                MemberWay::Exact { .. } => by_walk(member, haystack, from),
                _ if !self.simulates && !self.has_probes => false,
                _ if self.for_speed => by_fallback::<true, true>(member, haystack, from, registers),
                _ if self.has_probes => {
                    by_fallback::<false, true>(member, haystack, from, registers)
                }
                _ => by_fallback::<false, false>(member, haystack, from, registers),
            };
            if is_match {
                report(rule)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// A step waits for a large table. So the head, and parts of the haystack that overlap by a word,
    /// are read side by side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_clues(&self, haystack: &[u8], mut note: impl FnMut(usize) -> ControlFlow<()>) {
        let (longest, is_ascii) = (self.longest_word, self.for_speed && haystack.is_ascii());
        let scans = [&self.heads, &self.words];
        let has_lanes = self.for_speed
            && haystack.len() / 3 >= longest
            && scans.iter().copied().flatten().all(|scan| scan.reads_bytes_of(is_ascii));
        let (Some(words), true) = (&self.words, has_lanes) else {
            if let Some(heads) = &self.heads {
                heads.run(haystack, 0, &mut note);
            }
            if let Some(words) = &self.words {
                words.run(haystack, 0, &mut note);
            }
            return;
        };
        let start = |scan: &SetScan| scan.forward.table.start(Context(0));
        let len = (haystack.len() + (LANES - 1) * longest).div_ceil(LANES);
        let lane =
            |lane: usize| &haystack[(lane * (len - longest)).min(haystack.len() - len)..][..len];
        let (lanes, mut states) =
            (core::array::from_fn::<_, LANES, _>(lane), [start(words); LANES]);
        let mut head = self.heads.as_ref().map(|heads| (heads, start(heads)));
        for (at, &byte) in haystack.iter().enumerate() {
            if let Some((heads, state)) = &mut head {
                *state = heads.advance(*state, byte);
                heads.report_state(*state, &mut note);
            }
            if at < len {
                for (state, lane) in states.iter_mut().zip(lanes) {
                    *state = words.advance(*state, lane[at]);
                }
                for state in states {
                    words.report_state(state, &mut note);
                }
            } else if head.is_none_or(|(heads, state)| !heads.forward.table.grid.is_live(state)) {
                break;
            }
        }
    }
}

// One copy of each search serves every rule of every set.

#[inline(never)]
fn by_walk(Member { alphabet, way, .. }: &Member, haystack: &[u8], from: usize) -> bool {
    let MemberWay::Exact { forward } = way else { return false };
    forward.table.walk_forward::<AS_PLANNED>(alphabet, haystack, from, Until::AnyMatch).is_some()
}

#[inline(never)]
fn by_fallback<const SHARED: bool, const HAS_PROBES: bool>(
    member: &Member,
    haystack: &[u8],
    from: usize,
    registers: &mut [usize],
) -> bool {
    let Member { alphabet, way, groups, simulation } = member;
    let found = match (way, simulation) {
        // This never happens, and tells the optimizer so.
        (_, Some(simulation)) if simulation.has_probes && !HAS_PROBES => None,
        (MemberWay::Relaxed { relaxed }, _) => Checker { alphabet, groups, simulation }
            .find_relaxed::<SHARED>(relaxed, haystack, from, Until::AnyMatch, registers),
        (MemberWay::Simulated { prefilter }, Some(simulation)) => {
            simulation.find(prefilter.as_ref(), alphabet, haystack, from, Until::AnyMatch)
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
