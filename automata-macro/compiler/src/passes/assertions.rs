//! An assertion as a language: the inputs with a *marker* at a position where it holds.

use crate::automata::Dfa;
use crate::id::{ClassId, ProbeId, StateId};
use crate::letters::Alphabet;

/// It holds where its DFA accepts the marked input or, if it is negated, does not.
#[derive(Clone)]
pub(crate) struct Assertion {
    pub(crate) dfa: Dfa<bool>,
    pub(crate) is_negated: bool,
    /// The state in which any further letters are accepted, if there is one.
    sure: Option<StateId>,
}

impl Assertion {
    pub(super) fn new(dfa: Dfa<bool>, is_negated: bool) -> Self {
        let sure = dfa.states().find(|&state| *dfa.label(state) && dfa.ignores_letters(state));
        Self { dfa, is_negated, sure }
    }

    /// Whether it holds, if no further letter can change that.
    pub(crate) fn verdict(&self, state: StateId) -> Option<bool> {
        (!state.is_live() || self.sure == Some(state)).then(|| self.holds_at_end(state))
    }

    pub(crate) fn holds_at_end(&self, state: StateId) -> bool {
        self.dfa.is_accepting(state) != self.is_negated
    }

    pub(super) fn opposite(&self) -> Self {
        Self { is_negated: !self.is_negated, ..self.clone() }
    }

    /// Whether what is read before the marker makes no difference.
    pub(crate) fn is_forgetful(&self) -> bool {
        !self.dfa.start().is_live() || self.dfa.ignores_letters(self.dfa.start())
    }

    /// Its number in `list`, to which it is added unless an equal one is there.
    pub(super) fn number_in(self, list: &mut Vec<Self>) -> ProbeId {
        let known = list.iter().position(|known| *known == self).unwrap_or(list.len());
        list.extend((known == list.len()).then_some(self));
        ProbeId::new(known)
    }
}

/// Equal languages have equal minimal DFAs.
impl PartialEq for Assertion {
    fn eq(&self, other: &Self) -> bool {
        (self.is_negated, &self.dfa.labels, &self.dfa.next)
            == (other.is_negated, &other.dfa.labels, &other.dfa.next)
    }
}

impl<L> Dfa<L> {
    /// Whether only the marker, which is the last class, can lead out of a state.
    pub(crate) fn ignores_letters(&self, state: StateId) -> bool {
        self.row(state)[..self.class_count - 1].iter().all(|&to| to == state)
    }
}

/// An alphabet whose last class is the marker.
pub(crate) struct Marked {
    pub(crate) alphabet: Alphabet,
    pub(crate) marker: ClassId,
}

impl Marked {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        let (alphabet, marker) = alphabet.with_marker();
        Self { alphabet, marker }
    }
}
