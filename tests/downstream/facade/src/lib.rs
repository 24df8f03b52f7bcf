//! A crate that knows the runtime by another name, and hands its macros on.

#![no_std]

pub use renamed::{
    Dfa, Lexer, Regex, RegexSet, Watcher, assert_disjoint, assert_equivalent, assert_subset, bytes,
    compat, dfa, field, lexer, patterns, regex, regex_match, regex_set, watcher,
};

pub static BITS: Dfa = renamed::dfa!("(10+1)*");

/// Patterns for other crates.
pub mod syntax {
    renamed::patterns! {
        DIGIT = "[0-9]";
        /// In base ten.
        pub NUMBER = "(?&DIGIT)+";
    }
}

/// Finds a word in any case.
#[macro_export]
macro_rules! keyword {
    ($word:literal) => {
        $crate::regex!(concat!(r"\b", $word, r"\b"), case_insensitive = true)
    };
}
