//! Vector scans for the places where a match may be.

use crate::layout::{Finder, NibbleSet};
use crate::table::tail;
use crate::vector::probes::{self, Test};
use crate::vector::simd::{self, Simd, Task};

impl Finder {
    /// The first candidate in `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, input: &[u8]) -> Option<usize> {
        match self {
            Self::Pair { offsets: [a, b], first, .. } if a == b => {
                find_bytes(&[*a], [*first], input)
            }
            Self::Pair { offsets, first, second } => find_bytes(offsets, [*first, *second], input),
            Self::Fingerprint { offsets, sets } => match sets.len() / 32 {
                1 => find_fingerprint::<1>(offsets, sets, input),
                2 => find_fingerprint::<2>(offsets, sets, input),
                3 => find_fingerprint::<3>(offsets, sets, input),
                _ => find_fingerprint::<4>(offsets, sets, input),
            },
            Self::Run { len, set } => find_run(*set, *len, input),
        }
    }
}

fn find_bytes<const N: usize>(offsets: &[usize; N], bytes: [u8; N], input: &[u8]) -> Option<usize> {
    probes::find(&bytes, offsets, input)
}

fn find_fingerprint<const N: usize>(
    offsets: &[usize],
    sets: &'static [u8],
    input: &[u8],
) -> Option<usize> {
    let tests: [NibbleSet; N] = core::array::from_fn(|probe| NibbleSet {
        tables: tail(sets, probe * 32).first_chunk().unwrap_or(&[0; 32]),
    });
    probes::find(&tests, offsets.first_chunk()?, input)
}

fn find_run(set: NibbleSet, len: usize, input: &[u8]) -> Option<usize> {
    simd::run(Run { set, len: len.clamp(1, 32), input })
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
        let set = self.set.load(simd);
        let doublings = self.len.ilog2();
        let mut at = 0;
        while let Some(window) = self.input[at..].first_chunk::<WINDOW>() {
            let mut starts = 0;
            for lane in (0..WINDOW / S::WIDTH).map(|vector| vector * S::WIDTH) {
                starts |= u64::from(simd.nonzero_bits(NibbleSet::on_vector(
                    simd,
                    set,
                    simd.load(&window[lane..]),
                ))) << lane;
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
