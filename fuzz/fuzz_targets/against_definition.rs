//! Compares look-around in searches, sets and lexers with a brute-force reading of its definition.
//!
//! ```sh
//! ASAN_OPTIONS=detect_leaks=0 cargo fuzz run against_definition -- -fork=1 -max_len=120 -max_total_time=1200
//! ```

#![no_main]

use automata_compiler::ErrorKind;
use fastrand::Rng;
use support::look_around::Trial;
use support::tree::{LETTERS, Tree};

/// The oracle backtracks, which on longer haystacks can take exponential time.
const MAX_SEARCHED_LETTERS: usize = 14;

// The data is a seed of four bytes, which picks the patterns and the tuning, and a letter for each
// further byte.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((seed, letters)) = data.split_first_chunk() else { return };
    let rng = &mut Rng::with_seed(u32::from_le_bytes(*seed).into());
    let input = |most: usize| {
        let letters =
            letters.iter().take(most).map(|&byte| LETTERS[usize::from(byte) % LETTERS.len()]);
        String::from_iter(letters).into_bytes()
    };
    let (short, long) = (input(MAX_SEARCHED_LETTERS), input(usize::MAX));
    let rules = |rng: &mut Rng, grammar| {
        (0..rng.usize(1..5)).map(|_| Tree::random_rule(rng, 3, grammar)).collect()
    };
    let result = match rng.u8(..3) {
        0 => Trial::random(rng, |rng, grammar| vec![Tree::of_any_kind(rng, 5, grammar)])
            .check_regex(&[short]),
        1 => Trial::random(rng, rules).check_set(&[short, long]),
        _ => {
            let trial = Trial::random(rng, rules);
            let is_lazy = trial.trees.iter().any(Tree::is_lazy);
            trial.check_lexer(&[if is_lazy { short } else { long }, Trial::input(rng, 8, false)])
        }
    };
    if let Err(error) = result {
        assert_ne!(error.kind(), ErrorKind::Syntax, "{error}");
    }
});
