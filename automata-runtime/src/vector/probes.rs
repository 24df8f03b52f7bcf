//! The scan for the first position at which some tests on bytes pass.

use super::simd::{self, Simd, Task};

/// The first position at which `tests`, each at its offset, agree on a bit.
#[inline(always)]
pub(crate) fn find<const N: usize>(
    tests: &[impl Test; N],
    offsets: &[usize; N],
    input: &[u8],
) -> Option<usize> {
    simd::run(Probes { tests, offsets, input })
}

/// The first byte of `input` that passes a test.
pub(super) fn find_first(test: impl Test, input: &[u8]) -> Option<usize> {
    find(&[test], &[0], input)
}

/// Gives each byte some bits, which are all clear if it fails.
pub(crate) trait Test: Copy {
    type Loaded<S: Simd>: Copy;

    fn on_byte(self, byte: u8) -> u8;
    fn load<S: Simd>(self, simd: S) -> Self::Loaded<S>;
    fn on_vector<S: Simd>(simd: S, loaded: Self::Loaded<S>, bytes: S::Vector) -> S::Vector;

    /// A quicker way, if there is one, to tell that all of four vectors fail.
    #[inline(always)]
    fn rules_out<S: Simd>(_: S, _: Self::Loaded<S>, _bytes: &[u8]) -> bool {
        false
    }
}

impl Test for u8 {
    type Loaded<S: Simd> = S::Vector;

    #[inline(always)]
    fn on_byte(self, byte: u8) -> u8 {
        (self == byte).into()
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> S::Vector {
        simd.splat(self)
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, wanted: S::Vector, bytes: S::Vector) -> S::Vector {
        simd.equal(wanted, bytes)
    }
}

struct Probes<'a, T, const N: usize> {
    tests: &'a [T; N],
    offsets: &'a [usize; N],
    input: &'a [u8],
}

impl<'a, T: Test, const N: usize> Probes<'a, T, N> {
    /// The input as each test sees it. All have one length: the number of positions to try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn views(&self) -> Option<[&'a [u8]; N]> {
        let positions = self.input.len().checked_sub(self.offsets.iter().copied().max()?)?;
        let mut views = [self.input; N];
        for (view, &offset) in views.iter_mut().zip(self.offsets) {
            *view = self.input.get(offset..)?.get(..positions)?;
        }
        Some(views)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn probe<S: Simd>(
        simd: S,
        tests: &[T::Loaded<S>; N],
        views: &[&[u8]; N],
        at: usize,
    ) -> S::Vector {
        let mut bits = T::on_vector(simd, tests[0], simd.load(&views[0][at..]));
        for probe in 1..N {
            bits = simd.and(bits, T::on_vector(simd, tests[probe], simd.load(&views[probe][at..])));
        }
        bits
    }
}

impl<T: Test, const N: usize> Task for Probes<'_, T, N> {
    type Output = Option<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> Option<usize> {
        let views = self.views()?;
        let positions = views[0].len();
        let Some(last) = positions.checked_sub(S::WIDTH) else { return self.without_vectors() };
        let mut tests = [self.tests[0].load(simd); N];
        for (loaded, test) in tests.iter_mut().zip(self.tests) {
            *loaded = test.load(simd);
        }

        // Most scans are short, so one vector comes first. The next is aligned for the first test.
        if let Some(lane) = simd.first_nonzero(Self::probe(simd, &tests, &views, 0)) {
            return Some(lane);
        }
        let mut at = S::WIDTH - views[0].as_ptr().addr() % S::WIDTH;
        if let Some(last_group) = positions.checked_sub(4 * S::WIDTH) {
            while at <= last_group {
                let mut group = views;
                for view in &mut group {
                    *view = &view[at..][..4 * S::WIDTH];
                }
                if T::rules_out(simd, tests[0], group[0]) {
                    at += 4 * S::WIDTH;
                    continue;
                }
                let (a, b) = (
                    Self::probe(simd, &tests, &group, 0),
                    Self::probe(simd, &tests, &group, S::WIDTH),
                );
                let (c, d) = (
                    Self::probe(simd, &tests, &group, 2 * S::WIDTH),
                    Self::probe(simd, &tests, &group, 3 * S::WIDTH),
                );
                if simd.any(simd.or(simd.or(a, b), simd.or(c, d))) {
                    let half = |low, high| {
                        u128::from(simd.nonzero_bits(low))
                            | u128::from(simd.nonzero_bits(high)) << S::WIDTH
                    };
                    return Some(
                        at + (half(a, b) | half(c, d) << (2 * S::WIDTH)).trailing_zeros() as usize,
                    );
                }
                at += 4 * S::WIDTH;
            }
        }
        // The last vector overlaps the one before it, in which nothing was found.
        while at < positions {
            at = at.min(last);
            if let Some(lane) = simd.first_nonzero(Self::probe(simd, &tests, &views, at)) {
                return Some(at + lane);
            }
            at += S::WIDTH;
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without_vectors(self) -> Option<usize> {
        let views = self.views()?;
        let bits_at = |at: usize| {
            self.tests
                .iter()
                .zip(views)
                .fold(u8::MAX, |bits, (test, view)| bits & test.on_byte(view[at]))
        };
        (0..views[0].len()).find(|&at| bits_at(at) != 0)
    }
}
