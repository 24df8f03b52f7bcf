//! Finds the rules of a large set whose *atoms* were all seen. An atom is a part that every match has.

use core::ops::ControlFlow::Continue;

use automata_layout::set::{ATOMS_PER_RULE, GIVEN_ATOM};

use crate::layout::{Filter, SetScan, State};
use crate::policy::{Policy, shared};
use crate::search::{Context, Input};

const LANES: usize = 4;
const BITS: usize = usize::BITS as usize;

shared!(
    /// Sets a bit for each of so many `rules` that may match, in the first words of `scratch`, and returns the
    /// number of those words. The others are for the atoms. All are to be 0.
    pub(super) fn candidates<P: Policy>(
        filter: &Filter,
        rules: usize,
        haystack: &[u8],
        scratch: &mut [usize],
    ) -> usize {
        let (candidates, seen) = scratch.split_at_mut(rules.div_ceil(BITS).min(scratch.len()));
        insert(seen, GIVEN_ATOM);
        filter.find_atoms::<P>(haystack, seen);
        for atom in elements(seen) {
            for entry in filter.first_rules.get(atom)..filter.first_rules.get(atom + 1) {
                let rule = filter.rules.get(entry);
                let atoms = (0..ATOMS_PER_RULE)
                    .map(|index| filter.atoms.get(rule * ATOMS_PER_RULE + index));
                if atoms.fold(true, |all, atom| all & contains(seen, atom)) {
                    insert(candidates, rule);
                }
            }
        }
        candidates.len()
    }
);

impl Filter {
    /// A step waits for a large table. So the head, and parts of the haystack that overlap by a word,
    /// are read side by side.
    #[cfg_attr(optimized, inline(always))]
    fn find_atoms<P: Policy>(&self, haystack: &[u8], seen: &mut [usize]) {
        let (longest, is_ascii) = (self.longest_word, P::FOR_SPEED && haystack.is_ascii());
        let reads_bytes = |scan: &SetScan| is_ascii || !scan.alphabet.letters.are_chars();
        let has_lanes = P::FOR_SPEED
            && haystack.len() / 3 >= longest
            && self.heads.as_ref().is_none_or(reads_bytes);
        let Some(words) = self.words.as_ref().filter(|words| has_lanes && reads_bytes(words))
        else {
            if let Some(heads) = &self.heads {
                heads.note_all::<P>(haystack, seen);
            }
            if let Some(words) = &self.words {
                words.note_all::<P>(haystack, seen);
            }
            return;
        };
        let start = |scan: &SetScan| scan.dfa.table.start(Context::EDGE);
        let len = (haystack.len() + (LANES - 1) * longest).div_ceil(LANES);
        let lane =
            |lane: usize| &haystack[(lane * (len - longest)).min(haystack.len() - len)..][..len];
        let (lanes, mut states) =
            (core::array::from_fn::<_, LANES, _>(lane), [start(words); LANES]);
        let mut head = self.heads.as_ref().map(|heads| (heads, start(heads)));
        for (at, &byte) in haystack.iter().enumerate() {
            if let Some((heads, state)) = &mut head {
                *state = heads.step(*state, byte);
                heads.note(*state, seen);
            }
            if at < len {
                for (state, lane) in states.iter_mut().zip(lanes) {
                    *state = words.step(*state, lane[at]);
                }
                for state in states {
                    words.note(state, seen);
                }
            } else if head.is_none_or(|(heads, state)| !heads.dfa.table.transitions.is_live(state))
            {
                break;
            }
        }
    }
}

// A scan for atoms reports them with their last letter, and has no assertion but `^`.
impl SetScan {
    #[inline(always)]
    fn note_all<P: Policy>(&self, haystack: &[u8], seen: &mut [usize]) {
        self.each_list::<P>(Input::new(haystack, &self.alphabet), |atoms| {
            self.each_of(atoms).for_each(|atom| insert(seen, atom.0));
            Continue(())
        });
    }

    #[inline(always)]
    fn step(&self, state: State, byte: u8) -> State {
        self.dfa.table.transitions.step_dense(state, self.alphabet.letters.of_byte(byte))
    }

    #[inline(always)]
    fn note(&self, state: State, seen: &mut [usize]) {
        if let Some(atoms) = self.patterns_in(state) {
            self.each_of(atoms).for_each(|atom| insert(seen, atom.0));
        }
    }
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
pub(super) fn elements(set: &[usize]) -> impl Iterator<Item = usize> {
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
