//! Splitting input into tokens.

mod branches;
mod context;
mod cursor;
mod input;
mod lexer;
mod memory;
mod plan;
mod scanner;

pub use self::cursor::Cursor;
pub use self::lexer::{Lexer, LexerEngine, NextFn, Token, Tokens, Unmatched};
pub use self::plan::Lexeme;
pub use self::scanner::{ResumeFn, Scan, Scanner};
