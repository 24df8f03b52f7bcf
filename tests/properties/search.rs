use automata_compiler::Optimize;
use automata_compiler::plan::Tuning;
use support::compare::Case;
use support::generate::{Flavour, all_patterns, all_strings};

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
        options: &Flavour::Unicode.options(Optimize::Speed),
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
