//! Vector scans for the places where a match may be.

use super::byte_set::ByteSet;
use super::vector::{self, Simd, Task};
use crate::table::{Reader, tail};

const MAX_PROBES: usize = 4;

/// Finds a part that every match has. It may report false candidates, but misses none.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Finder {
    /// Two bytes at fixed offsets, or the same one twice.
    Pair { offsets: [usize; 2], bytes: [u8; 2] },
    /// A byte of a set at each of some offsets. The bytes must agree on one bit of their sets.
    Fingerprint { offsets: [usize; MAX_PROBES], sets: &'static [u8] },
    /// At most 32 bytes of a set in a row.
    Run { len: usize, set: ByteSet },
}

impl Finder {
    pub(crate) const fn read(reader: &mut Reader<'_>) -> Option<Self> {
        Some(match reader.number() {
            0 => return None,
            1 => {
                let (first, second) =
                    ((reader.number(), reader.number()), (reader.number(), reader.number()));
                Self::Pair { offsets: [first.0, second.0], bytes: [first.1 as u8, second.1 as u8] }
            }
            2 => Self::Fingerprint {
                offsets: [reader.number(), reader.number(), reader.number(), reader.number()],
                sets: reader.bytes(),
            },
            _ => Self::Run { len: reader.number(), set: ByteSet(reader.array()) },
        })
    }

    /// The first candidate in `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, input: &[u8]) -> Option<usize> {
        match self {
            Self::Pair { offsets: [a, b], bytes } if a == b => find_bytes(&[*a], [bytes[0]], input),
            Self::Pair { offsets, bytes } => find_bytes(offsets, *bytes, input),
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

/// The first byte of `input` that passes a test.
pub(super) fn find_first(test: impl Test, input: &[u8]) -> Option<usize> {
    vector::run(Probes { tests: &[test], offsets: &[0], input })
}

fn find_bytes<const N: usize>(offsets: &[usize; N], bytes: [u8; N], input: &[u8]) -> Option<usize> {
    vector::run(Probes { tests: &bytes, offsets, input })
}

fn find_fingerprint<const N: usize>(
    offsets: &[usize],
    sets: &'static [u8],
    input: &[u8],
) -> Option<usize> {
    let tests: [ByteSet; N] = core::array::from_fn(|probe| {
        ByteSet(tail(sets, probe * 32).first_chunk().unwrap_or(&[0; 32]))
    });
    vector::run(Probes { tests: &tests, offsets: offsets.first_chunk()?, input })
}

fn find_run(set: ByteSet, len: usize, input: &[u8]) -> Option<usize> {
    vector::run(Run { set, len: len.clamp(1, 32), input })
}

/// Gives each byte some bits, which are all clear if it fails.
pub(super) trait Test: Copy {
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

/// Finds the first position at which `N` tests, each at its offset, agree on a bit.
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

struct Run<'a> {
    set: ByteSet,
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
                starts |= u64::from(simd.nonzero_bits(ByteSet::on_vector(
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
