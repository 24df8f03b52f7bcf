//! The public API, through the real macros.

/// The call with each `optimize` setting.
macro_rules! both {
    ($name:ident!($($arguments:tt)*)) => {
        [
            automata_runtime::$name!($($arguments)*, optimize = speed),
            automata_runtime::$name!($($arguments)*, optimize = size),
        ]
    };
}

mod against_regex;
mod arms;
mod atomic;
mod captures;
mod compact;
mod cursor;
mod dfa;
mod drivers;
mod fallback;
mod fields;
mod fragments;
mod frames;
mod lexer;
mod look_around;
mod options;
mod parsers;
#[rustfmt::skip]
mod patterns;
mod pieces;
mod replace;
mod search;
mod set;
mod watcher;

/// Joins up to `most` of the pieces, chosen at random.
fn random_text(rng: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}
