//! Parses the arguments of the `automata-runtime` macros.
//!
//! The macros and the `automata` command share this crate. It is not a public API, and changes with
//! every release.
//!
//! ```
//! use automata_compiler::Options;
//! use automata_syntax::{Call, Form};
//!
//! let tokens = r#""[a-z]+" - "if", case_insensitive = true"#.parse().unwrap();
//! let call = Call::parse(Form::Language, tokens, Options::default())?;
//! let automaton = call.expression.compile(call.roots[0], &call.options).unwrap();
//! assert!(!automaton.accepts("IF"));
//! # Ok::<(), syn::Error>(())
//! ```

mod arms;
mod attributes;
mod binding;
mod call;
mod cursor;
mod definitions;
mod expression;
mod imports;
mod literal;
mod machine;
mod options;
mod origins;
mod rule_value;

pub use arms::Arm;
pub use attributes::Fork;
pub use binding::{Ascription, Binding};
pub use call::{Call, Form};
pub use definitions::{Body, Definitions, Head};
pub use imports::Imports;
pub use rule_value::RuleValue;

/// An error in the shape of the compiler's: the cause, then the remedy.
fn error(
    span: proc_macro2::Span,
    cause: impl std::fmt::Display,
    remedy: impl std::fmt::Display,
) -> syn::Error {
    syn::Error::new(span, format_args!("{cause}\nhelp: {remedy}"))
}
