//! A finished minimal DFA, for programs that use the compiler as a library.

use crate::dfa::Dfa;
use crate::letter_set::LetterSet;
use crate::partition::Partition;
use crate::{Error, Expression, Options, Term, Witness};

/// The minimal DFA of a language.
///
/// ```
/// use automata_compiler::{Automaton, Options};
///
/// let number = Automaton::new("0|[1-9][0-9]*", &Options::default())?;
/// assert!(number.accepts("120"));
/// assert!(!number.accepts("012"));
/// assert_eq!(number.shortest_rejected().unwrap().as_bytes(), b"");
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(crate) dfa: Dfa<bool>,
    pub(crate) partition: Partition,
    /// The letters of the `alphabet` option.
    pub(crate) letters: LetterSet,
}

impl Automaton {
    /// Compiles one pattern. [`Expression::compile`] compiles a combination of several.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed or passes a limit.
    pub fn new(pattern: &str, options: &Options) -> Result<Self, Error> {
        let mut expression = Expression::new();
        let term = expression.add(Term::Pattern(pattern.into()));
        expression.compile(term, options)
    }

    /// Whether the whole input is in the language.
    pub fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        self.partition.unit.decode(input.as_ref()).is_some_and(|letters| {
            let step = |state, letter| self.dfa.step(state, self.partition.class_of(letter));
            self.dfa.is_accepting(letters.into_iter().fold(self.dfa.start(), step))
        })
    }

    /// The number of states, the dead state not counted.
    pub fn state_count(&self) -> usize {
        self.dfa.state_count()
    }

    /// A shortest string in the language, unless the language is empty.
    pub fn shortest_accepted(&self) -> Option<Witness> {
        Witness::shortest(&self.dfa, &self.partition, &self.letters, |state| {
            self.dfa.is_accepting(state)
        })
    }

    /// A shortest string over the alphabet that is not in the language, if there is one.
    pub fn shortest_rejected(&self) -> Option<Witness> {
        Witness::shortest(&self.dfa, &self.partition, &self.letters, |state| {
            !self.dfa.is_accepting(state)
        })
    }
}
