//! The pipeline behind the `automata-runtime` macros, as a plain library.
//!
//! ```text
//! pattern -> parse -> alphabet -> thompson -> remove_epsilon -> determinize -> minimize
//! ```
//!
//! [`Automaton::new`] compiles one pattern. An [`Expression`] combines patterns with union,
//! complement and the other closure operations, and checks a [`Claim`] about two of them.
//! [`stages`] shows each automaton on the way, and [`Automaton::to_pattern`] leads back to a pattern.
//!
//! ```
//! use automata_compiler::{Automaton, Options};
//!
//! let bits = Automaton::new("(10+1)*", &Options::default())?;
//! assert!(bits.accepts("101101"));
//! assert_eq!(bits.state_count(), 3);
//! # Ok::<(), automata_compiler::Error>(())
//! ```

mod alphabet;
mod automaton;
mod budget;
mod dfa;
mod epsilon_nfa;
mod error;
mod expr;
mod guard;
mod id;
mod interner;
mod language;
mod letter_set;
mod nfa;
mod options;
mod parse;
mod partition;
mod passes;
#[doc(hidden)]
pub mod plan;
pub mod stages;
mod unparse;
mod utf8;
mod witness;

pub use automaton::Automaton;
pub use error::{Error, ErrorKind, Place};
pub use language::{Claim, Counterexample, Expression, Letter, Literal, Machine, Term, TermId};
pub use options::{Optimize, Options, Syntax};
pub use witness::Witness;
