//! Sets of letters. A letter is a character or a byte, as a number.

use std::ops::Range;

/// Code points that UTF-8 cannot encode. No pattern matches them, so they stand for invalid input.
pub(crate) const SURROGATES: Range<u32> = 0xD800..0xE000;
pub(crate) const ASCII_END: u32 = 0x80;
/// Characters below this are spelled with at most two bytes.
pub(crate) const TWO_BYTE_END: u32 = 0x800;

/// What an automaton reads at each step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Char,
    Byte,
}

impl Unit {
    pub(crate) fn of(options: &crate::Options) -> Self {
        if options.bytes { Self::Byte } else { Self::Char }
    }

    /// One past the last letter.
    pub(crate) fn end(self) -> u32 {
        match self {
            Self::Char => char::MAX as u32 + 1,
            Self::Byte => 256,
        }
    }

    /// Appends the bytes that spell a letter.
    pub(crate) fn encode(self, letter: u32, bytes: &mut Vec<u8>) {
        match (self, char::from_u32(letter)) {
            (Self::Char, Some(c)) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            _ => bytes.push(letter as u8),
        }
    }

    /// The letters that some bytes spell, or `None` if they are not text and have to be.
    pub(crate) fn decode(self, bytes: &[u8]) -> Option<Vec<u32>> {
        Some(match self {
            Self::Char => std::str::from_utf8(bytes).ok()?.chars().map(u32::from).collect(),
            Self::Byte => bytes.iter().copied().map(u32::from).collect(),
        })
    }
}

/// The letters at which membership flips, in rising order, starting from "not a member".
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LetterSet(Vec<u32>);

impl LetterSet {
    /// Takes ranges in rising order, and leaves the surrogates out.
    pub(crate) fn new(ranges: impl IntoIterator<Item = Range<u32>>) -> Self {
        let mut set = Self::default();
        for Range { start, end } in ranges {
            if start < SURROGATES.end && end > SURROGATES.start {
                set.push(start, SURROGATES.start);
                set.push(SURROGATES.end, end);
            } else {
                set.push(start, end);
            }
        }
        set
    }

    pub(crate) fn single(letter: u32) -> Self {
        Self(vec![letter, letter + 1])
    }

    pub(crate) fn all(unit: Unit) -> Self {
        Self::new(Some(0..unit.end()))
    }

    fn push(&mut self, start: u32, end: u32) {
        match self.0.last_mut() {
            _ if start >= end => {}
            Some(last) if *last == start => *last = end,
            _ => self.0.extend_from_slice(&[start, end]),
        }
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        self.combined(other, |in_self, in_other| in_self || in_other)
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        self.combined(other, |in_self, in_other| in_self && !in_other)
    }

    fn combined(&self, other: &Self, keeps: fn(bool, bool) -> bool) -> Self {
        let (mut flips, mut ours, mut theirs) = (Vec::new(), 0, 0);
        while let Some(&letter) = self.0.get(ours).into_iter().chain(other.0.get(theirs)).min() {
            ours += usize::from(self.0.get(ours) == Some(&letter));
            theirs += usize::from(other.0.get(theirs) == Some(&letter));
            if keeps(ours % 2 == 1, theirs % 2 == 1) != (flips.len() % 2 == 1) {
                flips.push(letter);
            }
        }
        Self(flips)
    }

    pub(crate) fn flips(&self) -> &[u32] {
        &self.0
    }

    pub(crate) fn ranges(&self) -> impl Iterator<Item = Range<u32>> + '_ {
        self.0.chunks_exact(2).map(|pair| pair[0]..pair[1])
    }

    pub(crate) fn contains(&self, letter: u32) -> bool {
        self.0.partition_point(|&flip| flip <= letter) % 2 == 1
    }

    pub(crate) fn first(&self) -> Option<u32> {
        self.0.first().copied()
    }

    pub(crate) fn last(&self) -> Option<u32> {
        self.0.last().map(|end| end - 1)
    }

    pub(crate) fn is_ascii(&self) -> bool {
        self.last().is_none_or(|last| last < ASCII_END)
    }
}
