//! A language of one length with a set of bytes for each position, as of a UUID or a date: all
//! positions are tested at once.

use crate::layout::Positions;

impl Positions {
    #[inline(always)]
    pub(super) fn accepts(&self, input: &[u8]) -> bool {
        input.len() == self.len
            && if self.len >= 16 { self.all_fit::<16>(input) } else { self.all_fit::<8>(input) }
    }

    /// Written for the optimizer to turn into the vector instructions that every target of its
    /// kind has. The last chunk overlaps the one before it.
    #[cfg_attr(optimized, inline(always))]
    fn all_fit<const CHUNK: usize>(&self, input: &[u8]) -> bool {
        let mut excess = [0; CHUNK];
        for index in 0..self.len.div_ceil(CHUNK) {
            let at = (index * CHUNK).min(self.len - CHUNK);
            let row = |number: usize| &self.rows[number * self.len + at..][..CHUNK];
            let (bytes, mut nearest) = (&input[at..][..CHUNK], [u8::MAX; CHUNK]);
            for range in 0..self.ranges {
                let (firsts, widths) = (row(2 * range), row(2 * range + 1));
                for i in 0..CHUNK {
                    nearest[i] =
                        nearest[i].min(bytes[i].wrapping_sub(firsts[i]).saturating_sub(widths[i]));
                }
            }
            for i in 0..CHUNK {
                excess[i] |= nearest[i];
            }
        }
        excess == [0; CHUNK]
    }
}
