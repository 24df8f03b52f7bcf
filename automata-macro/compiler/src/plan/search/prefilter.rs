//! Chooses a quick scan that passes over text in which no match can begin.
//!
//! The scan looks for a *landmark*, some part that every match has. If that is not the first part,
//! the runtime walks back over the bytes that the earlier parts could match. No match starts before
//! that point, so the automaton goes on from there and alone decides the answer.

use std::collections::BTreeMap;

use automata_layout::search::MAX_PROBES;

use super::anchors::Anchors;
use super::prefixes::{Extent, Prefix, Shapes};
use crate::Options;
use crate::budget::Budget;
use crate::letters::Alphabet;
use crate::parse::Expr;
use crate::plan::layout::{Finder, LeadIn, Prefilter};
use crate::plan::tuning::{FinderKind, Goal};
use crate::plan::vector::Nibbles;

/// Costs in cycles: of a byte in the automaton, and of leaving the scan and coming back.
const WALK_COST: f64 = 5.0;
const CANDIDATE_COST: f64 = 60.0;
/// Text is not random: bytes that are found near each other also occur together.
const CORRELATION: f64 = 2.0;
const BUCKETS: usize = 8;
const MAX_RUN: usize = 32;
const MAX_LANDMARKS: usize = 6;

impl Finder {
    fn kind(&self) -> FinderKind {
        match self {
            Self::Pair { .. } => FinderKind::Pair,
            Self::Fingerprint { .. } => FinderKind::Fingerprint,
            Self::Run { .. } => FinderKind::Run,
        }
    }

    fn cost_per_byte(&self) -> f64 {
        match self {
            Self::Pair { .. } => 0.04,
            Self::Fingerprint { sets, .. } => 0.02 + 0.05 * (sets.len() / 32) as f64,
            Self::Run { .. } => 0.3,
        }
    }
}

struct Candidate {
    finder: Finder,
    /// What may come between the start of a match and its landmark.
    lead_in: Extent,
    cost: f64,
}

impl Prefilter {
    /// The cheapest prefilter for `expr`, if one is likely to beat the automaton.
    pub(super) fn choose(expr: &Expr, alphabet: &Alphabet, goal: Goal) -> Option<Self> {
        if !goal.is_accelerated || Anchors::of(expr).start {
            return None;
        }
        let (tuning, shapes, budget) =
            (goal.tuning, &mut Shapes::new(alphabet), &mut Budget::new(&Options::default()));
        let mut parts = Vec::new();
        expr.flatten(&mut parts);
        parts.retain(|part| !matches!(part, Expr::Tag(_) | Expr::Check(_) | Expr::Probe(_)));
        let mut candidates = Vec::new();
        let (mut lead_in, mut landmarks, mut reach) = (Extent::empty(), 0, None);
        for (index, part) in parts.iter().enumerate() {
            let extent = shapes.extent(part);
            let mut finders = Vec::from_iter(run(extent));
            // Fingerprints from an earlier part already reach the parts at a fixed distance from it.
            if reach.is_none() && extent.min_len > 0 && landmarks < MAX_LANDMARKS || index == 0 {
                let prefixes = budget.attempt(|budget| shapes.prefixes(&parts[index..], budget));
                finders.extend(prefixes.iter().flat_map(|prefixes| fingerprints(prefixes)));
                (landmarks, reach) = (landmarks + 1, Some(12_usize));
            }
            candidates.extend(
                finders.into_iter().map(|(finder, rate)| Candidate::new(finder, rate, lead_in)),
            );
            reach = reach
                .filter(|_| extent.min_len == extent.max_len)
                .and_then(|reach| reach.checked_sub(extent.max_len));
            lead_in = lead_in.then(extent);
        }
        candidates.retain(|candidate| match tuning.finder {
            Some(kind) => candidate.finder.kind() == kind,
            None => tuning.eager || candidate.cost < WALK_COST * 0.7,
        });
        let Candidate { finder, lead_in: Extent { max_len, bytes, .. }, .. } =
            candidates.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        Some(Self {
            finder,
            lead_in: (max_len > 0).then(|| LeadIn { max_len, bytes: bytes.tables() }),
        })
    }
}

impl Candidate {
    fn new(finder: Finder, rate: f64, lead_in: Extent) -> Self {
        let expected_lead_in = match lead_in.max_len {
            0 => 0.0,
            most => (1.0 / (1.01 - lead_in.bytes.likelihood())).min(most as f64) + 4.0,
        };
        let cost =
            finder.cost_per_byte() + rate * (CANDIDATE_COST + expected_lead_in * (WALK_COST + 2.0));
        Self { finder, lead_in, cost }
    }
}

fn run(extent: Extent) -> Option<(Finder, f64)> {
    /// A run that is found is passed whole, so only its start counts as a candidate.
    const STARTS_PER_RUN: f64 = 0.3;
    let length = Some(extent.min_len.min(MAX_RUN)).filter(|&length| length > 1)?;
    Some((
        Finder::Run { len: length, set: extent.bytes.tables() },
        STARTS_PER_RUN * extent.bytes.likelihood().powi(length as i32),
    ))
}

