//! A finished minimal DFA, for programs that use the compiler as a library.

use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::ClassId;
use crate::letters::{Alphabet, LetterSet, Partition, Vocabulary};
use crate::{Error, Witness};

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
    /// What follows each `\p` in the patterns.
    #[cfg(feature = "inspect")]
    pub(crate) properties: Vec<String>,
}

impl Automaton {
    /// Whether the whole input is in the language.
    pub fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        self.dfa.accepts(input.as_ref(), &self.partition)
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

    /// The classes that tell apart all that these automata do. For one, they are its own.
    pub(crate) fn common_alphabet(all: &[&Self], budget: &mut Budget) -> Result<Alphabet, Error> {
        let mut vocabulary = Vocabulary::new(all[0].partition.unit);
        for letters in all.iter().flat_map(|automaton| automaton.partition.letter_sets()) {
            vocabulary.add_set(letters);
        }
        Alphabet::new(vocabulary, budget)
    }

    /// The DFA over classes that split its own.
    pub(crate) fn over(&self, finer: &Partition, budget: &mut Budget) -> Result<Dfa<bool>, Error> {
        let Self { dfa, partition, .. } = self;
        budget.spend(dfa.state_count().saturating_mul(finer.class_count()))?;
        let mut own_classes = vec![ClassId(0); finer.class_count()];
        for (run, class) in finer.runs() {
            own_classes[class.index()] = partition.class_of(run.start);
        }
        let row = |state| own_classes.iter().map(move |&class| dfa.step(state, class));
        Ok(Dfa {
            class_count: own_classes.len(),
            next: dfa.states().flat_map(row).collect(),
            labels: dfa.labels.clone(),
            starts: dfa.starts.clone(),
        })
    }
}
