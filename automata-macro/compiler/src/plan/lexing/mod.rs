//! Chooses how a `Lexer` reads its input.

mod branches;
mod delays;
mod eager;
mod faults;
mod plan;
mod table;

pub use branches::{Branch, Loop, Next};
pub use plan::{CompiledLexer, Rule, lexer};
