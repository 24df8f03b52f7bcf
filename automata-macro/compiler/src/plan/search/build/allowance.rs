//! What a DFA may cost before another way to search is the better one.

use std::cell::Cell;

use crate::budget::Budget;
use crate::parse::Expr;
use crate::plan::layout::{Apart, Strategy, Write};
use crate::plan::tuning::{Form, Goal, Target, Tuning, Way};
use crate::{Error, Options};

/// About a second.
const MAX_WORK: u64 = 200_000_000;

/// Whether a search may do without its exact DFA. A `max_states` that is written is about that DFA.
pub(crate) fn may_fall_back(options: &Options) -> bool {
    options.nfa_fallback && !limits_states(options)
}

/// How to let a search fall back.
pub(crate) fn remedy(options: &Options) -> &'static str {
    match (options.nfa_fallback, limits_states(options)) {
        (true, _) => "remove `max_states`, so that the search may do without this DFA",
        (false, false) => {
            "remove `nfa_fallback = false`, so that the search may do without this DFA"
        }
        (false, true) => {
            "remove `max_states` and `nfa_fallback = false`, so that the search may do without this DFA"
        }
    }
}

pub(crate) fn limits_states(options: &Options) -> bool {
    options.max_states_is_given || options.max_states != Options::DEFAULT_MAX_STATES
}

/// What `lay_out` gives with the usual tuning or, if that passes a limit that the user set, with a smaller one.
pub(crate) fn within_limits<T>(
    options: &Options,
    tuning: &Tuning,
    lay_out: impl Fn(&Tuning) -> Result<T, Error>,
) -> Result<T, Error> {
    lay_out(tuning).or_else(|refusal| {
        let frugal = Tuning { is_frugal: true, ..*tuning };
        let scalar = Tuning { without_vectors: true, ..frugal };
        // The groups choose their form by themselves, and dense ones share the map of letters with the search.
        let dense = Tuning { form: Some(Form::Dense), ..scalar };
        let simulated = Tuning { way: Some(Way::PikeVm), ..scalar };
        let smaller = match (options.max_bytes, options.max_stack) {
            (Some(_), _) if may_fall_back(options) => &[frugal, scalar, dense, simulated][..],
            (Some(_), _) => &[frugal, scalar, dense],
            (None, Some(_)) => &[frugal],
            (None, None) => &[],
        };
        smaller.iter().find_map(|tuning| lay_out(tuning).ok()).ok_or(refusal)
    })
}

/// The work that one macro call may still spend on DFAs that come to nothing.
pub(crate) struct Patience(Cell<u64>);

impl Patience {
    /// When it is used up, a DFA still gets so much beside the share of its letters.
    const LEAST_WORK: u64 = 500_000;

    pub(crate) fn new() -> Self {
        Self(Cell::new(MAX_WORK))
    }
}

/// Both parts grow with the letters that a pattern spells out, so a list of words keeps its DFA.
#[derive(Clone, Copy)]
pub(crate) struct Allowance<'a> {
    work: u64,
    /// The share of the letters in that.
    least_work: u64,
    bytes: usize,
    patience: Option<&'a Patience>,
}

impl<'a> Allowance<'a> {
    /// Where the next best way is a DFA too, and nearly as fast.
    pub(crate) fn small(letters: usize, goal: Goal) -> Self {
        Self::new(1_500_000, 12 << 10, letters, goal)
    }

    /// Where the next best way is the PikeVM, which is many times slower.
    pub(crate) fn large(letters: usize, goal: Goal) -> Self {
        Self::new(16_000_000, if goal.for_speed { 72 << 10 } else { 24 << 10 }, letters, goal)
    }

    /// For a compact DFA whose dense form is too large. That of a list of words grows with its letters, and is
    /// then smaller than any other way.
    pub(crate) fn of_list(letters: usize) -> Self {
        Self { work: 0, least_work: 0, bytes: 256 + 8 * letters, patience: None }
    }

    /// For a scan that spares the rules of a set from running.
    pub(crate) fn for_filter(rules: usize, goal: Goal) -> Self {
        let small @ Self { work, bytes, .. } = Self::small(0, goal);
        let per_rule = if goal.for_speed { 8 << 10 } else { 128 };
        Self { work: work + rules as u64 * 1_000_000, bytes: bytes + rules * per_rule, ..small }
    }

