//! What a search can tell about the letters on either side of a position.

use crate::layout::{Class, Neighbours, SearchAlphabet};
use crate::table::{AS_PLANNED, SLIM, utf8};

/// What assertions can tell about a neighbouring letter. 0 is the start or the end of the haystack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context(pub(super) usize);

impl SearchAlphabet {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn context_before<const SHAPE: usize>(
        &self,
        haystack: &[u8],
        at: usize,
    ) -> Context {
        if self.contexts.is_empty() {
            Context(0)
        } else if SHAPE == AS_PLANNED {
            self.context_of(self.letters.before(haystack, at))
        } else {
            self.context_of(self.letters.before_out_of_line(haystack, at))
        }
    }

    /// The same in the least code.
    #[inline(always)]
    pub(super) const fn context_before_by_call(&self, haystack: &[u8], at: usize) -> Context {
        #[inline(never)]
        const fn shared(alphabet: &SearchAlphabet, haystack: &[u8], at: usize) -> Context {
            alphabet.context_before::<SLIM>(haystack, at)
        }
        if self.contexts.is_empty() { Context(0) } else { shared(self, haystack, at) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn context_after<const SHAPE: usize>(
        &self,
        haystack: &[u8],
        at: usize,
    ) -> Context {
        if self.contexts.is_empty() {
            Context(0)
        } else {
            self.context_of(self.letters.at_in::<SHAPE>(haystack, at))
        }
    }

    #[inline(always)]
    pub(super) const fn context_of(&self, letter: Option<(Class, usize)>) -> Context {
        match letter {
            Some((class, _)) => Context(self.contexts.get(class.0)),
            None => Context(0),
        }
    }
}

impl Neighbours {
    /// The contexts before and after a position.
    #[inline(never)]
    pub(super) const fn around(&self, haystack: &[u8], at: usize) -> (Context, Context) {
        let after = self.alphabet.letters.at_out_of_line(haystack, at);
        (self.context_before(haystack, at), self.alphabet.context_of(after))
    }

    /// As the `regex` crate does, this looks back past stray continuation bytes, up to four bytes in all.
    const fn context_before(&self, haystack: &[u8], at: usize) -> Context {
        let Some((head @ [_, ..], _)) = haystack.split_at_checked(at) else { return Context(0) };
        let mut start = at - 1;
        while start > at.saturating_sub(4) && utf8::is_continuation(head[start]) {
            start -= 1;
        }
        let letter = self.alphabet.letters.at_out_of_line(head, start);
        let context = self.alphabet.context_of(letter);
        match letter {
            Some((_, len)) if start + len < at => Context(self.after_strays.get(context.0)),
            _ => context,
        }
    }
}
