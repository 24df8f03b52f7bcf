//! Numbers lists of words in order of first appearance.
//!
//! This is the inner loop of subset construction. Unoptimized, a `HashMap<Vec<u32>, _>` spends
//! its time in SipHash and allocation, so the lists share one vector and the loops are plain.

const VACANT: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    words: Vec<u32>,
    entries: Vec<Entry>,
    /// Open addressing over `entries`; a power of two long and at most half full.
    slots: Box<[u32]>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: usize,
    start: usize,
    end: usize,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self { words: Vec::new(), entries: Vec::new(), slots: Box::new([VACANT; 16]) }
    }

    /// An interner in which the empty list has the number 0.
    pub(crate) fn with_empty_list() -> Self {
        let mut interner = Self::new();
        interner.intern(&[]);
        interner
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn get(&self, number: u32) -> &[u32] {
        let entry = self.entries.as_slice()[number as usize];
        &self.words.as_slice()[entry.start..entry.end]
    }

    pub(crate) fn intern(&mut self, list: &[u32]) -> u32 {
        let hash = hash(list);
        let entries = self.entries.as_slice();
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        while self.slots[slot] != VACANT {
            let number = self.slots[slot];
            if entries[number as usize].hash == hash && self.get(number) == list {
                return number;
            }
            slot = (slot + 1) & mask;
        }

        let number = entries.len() as u32;
        let start = self.words.len();
        self.words.extend_from_slice(list);
        self.entries.push(Entry { hash, start, end: start + list.len() });
        self.slots[slot] = number;
        if self.entries.len() * 2 > mask {
            self.grow();
        }
        number
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 4].into();
        let mask = self.slots.len() - 1;
        for (number, entry) in self.entries.iter().enumerate() {
            let mut slot = entry.hash & mask;
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number as u32;
        }
    }
}

fn hash(mut list: &[u32]) -> usize {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut hash = list.len() as u64;
    while let [word, rest @ ..] = list {
        hash = (hash ^ (hash >> 29) ^ ((*word as u64) << 8)).wrapping_mul(GOLDEN_RATIO);
        list = rest;
    }
    (hash >> 32) as usize
}
