//! Chooses how a `Lexer` reads its input.

mod branches;
mod faults;
mod plan;

pub use branches::{Branch, Label, Loop, Next};
pub use plan::{CompiledLexer, lexer};
