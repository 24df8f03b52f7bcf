//! The compact form of the tables of each matcher, and the choice between the forms.

use std::collections::BTreeMap;

use super::matrix::Lettering;
use super::program::Program;
use super::tagged;
use crate::plan::layout::{
    Cells, Compact, DfaPlan, ForwardDfa, GroupEngine, Letters, LexerPlan, Patterns, RegexPlan,
    Reverse, ScanTable, Screen, SearchAlphabet, SearchPlan, SetScan, Start, State, Strategy, Table,
    TaggedDfa, Tests, TransitionTable, Write,
};
use crate::plan::tuning::{Form, Goal};

/// How much more code a Cortex-M3 needs for the compact form than for the dense one, and for each of its extras.
const CODE_BYTES: usize = 96;
const RANGE_CODE_BYTES: usize = 56;
const DEFAULT_CODE_BYTES: usize = 48;
const ROW_CODE_BYTES: usize = 16;

/// Tables that read one map of letters.
pub(crate) trait Compactable: Write + Clone {
    fn letters(&self) -> &Letters;

    /// By how much the code of its compact form outweighs that of the dense one, given that for one walk.
    fn extra_code(of_one_walk: usize) -> usize {
        of_one_walk
    }

    /// `None` if some part cannot be rewritten for those letters.
    fn compacted(&self, lettering: &Lettering) -> Option<Self>;

    /// The form that takes the least flash. Its tables are never larger than the dense ones.
    fn in_best_form(self, goal: Goal) -> Self {
        let letterings =
            || [Lettering::of_bytes, Lettering::of_classes].map(|of| of(self.letters()));
        let compacted = |lettering: Option<Lettering>| self.compacted(&lettering?);
        let flash =
            |compact: &Self| compact.size() + Self::extra_code(compact.flash() - compact.size());
        let best = match goal.tuning.form {
            _ if goal.for_speed => None,
            Some(Form::Dense) => None,
            Some(Form::CompactOverBytes) => letterings().into_iter().find_map(compacted),
            Some(Form::CompactOverClasses) => compacted(Lettering::of_classes(self.letters())),
            None if self.size() <= Self::extra_code(CODE_BYTES) => None,
            None => (letterings().into_iter().filter_map(compacted))
                .min_by_key(flash)
                .filter(|compact| flash(compact) < self.size()),
        };
        best.unwrap_or(self)
    }
}

impl Compact {
    pub(in crate::plan) fn code_bytes(&self) -> usize {
        let tests = match self.tests {
            Tests::Letters => CODE_BYTES,
            Tests::LettersAndRanges => CODE_BYTES + RANGE_CODE_BYTES,
            Tests::Rows => ROW_CODE_BYTES,
        };
        tests + DEFAULT_CODE_BYTES * usize::from(self.has_defaults)
    }
}

impl Table {
    fn compacted(
        &self,
        lettering: &Lettering,
        label: impl Fn(usize) -> Option<usize>,
        write: fn(&TransitionTable, &Lettering, &[Option<usize>]) -> Option<Program>,
    ) -> Option<Self> {
        let labels = Vec::from_iter((0..self.transitions.states).map(label));
        let program = write(&self.transitions, lettering, &labels)?;
        let start = State(program.offset(self.start.0));
        Some(Self { letters: lettering.letters.clone(), transitions: program.table, start })
    }
}

impl Compactable for DfaPlan {
    /// A stream has a walk for `push`, and one for `feed`.
    fn extra_code(of_one_walk: usize) -> usize {
        2 * of_one_walk
    }

    fn letters(&self) -> &Letters {
        &self.table.letters
    }

    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        let table = self.table.compacted(
            lettering,
            |state| (state < self.accepting).then_some(0),
            Program::of_table,
        )?;
        Some(Self { table, ..self.clone() })
    }
}

impl Compactable for LexerPlan {
    fn letters(&self) -> &Letters {
        &self.table.letters
    }

    /// A label is the rule that accepts. Rules that look around need more of a state, and stay dense.
    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        if self.history.is_some() || self.delays.is_some() {
            return None;
        }
        let label = |state| self.rules.get(state).checked_sub(1);
        let tables = [Program::of_table, Program::of_rows]
            .map(|write| self.table.compacted(lettering, label, write));
        let table = tables.into_iter().flatten().min_by_key(Write::flash)?;
        Some(Self { table, rules: Cells::empty(), ..self.clone() })
    }
}

impl SearchAlphabet {
    fn compacted(&self, lettering: &Lettering) -> Self {
        let mut contexts = Vec::new();
        for column in lettering.columns.iter().filter(|_| !self.contexts.bytes.is_empty()) {
            contexts.extend(column.letters.clone().map(|_| self.contexts.get(column.class.0)));
        }
        let other = contexts.last().copied().unwrap_or(0);
        contexts.truncate(
            contexts.iter().rposition(|&context| context != other).map_or(1, |last| last + 1),
        );
        Self {
            letters: lettering.letters.clone(),
            contexts: Cells::of(contexts),
            other_context: other as u8,
        }
    }
}

