//! Small patterns with look-around over letters of one to four bytes, from every start and through every
//! engine. Broad random patterns seldom put a start, or a step back from it, inside a character.

use automata_compiler::plan::Tuning;
use automata_compiler::{Optimize, Options};
use fastrand::Rng;
use support::generate::{FORMS, GROUP_WAYS, WAYS, all_strings, pick};
use support::look_around::Trial;
use support::tree::Tree;

const LETTERS: [&str; 6] = ["a", "b", "é", "日", "𝛃", " "];

/// Every short string of three of the letters, and some longer ones.
fn inputs(rng: &mut Rng) -> Vec<Vec<u8>> {
    let few = rng.choose_multiple(LETTERS, 3);
    let longer = (0..6).map(|_| String::from_iter((0..7).map(|_| pick(rng, &LETTERS))));
    all_strings(&few, 3).into_iter().chain(longer).map(String::into_bytes).collect()
}

/// Checks the same patterns in text and in bytes, in each way to search.
fn in_every_way(count: u64, most_patterns: usize, check: fn(&Trial, &[Vec<u8>])) {
    for seed in support::cases(count) {
        let rng = &mut Rng::with_seed(seed);
        let trees = (0..rng.usize(1..=most_patterns)).map(|_| Tree::dense(rng)).collect();
        let mut trial = Trial { trees, options: Options::default(), tuning: Tuning::default() };
        let inputs = inputs(rng);
        for (way, bytes) in WAYS.into_iter().flat_map(|way| [(way, false), (way, true)]) {
            trial.options.bytes = bytes;
            trial.options.optimize = Some(pick(rng, &[Optimize::Speed, Optimize::Size]));
            trial.tuning = Tuning {
                way,
                group_way: pick(rng, &GROUP_WAYS),
                eager: rng.bool(),
                form: pick(rng, &FORMS),
                ..Tuning::default()
            };
            check(&trial, &inputs);
        }
    }
}

#[test]
fn searches_agree_with_the_definition_from_every_start() {
    in_every_way(300, 1, |trial, inputs| trial.check_regex(inputs).unwrap());
}

#[test]
fn sets_agree_with_the_definition_from_every_start() {
    in_every_way(100, 3, |trial, inputs| trial.check_set(inputs).unwrap());
}
