//! The scan for the first position at which some tests on bytes pass.

use super::simd::{self, Simd, Task};

/// The vectors that are tested between two branches.
const GROUP: usize = 4;
/// After so many groups the number of quick probes is reviewed. One more costs as much as the false alarms.
const GROUPS_PER_REVIEW: usize = 12;
const MAX_FALSE_ALARMS: usize = 3;

/// Tests on the bytes at some offsets.
pub(crate) trait Probes: Copy {
    /// What each byte of a tally begins as.
    const UNTRIED: u8;

    fn count(self) -> usize;
    /// How many are tried at every position, until the input shows a better number.
    fn quick(self) -> usize;
    fn offset(self, probe: usize) -> usize;
    /// The greatest offset.
    fn reach(self) -> usize;
    /// The probes pass if one bit is in what all of them give.
    fn on_byte(self, probe: usize, byte: u8) -> u8;
    fn load<S: Simd>(self, simd: S, probe: usize) -> [S::Vector; 2];
    /// Adds one probe to the tally of each position.
    fn tally<S: Simd>(simd: S, tally: S::Vector, loaded: [S::Vector; 2], bytes: S::Vector) -> S::Vector;

    /// Not 0 where all probes so far have passed.
    #[inline(always)]
    fn passing<S: Simd>(_: S, tally: S::Vector) -> S::Vector {
        tally
    }
}

/// The first position at which the probes pass, or the length of the input.
#[inline(always)]
pub(crate) fn find(probes: impl Probes, input: &[u8]) -> usize {
    simd::run(Find { probes, input })
}

#[derive(Clone, Copy)]
struct Find<'a, P> {
    probes: P,
    input: &'a [u8],
}

impl<P: Probes> Task for Find<'_, P> {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_vectors<S: Simd>(self, simd: S) -> usize {
        self.first(simd).unwrap_or(self.input.len())
    }

    #[inline(never)]
    fn without_vectors(self) -> usize {
        let Self { probes, input } = self;
        let passes = |window: &[u8]| {
            let narrowed = |bits, probe| {
                let byte = *window.get(probes.offset(probe))?;
                Some(bits & probes.on_byte(probe, byte)).filter(|&bits| bits != 0)
            };
            (0..probes.count()).try_fold(u8::MAX, narrowed).is_some()
        };
        input.windows(probes.reach() + 1).position(passes).unwrap_or(input.len())
    }
}

impl<P: Probes> Find<'_, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first<S: Simd>(self, simd: S) -> Option<usize> {
        let Self { probes, input } = self;
        let positions = input.len().checked_sub(probes.reach())?;
        let Some(last) = positions.checked_sub(S::WIDTH) else {
            return match S::LOADS_SHORT {
                true => self.in_vector::<S, true>(simd, 0).filter(|&at| at < positions),
                false => Some(self.without_vectors()),
            };
        };
        // Most scans are short, so one vector comes first.
        if let Some(found) = self.in_vector::<S, false>(simd, 0) {
            return Some(found);
        }
        let mut at = S::WIDTH;
        if positions >= (GROUP + 1) * S::WIDTH {
            at -= input.as_ptr().addr().wrapping_add(probes.offset(0)) % S::WIDTH;
            if let Some(found) = self.in_groups(simd, &mut at, positions - GROUP * S::WIDTH) {
                return Some(found);
            }
        }
        // The last vector overlaps the one before it, in which nothing was found.
        while at < positions {
            at = at.min(last);
            if let Some(found) = self.in_vector::<S, false>(simd, at) {
                return Some(found);
            }
            at += S::WIDTH;
        }
        None
    }

    /// If `SHORT`, the input ends within the vector, and positions past its end may pass.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_vector<S: Simd, const SHORT: bool>(self, simd: S, at: usize) -> Option<usize> {
        let mut tally = simd.splat(P::UNTRIED);
        for probe in 0..self.probes.count() {
            let view = self.input.get(at + self.probes.offset(probe)..)?;
            let bytes = if SHORT { simd.load_short(view) } else { simd.load(view.get(..S::WIDTH)?) };
            tally = P::tally(simd, tally, self.probes.load(simd, probe), bytes);
        }
        let passed = simd.nonzero_bits(P::passing(simd, tally));
        (passed != 0).then(|| at + passed.trailing_zeros() as usize)
    }

    /// Tries the groups from `at` that begin no later than `last`, and leaves `at` after them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_groups<S: Simd>(self, simd: S, at: &mut usize, last: usize) -> Option<usize> {
        let (count, first_probe) = (self.probes.count(), self.probes.load(simd, 0));
        let (mut quick, mut fewest) = (self.probes.quick().min(count), 1);
        while *at <= last {
            let (review_after, mut false_alarms) = (last.min(*at + (GROUPS_PER_REVIEW - 1) * GROUP * S::WIDTH), 0);
            while *at <= review_after {
                let mut tallies = [simd.splat(P::UNTRIED); GROUP];
                self.try_probe(simd, &mut tallies, *at, 0, first_probe)?;
                for probe in 1..quick {
                    self.try_probe(simd, &mut tallies, *at, probe, self.probes.load(simd, probe))?;
                }
                let [a, b, c, d] = tallies;
                let (early, late) = (simd.or(P::passing(simd, a), P::passing(simd, b)), simd.or(P::passing(simd, c), P::passing(simd, d)));
                if simd.any(simd.or(early, late)) {
                    for probe in quick..count {
                        self.try_probe(simd, &mut tallies, *at, probe, self.probes.load(simd, probe))?;
                    }
                    if let Some(found) = first_passing::<S, P>(simd, tallies) {
                        return Some(*at + found);
                    }
                    false_alarms += 1;
                }
                *at += GROUP * S::WIDTH;
            }
            if false_alarms > MAX_FALSE_ALARMS {
                (quick, fewest) = (quick + 1, quick + 1);
            } else if false_alarms == 0 {
                quick = fewest.max(quick - 1);
            }
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_probe<S: Simd>(self, simd: S, tallies: &mut [S::Vector; GROUP], at: usize, probe: usize, loaded: [S::Vector; 2]) -> Option<()> {
        let view = self.input.get(at + self.probes.offset(probe)..)?.get(..GROUP * S::WIDTH)?;
        for (vector, tally) in tallies.iter_mut().enumerate() {
            *tally = P::tally(simd, *tally, loaded, simd.load(&view[vector * S::WIDTH..]));
        }
        Some(())
    }
}

/// It takes no branch on which vector that is in, since no CPU could guess it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_passing<S: Simd, P: Probes>(simd: S, tallies: [S::Vector; GROUP]) -> Option<usize> {
    let (mut bits, mut vectors) = ([0; GROUP], 0_u32);
    for (vector, tally) in tallies.into_iter().enumerate() {
        bits[vector] = simd.nonzero_bits(P::passing(simd, tally));
        vectors |= u32::from(bits[vector] != 0) << vector;
    }
    let vector = vectors.trailing_zeros() as usize;
    Some(vector * S::WIDTH + bits.get(vector)?.trailing_zeros() as usize)
}
