//! The map from input to classes. A letter is a byte, or a character where the automaton needs that.

use core::ops::Range;

use super::utf8::{self, Decoded};
use super::{AS_PLANNED, SLIM, head, tail, unusual};
use crate::layout::{Blocks, Class, Letters, Runs, Wide};

impl Letters {
    #[inline(always)]
    pub(crate) const fn are_chars(&self) -> bool {
        self.wide.is_some()
    }

    /// Whether every ASCII byte has an entry, and every entry is a byte.
    #[inline(always)]
    pub(crate) const fn is_plain(&self) -> bool {
        let has_plain_wide = match &self.wide {
            Some(wide) => wide.classes.width == 1 && wide.classes.bytes.len() <= 0x100,
            None => true,
        };
        has_plain_wide && self.first == 0 && self.bytes.width == 1 && self.bytes.bytes.len() >= 0x80
    }

    /// The class of a byte that is a letter by itself.
    #[inline(always)]
    pub(crate) const fn of_byte(&self, byte: u8) -> Class {
        Class(self.bytes.get_or((byte as usize).wrapping_sub(self.first), self.other.0))
    }

    /// The class and the length of the letter at `at`, unless the input ends before it does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn complete_at(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        if at >= input.len() {
            return None;
        }
        match &self.wide {
            Some(wide) if !input[at].is_ascii() => wide.first_of(input.split_at(at).1),
            _ => Some((self.of_byte(input[at]), 1)),
        }
    }

    /// The same for input that will not go on, in which a cut character is invalid.
    #[inline(always)]
    pub(crate) const fn at(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        match (self.complete_at(input, at), &self.wide) {
            (None, Some(wide)) if at < input.len() => Some((wide.invalid, 1)),
            (letter, _) => letter,
        }
    }

    /// The same for code that many plans share, in which the map is no constant and its code is long.
    #[inline(always)]
    pub(crate) const fn at_out_of_line(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        if at >= input.len() {
            return None;
        }
        Some(match &self.wide {
            Some(wide) if !input[at].is_ascii() => wide.first_out_of_line(tail(input, at)),
            _ => (self.of_byte(input[at]), 1),
        })
    }

    /// The same as `at`, in a loop for one shape.
    #[inline(always)]
    pub(crate) const fn at_in<const SHAPE: usize>(
        &self,
        input: &[u8],
        at: usize,
    ) -> Option<(Class, usize)> {
        if SHAPE == AS_PLANNED {
            self.at(input, at)
        } else {
            self.within::<SHAPE>(input, at, input.len())
        }
    }

    /// The same for a letter that begins before `limit`.
    #[inline(always)]
    pub(crate) const fn within<const SHAPE: usize>(
        &self,
        input: &[u8],
        at: usize,
        limit: usize,
    ) -> Option<(Class, usize)> {
        if at >= head(input, limit).len() {
            return None;
        }
        if SHAPE == AS_PLANNED {
            return self.at(input, at);
        }
        if SHAPE == SLIM && !self.is_plain() {
            return Some(self.rare::<true>(input, at));
        }
        if let Some(class) = self.of_plain(head(input, limit)[at]) {
            return Some((class, 1));
        }
        unusual();
        Some(match self.of_pair(tail(input, at).first_chunk()) {
            Some(class) => (class, 2),
            None => self.longer_than_pair(input, at),
        })
    }

    /// The same as `before`, in a loop for one shape.
    #[inline(always)]
    pub(crate) const fn before_in<const SHAPE: usize>(
        &self,
        input: &[u8],
        at: usize,
    ) -> Option<(Class, usize)> {
        if SHAPE == AS_PLANNED {
            return self.before(input, at);
        }
        if at.wrapping_sub(1) >= input.len() {
            return None;
        }
        if SHAPE == SLIM && !self.is_plain() {
            return Some(self.rare::<false>(input, at));
        }
        if let Some(class) = self.of_plain(input[at - 1]) {
            return Some((class, 1));
        }
        unusual();
        Some(match self.of_pair(head(input, at).last_chunk()) {
            Some(class) => (class, 2),
            None => self.rare::<false>(input, at),
        })
    }

    /// The same as `before`, with a call for all but ASCII.
    #[inline(always)]
    pub(crate) const fn before_out_of_line(
        &self,
        input: &[u8],
        at: usize,
    ) -> Option<(Class, usize)> {
        if at.wrapping_sub(1) >= input.len() {
            return None;
        }
        Some(match input[at - 1] {
            byte if byte.is_ascii() || !self.are_chars() => (self.of_byte(byte), 1),
            _ => self.rare::<false>(input, at),
        })
    }

    /// The first position from `at` on where a letter begins. A walk that set out within a character would
    /// take it for invalid bytes, and so misjudge what lies before the next.
    #[inline(always)]
    pub(crate) const fn boundary_from(&self, input: &[u8], at: usize) -> usize {
        if self.are_chars() && at > 0 { utf8::next_boundary(input, at) } else { at }
    }

    /// Where the letter that ends at `at` begins.
    #[inline(never)]
    pub(crate) const fn start_of_last(&self, input: &[u8], at: usize) -> usize {
        if let Some((_, len)) = self.before_out_of_line(input, at) { at - len } else { at }
    }

    /// In a plain map, the bounds check is the test for a longer character.
    #[inline(always)]
    const fn of_plain(&self, byte: u8) -> Option<Class> {
        let (classes, byte) = (self.bytes.bytes, byte as usize);
        if byte < classes.len() { Some(Class(classes[byte] as usize)) } else { None }
    }

    #[inline(always)]
    const fn of_pair(&self, bytes: Option<&[u8; 2]>) -> Option<Class> {
        match (&self.wide, bytes) {
            (Some(wide), Some(pair)) => wide.of_pair(*pair),
            _ => None,
        }
    }

    /// The same as `rare` for a plain map, but quick on three bytes: text in some scripts has little else.
    #[cold]
    #[inline(never)]
    const fn longer_than_pair(&self, input: &[u8], at: usize) -> (Class, usize) {
        if let Some(Wide { blocks: Some(blocks), classes, .. }) = &self.wide {
            if let Some(cell) = blocks.cell_of_triple(tail(input, at)) {
                return (Class(classes.narrow().get(blocks.groups.narrow().get(cell))), 3);
            }
        }
        self.rare::<true>(input, at)
    }

    /// Its result fits two registers, which an option does not.
    #[cold]
    #[inline(never)]
    const fn rare<const AHEAD: bool>(&self, input: &[u8], at: usize) -> (Class, usize) {
        let pair = if AHEAD { tail(input, at).first_chunk() } else { head(input, at).last_chunk() };
        if let (true, Some(class)) = (self.is_plain(), self.of_pair(pair)) {
            return (class, 2);
        }
        match if AHEAD { self.at(input, at) } else { self.before(input, at) } {
            Some(letter) => letter,
            None => (self.other, 1),
        }
    }

    /// The class and the length of the letter that ends at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn before(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        let Some((head @ [.., last], _)) = input.split_at_checked(at) else { return None };
        let (Some(wide), false) = (&self.wide, last.is_ascii()) else {
            return Some((self.of_byte(*last), 1));
        };
        let mut len = 1;
        while len < 4
            && len < head.len()
            && matches!(tail(head, at - len), [byte, ..] if utf8::is_continuation(*byte))
        {
            len += 1;
        }
        match wide.first_of(tail(head, at - len)) {
            Some((class, spelled)) if spelled == len => Some((class, len)),
            _ => Some((wide.invalid, 1)),
        }
    }

    /// Whether `test` holds for the class of any of some non-ASCII characters.
    #[inline(always)]
    pub(crate) fn any_class_in(&self, chars: Range<u32>, test: impl Fn(Class) -> bool) -> bool {
        let Some(wide) = &self.wide else { return false };
        let Some(runs) = &wide.runs else { return test(Class(wide.classes.get(0))) };
        (runs.index_of(chars.start)..runs.index_of(chars.end.saturating_sub(1)) + 1)
            .any(|run| test(Class(wide.classes.get(runs.groups.get(run)))))
    }
}

