//! From a DFA back to the text of a pattern.

mod class;
mod eliminate;
mod tree;
mod write;

pub(crate) use self::class::Speller;
use self::eliminate::{Direction, eliminate};
use self::tree::Tree;
use crate::automata::{Dfa, Edge, EpsilonNfa};
use crate::budget::Budget;
use crate::id::RuleId;
use crate::passes::minimal_dfa;
use crate::{Automaton, Error, Syntax};

/// What the search for a smaller DFA, one that reads backwards, may cost.
const WORK_OF_REVERSAL: u64 = 1 << 22;
/// Keeps the text within memory, whatever limit the caller gives.
const HIGHEST_MAX_LEN: usize = 1 << 25;

impl Automaton {
    /// A pattern of at most `max_len` bytes for the same language, by state elimination.
    ///
    /// It is meant for the default options, with `syntax` as given and `bytes` as it was. It is
    /// simplified, but need not be the shortest, and may differ between releases.
    ///
    /// ```
    /// use automata_compiler::{Automaton, Options, Syntax};
    ///
    /// let automaton = Automaton::new("(a*b*)*c|c", &Options::default())?;
    /// assert_eq!(automaton.to_pattern(Syntax::Regex, 100)?, "[ab]*c");
    /// assert_eq!(automaton.to_pattern(Syntax::Textbook, 100)?, "(a+b)*c");
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::ErrorKind::Limit) if the pattern or a draft of it is too long, or nests too
    /// deep to be read back. [`Usage`](crate::ErrorKind::Usage) if textbook syntax would have to
    /// list a large class, or a letter that does not print.
    pub fn to_pattern(&self, syntax: Syntax, max_len: usize) -> Result<String, Error> {
        let letters = self.partition.letter_sets();
        let speller = Speller::new(self.partition.unit, &self.properties);
        let pattern_of = |dfa: &Dfa<bool>, direction| {
            let mut tree = Tree::new(max_len.min(HIGHEST_MAX_LEN));
            let root = eliminate(dfa, &letters, direction, &mut tree)?;
            write::pattern(&tree, root, syntax, &speller)
        };

        // `[ab]*a[ab]{3}` has 16 states and a vast pattern. Read backwards, it has 5.
        let backwards = self.reversed().ok().filter(|dfa| dfa.state_count() <= self.state_count());
        let backwards = backwards.and_then(|dfa| pattern_of(&dfa, Direction::Backwards).ok());
        match (pattern_of(&self.dfa, Direction::Forwards), backwards) {
            (Ok(forwards), Some(backwards)) if forwards.len() <= backwards.len() => Ok(forwards),
            (_, Some(backwards)) => Ok(backwards),
            (forwards, None) => forwards,
        }
    }

    /// The minimal DFA of the reversed strings, over the same classes.
    fn reversed(&self) -> Result<Dfa<bool>, Error> {
        let budget = &mut Budget::of_work(WORK_OF_REVERSAL);
        let alphabet = Self::common_alphabet(&[self], budget)?;
        let mut nfa = EpsilonNfa::new();
        nfa.start = nfa.embed(&self.dfa, Edge::Accept(RuleId::ONLY), &alphabet, budget)?;
        minimal_dfa(&nfa.reversed(budget)?, &alphabet, budget)
    }
}

fn too_long(max_len: usize) -> Error {
    if max_len == HIGHEST_MAX_LEN {
        return tree::too_hard();
    }
    Error::limit(
        max_len,
        format!("state elimination finds no pattern within the limit of {max_len} bytes"),
        "raise the limit, or keep the language as an expression: a pattern can be exponentially \
         longer than its automaton",
    )
}
