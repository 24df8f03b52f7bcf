//! The vector scans that could find a landmark, and what each is likely to cost.

use std::collections::BTreeMap;
use std::iter::repeat;

use automata_layout::vector::MAX_SITES;

use crate::plan::layout::{Finder, Fingerprint, RareBytes, Sites};
use crate::plan::search::analysis::{Extent, Prefix};
use crate::plan::vector::Nibbles;

/// Costs in cycles for each byte: of any scan, of each site of either kind, and of a scan for a run.
const SCAN_COST: f64 = 0.015;
const BYTE_SITE_COST: f64 = 0.03;
const SET_SITE_COST: f64 = 0.06;
const RUN_COST: f64 = 0.2;
/// The cycles that it takes to leave the scan and come back.
pub(crate) const CANDIDATE_COST: f64 = 60.0;
/// Text is not random: bytes that are found near each other also occur together. So the likelihoods of
/// later sites are raised to this power, and that of the next byte is multiplied as well.
const INDEPENDENCE: f64 = 0.8;
const NEIGHBOUR_FACTOR: f64 = 2.0;
const BUCKETS: usize = 8;
const PADDED_LEN: usize = 8;
/// A finder that lets so little through needs no padding.
const RARE: f64 = 0.000_5;
const MAX_RUN: usize = 32;

pub(crate) struct Rated {
    pub(crate) finder: Finder,
    /// Cycles for each byte.
    pub(crate) cost: f64,
    /// The share of positions that pass.
    pub(crate) rate: f64,
}

pub(crate) fn run(extent: Extent) -> Option<Rated> {
    /// A run that is found is passed whole, so only its start counts as a candidate.
    const STARTS_PER_RUN: f64 = 0.3;
    let len = Some(extent.min_len.min(MAX_RUN)).filter(|&len| len > 1)?;
    Some(Rated {
        finder: Finder::Run { len, set: extent.bytes.tables() },
        cost: RUN_COST,
        rate: STARTS_PER_RUN * extent.bytes.likelihood().powi(len as i32),
    })
}

/// The finders that test some offsets of a landmark that begins with one of `prefixes`.
pub(crate) fn testing(prefixes: &[Prefix]) -> Vec<Rated> {
    let Some(len @ 1..) = prefixes.iter().map(|prefix| prefix.bytes.len()).min() else {
        return Vec::new();
    };
    let starts: Vec<&[Nibbles]> = prefixes.iter().map(|prefix| &prefix.bytes[..len]).collect();
    // A pattern that can begin in ASCII says nothing of the script of its haystack, and most
    // haystacks are mostly ASCII.
    let has_ascii = starts.iter().any(|start| start.iter().all(|bytes| bytes.is_ascii()));
    let rates =
        &mut Rates { known: BTreeMap::new(), non_ascii_share: if has_ascii { 0.005 } else { 1.0 } };
    let mut finders = vec![rare_bytes(&starts, rates), fingerprint(&starts, 0, rates)];
    // One short word need not keep the others from being told by their later letters.
    let longer =
        prefixes.iter().map(|prefix| prefix.bytes.len()).max().unwrap_or(0).min(PADDED_LEN);
    if longer > len && finders.iter().all(|finder| finder.rate > RARE) {
        let pad = |prefix: &Prefix| {
            prefix.bytes.iter().copied().chain(repeat(Nibbles::ALL)).take(longer).collect()
        };
        let padded: Vec<Vec<Nibbles>> = prefixes.iter().map(pad).collect();
        let rated = fingerprint(&Vec::from_iter(padded.iter().map(Vec::as_slice)), len, rates);
        finders.push(Rated { cost: rated.cost + SET_SITE_COST, ..rated });
    }
    finders
}

fn rare_bytes(starts: &[&[Nibbles]], rates: &mut Rates) -> Rated {
    let common_bits = |offset: usize| {
        starts.iter().fold(Nibbles::default(), |all, start| all.union(start[offset])).common_bits()
    };
    let bits: Vec<_> = (0..starts[0].len()).map(common_bits).collect();
    let passing: Vec<_> = bits.iter().copied().map(Nibbles::with_bits).collect();
    let offsets = rates.rarest_offsets(&[&passing]);
    let bucket = offsets.iter().map(|&offset| passing[offset]).collect();
    rates.rate(&offsets, &[bucket], BYTE_SITE_COST, |sites| {
        let [masks, bits] =
            [0, 1].map(|half| sites.offsets.map(|offset| bits[usize::from(offset)][half]));
        Finder::Bytes { bytes: RareBytes { sites, masks, bits } }
    })
}

