//! Tries one start after another with an anchored engine, for as long as its credit lasts.

use automata_layout::vector::MAX_SITES;

use crate::layout::{Anchored, Finder, NfaPlan, ScanTable};
use crate::policy::{Policy, Shared, shared};
use crate::search::engine::backtrack::Memory;
use crate::search::engine::{Credit, Try};
use crate::search::prefilter::LANDMARK_BYTES;
use crate::search::{Input, Span};
use crate::table::{head, tail};

/// The steps that it takes to find a start and to set out from it.
const STEPS_PER_TRY: usize = 12;

pub(super) enum Outcome {
    Matched(Span),
    Failed,
    /// At this start.
    GaveUp(usize),
}

/// What the tries of one search share.
pub(super) struct Tries<'a> {
    nfa: &'a NfaPlan,
    pub(super) credit: Credit,
    /// It takes a while to set up, and most searches do without.
    memory: Option<Memory>,
}

impl<'a> Tries<'a> {
    #[inline(always)]
    pub(super) fn new(nfa: &'a NfaPlan, start: usize) -> Self {
        Self { nfa, credit: Credit::new(nfa, start), memory: None }
    }

    /// Comes before the tries of another engine.
    #[inline(always)]
    pub(super) fn forget(&mut self) {
        self.memory.iter_mut().for_each(Memory::forget);
    }

    /// Tries the starts of the input up to `last`, or those of them that a finder lets pass.
    #[inline(never)]
    pub(super) fn each(
        &mut self,
        engine: &Anchored,
        starts: Option<&Finder>,
        input: Input<'_>,
        last: usize,
    ) -> Outcome {
        let (mut at, last) = (input.start(), if self.nfa.is_anchored { 0 } else { last });
        loop {
            if let (Some(starts), true) = (starts, at < last) {
                let open = head(input.haystack, last.saturating_add(LANDMARK_BYTES));
                let Some(distance) = starts.find(tail(open, at), MAX_SITES) else {
                    return Outcome::Failed;
                };
                at += distance;
            }
            let Some(input) = input.starting_at(at).filter(|input| input.start() <= last) else {
                return Outcome::Failed;
            };
            at = input.start();
            if !self.credit.is_left_at(at) {
                return Outcome::GaveUp(at);
            }
            self.credit.spend(STEPS_PER_TRY, at);
            match self.one(engine, input) {
                Try::Matched(end) => return Outcome::Matched(Span { start: at, end }),
                Try::Failed => at += 1,
                Try::GaveUp => return Outcome::GaveUp(at),
            }
        }
    }

    #[inline(always)]
    fn one(&mut self, engine: &Anchored, input: Input<'_>) -> Try {
        match engine {
            Anchored::Dfa { table } => by_dfa::<Shared<true>>(table, input, &mut self.credit),
            Anchored::Backtracker { backtracker } => {
                let memory = self.memory.get_or_insert_with(Memory::new);
                backtracker.run(self.nfa, input, &mut [], memory, &mut self.credit)
            }
        }
    }
}

shared!(
    #[by_width(input.alphabet.letters, table.transitions)]
    fn by_dfa<P: Policy>(table: &ScanTable, input: Input<'_>, credit: &mut Credit) -> Try {
        let walk = table.walk::<P>(input, table.begin::<P>(input));
        credit.spend(walk.at - input.start(), walk.at);
        walk.found.map_or(Try::Failed, |found| Try::Matched(found.end))
    }
);
