//! The scan for the first position at which the bytes at some offsets, its *sites*, pass their tests.

use core::marker::PhantomData;

use super::simd::{self, Simd, Task};

/// The most vectors that are tested between two branches, and the most bytes in them.
const GROUP: usize = 4;
const GROUP_BYTES: usize = u128::BITS as usize;

/// Tests on the bytes at some offsets. Each gives a byte some bits, and they pass if one bit is in all.
pub(crate) trait SiteTests: Copy {
    fn offset(self, site: usize) -> usize;
    fn on_byte(self, site: usize, byte: u8) -> u8;
    fn load<S: Simd>(self, simd: S, site: usize) -> [S::Vector; 2];
    fn on_vector<S: Simd>(simd: S, loaded: [S::Vector; 2], bytes: S::Vector) -> S::Vector;
}

/// The first position at which the first `COUNT` tests pass, or the length of the input.
#[inline(always)]
pub(crate) fn find<const COUNT: usize>(tests: impl SiteTests, input: &[u8]) -> usize {
    simd::run(Find::<_, COUNT> { tests, input })
}

#[derive(Clone, Copy)]
struct Find<'a, P, const COUNT: usize> {
    tests: P,
    input: &'a [u8],
}

impl<P: SiteTests, const COUNT: usize> Task for Find<'_, P, COUNT> {
    type Output = usize;

    #[cfg_attr(optimized, inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> usize {
        self.first(simd).unwrap_or(self.input.len())
    }

    #[inline(always)]
    fn without_vectors(self) -> usize {
        find_by_byte::<COUNT>(self.tests, self.input)
    }
}

/// It takes the parts of the task, since a copy of the whole would wait for the stores that made it.
#[inline(never)]
fn find_by_byte<const COUNT: usize>(tests: impl SiteTests, input: &[u8]) -> usize {
    let Some(views) = (Find::<_, COUNT> { tests, input }).views() else { return input.len() };
    let bits_at = |at: usize| {
        (0..COUNT).fold(u8::MAX, |bits, site| bits & tests.on_byte(site, views[site][at]))
    };
    (0..views[0].len()).find(|&at| bits_at(at) != 0).unwrap_or(input.len())
}

impl<'a, P: SiteTests, const COUNT: usize> Find<'a, P, COUNT> {
    /// The input as each site sees it. All have one length: the number of positions to try.
    #[cfg_attr(optimized, inline(always))]
    fn views(self) -> Option<[&'a [u8]; COUNT]> {
        let reach = (0..COUNT).fold(0, |reach, site| self.tests.offset(site).max(reach));
        let (positions, mut views) = (self.input.len().checked_sub(reach)?, [self.input; COUNT]);
        for (site, view) in views.iter_mut().enumerate() {
            *view = self.input.get(self.tests.offset(site)..)?.get(..positions)?;
        }
        Some(views)
    }

    #[cfg_attr(optimized, inline(always))]
    fn first<S: Simd>(self, simd: S) -> Option<usize> {
        let views = self.views()?;
        let mut scan = Scan::<S, P, COUNT> {
            simd,
            views,
            loaded: [[simd.splat(0); 2]; COUNT],
            tests: PhantomData,
        };
        for (site, loaded) in scan.loaded.iter_mut().enumerate() {
            *loaded = self.tests.load(simd, site);
        }
        let positions = views[0].len();
        let Some(last) = positions.checked_sub(S::WIDTH) else {
            return match S::LOADS_SHORT {
                true => scan.first_in::<true>(0).filter(|&at| at < positions),
                false => Some(self.without_vectors()),
            };
        };

        // Most scans are short, so one vector comes first. The next is aligned for the first site.
        if let Some(found) = scan.first_in::<false>(0) {
            return Some(found);
        }
        let (mut at, group) = (S::WIDTH, GROUP_BYTES.min(GROUP * S::WIDTH));
        if let Some(last_group) = positions.checked_sub(group) {
            at -= views[0].as_ptr().addr() % S::WIDTH;
            while at <= last_group {
                if let Some(found) = scan.first_in_group(at, group) {
                    return Some(found);
                }
                at += group;
            }
        }
        // The last vector overlaps the one before it, in which nothing was found.
        while at < positions {
            at = at.min(last);
            if let Some(found) = scan.first_in::<false>(at) {
                return Some(found);
            }
            at += S::WIDTH;
        }
        None
    }
}

#[derive(Clone, Copy)]
struct Scan<'a, S: Simd, P, const COUNT: usize> {
    simd: S,
    views: [&'a [u8]; COUNT],
    loaded: [[S::Vector; 2]; COUNT],
    tests: PhantomData<P>,
}

impl<S: Simd, P: SiteTests, const COUNT: usize> Scan<'_, S, P, COUNT> {
    /// If `SHORT`, the views end within the vector, and positions past their end may pass.
    #[cfg_attr(optimized, inline(always))]
    fn bits<const SHORT: bool>(self, at: usize) -> S::Vector {
        let simd = self.simd;
        let mut bits = simd.splat(u8::MAX);
        for site in 0..COUNT {
            let view = &self.views[site][at..];
            let bytes = if SHORT { simd.load_short(view) } else { simd.load(view) };
            bits = simd.and(bits, P::on_vector(simd, self.loaded[site], bytes));
        }
        bits
    }

    #[cfg_attr(optimized, inline(always))]
    fn first_in<const SHORT: bool>(self, at: usize) -> Option<usize> {
        let passed = self.simd.nonzero_bits(self.bits::<SHORT>(at));
        (passed != 0).then(|| at + passed.trailing_zeros() as usize)
    }

    #[cfg_attr(optimized, inline(always))]
    fn first_in_group(mut self, at: usize, len: usize) -> Option<usize> {
        let simd = self.simd;
        for view in &mut self.views {
            *view = &view[at..][..len];
        }
        let (mut all, mut vectors) = (simd.splat(0), [simd.splat(0); GROUP]);
        let vectors = &mut vectors[..len / S::WIDTH];
        for (vector, bits) in vectors.iter_mut().enumerate() {
            *bits = self.bits::<false>(vector * S::WIDTH);
            all = simd.or(all, *bits);
        }
        if !simd.any(all) {
            return None;
        }
        let mut passed = 0;
        for (vector, &bits) in vectors.iter().enumerate() {
            passed |= u128::from(simd.nonzero_bits(bits)) << (vector * S::WIDTH);
        }
        Some(at + passed.trailing_zeros() as usize)
    }
}
