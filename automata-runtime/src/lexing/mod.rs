//! Splitting input into tokens.

mod branches;
mod lexer;
mod plan;
mod scanner;

pub use self::lexer::{Lexer, LexerEngine, NextFn, Token, Tokens, Unmatched};
pub use self::plan::Lexeme;
pub use self::scanner::{Scan, Scanner};
