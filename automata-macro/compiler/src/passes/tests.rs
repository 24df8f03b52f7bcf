//! Each pass keeps the language, and the last one reaches the minimum.
//!
//! The references here are slow and follow the definitions.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::{Question, Tags, determinize, minimize, remove_epsilon, thompson};
use crate::Options;
use crate::automata::{Dfa, Edge, EpsilonNfa, Nfa, Step};
use crate::budget::Budget;
use crate::id::{ClassId, StateId};
use crate::letters::{Alphabet, Kind, Unit};
use crate::parse::{Lowering, Pattern};

fn random_pattern(rng: &mut Rng, depth: u32) -> String {
    const ATOMS: [&str; 12] = [
        "a",
        "a",
        "b",
        "é",
        "[^a]",
        ".",
        "",
        r"\b",
        r"\B",
        "^",
        "(?m:$)",
        "a|b|ab|ba|aa|bb|é|aé|abb",
    ];
    if depth == 0 {
        return format!("(?:{})", ATOMS[rng.usize(..ATOMS.len())]);
    }
    let left = random_pattern(rng, depth - 1);
    match rng.u8(..4) {
        0 => format!("({left}|{})", random_pattern(rng, depth - 1)),
        1 => format!("({left}){}", ["*", "+?", "?", "{2,3}"][rng.usize(..4)]),
        _ => left + &random_pattern(rng, depth - 1),
    }
}

/// A position in a string: the kinds of its neighbours, and the class that comes next.
type Position = (Kind, Kind, Option<ClassId>);

fn positions(text: &str, alphabet: &Alphabet) -> Vec<Position> {
    let letters = || text.chars().map(u32::from);
    let kinds: Vec<_> = [Kind::Edge]
        .into_iter()
        .chain(letters().map(|c| Kind::of(c, Unit::Char)))
        .chain([Kind::Edge])
        .collect();
    let classes = letters().map(|c| Some(alphabet.partition.class_of(c))).chain([None]);
    kinds.windows(2).zip(classes).map(|(pair, class)| (pair[0], pair[1], class)).collect()
}

fn epsilon_nfa_accepts(nfa: &EpsilonNfa, alphabet: &Alphabet, positions: &[Position]) -> bool {
    let (mut pending, mut seen) = (vec![(nfa.start, 0)], BTreeSet::new());
    while let Some((state, at)) = pending.pop() {
        let (before, after, class) = positions[at];
        for &edge in nfa.states[state.index()].iter().filter(|_| !seen.contains(&(state, at))) {
            match edge {
                Edge::Accept(_) if class.is_none() => return true,
                Edge::Letter(set, to)
                    if class.is_some_and(|class| alphabet.classes_in(set).contains(&class)) =>
                {
                    pending.push((to, at + 1))
                }
                Edge::Empty(to) | Edge::Tag(_, to) => pending.push((to, at)),
                Edge::Check(guard, to) if guard.allows(before, after) => pending.push((to, at)),
                _ => {}
            }
        }
        seen.insert((state, at));
    }
    false
}

fn nfa_accepts(nfa: &Nfa, alphabet: &Alphabet, positions: &[Position]) -> bool {
    let mut states = BTreeSet::from([nfa.start]);
    for &(before, after, class) in positions {
        let moves = std::mem::take(&mut states)
            .into_iter()
            .flat_map(|state| &nfa.moves[nfa.spans[state.index()].clone()]);
        for open in moves.filter(|candidate| candidate.guard.allows(before, after)) {
            match (open.step, class) {
                (Step::Accept(_), None) => return true,
                (Step::Letter(set, to), Some(class))
                    if alphabet.classes_in(set).contains(&class) =>
                {
                    states.insert(to);
                }
                _ => {}
            }
        }
    }
    false
}

fn dfa_accepts(dfa: &Dfa<bool>, positions: &[Position]) -> bool {
    let classes = positions.iter().filter_map(|position| position.2);
    dfa.is_accepting(classes.fold(dfa.start(), |state, class| dfa.step(state, class)))
}

