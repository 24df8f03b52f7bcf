//! Automata written out by hand.

use std::collections::BTreeMap;

use crate::Letter;
use crate::id::NfaStateId;

/// An ε-NFA with named states. A state exists once it is mentioned.
///
/// ```
/// use automata_compiler::{Expression, Machine, Options, Term};
///
/// let mut machine = Machine::new("p");
/// machine.letter("p", 'a', "q").epsilon("q", "p").accept("q");
///
/// let mut expression = Expression::new();
/// let term = expression.add(Term::Nfa(machine));
/// assert!(expression.compile(term, &Options::default())?.accepts("aaa"));
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Machine {
    /// The start state has the id 0.
    pub(crate) states: BTreeMap<String, NfaStateId>,
    pub(crate) accepting: Vec<NfaStateId>,
    pub(crate) moves: Vec<MachineMove>,
}

#[derive(Clone, Debug)]
pub(crate) struct MachineMove {
    pub(crate) from: NfaStateId,
    /// The first and the last letter, or `None` for ε.
    pub(crate) letters: Option<(Letter, Letter)>,
    pub(crate) to: NfaStateId,
}

impl Machine {
    /// An automaton with only its start state.
    pub fn new(start: &str) -> Self {
        Self {
            states: [(start.into(), NfaStateId(0))].into(),
            accepting: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// Makes a state final.
    pub fn accept(&mut self, state: &str) -> &mut Self {
        let state = self.state(state);
        self.accepting.push(state);
        self
    }

    /// Adds a move on one letter.
    pub fn letter(&mut self, from: &str, letter: impl Into<Letter>, to: &str) -> &mut Self {
        let letter = letter.into();
        self.range(from, letter, letter, to)
    }

    /// Adds a move on each letter from `first` to `last`, both included.
    pub fn range(
        &mut self,
        from: &str,
        first: impl Into<Letter>,
        last: impl Into<Letter>,
        to: &str,
    ) -> &mut Self {
        self.add_move(from, Some((first.into(), last.into())), to)
    }

    /// Adds a move that reads nothing.
    pub fn epsilon(&mut self, from: &str, to: &str) -> &mut Self {
        self.add_move(from, None, to)
    }

    fn add_move(&mut self, from: &str, letters: Option<(Letter, Letter)>, to: &str) -> &mut Self {
        let (from, to) = (self.state(from), self.state(to));
        self.moves.push(MachineMove { from, letters, to });
        self
    }

    fn state(&mut self, name: &str) -> NfaStateId {
        let unused = NfaStateId::new(self.states.len());
        *self.states.entry(name.into()).or_insert(unused)
    }
}
