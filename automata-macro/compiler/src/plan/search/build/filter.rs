//! Builds the scans that tell which rules of a large set are worth running.

use std::collections::btree_map::{BTreeMap, Entry};

use automata_layout::set::{ATOMS_PER_RULE, GIVEN_ATOM};

use super::allowance::Allowance;
use super::scan_table::Begin;
use crate::Error;
use crate::automata::{Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::RuleId;
use crate::parse::Expr;
use crate::passes::{Question, Tags, thompson};
use crate::plan::compact::Compactable;
use crate::plan::layout::{Cells, Filter, SetScan};
use crate::plan::search::analysis::{Atom, AtomFinder, Subject};
use crate::plan::tuning::Goal;

/// Each scan takes the first of these settings with which it stays small.
const WIDE_REPEATS_IN_HEADS: [usize; 3] = [3, 1, 0];
const WORD_LENGTHS: [usize; 3] = [10, 6, 3];

/// The atoms of each rule, the rarest first, and how many there are in all.
#[derive(Clone)]
struct Numbering {
    of_rules: Vec<Vec<usize>>,
    count: usize,
}

impl Filter {
    /// Also returns the number of atoms.
    pub(crate) fn new(subject: &Subject, goal: Goal) -> (Self, usize) {
        let allowance = Allowance::for_filter(subject.rules.len(), goal);
        let finder = &mut AtomFinder::new(&subject.alphabet);
        let mut numbering =
            Numbering { of_rules: vec![Vec::new(); subject.rules.len()], count: GIVEN_ATOM + 1 };
        let mut scan =
            |build: &mut dyn FnMut(&mut Numbering, &mut Budget) -> Result<EpsilonNfa, Error>| {
                let mut extended = numbering.clone();
                let scan = allowance.attempt(|budget| {
                    SetScan::new(
                        &build(&mut extended, budget)?,
                        Begin::Anywhere,
                        Question::WholeInput,
                        subject,
                        goal,
                        budget,
                    )
                })?;
                let has_atoms = extended.count > numbering.count;
                numbering = extended;
                Some(has_atoms.then(|| scan.in_best_form(goal)))
            };
        let with_heads = WIDE_REPEATS_IN_HEADS.into_iter().find_map(|wide_repeats| {
            let (heads, rests): (Vec<_>, Vec<_>) =
                subject.rules.iter().map(|rule| finder.split(rule, wide_repeats)).unzip();
            Some((
                scan(&mut |numbering, budget| numbering.add_heads(&heads, subject, budget))?,
                rests,
            ))
        });
        let (heads, rests) = with_heads.unwrap_or_else(|| (None, subject.rules.clone()));
        let words = WORD_LENGTHS.into_iter().find_map(|max_len| {
            finder.max_len = max_len;
            let atoms: Vec<_> = rests.iter().map(|rest| finder.atoms(rest)).collect();
            scan(&mut |numbering, budget| numbering.add_words(&atoms, budget))
        });

        let lists = numbering.lists();
        let ends =
            lists.iter().scan(0, |end, list| Some(std::mem::replace(end, *end + list.len())));
        let padded = |atoms: &Vec<usize>| {
            std::array::from_fn::<_, ATOMS_PER_RULE, _>(|index| {
                atoms.get(index).copied().unwrap_or(GIVEN_ATOM)
            })
        };
        let filter = Self {
            heads,
            words: words.flatten(),
            atoms: Cells::of(numbering.of_rules.iter().flat_map(padded)),
            first_rules: Cells::of(ends.chain([subject.rules.len()])),
            rules: Cells::of(lists.concat()),
            longest_word: finder.max_len,
        };
        (filter, numbering.count)
    }
}

impl Numbering {
    /// An automaton that accepts each head with a new number.
    fn add_heads(
        &mut self,
        heads: &[Option<Expr>],
        subject: &Subject,
        budget: &mut Budget,
    ) -> Result<EpsilonNfa, Error> {
        let mut kept = Vec::new();
        for (head, atoms) in heads.iter().zip(&mut self.of_rules) {
            if let Some(head) = head {
                atoms.push(self.count + kept.len());
                kept.push(head.clone());
            }
        }
        let mut nfa = thompson(&kept, Tags::Drop, &subject.alphabet, budget)?;
        for edge in nfa.states.iter_mut().flatten() {
            if let Edge::Accept(head) = edge {
                *head = RuleId::new(self.count + head.index());
            }
        }
        self.count += kept.len();
        Ok(nfa)
    }

    /// One tree for the words of all rules, so that a subset holds few states. Equal atoms get one number.
    fn add_words(&mut self, atoms: &[Vec<Atom>], budget: &mut Budget) -> Result<EpsilonNfa, Error> {
        let mut numbers = BTreeMap::new();
        for (atoms, own) in atoms.iter().zip(&mut self.of_rules) {
            for atom in atoms.iter().take(ATOMS_PER_RULE - own.len()) {
                let unused = self.count + numbers.len();
                own.push(*numbers.entry(atom).or_insert(unused));
            }
        }
        self.count += numbers.len();

        let (mut nfa, mut children) = (EpsilonNfa::new(), BTreeMap::new());
        let root = nfa.add(Vec::new(), budget)?;
        for (word, number) in
            numbers.iter().flat_map(|(words, &number)| words.iter().map(move |word| (word, number)))
        {
            let mut node = root;
            for &set in word {
                node = match children.entry((node, set)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(unknown) => {
                        let child = nfa.add(Vec::new(), budget)?;
                        nfa.connect(node, Edge::Letter(set, child));
                        *unknown.insert(child)
                    }
                };
            }
            nfa.connect(node, Edge::Accept(RuleId::new(number)));
        }
        Ok(nfa)
    }

    /// For each atom, the rules that are looked at when it is seen. What many rules need is common, so
    /// each rule goes by the atom that it shares with the fewest.
    fn lists(&self) -> Vec<Vec<usize>> {
        let (mut users, mut lists) = (vec![0; self.count], vec![Vec::new(); self.count]);
        self.of_rules.iter().flatten().for_each(|&atom| users[atom] += 1);
        for (rule, atoms) in self.of_rules.iter().enumerate() {
            lists[atoms.iter().copied().min_by_key(|&atom| users[atom]).unwrap_or(GIVEN_ATOM)]
                .push(rule);
        }
        lists
    }
}
