//! The settings that follow a pattern.

/// How patterns are read and how large their automata may grow.
///
/// ```
/// use automata_compiler::{Automaton, Options, Syntax};
///
/// let mut options = Options::default();
/// options.syntax = Syntax::Textbook;
/// assert!(Automaton::new("(10+1)*", &options)?.accepts("110"));
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The notation of the patterns.
    pub syntax: Syntax,
    /// Whether letters match in either case.
    pub case_insensitive: bool,
    /// Whether classes and case folding cover Unicode. Byte string patterns start with it off.
    pub unicode: bool,
    /// Whether the letters are bytes, so that invalid UTF-8 can match.
    pub bytes: bool,
    /// A class such as `[01]`. Complements are taken within it and the result is cut down to it.
    pub alphabet: Option<String>,
    /// What the tables are laid out for. `None` leaves the choice to the target.
    pub optimize: Option<Optimize>,
    /// The most states that a finished automaton may have. The work budget scales with it.
    pub max_states: usize,
    /// The most bytes that the tables may take.
    pub max_bytes: Option<usize>,
    /// Whether the groups of a search pattern capture.
    pub captures: bool,
    /// Whether a search whose DFA is too large may simulate its NFA.
    pub nfa_fallback: bool,
    /// The most bytes of stack that the arrays of a search may take. `None` leaves the limit to the
    /// target.
    pub max_stack: Option<usize>,
    /// Whether the assertions of a lexer's rules see the text around a token, and a rule with a lazy
    /// repeat ends where a search would end it.
    pub in_context: bool,
    /// Whether `x*+`, `x++`, `x?+` and `x{m,n}+` never give back what they took. Otherwise they repeat a repeat.
    pub possessive: bool,
    /// The user wrote `max_states`, if only with its default value.
    #[doc(hidden)]
    pub max_states_is_given: bool,
}

impl Options {
    /// The default of [`max_states`](Self::max_states).
    pub const DEFAULT_MAX_STATES: usize = 1 << 16;
    /// The work budget stops growing at this [`max_states`](Self::max_states).
    pub const HIGHEST_MAX_STATES: usize = 1 << 22;
}

impl Default for Options {
    fn default() -> Self {
        Self {
            syntax: Syntax::Regex,
            case_insensitive: false,
            unicode: true,
            bytes: false,
            alphabet: None,
            optimize: None,
            max_states: Self::DEFAULT_MAX_STATES,
            max_bytes: None,
            captures: true,
            nfa_fallback: true,
            max_stack: None,
            in_context: false,
            possessive: false,
            max_states_is_given: false,
        }
    }
}

/// The notation of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate: `+` repeats.
    Regex,
    /// That of automata textbooks: `+` is union, `ε` the empty string, `∅` the empty language.
    Textbook,
}

/// What the tables are laid out for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimize {
    /// Extra tables for the fastest kernel that suits the automaton.
    Speed,
    /// The smallest tables, and one plain walk over them.
    Size,
}
