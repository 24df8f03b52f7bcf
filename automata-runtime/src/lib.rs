//! Regular expressions compiled to minimal DFAs while Rust compiles.
//!
//! A pattern becomes a constant table: there is no heap, no start-up, and a mistake in a pattern is
//! a compile error. The answers are those of the `regex` crate.
//!
//! ```
//! use automata_runtime::{Dfa, Regex, dfa, regex};
//!
//! static BITS: Dfa = dfa!("(10+1)*");
//! assert!(BITS.accepts("101101"));
//!
//! static DATE: Regex<3> = regex!(r"(\d{4})-(\d\d)-(\d\d)");
//! let (_, [year, _, _]) = DATE.captures("due 2031-04-09").unwrap().extract();
//! assert_eq!(year, "2031");
//! ```
//!
//! | Question | Macro | Type |
//! |---|---|---|
//! | Is the whole input in the language? | [`dfa!`] | [`Dfa`], [`Stream`] |
//! | Where is a match, and what are its groups? | [`regex!`] | [`Regex`], [`bytes::Regex`], [`BufferedSearch`] |
//! | Which form has this line, and what are the values in it? | [`regex_match!`] | [`Field`] |
//! | What are the tokens? | [`lexer!`] | [`Lexer`], [`Cursor`], [`BufferedLexer`], [`Scanner`] |
//! | Which message has just ended? | [`watcher!`] | [`Watcher`] |
//! | Which of these patterns occur? | [`regex_set!`] | [`RegexSet`] |
//! | Do two patterns agree? | [`assert_equivalent!`], [`assert_subset!`], [`assert_disjoint!`] | |
//!
//! [`patterns!`] names patterns that calls share. [`compat`] has the searches again, with the signatures of the `regex` crate and no count in any type.
//!
//! # Options
//!
//! Options follow the pattern, as in `dfa!("ok", case_insensitive = true)`.
//!
//! | Option | Meaning |
//! |---|---|
//! | `syntax = regex` or `textbook` | In textbook syntax `+` is union. |
//! | `case_insensitive = true`, `unicode = false` | As on `regex::RegexBuilder`. |
//! | `bytes = true` | May match invalid UTF-8. A `b"..."` pattern implies it, with Unicode off. |
//! | `possessive = true` | `x*+`, `x++`, `x?+` and `x{m,n}+` never give back. Otherwise they repeat a repeat, as in `regex`. |
//! | `alphabet = "[01]"` | `!` complements within this class, and the result is cut down to it. Not for searches. |
//! | `optimize = speed` or `size` | The default is `size` on microcontrollers: bare metal, ESP-IDF, NuttX and 16-bit targets. |
//! | `max_states = N`, `max_bytes = N` | Fail the build past this many states (65,536) or bytes of tables. |
//! | `nfa_fallback = false` | Fail the build if a search cannot have its exact DFA. So does a `max_states` that is written. |
//! | `max_stack = N` | Fail the build if a search takes more bytes of stack: 512 KiB, 64 KiB on UEFI, or 4 KiB on a microcontroller. |
//! | `link_section = ".dram1"` | Put the tables in this section, which ordinary loads must be able to read. |
//! | `captures = false` | In `regex!`, groups are plain brackets. |
//! | `search = true` | In `regex_match!`, a pattern may match anywhere in the input. |
//! | `in_context = true` | In `lexer!`, assertions see the text around a token, and lazy repeats stop early. |
//!
//! # Features
//!
//! None is on by default, and none makes anything faster.
//!
//! - `alloc`: `replace`, `replacen` and `replace_all` with the signatures of the `regex` crate, `String` as a
//!   [`Field`], `Vec<u8>` as a [`Buffer`], and [any number](compat#limits) of groups or patterns in `compat`.
//! - `std`: `alloc`, `Regex::search_reader`, and `std::io::Write` for [`Stream`].
//! - `defmt`: `defmt::Format` for results and errors.
//! - `embedded-io`: `Watcher::wait_on`, and `embedded_io::Write` for [`Stream`].

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod arms;
mod buffer;
pub mod bytes;
pub mod compat;
#[cfg(feature = "defmt")]
mod defmt;
#[cfg(feature = "embedded-io")]
mod embedded_io;
pub mod field;
mod forward;
mod layout;
mod lexing;
mod macros;
mod membership;
mod mistakes;
mod policy;
mod search;
mod table;
mod vector;
mod watching;

pub use self::buffer::Buffer;
pub use self::field::Field;
pub use self::lexing::{
    BufferedLexer, Cursor, Frame, Lexer, Scan, Scanner, Token, Tokens, Unmatched,
};
pub use self::membership::{Dfa, Stream};
#[cfg(feature = "std")]
pub use self::search::api::ReaderSearch;
pub use self::search::api::set::{RegexSet, SetMatches, SetMatchesIter};
pub use self::search::api::{
    BufferedMatch, BufferedSearch, CaptureMatches, Captures, Haystack, Match, MatchTooLong,
    Matches, Regex, Searcher, Split, SplitN, SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use self::search::api::{NoExpand, Replacer};
pub use self::watching::Watcher;
