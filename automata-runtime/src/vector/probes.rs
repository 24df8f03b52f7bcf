//! The scan for the first position at which some tests on bytes pass.

use super::simd::{self, Simd, Task};

/// The most vectors that are tested between two branches, and the most bytes in them.
const GROUP: usize = 4;
const GROUP_BYTES: usize = u128::BITS as usize;
/// Over fewer bytes, aligned loads do not make up for the one that is partly repeated.
const ALIGNED_FROM: usize = 512;

/// Tests on the bytes at some offsets. Each gives a byte some bits, and they pass if one bit is in all.
pub(crate) trait Probes: Copy {
    fn count(self) -> usize;
    fn offset(self, probe: usize) -> usize;
    /// The greatest offset.
    fn reach(self) -> usize;
    fn on_byte(self, probe: usize, byte: u8) -> u8;
    fn load<S: Simd>(self, simd: S, probe: usize) -> [S::Vector; 2];
    fn on_vector<S: Simd>(simd: S, loaded: [S::Vector; 2], bytes: S::Vector) -> S::Vector;
}

/// The first position at which the probes pass. Only the first `QUICK` are tried at every one.
#[inline(always)]
pub(crate) fn find<const QUICK: usize>(probes: impl Probes, input: &[u8]) -> Option<usize> {
    simd::run(Find::<_, QUICK> { probes, input })
}

struct Find<'a, P, const QUICK: usize> {
    probes: P,
    input: &'a [u8],
}

impl<P: Probes, const QUICK: usize> Task for Find<'_, P, QUICK> {
    type Output = Option<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> Option<usize> {
        let Self { probes, input } = self;
        let positions = input.len().checked_sub(probes.reach())?;
        let mut quick = [([simd.splat(0); 2], input); QUICK];
        for (probe, (loaded, view)) in quick.iter_mut().enumerate() {
            *loaded = probes.load(simd, probe);
            *view = input.get(probes.offset(probe)..)?.get(..positions)?;
        }
        let scan = Scan { simd, probes, input, quick };
        let Some(last) = positions.checked_sub(S::WIDTH) else {
            return match S::LOADS_SHORT {
                true => scan.first_among::<true>(0, positions).filter(|&at| at < positions),
                false => self.without_vectors(),
            };
        };

        // Most scans are short, so one vector comes first.
        if let Some(found) = scan.first_among::<false>(0, S::WIDTH) {
            return Some(found);
        }
        let (mut at, group) = (S::WIDTH, GROUP_BYTES.min(GROUP * S::WIDTH));
        if positions >= ALIGNED_FROM {
            at -= quick[0].1.as_ptr().addr() % S::WIDTH;
        }
        while positions - at >= group {
            if let Some(found) = scan.first_among::<false>(at, group) {
                return Some(found);
            }
            at += group;
        }
        // The last vector overlaps the one before it, in which nothing was found.
        while at < positions {
            at = at.min(last);
            if let Some(found) = scan.first_among::<false>(at, S::WIDTH) {
                return Some(found);
            }
            at += S::WIDTH;
        }
        None
    }

    #[inline(always)]
    fn without_vectors(self) -> Option<usize> {
        find_by_byte(self.probes, self.input)
    }
}

#[inline(never)]
fn find_by_byte(probes: impl Probes, input: &[u8]) -> Option<usize> {
    input.windows(probes.reach() + 1).position(|window| {
        let narrowed = |bits, probe| {
            let byte = *window.get(probes.offset(probe))?;
            Some(bits & probes.on_byte(probe, byte)).filter(|&bits| bits != 0)
        };
        (0..probes.count()).try_fold(u8::MAX, narrowed).is_some()
    })
}

struct Scan<'a, S: Simd, P, const QUICK: usize> {
    simd: S,
    probes: P,
    input: &'a [u8],
    /// Each with the input as it sees it.
    quick: [([S::Vector; 2], &'a [u8]); QUICK],
}

impl<S: Simd, P: Probes, const QUICK: usize> Scan<'_, S, P, QUICK> {
    /// Tries `len` positions: some whole vectors, or if `SHORT` the start of one, whose rest may pass too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_among<const SHORT: bool>(&self, at: usize, len: usize) -> Option<usize> {
        let simd = self.simd;
        let mut bits = [simd.splat(u8::MAX); GROUP];
        let bits = &mut bits[..if SHORT { 1 } else { len / S::WIDTH }];
        for (loaded, view) in self.quick {
            self.narrow::<SHORT>(bits, loaded, &view[at..][..len]);
        }
        let mut all = bits[0];
        for &more in &bits[1..] {
            all = simd.or(all, more);
        }
        if !simd.any(all) {
            return None;
        }
        for probe in QUICK..self.probes.count() {
            let view = self.input.get(at + self.probes.offset(probe)..)?.get(..len)?;
            self.narrow::<SHORT>(bits, self.probes.load(simd, probe), view);
        }
        let mut passed = 0;
        for (vector, &bits) in bits.iter().enumerate() {
            passed |= u128::from(simd.nonzero_bits(bits)) << (vector * S::WIDTH);
        }
        (passed != 0).then(|| at + passed.trailing_zeros() as usize)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow<const SHORT: bool>(&self, bits: &mut [S::Vector], loaded: [S::Vector; 2], view: &[u8]) {
        let simd = self.simd;
        for (vector, bits) in bits.iter_mut().enumerate() {
            let bytes = if SHORT { simd.load_short(view) } else { simd.load(&view[vector * S::WIDTH..]) };
            *bits = simd.and(*bits, P::on_vector(simd, loaded, bytes));
        }
    }
}
