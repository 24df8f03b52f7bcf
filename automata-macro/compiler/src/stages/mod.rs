//! The automata that a language passes through on its way to a minimal DFA, as readable graphs.
//!
//! ```
//! use automata_compiler::Options;
//! use automata_compiler::stages::{Removal, Stage, Stages};
//!
//! let stages = Stages::new("[ab]*b", &Options::default())?;
//! let subsets = stages.graph(Stage::Subsets(Removal::OneSided))?;
//! let names: Vec<_> = subsets.states().map(|state| subsets.name(state)).collect();
//! assert_eq!(names, ["{0}", "{0,3}"]);
//! # Ok::<(), automata_compiler::Error>(())
//! ```

mod condition;
mod draw;
mod graph;
mod names;
mod path;

pub use self::condition::Condition;
pub use self::graph::{Class, Graph, Move, State};
pub use self::path::{Path, Step};
use crate::automata::EpsilonNfa;
use crate::budget::Budget;
use crate::language::Evaluator;
use crate::letters::Alphabet;
use crate::{Error, Expression, Options, Term, TermId};

/// One of the automata on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's construction for a pattern, and the automaton as written for a
    /// [`Machine`](crate::Machine). For an operation it is the last construction, over the minimal
    /// DFAs of the operands; where that is a product, it is already minimal.
    EpsilonNfa,
    /// The states of the ε-NFA, without ε-moves.
    Nfa(Removal),
    /// The reachable subsets of that NFA's states.
    Subsets(Removal),
    /// The minimal DFA.
    Minimal,
}

/// A way to remove ε-moves. Each keeps the states and the language.
///
/// C(q) is the set of states that q reaches by ε-moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Removal {
    /// δ'(q, a) = δ(C(q), a), and q is final when C(q) holds a final state. The macros use this.
    OneSided,
    /// δ'(q, a) = C(δ(C(q), a)). The final states stay, and the start joins them if ε is accepted.
    ///
    /// An assertion depends on the next letter, so the outer C stops at a state that has one. That
    /// state is final if the assertion leads on to a final state.
    TwoSided,
}

/// A language as an ε-NFA, from which each later [`Stage`] is built on request.
#[derive(Debug)]
pub struct Stages {
    nfa: EpsilonNfa,
    state_names: Vec<String>,
    alphabet: Alphabet,
    properties: Vec<String>,
    options: Options,
}

impl Stages {
    /// The stages of one pattern. [`Expression::stages`] takes a combination of several.
    ///
    /// ```
    /// use automata_compiler::Options;
    /// use automata_compiler::stages::{Stage, Stages};
    ///
    /// let stages = Stages::new("(10+1)*", &Options::default())?;
    /// assert_eq!(stages.graph(Stage::EpsilonNfa)?.states().len(), 6);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the pattern is malformed or passes a limit.
    pub fn new(pattern: &str, options: &Options) -> Result<Self, Error> {
        let mut expression = Expression::new();
        let term = expression.add(Term::Pattern(pattern.into()));
        expression.stages(term, options)
    }
}

impl Expression {
    /// The stages of a term. If it is a [`Machine`](crate::Machine), its states keep their names.
    ///
    /// ```
    /// use automata_compiler::stages::{Removal, Stage};
    /// use automata_compiler::{Expression, Machine, Options, Term};
    ///
    /// let mut machine = Machine::new("p");
    /// machine.letter("p", 'a', "q").epsilon("q", "p").accept("q");
    /// let mut expression = Expression::new();
    /// let term = expression.add(Term::Nfa(machine));
    ///
    /// let stages = expression.stages(term, &Options::default())?;
    /// let subsets = stages.graph(Stage::Subsets(Removal::TwoSided))?;
    /// let names: Vec<_> = subsets.states().map(|state| subsets.name(state)).collect();
    /// assert_eq!(names, ["{p}", "{p,q}"]);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If any term is malformed, or a limit is passed.
    pub fn stages(&self, term: TermId, options: &Options) -> Result<Stages, Error> {
        let mut evaluator = Evaluator::new(self, options, Budget::new(options))?;
        let nfa = evaluator.epsilon_nfa(term)?;
        let (nfa, state_names) = match self.term(term)? {
            Term::Nfa(machine) => names::as_written(&nfa, machine),
            _ => names::numbered(&nfa),
        };
        Ok(Stages {
            nfa,
            state_names,
            alphabet: evaluator.alphabet,
            properties: self.properties(),
            options: options.clone(),
        })
    }
}
