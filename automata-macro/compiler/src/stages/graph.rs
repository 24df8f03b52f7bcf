//! An automaton of any stage, in one form that is fit to show.

use super::Condition;
use crate::id::ClassId;
use crate::letters::{Guard, LetterSet, Partition};
use crate::unparse::Speller;

/// Names a state of one [`Graph`]. Another graph may panic when it is given this.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(super) usize);

impl State {
    /// The position of the state in [`Graph::states`].
    pub fn index(self) -> usize {
        self.0
    }
}

/// Names some letters that one [`Graph`] treats alike. Another graph may panic when it is given this.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class(pub(super) ClassId);

/// A way out of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// The letters that it reads one of, or `None` for an ε-move.
    pub class: Option<Class>,
    /// The assertions that must hold before it is taken, if any.
    pub condition: Option<Condition>,
    /// Where it leads.
    pub to: State,
}

/// The states and moves of one [`Stage`](super::Stage).
///
/// The dead state of a DFA, which is the empty subset, is left out with the moves into it.
///
/// ```
/// use automata_compiler::Options;
/// use automata_compiler::stages::{Stage, Stages};
///
/// let graph = Stages::new(r"\w-", &Options::default())?.graph(Stage::Minimal)?;
/// let mut arrows = Vec::new();
/// for from in graph.states() {
///     for step in graph.moves(from) {
///         let label = graph.label(step.class);
///         arrows.push(format!("{} {label} {}", graph.name(from), graph.name(step.to)));
///     }
/// }
/// assert_eq!(arrows, [r"q0 \w q1", "q1 - q2"]);
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) start: Option<State>,
    pub(super) partition: Partition,
    pub(super) class_letters: Vec<LetterSet>,
    pub(super) speller: Speller,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) name: String,
    /// Where the input may end.
    pub(super) accepts: Guard,
    pub(super) final_condition: Option<Condition>,
    pub(super) moves: Vec<Move>,
}

impl Graph {
    /// Every state.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        (0..self.nodes.len()).map(State)
    }

    /// The start state. The minimal DFA of the empty language has none.
    pub fn start(&self) -> Option<State> {
        self.start
    }

    /// What a state is called: `3` or its own name in an NFA, `{1,3}` as a subset, `q0` in the
    /// minimal DFA.
    pub fn name(&self, state: State) -> &str {
        &self.nodes[state.0].name
    }

    /// Whether an input may end in this state, subject to its
    /// [`final_condition`](Self::final_condition).
    pub fn is_final(&self, state: State) -> bool {
        self.nodes[state.0].accepts.is_possible()
    }

    /// The assertions that must hold for an input to end in this final state, if any.
    pub fn final_condition(&self, state: State) -> Option<&Condition> {
        self.nodes[state.0].final_condition.as_ref()
    }

    /// The moves out of a state, one for each class and target, in that order. ε-moves come first.
    pub fn moves(&self, state: State) -> &[Move] {
        &self.nodes[state.0].moves
    }

    /// The number of moves out of all states.
    pub fn move_count(&self) -> usize {
        self.nodes.iter().map(|node| node.moves.len()).sum()
    }

    /// The letters of some classes together, in regex syntax: `a`, `[0-9]`, `[\w--\d]`.
    /// With no class, `ε`.
    pub fn label(&self, classes: impl IntoIterator<Item = Class>) -> String {
        let sets = classes.into_iter().map(|class| self.class_letters[class.0.index()].clone());
        let Some(letters) = sets.reduce(|all, set| all.union(&set)) else { return "ε".into() };
        match self.speller.spell(&letters) {
            // Alone, these would pass for no letter at all.
            letter if matches!(letter.as_str(), "ε" | "∅" | " ") => format!("[{letter}]"),
            label => label,
        }
    }
}