/// Moore's algorithm: the reachable states that differ from each other and from the dead state.
fn distinct_live_states(dfa: &Dfa<bool>) -> usize {
    let targets =
        |state| (0..dfa.class_count).map(move |class| dfa.step(state, ClassId::new(class)));
    let (mut states, mut pending) = (BTreeSet::new(), vec![dfa.start(), StateId::DEAD]);
    while let Some(state) = pending.pop() {
        if states.insert(state) {
            pending.extend(targets(state));
        }
    }
    let mut groups: BTreeMap<_, _> =
        states.iter().map(|&state| (state, usize::from(dfa.is_accepting(state)))).collect();
    let mut count = 0;
    loop {
        let mut signatures = BTreeMap::new();
        let regroup = |&state: &StateId| {
            let signature: Vec<_> =
                targets(state).chain([state]).map(|state| groups[&state]).collect();
            let unused = signatures.len();
            (state, *signatures.entry(signature).or_insert(unused))
        };
        groups = states.iter().map(regroup).collect();
        if signatures.len() == std::mem::replace(&mut count, signatures.len()) {
            return count - 1;
        }
    }
}

#[test]
fn each_pass_keeps_the_language() {
    let longer = |strings: &Vec<String>| {
        Some(strings.iter().flat_map(|s| "abé\n".chars().map(move |c| format!("{s}{c}"))).collect())
    };
    let strings: Vec<String> =
        std::iter::successors(Some(vec![String::new()]), longer).take(5).flatten().collect();
    for seed in 0..400 {
        let source = random_pattern(&mut Rng::with_seed(seed), 3);
        let oracle = regex::Regex::new(&format!(r"\A(?:{source})\z")).unwrap();

        let options = &Options::default();
        let (budget, mut lowering) = (&mut Budget::new(options), Lowering::new(Unit::Char));
        let pattern = Pattern::parse(&source.as_str().into(), options, budget).unwrap();
        let expr = pattern.lower(&mut lowering, budget).unwrap();
        let alphabet = &Alphabet::new(lowering.vocabulary, budget).unwrap();
        let epsilon_nfa = thompson(&[expr], Tags::Keep, alphabet, budget).unwrap();
        let nfa = remove_epsilon(&epsilon_nfa, budget).unwrap();
        let subsets = determinize(&nfa, alphabet, Question::WholeInput, budget).unwrap();
        let dfa = subsets.dfa.relabelled(|_, outcome| outcome.matches_at_end());
        let minimal = minimize(&dfa, |&accepting| accepting, budget).unwrap();

        assert_eq!(minimal.state_count(), distinct_live_states(&dfa), "{source}");
        for text in &strings {
            let positions = &positions(text, alphabet);
            let answers = [
                epsilon_nfa_accepts(&epsilon_nfa, alphabet, positions),
                nfa_accepts(&nfa, alphabet, positions),
                dfa_accepts(&dfa, positions),
                dfa_accepts(&minimal, positions),
            ];
            assert_eq!(answers, [oracle.is_match(text); 4], "{source} on {text:?}");
        }
    }
}

#[test]
fn random_automata_are_minimized_as_the_reference_does() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let (states, class_count, dead_moves) = (rng.u32(1..24), rng.usize(1..4), rng.u8(..6));
        let target =
            |_| if rng.u8(..10) < dead_moves { StateId::DEAD } else { StateId(rng.u32(..states)) };
        let next = (0..states as usize * class_count).map(target).collect();
        let dfa = Dfa {
            class_count,
            next,
            labels: (0..states).map(|_| rng.u8(..4) == 0).collect(),
            starts: vec![StateId(0)],
        };

        let minimal =
            minimize(&dfa, |&accepting| accepting, &mut Budget::new(&Options::default())).unwrap();
        assert_eq!(minimal.state_count(), distinct_live_states(&dfa), "seed {seed}");
        let (mut pending, mut seen) = (vec![(dfa.start(), minimal.start())], BTreeSet::new());
        while let Some(pair) = pending.pop() {
            assert_eq!(dfa.is_accepting(pair.0), minimal.is_accepting(pair.1), "seed {seed}");
            let classes = (0..class_count).map(ClassId::new);
            pending.extend(
                classes
                    .map(|class| (dfa.step(pair.0, class), minimal.step(pair.1, class)))
                    .filter(|&next| seen.insert(next)),
            );
        }
    }
}
