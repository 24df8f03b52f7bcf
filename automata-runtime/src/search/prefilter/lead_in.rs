//! Steps back from a place in a match to where that may begin.
//!
//! Each stretch takes all that it can. So it ends no later than the part of the pattern that it stands for begins.

use crate::layout::{LeadIn, NibbleSet};
use crate::search::Input;
use crate::table::{head, tail, utf8};

impl LeadIn {
    /// No match that passes `at` begins between `floor` and this.
    #[inline]
    pub(crate) fn start(&self, haystack: &[u8], floor: usize, at: usize, in_chars: bool) -> usize {
        let all = tail(head(haystack, at), floor);
        let (mut rest, mut least) = (all, all.len());
        for stretch in 0..self.stretches.len() / 2 {
            if rest.is_empty() {
                break;
            }
            let set = self.stretches.get(2 * stretch).checked_sub(1);
            let Some(tables) = set.and_then(|set| tail(self.sets, 32 * set).first_chunk()) else {
                (rest, least) = (all, least.min(rest.len()));
                continue;
            };
            rest = match self.stretches.get(2 * stretch + 1) {
                0 => head(rest, rest.len() - NibbleSet { tables }.run_at_end(rest)),
                letters => without_last(rest, NibbleSet { tables }, letters, in_chars),
            };
        }
        Input::boundary(haystack, floor.min(at) + least.min(rest.len()), in_chars)
    }
}

/// `text` without up to so many letters of a set at its end.
#[inline(always)]
fn without_last(mut text: &[u8], set: NibbleSet, mut letters: usize, in_chars: bool) -> &[u8] {
    while letters > 0 {
        let last = tail(text, text.len().saturating_sub(letters));
        let run = tail(last, last.len() - set.run_at_end(last));
        text = head(text, text.len() - run.len());
        if run.len() < letters {
            break;
        }
        letters = if in_chars {
            run.iter().filter(|&&byte| utf8::is_continuation(byte)).count()
        } else {
            0
        };
    }
    text
}
