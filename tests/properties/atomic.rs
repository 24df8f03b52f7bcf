//! Atomic groups and possessive repeats, against their definition, the regex crate and fancy-regex.

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Automaton, Error, Options};
use automata_runtime::Regex;
use fastrand::Rng;
use support::compare::group_ranges;
use support::definition::{Groups, Reader};
use support::generate::{GROUP_WAYS, all_strings, pick};
use support::load::{MAX_GROUPS, with_regex};
use support::look_around::Trial;
use support::tree::{Grammar, Tree};

use crate::look_around::{could_be_quadratic, inputs, random_trials};

const GRAMMAR: Grammar =
    Grammar { unicode_boundaries: true, empty_loops: false, groups: true, atomic_groups: true };

/// A group, and something after it that may want its letters.
fn tree(rng: &mut Rng, grammar: Grammar) -> Tree {
    let grammar = Grammar { atomic_groups: true, ..grammar };
    let group = Tree::Atomic(Tree::random(rng, 3, grammar).into());
    Tree::Both(group.into(), Tree::random(rng, 1, grammar).into())
}

fn options() -> Options {
    let mut options = Options::default();
    options.possessive = true;
    options
}

/// `None` if it could be quadratic.
fn all_groups(pattern: &str, tuning: &Tuning, strings: &[String]) -> Option<Vec<Vec<Groups>>> {
    let compiled = plan::regex(&pattern.into(), &options(), tuning);
    let is_excused =
        |error: &Error| assert!(error.to_string().contains("quadratic"), "{pattern}: {error}");
    Some(with_regex(&compiled.inspect_err(is_excused).ok()?, |ours: Regex<MAX_GROUPS>| {
        strings.iter().map(|text| ours.captures_iter(text).map(group_ranges).collect()).collect()
    }))
}

#[test]
fn searches_agree_with_the_definition() {
    let check =
        |trial: &Trial, rng: &mut Rng| trial.check_regex(&inputs(rng, !trial.options.bytes));
    random_trials(400, 70, |rng, grammar| vec![tree(rng, grammar)], check, could_be_quadratic);
}

#[test]
fn languages_agree_with_the_definition() {
    let strings = all_strings(&["a", "b", "é"], 4);
    for seed in support::cases(300) {
        let tree = tree(&mut Rng::with_seed(seed), GRAMMAR);
        let ours = Automaton::new(&tree.pattern(), &options()).unwrap();
        for text in &strings {
            let expected = Reader::new(text.as_bytes()).ends(&tree, 0, None).contains(&text.len());
            assert_eq!(ours.accepts(text), expected, "{} on {text:?}", tree.pattern());
        }
    }
}

#[test]
fn spans_and_groups_agree_with_fancy_regex() {
    let (strings, seeds) = (all_strings(&["a", "b", "é"], 3), support::cases(300));
    let compared = seeds.clone().filter_map(|seed| {
        // It knows only the Unicode word boundary.
        let pattern =
            tree(&mut Rng::with_seed(seed), GRAMMAR).pattern().replace(r"(?-u:\b)", r"\b");
        let oracle = fancy_regex::Regex::new(&pattern).ok()?;
        for (text, found) in strings.iter().zip(all_groups(&pattern, &Tuning::default(), &strings)?)
        {
            let expected = oracle.captures_iter(text.as_str()).map(|groups| {
                let groups = groups.unwrap();
                Vec::from_iter((0..=MAX_GROUPS).map(|group| Some(groups.get(group)?.range())))
            });
            assert_eq!(found, Vec::from_iter(expected), "{pattern} on {text:?}");
        }
        Some(())
    });
    let compared = compared.count() as u64;
    assert!(compared * 2 > seeds.end, "only {compared} patterns were compared");
}

fn ranges(groups: regex::Captures<'_>) -> Groups {
    Vec::from_iter((0..=MAX_GROUPS).map(|group| Some(groups.get(group)?.range())))
}

/// Such a repeat is written out, so that a path meets the same group in several places.
#[test]
fn a_repeated_group_has_its_last_turn_in_every_engine() {
    let strings = all_strings(&["a", "b"], 5);
    for turn in ["(a?a)", "(a|ab)", "(a)b?", "b?(a)", "(a)(b|ba)", "(ab?)a", "(a)b+"] {
        for repeat in ["{2}", "{1,2}", "{1,3}", "{2,3}?", "{2,}"] {
            let oracle = regex::Regex::new(&format!(r"\A(?:{turn}){repeat}a?")).unwrap();
            let expected =
                strings.iter().map(|text| Vec::from_iter(oracle.captures(text).map(ranges)));
            let (expected, group) =
                (Vec::from_iter(expected), format!(r"\A(?>(?:{turn}){repeat})a?"));
            for group_way in GROUP_WAYS {
                let found =
                    all_groups(&group, &Tuning { group_way, ..Tuning::default() }, &strings);
                assert!(found.unwrap() == expected, "{group}, {group_way:?}");
            }
        }
    }
}

/// Over two letters, with parts and turns that are often empty.
fn body(rng: &mut Rng, depth: u32) -> String {
    const REPEATS: [&str; 10] = ["*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "*?", "??", "{1,3}?"];
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 => pick(rng, &["a", "a", "b", "[ab]", "a?", "b*", ""]).into(),
        1 | 2 => body(rng, depth - 1) + &body(rng, depth - 1),
        // A group keeps the parser from joining what two branches begin with.
        3 => format!("(?:({})|{})", body(rng, depth - 1), body(rng, depth - 1)),
        4 => format!("({})", body(rng, depth - 1)),
        _ => format!("(?:{}){}", body(rng, depth - 1), pick(rng, &REPEATS)),
    }
}

#[test]
fn a_group_takes_the_match_that_regex_prefers_even_with_empty_turns() {
    let (strings, seeds) = (all_strings(&["a", "b"], 4), support::cases(400));
    let compared = seeds.clone().filter(|&seed| {
        let body = body(&mut Rng::with_seed(seed), 3);
        let group = format!(r"\A(?>{body})");
        let whole = match Automaton::new(&group, &options()) {
            Ok(whole) => whole,
            Err(error) if error.to_string().contains("prefers a turn that reads nothing") => {
                return false;
            }
            Err(error) => panic!("{group}: {error}"),
        };
        let oracle = regex::Regex::new(&format!(r"\A(?:{body})")).unwrap();
        let found = all_groups(&group, &Tuning::default(), &strings);
        for (index, text) in strings.iter().enumerate() {
            let expected = oracle.captures(text);
            let is_whole = expected.as_ref().is_some_and(|groups| groups[0].len() == text.len());
            assert_eq!(whole.accepts(text), is_whole, "{group} on {text:?}");
            let expected = Vec::from_iter(expected.map(ranges));
            assert!(
                found.as_ref().is_none_or(|found| found[index] == expected),
                "{group} on {text:?}"
            );
        }
        found.is_some()
    });
    let compared = compared.count() as u64;
    assert!(compared * 2 > seeds.end, "only {compared} patterns were compared");
}
