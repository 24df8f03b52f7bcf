//! Chooses a quick scan that passes over text in which no match can begin.
//!
//! The scan looks for a *landmark*, some part that every match has. If that is not the first part,
//! the runtime walks back over the bytes that the earlier parts could match. No match starts before
//! that point, so the automaton goes on from there and alone decides the answer.

use super::finders::{self, CANDIDATE_COST, Rated};
use crate::Options;
use crate::budget::Budget;
use crate::letters::Alphabet;
use crate::parse::Expr;
use crate::plan::layout::{Finder, Landmark, LeadIn, Prefilter};
use crate::plan::search::analysis::{Anchors, Extent, Shapes};
use crate::plan::tuning::{FinderKind, Goal};

/// The cycles that the automaton takes for a byte.
const WALK_COST: f64 = 5.0;
/// The guess at the text is rough, and a scan rests a prefilter that does not pay. So one is kept
/// even if it seems somewhat slower than the automaton, as that for digits does, which prose hardly has.
const MAX_COST: f64 = 1.6 * WALK_COST;
/// A second landmark rests too, and so may be as frequent as a first.
const MAX_SECOND_RATE: f64 = MAX_COST / CANDIDATE_COST;
const MAX_LANDMARKS: usize = 6;

impl Finder {
    fn kind(&self) -> FinderKind {
        match self {
            Self::Bytes { .. } => FinderKind::Bytes,
            Self::Sets { .. } => FinderKind::Fingerprint,
            Self::Run { .. } => FinderKind::Run,
        }
    }
}

struct Candidate {
    finder: Finder,
    /// How many parts come before its landmark.
    lead_in: usize,
    /// By how many bytes their length can vary.
    play: usize,
    /// Whether some text may well have none.
    is_telling: bool,
    cost: f64,
}

impl Prefilter {
    /// The cheapest prefilter for `expr`, if one may well beat the automaton.
    pub(crate) fn choose(expr: &Expr, alphabet: &Alphabet, goal: Goal) -> Option<Self> {
        if !goal.uses_vectors || Anchors::of(expr).start {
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
            let mut finders = Vec::from_iter(finders::run(extent));
            // Fingerprints from an earlier part already reach the parts at a fixed distance from it.
            if reach.is_none() && extent.min_len > 0 && landmarks < MAX_LANDMARKS || index == 0 {
                let prefixes = budget.attempt(|budget| shapes.prefixes(&parts[index..], budget));
                finders.extend(prefixes.iter().flat_map(|prefixes| finders::testing(prefixes)));
                (landmarks, reach) = (landmarks + 1, Some(12_usize));
            }
            candidates
                .extend(finders.into_iter().map(|finder| Candidate::new(finder, index, lead_in)));
            reach = reach
                .filter(|_| extent.min_len == extent.max_len)
                .and_then(|reach| reach.checked_sub(extent.max_len));
            lead_in = lead_in.then(extent);
        }
        candidates
            .retain(|candidate| tuning.finder.is_none_or(|kind| candidate.finder.kind() == kind));
        candidates.retain(|candidate| candidate.lead_in == 0 || !tuning.is_frugal);
        candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let first = candidates
            .first()
            .filter(|first| first.cost < MAX_COST || tuning.eager || tuning.finder.is_some())?;
        let mut others = candidates
            .iter()
            .filter(|other| other.is_telling && other.is_apart_from(first) && !tuning.is_frugal);
        let second = others.clone().find(|other| other.lead_in == 0).or_else(|| others.next());
        let mut landmark = |candidate: &Candidate| Landmark {
            finder: candidate.finder.clone(),
            lead_in: LeadIn::of(&parts[..candidate.lead_in], shapes),
        };
        Some(Self { first: landmark(first), second: second.map(landmark) })
    }

    /// Its finder for a landmark that begins the match.
    pub(crate) fn of_starts(&self) -> Option<Finder> {
        let mut landmarks = [&self.first].into_iter().chain(&self.second);
        Some(landmarks.find(|landmark| landmark.lead_in.is_none())?.finder.clone())
    }
}

impl Candidate {
    fn new(Rated { finder, cost, rate }: Rated, parts: usize, lead_in: Extent) -> Self {
        let candidate_cost = match lead_in.max_len {
            0 => CANDIDATE_COST,
            most => {
                let expected_lead_in =
                    (1.0 / (1.01 - lead_in.bytes.likelihood())).min(most as f64) + 4.0;
                CANDIDATE_COST + expected_lead_in * (WALK_COST + 2.0)
            }
        };
        let is_telling = rate < MAX_SECOND_RATE && finder.kind() != FinderKind::Run;
        let cost = cost + rate * candidate_cost;
        Self { finder, lead_in: parts, play: lead_in.max_len - lead_in.min_len, is_telling, cost }
    }

    /// Whether their distance varies, so that one finder could not test both.
    fn is_apart_from(&self, other: &Self) -> bool {
        self.play != other.play || (self.play > usize::MAX / 2 && self.lead_in != other.lead_in)
    }
}
