//! The pipeline behind the `automata-runtime` macros, as a plain library.
//!
//! ```text
//! pattern -> parse -> alphabet -> thompson -> remove_epsilon -> determinize -> minimize
//! ```
//!
//! [`Automaton::new`] compiles one pattern. An [`Expression`] combines patterns with union,
//! complement and the other closure operations, and checks a [`Claim`] about two of them.
//! With the default feature `inspect`, [`stages`] shows each automaton on the way, and
//! [`Automaton::to_pattern`] leads back to a pattern.
//!
//! ```
//! use automata_compiler::{Automaton, Options};
//!
//! let bits = Automaton::new("(10+1)*", &Options::default())?;
//! assert!(bits.accepts("101101"));
//! assert_eq!(bits.state_count(), 3);
//! # Ok::<(), automata_compiler::Error>(())
//! ```

mod automata;
mod budget;
mod error;
mod id;
mod interner;
mod language;
mod letters;
mod options;
mod parse;
mod passes;
#[doc(hidden)]
pub mod plan;
#[cfg(feature = "inspect")]
pub mod stages;
#[cfg(feature = "inspect")]
mod unparse;

pub use error::{Error, ErrorKind, Place};
pub use id::TermId;
pub use language::{Automaton, Claim, Counterexample, Expression, Machine, Term, Witness};
#[doc(hidden)]
pub use language::{Fragments, Warning};
pub use letters::{Letter, Literal};
pub use options::{Optimize, Options, Syntax};