impl ScanTable {
    /// A label is a row of the flags and of `patterns`, which states that agree on them share.
    fn compacted(&self, patterns: &Patterns, lettering: &Lettering) -> Option<(Self, Patterns)> {
        let row = |state: usize| {
            [self.flags[state].into(), patterns.before_last.get(state), patterns.at_end.get(state)]
        };
        let (mut rows, mut numbers) = (vec![[0; 3]], BTreeMap::from([([0; 3], 0)]));
        let labels = Vec::from_iter((0..self.transitions.states).map(row).map(|row| {
            *numbers.entry(row).or_insert_with(|| {
                rows.push(row);
                rows.len() - 1
            })
        }));
        let labels = Vec::from_iter(labels.into_iter().map(|row| (row > 0).then_some(row)));
        let program = Program::of_table(&self.transitions, lettering, &labels)?;
        let column = |index: usize| Cells::of(rows.iter().map(|row| row[index]));
        let (starts, end) = (
            Cells::of(self.starts.iter().map(|start| program.offset(start))),
            State(program.table.states),
        );
        let table = Self {
            transitions: program.table,
            starts,
            flags: column(0).bytes,
            first_start: end,
            first_matched: end,
            first_special: end,
        };
        let [before_last, at_end] = [1, 2].map(|index| column(index).unless_zeros());
        Some((table, Patterns { before_last, at_end, lists: patterns.lists.clone() }))
    }

    fn compacted_alone(&self, lettering: &Lettering) -> Option<Self> {
        Some(
            self.compacted(
                &Patterns {
                    before_last: Cells::empty(),
                    at_end: Cells::empty(),
                    lists: Cells::empty(),
                },
                lettering,
            )?
            .0,
        )
    }
}

impl ForwardDfa {
    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        Some(Self { table: self.table.compacted_alone(lettering)?, ..self.clone() })
    }
}

impl Start {
    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        let Self::Reverse { reverse: Reverse { table, min_len, .. } } = self else {
            return Some(self.clone());
        };
        Some(Self::Reverse {
            reverse: Reverse {
                table: table.compacted_alone(lettering)?,
                min_len: *min_len,
                loops: Vec::new(),
            },
        })
    }
}

impl Compactable for SetScan {
    fn letters(&self) -> &Letters {
        &self.alphabet.letters
    }

    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        let (table, patterns) = self.dfa.table.compacted(&self.patterns, lettering)?;
        let dfa = ForwardDfa { table, ..self.dfa.clone() };
        Some(Self { alphabet: self.alphabet.compacted(lettering), dfa, patterns, ..*self })
    }
}

/// A tagged DFA that has an alphabet of its own.
impl Compactable for (SearchAlphabet, TaggedDfa) {
    /// The dense form reads four tables, and its code is not shared.
    fn extra_code(_: usize) -> usize {
        0
    }

    fn letters(&self) -> &Letters {
        &self.0.letters
    }

    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        Some((self.0.compacted(lettering), tagged::compacted(&self.1, lettering)?))
    }
}

/// By itself, that is the plan of a rule of a filtered set.
impl Compactable for SearchPlan {
    /// The code that all rules share reads either form.
    fn extra_code(_: usize) -> usize {
        0
    }

    fn letters(&self) -> &Letters {
        &self.alphabet.letters
    }

    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        let strategy = match &self.strategy {
            Strategy::FromEnd { reverse } => {
                Strategy::FromEnd { reverse: reverse.compacted_alone(lettering)? }
            }
            Strategy::Forward { dfa, start } => Strategy::Forward {
                dfa: dfa.compacted(lettering)?,
                start: start.compacted(lettering)?,
            },
            Strategy::EachStart { anchored, .. } => Strategy::EachStart {
                anchored: anchored.compacted_alone(lettering)?,
                prefilter: None,
            },
            // An NFA reads classes.
            Strategy::Screened { .. } if lettering.letters.is_identity => return None,
            Strategy::Screened { screen, nfa } => Strategy::Screened {
                screen: Screen { dfa: screen.dfa.compacted(lettering)?, ..screen.clone() },
                nfa: nfa.clone(),
            },
            Strategy::Whole { .. }
            | Strategy::Rechecked { .. }
            | Strategy::Tried { .. }
            | Strategy::PikeVm { .. } => {
                return None;
            }
        };
        Some(Self { alphabet: self.alphabet.compacted(lettering), strategy, ..*self })
    }
}

impl Compactable for RegexPlan {
    fn letters(&self) -> &Letters {
        self.search.letters()
    }

    fn compacted(&self, lettering: &Lettering) -> Option<Self> {
        let mut plan = Self { search: self.search.compacted(lettering)?, ..self.clone() };
        match &mut plan.groups.engine {
            GroupEngine::None | GroupEngine::Fixed { .. } | GroupEngine::Anchored { .. } => {}
            GroupEngine::Tagged { dfa } => *dfa = tagged::compacted(dfa, lettering)?,
            GroupEngine::Nfa { .. } if lettering.letters.is_identity => return None,
            GroupEngine::Nfa { .. } => {}
        }
        Some(plan)
    }
}