impl Wide {
    #[inline(never)]
    const fn first_out_of_line(&self, bytes: &[u8]) -> (Class, usize) {
        if let Some(letter) = self.first_of(bytes) { letter } else { (self.invalid, 1) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn first_of(&self, bytes: &[u8]) -> Option<(Class, usize)> {
        if let Some(blocks) = &self.blocks {
            if let [lead @ 0xC2..=0xDF, last @ 0x80..=0xBF, ..] = *bytes {
                let group = blocks.groups.get((lead as usize & 0x1F) << 6 | last as usize & 0x3F);
                return Some((Class(self.classes.get(group)), 2));
            }
            if let Some(cell) = blocks.cell_of_triple(bytes) {
                return Some((Class(self.classes.get(blocks.groups.get(cell))), 3));
            }
        }
        match utf8::decode(bytes) {
            Decoded::Char(code, len) => {
                let group = match &self.runs {
                    Some(runs) => runs.groups.get(runs.index_of(code)),
                    None => 0,
                };
                Some((Class(self.classes.get(group)), len))
            }
            Decoded::Invalid => Some((self.invalid, 1)),
            Decoded::Cut => None,
        }
    }

    /// The class of two bytes that spell one character, if it takes no search. The map is to be plain.
    #[inline(always)]
    const fn of_pair(&self, pair: [u8; 2]) -> Option<Class> {
        let [lead @ 0xC2..=0xDF, last @ 0x80..=0xBF] = pair else { return None };
        let code = (lead as usize & 0x1F) << 6 | last as usize & 0x3F;
        let group = match (&self.blocks, &self.runs) {
            (Some(blocks), _) => blocks.groups.narrow().get(code),
            (None, None) => 0,
            (None, Some(_)) => return None,
        };
        Some(Class(self.classes.narrow().get(group)))
    }
}

impl Blocks {
    /// Where `groups` has the first character, if that is spelled in three bytes.
    #[inline(always)]
    const fn cell_of_triple(&self, bytes: &[u8]) -> Option<usize> {
        let ([lead @ (0xE1..=0xEC | 0xEE..=0xEF), middle @ 0x80..=0xBF, last @ 0x80..=0xBF, ..]
        | [lead @ 0xE0, middle @ 0xA0..=0xBF, last @ 0x80..=0xBF, ..]
        | [lead @ 0xED, middle @ 0x80..=0x9F, last @ 0x80..=0xBF, ..]) = *bytes
        else {
            return None;
        };
        let block = self.index.get((lead as usize & 0x0F) << 6 | middle as usize & 0x3F);
        Some(block << 6 | last as usize & 0x3F)
    }
}

impl Runs {
    /// The last run that starts at or before a non-ASCII character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn index_of(&self, code: u32) -> usize {
        let plane = (code >> 16) as usize;
        let count = self.groups.len();
        let (mut low, mut high) =
            (self.before_plane.get_or(plane, count), self.before_plane.get_or(plane + 1, count));
        while low < high {
            let middle = (low + high) / 2;
            if self.starts.get(middle) <= code as u16 as usize {
                low = middle + 1
            } else {
                high = middle
            }
        }
        low.wrapping_sub(1)
    }
}
