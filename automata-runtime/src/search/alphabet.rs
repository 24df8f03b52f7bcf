//! What a search can tell about the letters on either side of a position.

use crate::layout::{Class, SearchAlphabet};

/// What assertions can tell about a neighbouring letter. 0 is the start or the end of the haystack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context(pub(super) usize);

impl SearchAlphabet {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn context_before(&self, haystack: &[u8], at: usize) -> Context {
        if self.contexts.is_empty() {
            Context(0)
        } else {
            self.context_of(self.letters.before(haystack, at))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn context_after(&self, haystack: &[u8], at: usize) -> Context {
        if self.contexts.is_empty() {
            Context(0)
        } else {
            self.context_of(self.letters.at(haystack, at))
        }
    }

    #[inline(always)]
    const fn context_of(&self, letter: Option<(Class, usize)>) -> Context {
        match letter {
            Some((class, _)) => Context(self.contexts.get(class.0)),
            None => Context(0),
        }
    }
}
