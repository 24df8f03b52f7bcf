//! Vector scans for the places where a match may be.

use automata_layout::vector::{BYTE_PROBES, MAX_SET_PROBES};

use crate::layout::{Finder, Fingerprint, NibbleSet, RareBytes};
use crate::table::tail;
use crate::vector::probes::{self, Probes};
use crate::vector::simd::{self, Simd, Task};

impl Finder {
    /// The first candidate in `input`.
    #[inline(always)]
    pub(super) fn find(&self, input: &[u8]) -> Option<usize> {
        Some(self.distance_to_candidate(input)).filter(|&at| at < input.len())
    }

    #[inline(never)]
    fn distance_to_candidate(&self, input: &[u8]) -> usize {
        match self {
            Self::Bytes { bytes } => probes::find(bytes, input),
            Self::Sets { sets } => probes::find(sets, input),
            &Self::Run { len, set } => simd::run(Run { set, len: len.clamp(1, 32), input }).unwrap_or(input.len()),
        }
    }
}

/// A tally has the bits that were not as they should be.
impl Probes for &RareBytes {
    const UNTRIED: u8 = 0;

    #[inline(always)]
    fn quick(self) -> usize {
        self.quick
    }

    #[inline(always)]
    fn count(self) -> usize {
        BYTE_PROBES
    }

    #[inline(always)]
    fn offset(self, probe: usize) -> usize {
        self.offsets[probe]
    }

    #[inline(always)]
    fn reach(self) -> usize {
        self.reach
    }

    #[inline(always)]
    fn on_byte(self, probe: usize, byte: u8) -> u8 {
        (byte & self.masks[probe] as u8 == self.bits[probe] as u8).into()
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S, probe: usize) -> [S::Vector; 2] {
        [simd.splat(self.masks[probe] as u8), simd.splat(self.bits[probe] as u8)]
    }

    #[inline(always)]
    fn tally<S: Simd>(simd: S, tally: S::Vector, [mask, bits]: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.or(tally, simd.xor(simd.and(bytes, mask), bits))
    }

    #[inline(always)]
    fn passing<S: Simd>(simd: S, tally: S::Vector) -> S::Vector {
        simd.equal(tally, simd.splat(0))
    }
}

impl Fingerprint {
    #[inline(always)]
    fn set(&self, probe: usize) -> NibbleSet {
        NibbleSet { tables: tail(self.sets, probe * 32).first_chunk().unwrap_or(&[u8::MAX; 32]) }
    }
}

/// A tally has a bit for each group of literals that is still possible.
impl Probes for &Fingerprint {
    const UNTRIED: u8 = u8::MAX;

    #[inline(always)]
    fn quick(self) -> usize {
        self.quick
    }

    #[inline(always)]
    fn count(self) -> usize {
        (self.sets.len() / 32).min(MAX_SET_PROBES)
    }

    #[inline(always)]
    fn offset(self, probe: usize) -> usize {
        self.offsets[probe]
    }

    #[inline(always)]
    fn reach(self) -> usize {
        self.reach
    }

    #[inline(always)]
    fn on_byte(self, probe: usize, byte: u8) -> u8 {
        self.set(probe).bits_of(byte)
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S, probe: usize) -> [S::Vector; 2] {
        simd.load_tables(self.set(probe).tables)
    }

    #[inline(always)]
    fn tally<S: Simd>(simd: S, tally: S::Vector, tables: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.and(tally, NibbleSet::bits_of_each(simd, tables, bytes))
    }
}

struct Run<'a> {
    set: NibbleSet,
    len: usize,
    input: &'a [u8],
}

impl Task for Run<'_> {
    type Output = Option<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> Option<usize> {
        const WINDOW: usize = u64::BITS as usize;
        let set = simd.load_tables(self.set.tables);
        let doublings = self.len.ilog2();
        let mut at = 0;
        while let Some(window) = self.input[at..].first_chunk::<WINDOW>() {
            let mut starts = 0;
            for lane in (0..WINDOW / S::WIDTH).map(|vector| vector * S::WIDTH) {
                let bits = NibbleSet::bits_of_each(simd, set, simd.load(&window[lane..]));
                starts |= simd.nonzero_bits(bits) << lane;
            }
            // Each shift doubles the length of the runs whose starts are left.
            for doubling in 0..doublings {
                starts &= starts >> (1 << doubling);
            }
            starts &= starts >> (self.len - (1 << doublings));
            if starts != 0 {
                return Some(at + starts.trailing_zeros() as usize);
            }
            at += WINDOW + 1 - self.len;
        }
        Some(at + Self { input: &self.input[at..], ..self }.without_vectors()?)
    }

    /// Reads each window backwards, so that a byte outside the set rules out all starts before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without_vectors(self) -> Option<usize> {
        let (mut start, mut known) = (0, 0);
        loop {
            let unknown = self.input.get(start + known..start + self.len)?;
            let Some(stranger) = unknown.iter().rposition(|&byte| !self.set.contains(byte)) else {
                return Some(start);
            };
            (start, known) = (start + known + stranger + 1, unknown.len() - stranger - 1);
        }
    }
}
