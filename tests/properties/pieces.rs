//! Watchers, and lexers and searches with a buffer: cut anywhere, they give what the whole input gives.

use automata_compiler::Optimize;
use automata_compiler::plan::Tuning;
use fastrand::Rng;
use support::compare::Case;
use support::generate::{Flavour, WAYS, all_patterns, all_strings, pick};
use support::load::MAX_GROUPS;
use support::look_around::Trial;
use support::pieces::Rules;
use support::tree::Tree;

use crate::{one_pattern, random_cases};

/// Text too is given invalid UTF-8.
fn inputs(rng: &mut Rng, flavour: Flavour, longest: usize) -> Vec<Vec<u8>> {
    [
        (flavour, 3),
        (flavour, 6),
        (flavour, 16),
        (flavour, longest),
        (Flavour::Bytes, 6),
        (Flavour::Bytes, longest),
    ]
    .map(|(flavour, letters)| flavour.input(rng, letters))
    .into()
}

fn rules(rng: &mut Rng, flavour: Flavour) -> Vec<String> {
    let rule =
        |_| format!("{}(?:{})", pick(rng, &["a", "b", "[^a]", "a+", "."]), flavour.pattern(rng));
    (0..1 + flavour as usize).map(rule).collect()
}

/// Fails unless at least `percent` of the trials compile.
fn random_trials(
    count: u64,
    percent: u64,
    trees: fn(&mut Rng, support::tree::Grammar) -> Vec<Tree>,
    check: fn(&Trial, &mut Rng) -> Result<(), automata_compiler::Error>,
) {
    let seeds = support::cases(count);
    let compiles = |&seed: &u64| {
        let rng = &mut Rng::with_seed(seed);
        check(&Trial::random(rng, trees), rng).is_ok()
    };
    let compiled = seeds.clone().filter(compiles).count() as u64;
    assert!(compiled * 100 >= seeds.end * percent, "only {compiled} of {} compiled", seeds.end);
}

fn trial_inputs(rng: &mut Rng, is_text: bool, longest: usize) -> Vec<Vec<u8>> {
    [3, 5, 8, longest].map(|letters| Trial::input(rng, letters, is_text)).into()
}

#[test]
fn searches_agree_with_the_regex_crate() {
    random_cases(600, 90, one_pattern, |case, rng, flavour| {
        if case.regex_plan()?.groups.len() > MAX_GROUPS {
            return Ok(());
        }
        case.check_buffered_search(&inputs(rng, flavour, 150), rng)
    });
}

#[test]
fn every_way_agrees_on_all_small_patterns_and_strings() {
    let strings = Vec::from_iter(all_strings(&["a", "é"], 3).into_iter().map(String::into_bytes));
    let patterns = all_patterns(&["a", "é", r"\b", "$"], &["({})*", "(?:{})??", "(?:{}){0,2}"], 3);
    let (options, rng) = (&Flavour::Unicode.options(Optimize::Speed), &mut Rng::with_seed(0));
    for (pattern, way) in patterns.iter().flat_map(|pattern| WAYS.map(|way| (pattern, way))) {
        let case = Case {
            patterns: std::slice::from_ref(pattern),
            options,
            tuning: Tuning { way, ..Tuning::default() },
        };
        case.check_buffered_search(&strings, rng).unwrap();
    }
}

#[test]
fn searches_with_more_threads_than_are_kept_agree_too() {
    let gap = |rng: &mut Rng, flavour: Flavour| {
        let (body, most) = (pick(rng, &[".", "[^b]", "[a-c]"]), rng.u8(9..40));
        let first = pick(rng, &["", "a", "a+", "(?-u:\\b)"]);
        vec![format!(
            "{first}{body}{{{},{most}}}(?:{})",
            pick(rng, &[0, most]),
            flavour.pattern(rng)
        )]
    };
    random_cases(60, 80, gap, |case, rng, flavour| {
        let tuning = Tuning { way: pick(rng, &WAYS[2..]), ..case.tuning };
        Case { tuning, ..*case }.check_buffered_search(&inputs(rng, flavour, 150), rng)
    });
}

#[test]
fn searches_with_look_around_agree_with_the_whole_input() {
    let tree = |rng: &mut Rng, grammar: support::tree::Grammar| match grammar.unicode_boundaries
        && rng.bool()
    {
        true => vec![Tree::dense(rng)],
        false => vec![Tree::of_any_kind(rng, 4, grammar)],
    };
    random_trials(500, 80, tree, |trial, rng| {
        trial.check_buffered_search(&trial_inputs(rng, !trial.options.bytes, 150), rng)
    });
}

#[test]
fn frames_are_the_longest_or_the_eager_matches() {
    random_cases(400, 60, rules, |case, rng, flavour| {
        case.check_frames(&Rules::random(rng, case.patterns.len()), &inputs(rng, flavour, 50), rng)
    });
}

fn some_rules(rng: &mut Rng, grammar: support::tree::Grammar) -> Vec<Tree> {
    (0..rng.usize(1..4)).map(|_| Tree::random_rule(rng, 3, grammar)).collect()
}

#[test]
fn frames_with_look_around_agree_with_the_definition() {
    random_trials(400, 40, some_rules, |trial, rng| {
        let longest = if trial.trees.iter().any(Tree::is_lazy) { 12 } else { 45 };
        trial.check_frames(
            &Rules::random(rng, trial.trees.len()),
            &trial_inputs(rng, false, longest),
            rng,
        )
    });
}

#[test]
fn watchers_agree_with_the_regex_crate() {
    let plain = |rng: &mut Rng, flavour| {
        let has_assertion = |rule: &String| {
            [r"\b", r"\B", "$", "^"].iter().any(|sign| rule.replace("[^", "").contains(sign))
        };
        std::iter::repeat_with(|| rules(rng, flavour))
            .find(|all| !all.iter().any(has_assertion))
            .unwrap()
    };
    random_cases(400, 95, plain, |case, rng, flavour| {
        case.check_watcher(&inputs(rng, flavour, 60), rng)
    });
}

#[test]
fn watchers_with_assertions_agree_with_the_definition() {
    random_trials(600, 35, some_rules, |trial, rng| {
        trial.check_watcher(&trial_inputs(rng, false, 16), rng)
    });
}
