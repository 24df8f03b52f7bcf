//! Runs patterns that are made at run time through the compiler and the real runtime, and compares
//! the answers with those of the `regex` crate.

pub mod compare;
pub mod generate;
pub mod load;

/// Scales a number of random cases by `AUTOMATA_TEST_PERCENT`: less under emulation, more to soak.
pub fn cases(usual: u64) -> std::ops::Range<u64> {
    let percent = std::env::var("AUTOMATA_TEST_PERCENT")
        .map_or(100, |text| text.parse().expect("AUTOMATA_TEST_PERCENT must be a whole number"));
    0..(usual * percent / 100).max(1)
}
