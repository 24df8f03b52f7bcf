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
            let mut letters = self.stretches.get(2 * stretch + 1).wrapping_sub(1).saturating_add(1);
            while let ([earlier @ .., byte], 1..) = (rest, letters) {
                if !(NibbleSet { tables }).contains(*byte) {
                    break;
                }
                letters -= usize::from(!(in_chars && utf8::is_continuation(*byte)));
                rest = earlier;
            }
        }
        Input::boundary(haystack, floor.min(at) + least.min(rest.len()), in_chars)
    }
}