/// `short_len` is that of the shortest start, if some are padded.
fn fingerprint(starts: &[&[Nibbles]], short_len: usize, rates: &mut Rates) -> Rated {
    let offsets = rates.rarest_offsets(starts);
    let buckets = rates.fill_buckets(starts, &offsets);
    let tables =
        |site: usize| Nibbles::tables(&buckets.iter().map(|bytes| bytes[site]).collect::<Vec<_>>());
    let sets = (0..offsets.len()).flat_map(tables).collect();
    rates.rate(&offsets, &buckets, SET_SITE_COST, |sites| Finder::Sets {
        sets: Fingerprint { sites, sets, short_len: short_len as u8 },
    })
}

/// Remembers likelihoods, which are slow to add up.
struct Rates {
    known: BTreeMap<Nibbles, f64>,
    non_ascii_share: f64,
}

impl Rates {
    fn of(&mut self, bytes: Nibbles) -> f64 {
        if bytes == Nibbles::ALL {
            return 1.0;
        }
        *self.known.entry(bytes).or_insert_with(|| bytes.likelihood(self.non_ascii_share))
    }

    fn of_all(&mut self, sites: &[Nibbles]) -> f64 {
        sites.iter().map(|&bytes| self.of(bytes)).product()
    }

    /// A few offsets, each of which lets the least text through after those before it.
    fn rarest_offsets(&mut self, starts: &[&[Nibbles]]) -> Vec<usize> {
        let likelihoods: Vec<Vec<f64>> = starts
            .iter()
            .map(|start| start.iter().map(|&bytes| self.of(bytes)).collect())
            .collect();
        let (mut offsets, mut passing) = (Vec::<usize>::new(), vec![1.0; starts.len()]);
        while offsets.len() < MAX_SITES {
            let rate_with = |offset: usize| {
                let is_neighbour = offsets.iter().any(|&taken| taken.abs_diff(offset) == 1);
                let rate: f64 = passing
                    .iter()
                    .zip(&likelihoods)
                    .map(|(passing, row)| passing * row[offset])
                    .sum();
                (if is_neighbour { rate * NEIGHBOUR_FACTOR } else { rate }, offset)
            };
            let free = (0..starts[0].len()).filter(|offset| !offsets.contains(offset));
            let Some((_, best)) = free.map(rate_with).min_by(|a, b| a.0.total_cmp(&b.0)) else {
                break;
            };
            offsets.push(best);
            passing.iter_mut().zip(&likelihoods).for_each(|(passing, row)| *passing *= row[best]);
        }
        offsets
    }

    /// A finder with the number of sites that is likely to cost the least.
    fn rate(
        &mut self,
        offsets: &[usize],
        buckets: &[Vec<Nibbles>],
        site_cost: f64,
        finder: impl FnOnce(Sites) -> Finder,
    ) -> Rated {
        let with_sites = |count: usize| {
            let passing = |bytes: &Vec<_>| {
                self.of(bytes[0]) * self.of_all(&bytes[1..count]).powf(INDEPENDENCE)
            };
            (
                count,
                SCAN_COST + count as f64 * site_cost,
                buckets.iter().map(passing).sum::<f64>().min(1.0),
            )
        };
        let total = |&(_, cost, rate): &(usize, f64, f64)| cost + rate * CANDIDATE_COST;
        let (planned, cost, rate) = (1..=offsets.len())
            .map(with_sites)
            .min_by(|a, b| total(a).total_cmp(&total(b)))
            .unwrap_or((1, f64::INFINITY, 1.0));
        let padded =
            std::array::from_fn(|site| offsets.get(site).map_or(0, |&offset| offset as u8));
        Rated {
            finder: finder(Sites {
                count: offsets.len() as u8,
                planned: planned as u8,
                offsets: padded,
            }),
            cost,
            rate,
        }
    }

    /// Puts each start into the bucket where it lets the least more text through.
    fn fill_buckets(&mut self, starts: &[&[Nibbles]], offsets: &[usize]) -> Vec<Vec<Nibbles>> {
        let mut distinct: Vec<Vec<Nibbles>> = starts
            .iter()
            .map(|start| offsets.iter().map(|&offset| start[offset]).collect())
            .collect();
        distinct.sort_unstable();
        distinct.dedup();
        let mut rated: Vec<_> =
            distinct.into_iter().map(|sites| (self.of_all(&sites), sites)).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));

        let mut buckets: Vec<(f64, Vec<Nibbles>)> = Vec::new();
        let count = rated.len();
        for (placed, (alone, sites)) in rated.into_iter().enumerate() {
            let is_crowded = buckets.len() + count - placed > BUCKETS;
            let joinings = buckets.iter().enumerate().map(|(index, (before, bucket))| {
                let joined: Vec<_> = bucket.iter().zip(&sites).map(|(a, &b)| a.union(b)).collect();
                let after = self.of_all(&joined);
                (after - before, index, (after, joined))
            });
            match joinings.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((growth, index, joined))
                    if buckets.len() == BUCKETS || (is_crowded && growth <= alone * 1.5) =>
                {
                    buckets[index] = joined
                }
                _ => buckets.push((alone, sites)),
            }
        }
        buckets.into_iter().map(|(_, sites)| sites).collect()
    }
}
