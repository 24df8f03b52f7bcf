//! Sets of bytes, and the nibble tables by which a vector unit tests for them.

use std::collections::BTreeSet;
use std::ops::Range;

use super::frequency;
use crate::plan::layout::{ByteMap, NibbleSet, array};

/// One row for each high nibble, with a bit for each low nibble.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ByteSet([u16; 16]);

impl ByteSet {
    pub(crate) fn insert(&mut self, bytes: Range<u32>) {
        let mut byte = bytes.start as usize;
        while byte < bytes.end as usize {
            self.0[byte / 16] |= 1 << (byte % 16);
            byte += 1;
        }
    }

    pub(crate) fn union(mut self, other: Self) -> Self {
        let mut row = 0;
        while row < 16 {
            self.0[row] |= other.0[row];
            row += 1;
        }
        self
    }

    pub(crate) fn complement(self) -> Self {
        Self(self.0.map(|row| !row))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0 == [0; 16]
    }

    pub(crate) fn len(&self) -> u32 {
        self.0.iter().map(|row| row.count_ones()).sum()
    }

    /// A bit for each ASCII byte, from the lowest bit of the first on.
    pub(crate) fn ascii_bits(&self) -> [u8; 16] {
        std::array::from_fn(|index| self.0[index / 2].to_le_bytes()[index % 2])
    }

    pub(crate) fn likelihood(&self) -> f64 {
        frequency::of_rows(&self.0, 1.0)
    }

    /// Nibble tables for this set or, if it has over eight different rows, a few bytes more.
    pub(crate) fn tables(&self) -> NibbleSet {
        let mut rows: Vec<u16> = self.0.iter().copied().filter(|&row| row != 0).collect();
        rows.sort_unstable();
        rows.dedup();
        let mut buckets = [Nibbles::default(); 8];
        for (high, &low) in self.0.iter().enumerate() {
            if let Ok(bucket) = rows.binary_search(&low) {
                buckets[bucket.min(7)] =
                    buckets[bucket.min(7)].union(Nibbles { low, high: 1 << high });
            }
        }
        NibbleSet { tables: Nibbles::tables(&buckets).into() }
    }

    /// The set or, if nibble tables cannot hold that, its ASCII bytes.
    pub(crate) fn exact_part(mut self) -> Self {
        if BTreeSet::from_iter(self.0.iter().filter(|&&row| row != 0)).len() > 8 {
            self.0[8..].fill(0);
        }
        self
    }

    /// The tables of an accelerator for this set. Beyond ASCII, it passes only rows that are full.
    pub(crate) fn accelerator_tables(&self) -> [u8; 32] {
        let mut tables = [0; 32];
        for (high, &row) in self.0.iter().enumerate().filter(|&(_, &row)| row != u16::MAX) {
            tables[16 + high] = 1 << (high % 8);
            for low in (0..16).filter(|low| high < 8 && row >> low & 1 != 0) {
                tables[low] |= 1 << high;
            }
        }
        tables
    }

    pub(crate) fn nibbles(&self) -> Nibbles {
        let rows = self.0.iter().enumerate().filter(|&(_, &low)| low != 0);
        rows.fold(Nibbles::default(), |all, (high, &low)| {
            all.union(Nibbles { low, high: 1 << high })
        })
    }
}

/// The bytes made of any of some high nibbles and any of some low ones: what one bit of a pair of
/// nibble tables can describe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Nibbles {
    low: u16,
    high: u16,
}

impl Nibbles {
    pub(crate) const ALL: Self = Self { low: u16::MAX, high: u16::MAX };

    pub(crate) fn union(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }

    /// A mask of the bits in which all these bytes agree, and those bits.
    pub(crate) fn common_bits(self) -> [u8; 2] {
        /// For each bit, the nibbles that have it.
        const HAVING: [u16; 4] = [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00];
        let (mut mask, mut bits) = (0, 0);
        for bit in 0..8 {
            let nibbles = if bit < 4 { self.low } else { self.high };
            let having = nibbles & HAVING[bit % 4];
            mask |= u8::from(having == 0 || having == nibbles) << bit;
            bits |= u8::from(having == nibbles) << bit;
        }
        [mask, bits]
    }

    /// The bytes that have such bits.
    pub(crate) fn with_bits([mask, bits]: [u8; 2]) -> Self {
        let nibbles = |mask: u8, bits: u8| {
            let (mut set, mut nibble) = (0, 0);
            while nibble < 16 {
                set |= ((nibble & mask == bits) as u16) << nibble;
                nibble += 1;
            }
            set
        };
        Self { low: nibbles(mask & 15, bits & 15), high: nibbles(mask >> 4, bits >> 4) }
    }

    pub(crate) fn is_ascii(self) -> bool {
        self.high < 1 << 8
    }

    pub(crate) fn likelihood(self, non_ascii_share: f64) -> f64 {
        let (mut rows, mut high) = ([0; 16], 0);
        while high < 16 {
            rows[high] = self.low * (self.high >> high & 1);
            high += 1;
        }
        frequency::of_rows(&rows, non_ascii_share)
    }

    /// The table for low nibbles, then that for high ones. Each bucket has a bit in every entry.
    pub(crate) fn tables(buckets: &[Self]) -> [u8; 32] {
        let mut tables = [0; 32];
        for (bit, bucket) in buckets.iter().enumerate() {
            let mut nibbles = u32::from(bucket.low) | u32::from(bucket.high) << 16;
            while nibbles != 0 {
                tables[nibbles.trailing_zeros() as usize] |= 1 << bit;
                nibbles &= nibbles - 1;
            }
        }
        tables
    }
}

impl ByteMap {
    /// Takes the entry of each byte.
    pub(crate) fn new(table: Vec<u8>) -> Self {
        let (mut row_starts, mut changes) = (Box::new([0; 16]), [Vec::new(), Vec::new()]);
        let mut flips = [0; 16];
        for (high, row) in table.chunks_exact(16).enumerate() {
            let before = if high == 8 { [0; 16] } else { flips };
            row_starts[high] = row[0];
            flips = std::array::from_fn(|low| row[low] ^ row[0]);
            if flips != before {
                changes[high / 8].extend([high as u8 % 8 * 16; 16]);
                changes[high / 8].extend((0..16).map(|low| flips[low] ^ before[low]));
            }
        }
        let [low_changes, high_changes] = changes;
        Self { table: array(table), row_starts, low_changes, high_changes }
    }
}