    fn new(work: u64, bytes: usize, letters: usize, goal: Goal) -> Self {
        /// A long list of words takes about this much for each of its letters.
        const WORK_PER_LETTER: u64 = 3_000;
        const BYTES_PER_LETTER: usize = 256;
        /// Tables of ordinary patterns should not grow with these.
        const ORDINARY_LETTERS: usize = 2_000;
        let bytes = bytes
            + letters
                .saturating_sub(ORDINARY_LETTERS)
                .saturating_mul(BYTES_PER_LETTER)
                .max(letters * 32);
        let most = if goal.tuning.target == Target::SixteenBit { 12 << 10 } else { usize::MAX };
        let least_work = letters as u64 * WORK_PER_LETTER;
        Self { work: work + least_work, least_work, bytes: bytes.min(most), patience: None }
    }

    pub(crate) fn times(self, factor: u8) -> Self {
        Self {
            work: self.work * u64::from(factor),
            bytes: self.bytes * usize::from(factor),
            ..self
        }
    }

    /// For speed, a pattern that is mostly lists of words keeps its DFAs in any script. They have a row for each letter.
    pub(crate) fn with_lists_of(self, expr: &Expr, goal: Goal) -> Self {
        let letters = if goal.uses_vectors { listed_letters(expr).min(2_000) } else { 0 };
        Self {
            work: self.work + 10_000 * letters as u64,
            bytes: self.bytes + 512 * letters,
            ..self
        }
    }

    /// For a DFA that stands beside others. Only that of a list may grow with its letters.
    pub(crate) fn for_part(self, expr: &Expr) -> Self {
        let most = if listed_letters(expr) > 0 { usize::MAX } else { 72 << 10 };
        Self { bytes: self.bytes.min(most), ..self }
    }

    pub(crate) fn drawing_on(self, patience: &'a Patience) -> Self {
        Self { patience: Some(patience), ..self }
    }

    pub(crate) fn with_work_of(self, other: Self) -> Self {
        Self { work: other.work, ..self }
    }

    pub(crate) fn without_work(self) -> Self {
        Self { work: 0, ..self }
    }

    /// What `build` gives, if it takes no more work than this.
    pub(crate) fn within_work<T>(
        self,
        build: impl FnOnce(&mut Budget) -> Result<T, Error>,
    ) -> Option<T> {
        let left = self.patience.map_or(u64::MAX, |patience| patience.0.get());
        let work = self.work.min(MAX_WORK).min(left.max(self.least_work + Patience::LEAST_WORK));
        let result = build(&mut Budget::of_work(work)).ok();
        if let (Some(patience), None) = (self.patience, &result) {
            patience.0.set(left.saturating_sub(work));
        }
        result
    }

    /// The kernels of a whole match have limits of their own.
    pub(crate) fn holds_strategy(self, strategy: &Strategy) -> bool {
        match strategy {
            Strategy::Whole { dfa: Apart(dfa) } => self.holds(&dfa.table.transitions),
            _ => self.holds(strategy),
        }
    }

    pub(crate) fn holds(self, layout: &impl Write) -> bool {
        self.holds_bytes(layout.size())
    }

    pub(crate) fn holds_bytes(self, bytes: usize) -> bool {
        bytes <= self.bytes
    }

    /// What `build` gives, if it takes neither more work nor more bytes than this.
    pub(crate) fn attempt<T: Write>(
        self,
        build: impl FnOnce(&mut Budget) -> Result<T, Error>,
    ) -> Option<T> {
        self.within_work(build).filter(|layout| self.holds(layout))
    }
}

/// The letters in long alternations of words, if they are most of the pattern.
fn listed_letters(expr: &Expr) -> usize {
    fn listed(expr: &Expr) -> usize {
        match expr {
            Expr::Alternate(branches) if branches.len() > 8 && expr.most_letters().is_some() => {
                expr.size()
            }
            _ => expr.parts().iter().map(listed).sum(),
        }
    }
    Some(listed(expr)).filter(|letters| letters * 4 > expr.size() * 3).unwrap_or(0)
}
