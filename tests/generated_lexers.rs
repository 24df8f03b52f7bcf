//! For speed a lexer is written out as code, which only the real macro can test. The table that it
//! is compared with here is itself compared with brute force in `tests/properties`.

use automata_runtime::{Lexer, lexer};
use fastrand::Rng;
use support::generate::{Flavour, pick};

#[allow(deprecated, reason = "random rules have assertions and lazy repeats")]
static LEXERS: &[(&str, Lexer<u8>, Lexer<u8>)] = include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[test]
fn the_code_gives_the_tokens_of_the_table() {
    let (rng, mut tokens) = (&mut Rng::with_seed(0), 0);
    for (rules, code, table) in LEXERS {
        for _ in 0..300 {
            let (flavour, letters) = (Flavour::random(rng), pick(rng, &[3, 8, 20, 80]));
            let input = [flavour.input(rng, letters), flavour.input(rng, 4)].concat();
            let expected: Vec<_> = table.tokens(&input).collect();
            assert_eq!(
                Vec::from_iter(code.tokens(&input)),
                expected,
                "{rules} on {}",
                input.escape_ascii()
            );
            assert_eq!(
                code.classify(&input),
                table.classify(&input),
                "{rules} on {}",
                input.escape_ascii()
            );
            tokens += expected.iter().flatten().count();
        }
    }
    assert!(tokens > LEXERS.len() * 300, "only {tokens} tokens were compared");
}