/// Finders that probe one, two and more offsets, each with the share of positions that pass it.
fn fingerprints(prefixes: &[Prefix]) -> Vec<(Finder, f64)> {
    let Some(length) = prefixes.iter().map(|prefix| prefix.bytes.len()).min() else {
        return Vec::new();
    };
    // A pattern that can begin in ASCII says nothing of the script of its haystack, and most
    // haystacks are mostly ASCII.
    let is_ascii = |prefix: &Prefix| prefix.bytes[..length].iter().all(|bytes| bytes.is_ascii());
    let mut rates = Rates {
        known: BTreeMap::new(),
        non_ascii_share: if prefixes.iter().any(is_ascii) { 0.02 } else { 1.0 },
    };
    let likelihoods: Vec<Vec<f64>> = prefixes
        .iter()
        .map(|prefix| prefix.bytes[..length].iter().map(|&bytes| rates.of(bytes)).collect())
        .collect();
    let mut passing = vec![1.0; prefixes.len()];
    let (mut offsets, mut finders) = (Vec::<usize>::new(), Vec::new());
    for _ in 0..MAX_PROBES.min(length) {
        let rate_with = |offset: usize| {
            let is_neighbour = offsets.iter().any(|&taken| taken.abs_diff(offset) == 1);
            let rate: f64 =
                passing.iter().zip(&likelihoods).map(|(passing, row)| passing * row[offset]).sum();
            if is_neighbour { rate * CORRELATION } else { rate }
        };
        let free = (0..length).filter(|offset| !offsets.contains(offset));
        let Some(best) = free.min_by(|&a, &b| rate_with(a).total_cmp(&rate_with(b))) else { break };
        offsets.push(best);
        passing.iter_mut().zip(&likelihoods).for_each(|(passing, row)| *passing *= row[best]);

        let buckets = rates.fill_buckets(prefixes, &offsets);
        let rate = buckets.iter().map(|bytes| rates.of_all(bytes)).sum::<f64>()
            * CORRELATION.powi(offsets.len() as i32 - 1);
        if let ([bytes], 1 | 2) = (buckets.as_slice(), offsets.len()) {
            let last = offsets.len() - 1;
            if let (Some(first), Some(second)) = (bytes[0].only_byte(), bytes[last].only_byte()) {
                finders.push((
                    Finder::Pair { offsets: [offsets[0], offsets[last]], first, second },
                    rate,
                ));
            }
        }
        let tables = |probe: usize| {
            Nibbles::tables(&buckets.iter().map(|bytes| bytes[probe]).collect::<Vec<_>>())
        };
        let sets = (0..offsets.len()).flat_map(tables).collect();
        let offsets = std::array::from_fn(|probe| offsets.get(probe).copied().unwrap_or(0));
        finders.push((Finder::Fingerprint { offsets, sets }, rate));
    }
    finders
}

/// Remembers likelihoods, which are slow to add up.
struct Rates {
    known: BTreeMap<Nibbles, f64>,
    non_ascii_share: f64,
}

impl Rates {
    fn of(&mut self, bytes: Nibbles) -> f64 {
        *self.known.entry(bytes).or_insert_with(|| bytes.likelihood(self.non_ascii_share))
    }

    fn of_all(&mut self, probes: &[Nibbles]) -> f64 {
        probes.iter().map(|&bytes| self.of(bytes)).product()
    }

    /// Puts each prefix into the bucket where it lets the least more text through.
    fn fill_buckets(&mut self, prefixes: &[Prefix], offsets: &[usize]) -> Vec<Vec<Nibbles>> {
        let mut distinct: Vec<Vec<Nibbles>> = prefixes
            .iter()
            .map(|prefix| offsets.iter().map(|&offset| prefix.bytes[offset]).collect())
            .collect();
        distinct.sort_unstable();
        distinct.dedup();
        let mut rated: Vec<_> =
            distinct.into_iter().map(|probes| (self.of_all(&probes), probes)).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));

        let mut buckets: Vec<(f64, Vec<Nibbles>)> = Vec::new();
        for (alone, probes) in rated {
            let joinings = buckets.iter().enumerate().map(|(index, (before, bucket))| {
                let joined: Vec<_> = bucket.iter().zip(&probes).map(|(a, &b)| a.union(b)).collect();
                let after = self.of_all(&joined);
                (after - before, index, (after, joined))
            });
            match joinings.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((growth, index, joined))
                    if buckets.len() == BUCKETS || growth <= alone * 1.5 =>
                {
                    buckets[index] = joined
                }
                _ => buckets.push((alone, probes)),
            }
        }
        buckets.into_iter().map(|(_, probes)| probes).collect()
    }
}
