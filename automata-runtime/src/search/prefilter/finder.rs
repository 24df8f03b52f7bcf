//! Vector scans for the places where a match may be.

use automata_layout::vector::MAX_SITES;

use crate::layout::{Finder, Fingerprint, NibbleSet, RareBytes, Sites};
use crate::table::tail;
use crate::vector::simd::{self, Simd, Task};
use crate::vector::sites::{self, SiteTests};

impl Finder {
    /// The first candidate in `input`, with up to `extra` sites beyond the planned ones.
    #[inline(always)]
    pub(crate) fn find(&self, input: &[u8], extra: usize) -> Option<usize> {
        let distance = match self {
            Self::Bytes { bytes } => by_count(bytes, bytes.sites, extra, input),
            Self::Sets { sets } => match by_count(sets, sets.sites, extra, input) {
                distance if distance < input.len() || sets.short_len == 0 => distance,
                _ => sets.find_short(input),
            },
            &Self::Run { len, set } => simd::run(Run { set, len: len.clamp(1, 32), input })?,
        };
        (distance < input.len()).then_some(distance)
    }
}

#[inline(always)]
fn by_count(tests: impl SiteTests, sites: Sites, extra: usize, input: &[u8]) -> usize {
    match usize::from(sites.count).min(usize::from(sites.planned) + extra) {
        1 => sites::find::<1>(tests, input),
        2 => sites::find::<2>(tests, input),
        3 => sites::find::<3>(tests, input),
        _ => sites::find::<MAX_SITES>(tests, input),
    }
}

impl SiteTests for &RareBytes {
    #[inline(always)]
    fn offset(self, site: usize) -> usize {
        self.sites.offsets[site].into()
    }

    #[inline(always)]
    fn on_byte(self, site: usize, byte: u8) -> u8 {
        (byte & self.masks[site] == self.bits[site]).into()
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S, site: usize) -> [S::Vector; 2] {
        [simd.splat(self.masks[site]), simd.splat(self.bits[site])]
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, [mask, bits]: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        simd.equal(simd.and(bytes, mask), bits)
    }
}

impl Fingerprint {
    /// A scan stops where its last site would pass the end. This tests the rest, with the sites that are within.
    #[inline(never)]
    fn find_short(&self, input: &[u8]) -> usize {
        let sites = || (0..usize::from(self.sites.count)).map(|site| (site, self.offset(site)));
        let reach = sites().fold(0, |reach, (_, offset)| reach.max(offset));
        let bits_at = |at: usize| {
            let within = sites()
                .filter_map(|(site, offset)| Some(self.on_byte(site, *input.get(at + offset)?)));
            within.fold(u8::MAX, |all, bits| all & bits)
        };
        let mut starts = input.len().saturating_sub(reach)
            ..(input.len() + 1).saturating_sub(self.short_len.into());
        starts.find(|&at| bits_at(at) != 0).unwrap_or(input.len())
    }

    #[inline(always)]
    fn set(&self, site: usize) -> NibbleSet {
        NibbleSet { tables: tail(self.sets, site * 32).first_chunk().unwrap_or(&[u8::MAX; 32]) }
    }
}

impl SiteTests for &Fingerprint {
    #[inline(always)]
    fn offset(self, site: usize) -> usize {
        self.sites.offsets[site].into()
    }

    #[inline(always)]
    fn on_byte(self, site: usize, byte: u8) -> u8 {
        self.set(site).bits_of(byte)
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S, site: usize) -> [S::Vector; 2] {
        simd.load_tables(self.set(site).tables)
    }

    #[inline(always)]
    fn on_vector<S: Simd>(simd: S, tables: [S::Vector; 2], bytes: S::Vector) -> S::Vector {
        NibbleSet::bits_of_each(simd, tables, bytes)
    }
}

struct Run<'a> {
    set: NibbleSet,
    len: usize,
    input: &'a [u8],
}

impl Task for Run<'_> {
    type Output = Option<usize>;

    #[cfg_attr(optimized, inline(always))]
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
    #[cfg_attr(optimized, inline(always))]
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
