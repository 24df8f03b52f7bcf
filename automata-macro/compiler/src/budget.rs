//! One budget for a whole compilation, so that no pattern can hang or exhaust the compiler.

use crate::{Error, Options};

/// A unit of work is a few steps of an unoptimized loop, and never holds more than a few bytes.
const WORK_PER_STATE: u64 = 2_048;

#[derive(Debug)]
pub(crate) struct Budget {
    left: u64,
    max_states: usize,
}

impl Budget {
    pub(crate) fn new(options: &Options) -> Self {
        // A small `max_states` is a claim about the result, not a wish to give up early.
        let scale =
            options.max_states.clamp(Options::DEFAULT_MAX_STATES, Options::HIGHEST_MAX_STATES);
        Self { left: scale as u64 * WORK_PER_STATE, max_states: options.max_states }
    }

    /// For reading the patterns of a search, which may be as large as the `regex` crate allows.
    pub(crate) fn reading<T>(
        options: &Options,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let usual = Self::new(options);
        let left = usual.left.max(4 * Options::DEFAULT_MAX_STATES as u64 * WORK_PER_STATE);
        let cause = "the pattern takes too long to read: it is very long, has thousands of `(?&name)` or \
                     look-around, or merges or folds the case of very many large classes";
        let remedy = r"split it, or write classes that need no folding as `(?-i:[\s\S])`";
        read(&mut Self { left, ..usual }).map_err(|error| match error.overflow() {
            None => error,
            Some(_) => Error::limit(options.max_states, cause, remedy),
        })
    }

    /// A budget for work that is optional, and belongs to no compilation.
    pub(crate) fn of_work(work: u64) -> Self {
        Self { left: work, ..Self::new(&Options::default()) }
    }

    pub(crate) fn at_most(self, work: u64) -> Self {
        Self { left: self.left.min(work), ..self }
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Error> {
        if work as u64 > self.left {
            self.left = 0;
            return Err(Error::work_limit(self.max_states));
        }
        self.left -= work as u64;
        Ok(())
    }

    /// Checks the size of a finished automaton.
    pub(crate) fn check_states(&self, states: usize) -> Result<(), Error> {
        if states > self.max_states {
            return Err(Error::state_limit(states, self.max_states));
        }
        Ok(())
    }

    /// Gives work that has a fallback an eighth of a full budget, or half of a small one.
    pub(crate) fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Option<T> {
        let usual_share = Options::DEFAULT_MAX_STATES as u64 * WORK_PER_STATE / 8;
        self.attempt_with((self.left / 2).min(usual_share).max(self.left / 8), work)
    }

    /// Gives most of what is left to work whose fallback is a last resort.
    pub(crate) fn attempt_in_earnest<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Option<T> {
        self.attempt_with(self.left / 3 * 2, work)
    }

    fn attempt_with<T>(
        &mut self,
        share: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Option<T> {
        let reserve = self.left - share;
        self.left = share;
        let result = work(self);
        self.left += reserve;
        result.ok()
    }
}
