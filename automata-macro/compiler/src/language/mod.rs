//! Language expressions: patterns combined by the operations that keep a language regular.

mod automaton;
mod blame;
mod claim;
mod closure;
mod evaluate;
mod fragments;
mod in_context;
mod leaves;
mod machine;
mod term;
mod warnings;
mod witness;

pub use automaton::Automaton;
pub use claim::{Claim, Counterexample};
pub(crate) use closure::{any_string, product};
pub(crate) use evaluate::Evaluator;
pub use fragments::Fragments;
pub(crate) use in_context::{Sight, has_empty_token};
pub use machine::Machine;
pub use term::Term;
pub use warnings::Warning;
pub use witness::Witness;

use crate::{Error, Options, TermId};

/// Terms that build on each other. A term may be used any number of times, and is compiled once.
///
/// ```
/// use automata_compiler::{Expression, Options, Term};
///
/// let mut expression = Expression::new();
/// let word = expression.add(Term::Pattern("[a-z]+".into()));
/// let keyword = expression.add(Term::Pattern("if|else".into()));
/// let name = expression.add(Term::Difference(word, keyword));
///
/// let automaton = expression.compile(name, &Options::default())?;
/// assert!(automaton.accepts("iffy") && !automaton.accepts("if"));
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Expression {
    pub(crate) terms: Vec<Term>,
}

impl Expression {
    /// An expression with no terms.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a term, whose operands are terms added before it.
    pub fn add(&mut self, term: Term) -> TermId {
        self.terms.push(term);
        TermId(self.terms.len() - 1)
    }

    /// Builds the minimal DFA of a term.
    ///
    /// # Errors
    ///
    /// If any term is malformed, or a limit is passed.
    pub fn compile(&self, term: TermId, options: &Options) -> Result<Automaton, Error> {
        let otherwise = match self.term(term)? {
            Term::HasMatch(_) => "call `is_match` on `regex!(...)`, which needs no DFA",
            _ => r#"test a pattern with `regex!(r"\A(?:...)\z")`, which needs no DFA"#,
        };
        self.blaming(options, otherwise, |expression, budget| {
            let mut evaluator = Evaluator::new(expression, options, budget)?;
            let dfa = evaluator.finish(term)?;
            Ok(evaluator.automaton(dfa))
        })
    }

    /// The Unicode properties that the patterns name, with which classes are spelled for people.
    #[cfg(feature = "inspect")]
    pub(crate) fn properties(&self) -> Vec<String> {
        let patterns = self.terms.iter().filter_map(|term| match term {
            Term::Pattern(crate::Literal::Text(pattern)) => Some(pattern.as_str()),
            _ => None,
        });
        let names: std::collections::BTreeSet<&str> =
            patterns.flat_map(crate::parse::properties).collect();
        names.into_iter().map(String::from).collect()
    }

    /// The literals of the terms that are patterns.
    #[doc(hidden)]
    pub fn literals(&self) -> impl Iterator<Item = &crate::Literal> {
        self.terms
            .iter()
            .filter_map(|term| if let Term::Pattern(literal) = term { Some(literal) } else { None })
    }

    /// In the order in which the terms were added.
    #[doc(hidden)]
    pub fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (0..self.terms.len()).map(TermId)
    }

    /// The term with this id.
    #[doc(hidden)]
    pub fn get(&self, id: TermId) -> Option<&Term> {
        self.terms.get(id.0)
    }

    pub(crate) fn term(&self, id: TermId) -> Result<&Term, Error> {
        self.get(id).ok_or_else(foreign_term)
    }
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
}

fn foreign_term() -> Error {
    Error::usage(
        "a term belongs to another expression",
        "use the ids that this expression's `add` returned",
    )
}
