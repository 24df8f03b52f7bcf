//! Spells the guards of an NFA with the assertions that they came from.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use crate::automata::{Edge, EpsilonNfa};
use crate::letters::{ASSERTIONS, Guard, Kind};

/// Assertions about a position. It displays in regex syntax, as in `\b` or `(^|\b$)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub(super) guard: Guard,
    text: Arc<str>,
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

type Assertion = (Guard, &'static str);

pub(super) struct Conditions {
    assertions: Vec<Assertion>,
    spelled: BTreeMap<Guard, Arc<str>>,
}

impl Conditions {
    pub(super) fn of(nfa: &EpsilonNfa) -> Self {
        let checks = nfa.states.iter().flatten().filter_map(|edge| match edge {
            Edge::Check(guard, _) => Some(*guard),
            _ => None,
        });
        let used: BTreeSet<Guard> = checks.collect();
        let assertions = ASSERTIONS.iter().map(|&(look, text)| (Guard::of(look), text));
        Self {
            assertions: assertions.filter(|(guard, _)| used.contains(guard)).collect(),
            spelled: BTreeMap::new(),
        }
    }

    /// The condition of a guard that joins all ε-paths between two states, unless it always holds.
    pub(super) fn get(&mut self, guard: Guard) -> Option<Condition> {
        (guard != Guard::ALWAYS).then(|| {
            let text = self.spelled.entry(guard).or_insert_with(|| spell(guard, &self.assertions));
            Condition { guard, text: text.clone() }
        })
    }
}

/// Wherever the guard holds, the assertions that hold there include those of one whole path.
fn spell(guard: Guard, assertions: &[Assertion]) -> Arc<str> {
    let all_of = |some: &[Assertion]| some.iter().fold(Guard::ALWAYS, |all, one| all.and(one.0));
    let mut uncovered = guard;
    let mut paths = Vec::new();
    for (before, after) in Kind::ALL.into_iter().flat_map(|a| Kind::ALL.map(|b| (a, b))) {
        if !uncovered.allows(before, after) {
            continue;
        }
        let mut needed = assertions.to_vec();
        needed.retain(|(assertion, _)| assertion.allows(before, after));
        for index in (0..needed.len()).rev() {
            let spare = needed.remove(index);
            if all_of(&needed).unless(guard).is_possible() {
                needed.insert(index, spare);
            }
        }
        uncovered = uncovered.unless(all_of(&needed));
        paths.push(needed.iter().map(|&(_, text)| text).collect::<String>());
    }
    if paths.len() == 1 { paths.concat() } else { format!("({})", paths.join("|")) }.into()
}
