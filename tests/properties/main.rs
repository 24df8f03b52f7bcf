//! The compiler and the runtime together, against independent oracles: on all small cases, and on
//! seeded random ones.

mod arms;
mod atomic;
mod compact;
mod dense;
mod fallbacks;
mod iteration;
mod lexing;
mod limits;
mod linearity;
mod look_around;
mod membership;
mod pieces;
mod search;

use automata_compiler::{Error, Optimize};
use fastrand::Rng;
use support::compare::Case;
use support::generate::{self, Flavour};

/// Runs `check` on random cases, and fails unless at least `percent` of them compiled.
fn random_cases(
    count: u64,
    percent: u64,
    patterns: impl Fn(&mut Rng, Flavour) -> Vec<String>,
    check: impl Fn(&Case, &mut Rng, Flavour) -> Result<(), Error>,
) {
    let seeds = support::cases(count);
    let compiled = seeds.clone().filter(|&seed| {
        let rng = &mut Rng::with_seed(seed);
        let flavour = Flavour::random(rng);
        let options = &flavour
            .options(generate::pick(rng, &[Optimize::Speed, Optimize::Speed, Optimize::Size]));
        let case =
            Case { patterns: &patterns(rng, flavour), options, tuning: generate::tuning(rng) };
        check(&case, rng, flavour).is_ok()
    });
    let compiled = compiled.count() as u64;
    assert!(
        compiled * 100 >= seeds.end * percent,
        "only {compiled} of {} cases compiled",
        seeds.end
    );
}

fn one_pattern(rng: &mut Rng, flavour: Flavour) -> Vec<String> {
    vec![flavour.pattern(rng)]
}

/// Mostly short inputs, and a few that are long enough for the vector kernels.
fn inputs(rng: &mut Rng, flavour: Flavour) -> Vec<Vec<u8>> {
    [2, 3, 3, 4, 4, 5, 6, 6, 8, 8, 12, 16, 40, 300]
        .map(|letters| flavour.input(rng, letters))
        .into()
}
