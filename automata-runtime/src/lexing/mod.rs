//! Splitting input into tokens.

mod branches;
mod buffered;
mod context;
mod cursor;
mod dead_ends;
pub mod entry;
mod framing;
mod input;
mod lexer;
mod memory;
mod plan;
mod scanner;

pub use self::buffered::{BufferedLexer, Frame};
pub use self::cursor::Cursor;
pub use self::lexer::{Lexer, LexerEngine, LexerParts, Token, Tokens, Unmatched};
pub use self::memory::ResumeFn;
pub use self::plan::{Lexeme, NextFn};
pub use self::scanner::{Scan, Scanner};
