//! Splitting input into tokens.

mod branches;
mod context;
mod cursor;
mod dead_ends;
pub mod entry;
mod input;
mod lexer;
mod memory;
mod plan;
mod scanner;

pub use self::cursor::Cursor;
pub use self::lexer::{Lexer, LexerEngine, Token, Tokens, Unmatched};
pub use self::memory::ResumeFn;
pub use self::plan::{Lexeme, NextFn};
pub use self::scanner::{Scan, Scanner};
