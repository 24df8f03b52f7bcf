//! Errors that name a cause, a place and a remedy.

use std::fmt;

use crate::{Options, TermId};

/// Why a compilation failed. Its `Display` form names the cause and the remedy.
///
/// ```
/// use automata_compiler::{Automaton, ErrorKind, Options};
///
/// let error = Automaton::new("a(b", &Options::default()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Syntax);
/// assert!(error.to_string().starts_with("unclosed group"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    place: Place,
    cause: String,
    excerpt: Option<String>,
    remedy: String,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pattern is malformed, or asks for something that finite automata cannot do.
    Syntax,
    /// The parts are well formed but do not fit together.
    Usage,
    /// The result, or the work of reaching it, is too large.
    #[non_exhaustive]
    Limit {
        /// The value of the limit that was passed.
        limit: usize,
    },
}

/// The part of the input that an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// No one part.
    Whole,
    /// A pattern or an operation.
    Term(TermId),
    /// The rule of a lexer at this index.
    Rule(usize),
    /// The option of this name.
    Option(&'static str),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The part of the input at fault.
    pub fn place(&self) -> Place {
        self.0.place
    }

    fn new(kind: ErrorKind, cause: String, remedy: String) -> Self {
        Self(Box::new(Details { kind, place: Place::Whole, cause, excerpt: None, remedy }))
    }

    pub(crate) fn syntax(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, cause.into(), remedy.into())
    }

    pub(crate) fn usage(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, cause.into(), remedy.into())
    }

    pub(crate) fn limit(limit: usize, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit { limit }, cause.into(), remedy.into())
    }

    pub(crate) fn state_limit(states: usize, limit: usize) -> Self {
        Self::limit(
            limit,
            format!(
                "the minimal automaton has {states} states, over the limit `max_states = {limit}`"
            ),
            format!("simplify the pattern, or allow it with `max_states = {states}`"),
        )
    }

    pub(crate) fn work_limit(limit: usize) -> Self {
        let mut remedy = String::from(
            "shorten the counted repeats, above all those that can overlap what comes before them",
        );
        if limit < Options::HIGHEST_MAX_STATES {
            let higher =
                (limit.max(Options::DEFAULT_MAX_STATES) * 4).min(Options::HIGHEST_MAX_STATES);
            remedy += &format!(", or allow more work with `max_states = {higher}`");
        }
        let cause =
            format!("building the automaton takes more work than `max_states = {limit}` allows");
        Self::limit(limit, cause, remedy)
    }

    /// Sets the place, unless a more exact one is known.
    pub(crate) fn at(mut self, place: Place) -> Self {
        if self.0.place == Place::Whole {
            self.0.place = place;
        }
        self
    }

    /// Adds a picture of the fault, unless there is one.
    pub(crate) fn showing(mut self, excerpt: String) -> Self {
        self.0.excerpt.get_or_insert(excerpt);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.0.cause)?;
        if let Some(excerpt) = &self.0.excerpt {
            writeln!(f, "{excerpt}")?;
        }
        write!(f, "help: {}", self.0.remedy)
    }
}

impl std::error::Error for Error {}
