//! What an eager rule forbids: the tokens that go on past one of its own.

use crate::Error;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::{ClassId, NfaStateId, RuleId, StateId};
use crate::letters::Alphabet;
use crate::passes::minimal_dfa;

const ACCEPT: Edge = Edge::Accept(RuleId::ONLY);

/// The tokens that begin with a shorter one of `language`. With a `marker`, both languages are marked.
pub(super) fn overrun(
    language: &Dfa<bool>,
    marker: Option<ClassId>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa<bool>, Error> {
    let nfa = match marker {
        Some(marker) => with_later_end(language, marker, alphabet, budget)?,
        None => {
            let mut nfa = EpsilonNfa::new();
            let past = nfa.add(vec![ACCEPT], budget)?;
            let any_letter = Edge::Letter(alphabet.anything(), past);
            nfa.connect(past, any_letter);
            nfa.start = nfa.embed(language, any_letter, alphabet, budget)?;
            nfa
        }
    };
    minimal_dfa(&nfa, alphabet, budget)
}

/// How far the input has come with the marker at the end of the token.
#[derive(Clone, Copy)]
enum Stage {
    Before,
    /// The language has had it here, and the input has not.
    Due,
    Overdue,
    After,
}

/// Moves the second marker of each input one or more letters on. It has a copy of the language for each stage.
fn with_later_end(
    language: &Dfa<bool>,
    marker: ClassId,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonNfa, Error> {
    let copy = |stage: Stage, state: StateId| {
        NfaStateId::new(1 + stage as usize * language.state_count() + state.index())
    };
    let mut nfa = EpsilonNfa::new();
    let start = Some(language.start()).filter(|start| start.is_live());
    nfa.add(Vec::from_iter(start.map(|start| Edge::Empty(copy(Stage::Before, start)))), budget)?;
    for stage in [Stage::Before, Stage::Due, Stage::Overdue, Stage::After] {
        for state in language.states() {
            let read = |class, stage, to| Edge::Letter(alphabet.only(class), copy(stage, to));
            let mut edges = Vec::new();
            for (class, to) in language.moves(state) {
                match (stage, class == marker) {
                    (Stage::Before, true) => {
                        edges.extend([read(class, stage, to), Edge::Empty(copy(Stage::Due, to))])
                    }
                    (_, true) => {}
                    (Stage::Due, false) => edges.push(read(class, Stage::Overdue, to)),
                    (_, false) => edges.push(read(class, stage, to)),
                }
            }
            edges.extend(match stage {
                Stage::Before | Stage::Due => None,
                Stage::Overdue => Some(read(marker, Stage::After, state)),
                Stage::After => language.label(state).then_some(ACCEPT),
            });
            nfa.add(edges, budget)?;
        }
    }
    Ok(nfa)
}
