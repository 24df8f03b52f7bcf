//! Runs patterns that are made at run time through the compiler and the real runtime, and compares
//! the answers with those of the `regex` crate.

pub mod arms;
pub mod compare;
pub mod definition;
pub mod generate;
pub mod load;
pub mod look_around;
pub mod pieces;
pub mod steps;
pub mod tree;

/// Scales a number of random cases by `AUTOMATA_TEST_PERCENT`: less under emulation, more to soak.
pub fn cases(usual: u64) -> std::ops::Range<u64> {
    let percent = std::env::var("AUTOMATA_TEST_PERCENT")
        .map_or(100, |text| text.parse().expect("AUTOMATA_TEST_PERCENT must be a whole number"));
    0..(usual * percent / 100).max(1)
}

/// Compiles and runs the Rust code in the README and the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/architecture.md")]
    struct Architecture;
    #[doc = include_str!("../../docs/command-line.md")]
    struct CommandLine;
    #[doc = include_str!("../../docs/embedded.md")]
    struct Embedded;
    #[doc = include_str!("../../docs/from-logos.md")]
    struct FromLogos;
    #[doc = include_str!("../../docs/from-regex.md")]
    struct FromRegex;
    #[doc = include_str!("../../docs/large-patterns.md")]
    struct LargePatterns;
    #[doc = include_str!("../../docs/look-around.md")]
    struct LookAround;
    #[doc = include_str!("../../docs/parsing.md")]
    struct Parsing;
    #[doc = include_str!("../../docs/performance.md")]
    struct Performance;
    #[doc = include_str!("../../docs/pieces.md")]
    struct Pieces;
    #[doc = include_str!("../../docs/stages.md")]
    struct Stages;
    #[doc = include_str!("../../docs/syntax.md")]
    struct Syntax;
}
