use automata_compiler::Optimize;
use automata_compiler::plan::Tuning;
use fastrand::Rng;
use support::compare::Case;
use support::generate::{Flavour, WAYS, all_patterns, all_strings, pick};
use support::load::with_set;

use crate::{inputs, one_pattern, random_cases};

#[test]
fn all_small_patterns_on_all_small_strings() {
    let strings = all_strings(&["a", "b", "€"], 3);
    let wrappers = ["({})*", "(?:{})*?", "(?:{})+", "({})?", "(?:{})??"];
    let patterns = all_patterns(&["a", "b", ".", "()", r"(?-u:\b)"], &wrappers, 4);
    for (pattern, optimize) in
        patterns.into_iter().zip([Optimize::Speed, Optimize::Size].into_iter().cycle())
    {
        let options = &Flavour::Unicode.options(optimize);
        Case { patterns: &[pattern], options, tuning: Tuning::default() }
            .check_regex(&strings)
            .unwrap();
    }
}

#[test]
fn random_patterns_give_the_same_spans_and_groups() {
    random_cases(2000, 99, one_pattern, |case, rng, flavour| {
        case.check_regex(&inputs(rng, flavour))
    });
}

#[test]
fn a_class_gets_a_prefilter_unless_most_text_is_full_of_it() {
    for (pattern, expected) in [(r"\d+", true), ("[A-Z]+", true), (r"\w+", false), (r"\s+", false)]
    {
        let options = &Flavour::Unicode.options(Optimize::Speed);
        let case = Case { patterns: &[pattern.into()], options, tuning: Tuning::default() };
        let techniques = case.regex_plan().unwrap().plan.techniques;
        let scans = ["fingerprint", "rare bytes"].iter().any(|scan| techniques.contains(scan));
        assert_eq!(scans, expected, "{pattern}: {techniques:?}");
    }
}

#[test]
fn groups_that_would_multiply_the_states_get_unshared_registers() {
    let patterns = &["(?:(a)|b)*[ab]{18}".into()];
    let case = Case {
        patterns,
        options: &Flavour::Ascii.options(Optimize::Speed),
        tuning: Tuning::default(),
    };
    assert!(
        case.regex_plan().unwrap().plan.techniques.contains(&"tagged DFA with unshared registers")
    );
    case.check_regex(&["abbabaababbbabaabbababbbaaab", "bbbbbbbbbbbbbbbbbbbbba", "ab"]).unwrap();
}

#[test]
fn short_matches_that_would_multiply_the_states_are_tried_at_each_start() {
    let patterns = &["a(.{20,24})b".into()];
    let case = Case {
        patterns,
        options: &Flavour::Unicode.options(Optimize::Size),
        tuning: Tuning::default(),
    };
    assert!(case.regex_plan().unwrap().plan.techniques.contains(&"a try at each start"));
    case.check_regex(&["aébbab".repeat(20), "a".repeat(50)]).unwrap();
}

#[test]
fn random_sets_report_the_same_patterns() {
    let patterns = |rng: &mut fastrand::Rng, flavour: Flavour| {
        (0..rng.usize(..4)).map(|_| flavour.pattern(rng)).collect()
    };
    random_cases(500, 97, patterns, |case, rng, flavour| case.check_set(&inputs(rng, flavour)));
}

#[test]
fn long_alternations_keep_their_order_and_their_flags() {
    let pattern = |rng: &mut Rng, _| {
        let branch = |rng: &mut Rng| {
            let flags =
                if rng.u8(..30) == 0 { pick(rng, &["(?i)", "(?-i)", "(?U)", "(?-U)"]) } else { "" };
            let mut letters = (0..6).map(|_| pick(rng, &["a", "b", "A", "[ab]", "B"]));
            format!("{}{flags}{}+", letters.next().unwrap(), String::from_iter(letters))
        };
        vec![Vec::from_iter((0..300).map(|_| branch(rng))).join("|")]
    };
    random_cases(6, 100, pattern, |case, rng, _| {
        case.check_regex(&[String::from_iter(
            (0..200).map(|_| pick(rng, &["a", "b", "A", "B", " "])),
        )])
    });
}

/// In a set of text, each such byte is a letter that nothing matches and that is no part of a word.
#[test]
fn assertions_have_one_answer_in_invalid_utf8() {
    let patterns =
        [r"\B", r"\b{end-half}\b{start-half}", r"\w\b", r"\Bé", "(?m)^$", "(?-u:\\B)é", "a$"];
    let patterns = &patterns.map(String::from);
    let oracle = regex::RegexSet::new(patterns).unwrap();
    let pieces: [&[u8]; 8] =
        [b"a", b"\xC3", b"\xA9", b"\xC0", b"\x80", b"\xE0", b"\xED\xA0", b"\n"];
    for (optimize, way) in
        [Optimize::Speed, Optimize::Size].into_iter().flat_map(|goal| WAYS.map(|way| (goal, way)))
    {
        let options = &Flavour::Unicode.options(optimize);
        let case = Case { patterns, options, tuning: Tuning { way, ..Tuning::default() } };
        with_set(&case.set_plan().unwrap(), |set| {
            for digits in all_strings(&["0", "1", "2", "3", "4", "5", "6", "7"], 4) {
                let input = Vec::from_iter(
                    digits.bytes().flat_map(|digit| pieces[usize::from(digit - b'0')]).copied(),
                );
                let text =
                    String::from_iter(input.utf8_chunks().map(|chunk| {
                        chunk.valid().to_owned() + &"!".repeat(chunk.invalid().len())
                    }));
                case.assert_set(&set, &input, &Vec::from_iter(oracle.matches(&text)));
            }
        });
    }
}
