//! The map from input to classes. A letter is a byte, or a character where the automaton needs that.

use core::ops::Range;

use super::utf8::{self, Decoded};
use super::{head, tail, unusual};
use crate::layout::{Blocks, Cells, Class, Letters, Runs, Wide};
use crate::policy::{General, Policy, Reading};

impl Letters {
    /// Each byte is its own class.
    pub(crate) const IDENTITY: Self = Self {
        first: 0,
        other: Class(0),
        bytes: Cells { width: 1, bytes: &[] },
        is_identity: true,
        wide: None,
    };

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
        if self.is_identity {
            return Class(byte as usize);
        }
        Class(self.bytes.get_or((byte as usize).wrapping_sub(self.first as usize), self.other.0))
    }

    /// The class and the length of the letter at `at`, unless the input ends before it does.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn complete_at(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        if at >= input.len() {
            return None;
        }
        match &self.wide {
            Some(wide) if !input[at].is_ascii() => wide.first_of(input.split_at(at).1),
            _ => Some((self.of_byte(input[at]), 1)),
        }
    }

    /// The letter at `at` of input that will not go on, in which a cut character is invalid.
    #[inline(always)]
    pub(crate) const fn at<P: Policy>(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        self.within::<P>(input, at, input.len())
    }

    /// The letter at `at` of input that will not go on, if it begins before `limit`.
    #[inline(always)]
    pub(crate) const fn within<P: Policy>(
        &self,
        input: &[u8],
        at: usize,
        limit: usize,
    ) -> Option<(Class, usize)> {
        if at >= head(input, limit).len() {
            return None;
        }
        let byte = head(input, limit)[at];
        if const { Self::may_be_plain(P::READING) } && self.is_known_plain::<P>() {
            if let Some(class) = self.of_plain(byte) {
                return Some((class, 1));
            }
            unusual();
            return Some(match self.of_pair(tail(input, at).first_chunk()) {
                Some(class) => (class, 2),
                // Code that all patterns share has room for more.
                None if const { matches!(P::READING, Reading::Plain) } => self.of_triple(input, at),
                None => self.longer_than_pair(input, at),
            });
        }
        Some(match &self.wide {
            Some(wide) if const { matches!(P::READING, Reading::Inline) } && !byte.is_ascii() => {
                wide.first(tail(input, at))
            }
            Some(wide) if !byte.is_ascii() => wide.first_by_call(tail(input, at)),
            _ => (self.of_byte(byte), 1),
        })
    }

    /// The class and the length of the letter that `bytes` begin with, which is not ASCII.
    #[inline(always)]
    pub(crate) const fn decoded(&self, bytes: &[u8]) -> (Class, usize) {
        unusual();
        if let Some(wide) = &self.wide { wide.first_by_call(bytes) } else { (self.other, 1) }
    }

    /// The class and the length of the letter that ends at `at`.
    #[inline(always)]
    pub(crate) const fn before<P: Policy>(
        &self,
        input: &[u8],
        at: usize,
    ) -> Option<(Class, usize)> {
        let Some((head @ &[.., byte], _)) = input.split_at_checked(at) else { return None };
        if const { Self::may_be_plain(P::READING) } && self.is_known_plain::<P>() {
            if let Some(class) = self.of_plain(byte) {
                return Some((class, 1));
            }
            unusual();
            return Some(match self.of_pair(head.last_chunk()) {
                Some(class) => (class, 2),
                None => self.last_by_call(head),
            });
        }
        Some(match &self.wide {
            Some(wide) if const { matches!(P::READING, Reading::Inline) } && !byte.is_ascii() => {
                wide.last::<true>(head)
            }
            Some(_) if !byte.is_ascii() => self.last_by_call(head),
            _ => (self.of_byte(byte), 1),
        })
    }

    /// Where the letter that ends at `at` begins.
    #[inline(never)]
    pub(crate) const fn start_of_last(&self, input: &[u8], at: usize) -> usize {
        if let Some((_, len)) = self.before::<General>(input, at) { at - len } else { at }
    }

    const fn may_be_plain(reading: Reading) -> bool {
        matches!(reading, Reading::Plain | Reading::PlainIfPlanned)
    }

    #[inline(always)]
    const fn is_known_plain<P: Policy>(&self) -> bool {
        matches!(P::READING, Reading::Plain) || self.is_plain()
    }

    /// In a plain map, the bounds check is the test for a longer character.
    #[inline(always)]
    pub(crate) const fn of_plain(&self, byte: u8) -> Option<Class> {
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

    /// The letter at `at`, where a plain map has no entry. It is quick on three bytes: text in some scripts
    /// has little else.
    #[cold]
    #[inline(never)]
    const fn longer_than_pair(&self, input: &[u8], at: usize) -> (Class, usize) {
        self.of_triple(input, at)
    }

    #[inline(always)]
    const fn of_triple(&self, input: &[u8], at: usize) -> (Class, usize) {
        let Some(wide) = &self.wide else { return (self.other, 1) };
        if let Some(blocks) = &wide.blocks {
            if let Some(cell) = blocks.cell_of_triple(tail(input, at)) {
                return (Class(wide.classes.narrow().get(blocks.groups.narrow().get(cell))), 3);
            }
        }
        wide.first_by_call(tail(input, at))
    }

    /// The last letter of `bytes`, where the map of single bytes has no entry.
    #[cold]
    #[inline(never)]
    const fn last_by_call(&self, bytes: &[u8]) -> (Class, usize) {
        match (self.is_plain(), self.of_pair(bytes.last_chunk()), &self.wide) {
            (true, Some(class), _) => (class, 2),
            (true, _, Some(wide @ Wide { blocks: Some(blocks), .. })) => {
                match blocks.cell_of_triple(tail(bytes, bytes.len().wrapping_sub(3))) {
                    Some(cell) => {
                        (Class(wide.classes.narrow().get(blocks.groups.narrow().get(cell))), 3)
                    }
                    None => wide.last::<false>(bytes),
                }
            }
            (_, _, Some(wide)) => wide.last::<false>(bytes),
            (_, _, None) => (self.other, 1),
        }
    }

    /// Whether `test` holds for the class of any of some non-ASCII characters.
    #[inline(always)]
    pub(crate) fn any_class_in(&self, chars: Range<u32>, test: impl Fn(Class) -> bool) -> bool {
        let Some(wide) = &self.wide else { return false };
        let Some(runs) = &wide.runs else { return test(Class(wide.classes.get(0))) };
        let mut code = chars.start;
        while code < chars.end {
            let (group, len) = runs.at(code);
            if test(Class(wide.classes.get(group))) {
                return true;
            }
            code += len;
        }
        false
    }
}

