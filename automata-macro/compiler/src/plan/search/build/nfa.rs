//! Lays out an NFA for the PikeVM and the backtracker.

use std::collections::BTreeMap;

use super::program::{Program, spliced};
use crate::budget::Budget;
use crate::letters::{Alphabet, Condition, Guard, Kind, Unit, Vocabulary};
use crate::passes::{Tags, thompson};
use crate::plan::layout::{BitRows, Cells, Letters, Neighbours, NfaPlan, SearchAlphabet};
use crate::plan::search::analysis::{Anchors, ProbeSites, Subject, most_deferred, most_queued};
use crate::plan::tuning::Goal;
use crate::{Error, Options};

/// About twice the states that fit the size limit of the `regex` crate.
const MAX_WORK: u64 = 56_000_000;

/// What the PikeVM runs, and what the backtracker shares of it.
pub(crate) struct Simulation {
    pub(crate) nfa: NfaPlan,
    pub(crate) checks: Checks,
}

/// The number of each guard, and the first cell of each probe.
pub(crate) struct Checks {
    pub(super) guards: BTreeMap<Guard, usize>,
    pub(super) probe_cells: Vec<usize>,
}

impl Simulation {
    /// With `decodes_neighbours`, it looks for characters around each position.
    pub(crate) fn new(
        subject: &Subject,
        tags: Tags,
        decodes_neighbours: bool,
        goal: Goal,
    ) -> Result<Self, Error> {
        let (alphabet, expr) = (&subject.alphabet, &subject.rules[0]);
        let budget = &mut Budget::new(&Options::default()).at_most(MAX_WORK);
        let nfa = thompson(&subject.rules, tags, alphabet, budget).map_err(|_| too_large())?;
        let (nfa, joins) = spliced(nfa);
        let is_anchored = Anchors::of(expr).start;
        let mut program = Program::new(&nfa, &joins, alphabet, goal.for_speed);
        if let Some(probes) = &subject.probes {
            let sites = ProbeSites::all(
                &nfa,
                probes.walks.len(),
                is_anchored,
                alphabet,
                &mut Budget::new(&Options::default()),
            );
            let sites = sites.map_err(|_| too_large())?;
            program.add_probes(probes, &sites)?;
        }
        let neighbours =
            if decodes_neighbours { Some(neighbours_of(&program.guards, budget)?) } else { None };
        let contexts = &neighbours.as_ref().unwrap_or(alphabet).contexts;
        let pairs =
            || contexts.all().flat_map(|before| contexts.all().map(move |after| (before, after)));
        let allowed = |guard: Guard| {
            let open =
                move |(row, (before, after))| contexts.allows(guard, before, after).then_some(row);
            pairs().enumerate().filter_map(open)
        };
        let nfa = NfaPlan {
            edges: Cells::with_room_for(u16::MAX.into(), &program.cells),
            start: program.start,
            first_open: program.first_open,
            is_anchored,
            has_probes: subject.probes.is_some(),
            has_far_probes: program.has_far_probes,
            sets: BitRows::new(alphabet.class_count(), &program.sets, |set| {
                alphabet.classes_in(set).iter().map(|class| class.index())
            }),
            guards: BitRows::new(contexts.count().pow(2), &program.guards, allowed),
            contexts: contexts.count(),
            neighbours: neighbours.as_ref().map(|neighbours| Neighbours::new(neighbours, goal)),
            mark_words: program.marks.div_ceil(goal.word_bytes() * 8),
            depth: most_deferred(&nfa),
            threads: most_queued(&nfa, expr, alphabet),
        };
        Ok(Self {
            nfa,
            checks: Checks { guards: program.guards, probe_cells: program.probe_cells },
        })
    }
}

fn too_large() -> Error {
    Error::limit(
        Options::DEFAULT_MAX_STATES,
        "with its repeats written out, the pattern is too large, as it is for the `regex` crate",
        "lower the counts, and check the lengths in code",
    )
}

impl BitRows {
    /// Gives each item the bit of its number, in the rows that it names.
    fn new<T: Copy, R: Iterator<Item = usize>>(
        rows: usize,
        items: &BTreeMap<T, usize>,
        rows_of: impl Fn(T) -> R,
    ) -> Self {
        let row_len = items.len().div_ceil(8);
        let mut bytes = vec![0; rows * row_len];
        for (&item, &bit) in items {
            rows_of(item).for_each(|row| bytes[row * row_len + bit / 8] |= 1 << (bit % 8));
        }
        Self { row_len, bytes }
    }
}

/// The classes of characters that the guards tell apart.
fn neighbours_of(guards: &BTreeMap<Guard, usize>, budget: &mut Budget) -> Result<Alphabet, Error> {
    let mut vocabulary = Vocabulary::new(Unit::Char);
    guards.keys().for_each(|&guard| vocabulary.add_condition(Condition::Kinds(guard)));
    Alphabet::new(vocabulary, budget)
}

impl Neighbours {
    fn new(alphabet: &Alphabet, goal: Goal) -> Self {
        // Only Unicode word boundaries see past the stray bytes.
        let after_strays = alphabet.contexts.kinds.iter().map(|kind| match kind {
            Kind::AsciiWord | Kind::WideWord => Kind::WideWord,
            Kind::Invalid => Kind::Invalid,
            _ => Kind::Other,
        });
        Self {
            alphabet: SearchAlphabet::new(
                alphabet,
                Letters::new(&alphabet.partition, goal.for_speed),
            ),
            after_strays: Cells::of(
                after_strays.map(|kind| alphabet.contexts.of_kinds[kind as usize].index()),
            ),
        }
    }
}
