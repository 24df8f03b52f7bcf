//! Errors that name a cause, a place and a remedy.

use std::fmt;

use crate::parse::Excerpt;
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
    excerpt: Option<Excerpt>,
    remedy: String,
    overflow: Option<Overflow>,
    /// Further mistakes that were found in the same run.
    others: Vec<Error>,
}

/// How an automaton grew too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overflow {
    /// It was built, but has more than `max_states`.
    States,
    /// The work ran out, with no sign that the states multiply.
    Work,
    /// The work ran out, with many more subsets than the NFA has states.
    Explosion,
}

/// The repeat that makes an automaton too large.
pub(crate) struct Culprit {
    pub(crate) place: Place,
    pub(crate) picture: Excerpt,
    pub(crate) is_counted: bool,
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
    /// A binding of an arm of `regex_match!`, or with `None` all of them.
    #[doc(hidden)]
    Binding { arm: usize, binding: Option<usize> },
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

    /// This error and the others that were found with it, each by itself.
    #[doc(hidden)]
    pub fn each(mut self) -> Vec<Self> {
        let others = std::mem::take(&mut self.0.others);
        [self].into_iter().chain(others).collect()
    }

    /// Fails with all of `errors`, if there are any.
    pub(crate) fn all(errors: Vec<Self>) -> Result<(), Self> {
        let mut errors = errors.into_iter();
        let Some(mut first) = errors.next() else { return Ok(()) };
        first.0.others.extend(errors);
        Err(first)
    }

    pub(crate) fn excerpt(&self) -> Option<&Excerpt> {
        self.0.excerpt.as_ref()
    }

    /// Sets the place and the picture, whatever they were.
    pub(crate) fn within(mut self, term: TermId, excerpt: Excerpt) -> Self {
        (self.0.place, self.0.excerpt) = (Place::Term(term), Some(excerpt));
        self
    }

    fn new(kind: ErrorKind, cause: String, remedy: String) -> Self {
        Self(Box::new(Details {
            kind,
            place: Place::Whole,
            cause,
            excerpt: None,
            remedy,
            overflow: None,
            others: Vec::new(),
        }))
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
        let cause = format!(
            "the minimal automaton has {states} states, over the limit `max_states = {limit}`"
        );
        let remedy = format!("simplify the pattern, or allow it with `max_states = {states}`");
        Self::limit(limit, cause, remedy).by(Overflow::States)
    }

    pub(crate) fn needs_simulation() -> Self {
        Self::usage(
            "tables alone cannot do this look-around: they test one letter, or look ahead within the match",
            "remove `nfa_fallback = false` and `max_states`, or match the context too and capture the part that you want, though no other match can then use that context",
        )
    }

    /// Four times the usual work takes a few seconds. More is never advised.
    pub(crate) fn work_limit(limit: usize) -> Self {
        let higher = Options::DEFAULT_MAX_STATES * 4;
        let mut remedy = String::from("split the pattern into smaller ones");
        if limit < higher {
            remedy += &format!(", or allow more work with `max_states = {higher}`");
        }
        let cause =
            format!("building the automaton takes more work than `max_states = {limit}` allows");
        Self::limit(limit, cause, remedy).by(Overflow::Work)
    }

    /// Says of work that ran out whether the states were multiplying.
    pub(crate) fn exploded_if(self, has_exploded: bool) -> Self {
        if has_exploded { self.by(Overflow::Explosion) } else { self }
    }

    fn by(mut self, overflow: Overflow) -> Self {
        self.0.overflow = Some(overflow);
        self
    }

    pub(crate) fn overflow(&self) -> Option<Overflow> {
        self.0.overflow
    }

    /// Explains an overflow by the repeat at fault, if one is known. `otherwise` says how to do without
    /// a DFA.
    pub(crate) fn blamed(mut self, culprit: Option<Culprit>, otherwise: &str) -> Self {
        let explanation = match (self.0.overflow, &culprit) {
            (Some(Overflow::States), _) | (Some(Overflow::Work), None) | (None, _) => None,
            (Some(Overflow::Work), Some(_)) => Some((
                "the DFA is too large to build: this repeat makes it too long",
                "lower the count, and check the length in code",
            )),
            (Some(Overflow::Explosion), Some(Culprit { is_counted: true, .. })) => Some((
                "the DFA explodes: it needs a state for each set of places at which this repeat may have begun",
                "match less: shorten the repeat, or keep it from matching what comes before it",
            )),
            (Some(Overflow::Explosion), Some(_)) => Some((
                "the DFA explodes: this loop and others can be under way at once, and it needs a state for each set of them",
                "match less: keep the loops from matching what ends them, or have fewer",
            )),
            (Some(Overflow::Explosion), None) => Some((
                "the DFA explodes: many readings of the input stay open at once, and it needs a state for each set of them",
                "keep its parts from matching the same text",
            )),
        };
        if let Some((cause, remedy)) = explanation {
            (self.0.cause, self.0.remedy) = (cause.into(), remedy.into());
        }
        if self.0.overflow == Some(Overflow::Explosion) {
            self.0.remedy += &format!("; or {otherwise}");
        }
        if let Some(Culprit { place, picture, .. }) = culprit {
            (self.0.place, self.0.excerpt) = (place, Some(picture));
        }
        self
    }

    /// Adds to the cause.
    pub(crate) fn noting(mut self, note: &str) -> Self {
        self.0.cause += note;
        self
    }

    /// Sets the place, unless a more exact one is known.
    pub(crate) fn at(mut self, place: Place) -> Self {
        if self.0.place == Place::Whole {
            self.0.place = place;
        }
        self
    }

    /// Sets the place, unless it is an option.
    pub(crate) fn moved_to(mut self, place: Place) -> Self {
        if !matches!(self.0.place, Place::Option(_)) {
            self.0.place = place;
        }
        self
    }

    /// Adds a picture of the fault, unless there is one.
    pub(crate) fn showing(mut self, excerpt: Excerpt) -> Self {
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