impl Wide {
    #[inline(always)]
    const fn first(&self, bytes: &[u8]) -> (Class, usize) {
        if let Some(letter) = self.first_of(bytes) { letter } else { (self.invalid, 1) }
    }

    /// Its result fits two registers, which an option does not.
    #[inline(never)]
    const fn first_by_call(&self, bytes: &[u8]) -> (Class, usize) {
        self.first(bytes)
    }

    #[cfg_attr(optimized, inline(always))]
    const fn last<const INLINES: bool>(&self, bytes: &[u8]) -> (Class, usize) {
        let mut len = 1;
        while len < 4
            && len < bytes.len()
            && matches!(tail(bytes, bytes.len() - len), [byte, ..] if utf8::is_continuation(*byte))
        {
            len += 1;
        }
        let last = tail(bytes, bytes.len().wrapping_sub(len));
        match if INLINES { self.first(last) } else { self.first_by_call(last) } {
            (class, spelled) if spelled == len => (class, len),
            _ => (self.invalid, 1),
        }
    }

    /// `None` for a character that is cut short.
    #[cfg_attr(optimized, inline(always))]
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
                    Some(runs) => runs.at(code).0,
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
        let [lead, middle, last, ..] = *bytes else { return None };
        let block = (lead as usize & 0x0F) << 6 | middle as usize & 0x3F;
        // Without a branch for each form, since text mixes them at random. Overlong spellings and surrogates are left.
        let is_spelled = u32::from_le_bytes([lead, middle, last, 0]) & 0xC0_C0_F0 == 0x80_80_E0;
        if !(is_spelled & (block >= 0x20) & (block >> 5 != 0x1B)) {
            return None;
        }
        Some(self.index.get(block) << 6 | last as usize & 0x3F)
    }
}

impl Runs {
    /// The group of a non-ASCII character, and for how many characters from it on that is sure to hold.
    #[cfg_attr(optimized, inline(always))]
    const fn at(&self, code: u32) -> (usize, u32) {
        let (index, place) = (self.index_of(code), code as u16);
        let to_next =
            (self.starts.get(index + 1) as u16).wrapping_sub(place).wrapping_sub(1) as u32 + 1;
        let cell = self.groups.get(index);
        if self.packed.is_empty() {
            return (cell, to_next);
        }
        let mut offset = place.wrapping_sub(self.starts.get(index) as u16) as u32;
        let mut runs = tail(self.packed, cell);
        while let [run, rest @ ..] = runs {
            let (len, group) =
                ((*run >> self.group_bits) as u32, *run as usize % (1 << self.group_bits));
            if len == 0 || offset < len {
                return (group, if len == 0 { to_next } else { len - offset });
            }
            (runs, offset) = (rest, offset - len);
        }
        (0, to_next)
    }

    /// The last start at or before a non-ASCII character.
    #[cfg_attr(optimized, inline(always))]
    const fn index_of(&self, code: u32) -> usize {
        let plane = (code >> 16) as usize;
        let count = self.starts.len();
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
