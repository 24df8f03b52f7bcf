use automata_compiler::plan::Tuning;
use automata_compiler::{Automaton, Optimize, Options};
use fastrand::Rng;
use support::compare::Case;
use support::generate::{Flavour, all_patterns, all_strings};
use support::load::with_dfa;

use crate::{inputs, one_pattern, random_cases};

#[test]
fn all_small_patterns_on_all_small_strings() {
    let strings = all_strings(&["a", "b", "é"], 4);
    let patterns = all_patterns(
        &["a", "b", "[^a]", "(?:)", r"\b", "$"],
        &["(?:{})*", "(?:{})+?", "(?:{})?"],
        4,
    );
    for (pattern, optimize) in
        patterns.into_iter().zip([Optimize::Speed, Optimize::Size].into_iter().cycle())
    {
        let options = &Flavour::Unicode.options(optimize);
        Case { patterns: &[pattern], options, tuning: Tuning::default() }
            .check_dfa(&strings)
            .unwrap();
    }
}

#[test]
fn random_patterns_on_valid_and_invalid_input() {
    random_cases(1500, 99, one_pattern, |case, rng, flavour| {
        case.check_dfa(&[inputs(rng, flavour), inputs(rng, Flavour::Bytes)].concat())
    });
}

#[test]
fn ascii_patterns_agree_with_an_oracle_that_has_its_own_parser() {
    for seed in support::cases(1500) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = Flavour::Ascii.pattern(rng).replace("(?-u:", "(?:");
        let ours = Automaton::new(&pattern, &Options::default()).unwrap();
        let oracle = regex_lite::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        for input in inputs(rng, Flavour::Ascii) {
            let input = String::from_utf8(input).unwrap();
            assert_eq!(ours.accepts(&input), oracle.is_match(&input), "{pattern:?} on {input:?}");
        }
    }
}

#[test]
fn every_character_has_its_class() {
    for pattern in [
        r"\w",
        r"[\p{Greek}\x{FFFF}-\x{10000}\x{30000}-\x{5FFFF}\x{10FFFF}]",
        r"[^\x{80}\x{7FF}\x{D7FF}]",
    ] {
        let oracle = regex::Regex::new(pattern).unwrap();
        let text = String::from_iter('\0'..=char::MAX);
        let members: Vec<_> = oracle.find_iter(&text).map(|found| found.as_str()).collect();
        for optimize in [Optimize::Speed, Optimize::Size] {
            let options = &Flavour::Unicode.options(optimize);
            let plan = Case { patterns: &[pattern.into()], options, tuning: Tuning::default() }
                .dfa_plan()
                .unwrap();
            with_dfa(&plan, |dfa| {
                let accepted = text.split_inclusive(|_| true).filter(|letter| dfa.accepts(letter));
                assert!(accepted.eq(members.iter().copied()), "{pattern} for {optimize:?}");
            });
        }
    }
}

#[test]
fn a_stream_inside_a_character_is_dead_exactly_when_no_character_fits() {
    for class in [r"\p{Greek}", "[é€😀]", r"\d", r"[\x{D7FF}\x{10FFFF}\x{800}]", "[^a]"] {
        let (oracle, text) =
            (regex::Regex::new(class).unwrap(), String::from_iter('\u{80}'..=char::MAX));
        let spellings: Vec<&[u8]> =
            oracle.find_iter(&text).map(|found| found.as_str().as_bytes()).collect();
        let begins_one = |start: &[u8]| {
            spellings
                .get(spellings.partition_point(|&spelling| spelling < start))
                .is_some_and(|next| next.starts_with(start))
        };
        for optimize in [Optimize::Speed, Optimize::Size] {
            let options = &Flavour::Unicode.options(optimize);
            let plan = Case { patterns: &[class.into()], options, tuning: Tuning::default() }
                .dfa_plan()
                .unwrap();
            with_dfa(&plan, |dfa| {
                for [lead, second] in (0x8000..=0xFFFF_u16).map(u16::to_be_bytes) {
                    let (bytes, mut stream) = ([lead, second, 0x98], dfa.stream());
                    for len in 1..=3 {
                        stream.push(bytes[len - 1]);
                        assert_eq!(
                            stream.is_dead(),
                            !begins_one(&bytes[..len]),
                            "{class} after {:X?}",
                            &bytes[..len]
                        );
                    }
                }
            });
        }
    }
}
