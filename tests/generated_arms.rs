//! Random calls of `regex_match!` through the real macro, against the regex crate and `str::parse`.
//!
//! Only an optimized build has the code that is written for speed.

use std::fmt::Debug;

use automata_runtime::{field, regex_match};
use fastrand::Rng;
use support::arms::{Answer, Call, holds};

type Parser = fn(&[u8]) -> Answer;

/// Each seed, and its call for speed and for size.
static CALLS: &[(u64, [Parser; 2])] = include!(concat!(env!("OUT_DIR"), "/arms.rs"));

fn won(arm: usize, values: &[&dyn Debug]) -> Answer {
    Some((arm, values.iter().map(|value| format!("{value:?}")).collect()))
}

#[test]
fn the_first_arm_wins_that_matches_and_converts() {
    let mut wins = 0;
    for &(seed, parsers) in CALLS {
        let rng = &mut Rng::with_seed(seed);
        let call = Call::random(rng, false);
        let oracle = call.oracle();
        for input in Vec::from_iter((0..200).map(|_| call.input(rng))) {
            let expected = oracle(&input);
            for parser in parsers {
                assert_eq!(parser(&input), expected, "on {}: {call:#?}", input.escape_ascii());
            }
            wins += usize::from(expected.is_some());
        }
    }
    assert!(wins > CALLS.len() * 50, "only {wins} inputs had an arm");
}
