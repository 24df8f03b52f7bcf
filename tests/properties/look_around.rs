//! Look-around in every macro, against its definition and against fancy-regex.

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Automaton, Error, Expression, Optimize, Options, Term};
use automata_runtime::Regex;
use fastrand::Rng;
use support::compare::group_ranges;
use support::definition::{Groups, Reader};
use support::generate::{Flavour, GROUP_WAYS, WAYS, all_strings};
use support::load::{MAX_GROUPS, with_dfa, with_regex};
use support::look_around::Trial;
use support::tree::{Grammar, LETTERS, Tree};

const ANYTHING: Grammar =
    Grammar { unicode_boundaries: true, empty_loops: true, groups: true, atomic_groups: false };

/// Fails unless at least `percent` of the trials compile, and every refusal is `excused`.
pub fn random_trials(
    count: u64,
    percent: u64,
    trees: fn(&mut Rng, Grammar) -> Vec<Tree>,
    check: fn(&Trial, &mut Rng) -> Result<(), Error>,
    excused: fn(&Trial, &str) -> bool,
) {
    let seeds = support::cases(count);
    let compiled = seeds.clone().filter(|&seed| {
        let rng = &mut Rng::with_seed(seed);
        let trial = Trial::random(rng, trees);
        let Err(error) = check(&trial, rng) else { return true };
        let patterns = Vec::from_iter(trial.trees.iter().map(Tree::pattern));
        assert!(excused(&trial, &error.to_string()), "{patterns:?}: {error}");
        false
    });
    let compiled = compiled.count() as u64;
    assert!(compiled * 100 >= seeds.end * percent, "only {compiled} of {} compiled", seeds.end);
}

pub fn inputs(rng: &mut Rng, is_text: bool) -> Vec<Vec<u8>> {
    [2, 3, 3, 4, 4, 5, 6, 8, 8, 12, 16].map(|letters| Trial::input(rng, letters, is_text)).into()
}

pub fn could_be_quadratic(trial: &Trial, error: &str) -> bool {
    error.contains("quadratic") && !trial.trees.iter().all(Tree::is_bounded)
}

#[test]
fn searches_agree_with_the_definition() {
    let tree = |rng: &mut Rng, grammar| vec![Tree::random(rng, 4, grammar)];
    let check =
        |trial: &Trial, rng: &mut Rng| trial.check_regex(&inputs(rng, !trial.options.bytes));
    random_trials(1500, 95, tree, check, could_be_quadratic);
}

#[test]
fn look_around_of_any_length_agrees_with_the_definition() {
    let check = |trial: &Trial, rng: &mut Rng| {
        let inputs = [4, 8, 12, 16, 24, 40].map(|len| Trial::input(rng, len, !trial.options.bytes));
        trial.check_regex(&inputs)
    };
    let tree = |rng: &mut Rng, grammar| vec![Tree::far_sighted(rng, grammar)];
    random_trials(400, 97, tree, check, could_be_quadratic);
}

#[test]
fn look_around_of_any_length_agrees_with_fancy_regex() {
    let seeds = support::cases(200);
    let compared = seeds.clone().filter_map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Grammar { unicode_boundaries: false, ..ANYTHING };
        let pattern = Tree::far_sighted(rng, grammar).pattern().replace(r"(?-u:\b)", r"\b");
        let oracle = fancy_regex::Regex::new(&pattern).ok()?;
        let strings =
            [4, 8, 16, 40].map(|len| String::from_utf8(Trial::input(rng, len, true)).unwrap());
        assert_groups_of(&oracle, &strings, all_groups(&pattern, Tuning::default(), &strings)?);
        Some(())
    });
    let compared = compared.count() as u64;
    assert!(compared * 2 > seeds.end, "only {compared} patterns were compared");
}

#[test]
fn a_word_boundary_in_look_around_reads_characters_in_bytes() {
    for seed in support::cases(150) {
        let rng = &mut Rng::with_seed(seed);
        let mut trial = Trial::random(rng, |rng, _| vec![Tree::around_a_boundary(rng)]);
        trial.options.bytes = true;
        trial.check_regex(&inputs(rng, false)).unwrap();
    }
}

#[test]
fn any_look_around_compiles_straight_after_the_start() {
    let tree = |rng: &mut Rng, grammar| {
        let body = Box::new(Tree::random(rng, 3, Grammar { groups: false, ..grammar }));
        let around = Tree::Around { is_behind: rng.u8(..4) == 0, is_negated: rng.bool(), body };
        let head = Tree::Both(Box::new(Tree::Check("^", |_, at| at == 0)), Box::new(around));
        let rest = std::iter::repeat_with(|| Tree::random(rng, 2, grammar)).find(Tree::is_bounded);
        vec![Tree::Both(Box::new(head), Box::new(rest.unwrap()))]
    };
    let check =
        |trial: &Trial, rng: &mut Rng| trial.check_regex(&inputs(rng, !trial.options.bytes));
    random_trials(300, 100, tree, check, |_, _| false);
}

#[test]
fn sets_agree_with_the_definition() {
    let trees = |rng: &mut Rng, grammar| {
        (0..rng.usize(1..5)).map(|_| Tree::random_rule(rng, 3, grammar)).collect()
    };
    let check = |trial: &Trial, rng: &mut Rng| trial.check_set(&inputs(rng, !trial.options.bytes));
    random_trials(300, 90, trees, check, could_be_quadratic);
}

#[test]
fn lexers_agree_with_the_definition_whole_and_in_pieces() {
    let trees = |rng: &mut Rng, grammar| {
        (0..rng.usize(1..4)).map(|_| Tree::random_rule(rng, 3, grammar)).collect()
    };
    let excused = |trial: &Trial, error: &str| {
        error.contains("can never win")
            || (error.contains("can wait at once") && !trial.trees.iter().all(Tree::is_bounded))
    };
    random_trials(900, 45, trees, |trial, rng| trial.check_lexer(&inputs(rng, false)), excused);
}

fn all_groups(pattern: &str, tuning: Tuning, strings: &[String]) -> Option<Vec<Vec<Groups>>> {
    let compiled = plan::regex(&pattern.into(), &Options::default(), &tuning).ok()?;
    Some(with_regex(&compiled, |ours: Regex<MAX_GROUPS>| {
        strings.iter().map(|text| ours.captures_iter(text).map(group_ranges).collect()).collect()
    }))
}

fn assert_groups_of(oracle: &fancy_regex::Regex, strings: &[String], all: Vec<Vec<Groups>>) {
    for (text, found) in strings.iter().zip(all) {
        let expected = oracle.captures_iter(text.as_str()).map(|groups| {
            let groups = groups.unwrap();
            Vec::from_iter((0..=MAX_GROUPS).map(|group| Some(groups.get(group)?.range())))
        });
        assert_eq!(found, Vec::from_iter(expected), "{} on {text:?}", oracle.as_str());
    }
}

#[test]
fn every_way_prefers_the_same_match_in_loops_that_can_be_empty() {
    let strings = all_strings(&LETTERS[..3], 3);
    let seeds = support::cases(300);
    let compared = seeds.clone().filter(|&seed| {
        let body = Box::new(Tree::random(&mut Rng::with_seed(seed), 3, ANYTHING));
        let pattern = Tree::Repeat { body, min: 0, max: None, is_lazy: false }.pattern() + "b";
        let tunings = WAYS.into_iter().zip(GROUP_WAYS).map(|(way, group_way)| Tuning {
            way,
            group_way,
            ..Tuning::default()
        });
        let mut answers =
            Vec::from_iter(tunings.filter_map(|tuning| all_groups(&pattern, tuning, &strings)));
        let has_all = answers.len() == WAYS.len();
        answers.dedup();
        assert!(answers.len() <= 1, "{pattern}");
        has_all
    });
    let compared = compared.count() as u64;
    assert!(compared * 10 >= seeds.end * 8, "only {compared} patterns compiled in every way");
}

#[test]
fn spans_and_groups_agree_with_fancy_regex() {
    let (strings, seeds) = (all_strings(&LETTERS[..4], 3), support::cases(600));
    let compared = seeds.clone().filter_map(|seed| {
        // It knows only the Unicode word boundary.
        let tree =
            Tree::random(&mut Rng::with_seed(seed), 4, Grammar { empty_loops: false, ..ANYTHING });
        let pattern = tree.pattern().replace(r"(?-u:\b)", r"\b");
        let oracle = fancy_regex::Regex::new(&pattern).ok()?;
        assert_groups_of(&oracle, &strings, all_groups(&pattern, Tuning::default(), &strings)?);
        Some(())
    });
    let compared = compared.count() as u64;
    assert!(compared * 2 > seeds.end, "only {compared} patterns were compared");
}

fn has_match(pattern: &str, options: &Options) -> Automaton {
    let mut expression = Expression::new();
    let pattern = expression.add(Term::Pattern(pattern.into()));
    let term = expression.add(Term::HasMatch(pattern));
    expression.compile(term, options).unwrap()
}

#[test]
fn random_patterns_agree_with_the_definition_whole_and_in_streams() {
    let (strings, options) = (all_strings(&LETTERS[..4], 4), &Options::default());
    let (mut accepted, seeds) = (0, support::cases(600));
    for seed in seeds.clone() {
        let tree = Tree::random(&mut Rng::with_seed(seed), 4, ANYTHING);
        let pattern = tree.pattern();
        let (whole, search) =
            (Automaton::new(&pattern, options).unwrap(), has_match(&pattern, options));
        with_dfa(&plan::dfa(&whole, options, &Tuning::default()).unwrap(), |dfa| {
            for string in &strings {
                let reader = Reader::new(string.as_bytes());
                let expected = reader.ends(&tree, 0, None).contains(&string.len());
                let mut stream = dfa.stream();
                string.bytes().for_each(|byte| stream.push(byte));
                assert_eq!(
                    [dfa.accepts(string), stream.is_accepting()],
                    [expected; 2],
                    "{pattern} on {string:?}"
                );
                let mut starts = (0..=string.len()).filter(|&at| string.is_char_boundary(at));
                let occurs = starts.any(|at| !reader.ends(&tree, at, None).is_empty());
                assert_eq!(search.accepts(string), occurs, "has_match of {pattern} on {string:?}");
                accepted += u64::from(expected);
            }
        });
    }
    assert!(accepted > seeds.end, "only {accepted} strings were accepted");
}

#[test]
fn has_match_agrees_with_fancy_regex() {
    let (strings, seeds) = (all_strings(&["a", "é", " "], 4), support::cases(600));
    let compared = seeds.clone().filter(|&seed| {
        let rng = &mut Rng::with_seed(seed);
        let pattern = Tree::random(rng, 3, Grammar { empty_loops: false, ..ANYTHING })
            .pattern()
            .replace(r"(?-u:\b)", r"\b");
        // It refuses some look-behinds of no fixed length, and repeats of nothing.
        let Ok(oracle) = fancy_regex::Regex::new(&pattern) else { return false };
        let ours = has_match(&pattern, &Options::default());
        for string in &strings {
            assert_eq!(
                ours.accepts(string),
                oracle.is_match(string).unwrap(),
                "{pattern} on {string:?}"
            );
        }
        true
    });
    let compared = compared.count() as u64;
    assert!(compared * 2 > seeds.end, "only {compared} patterns were compared");
}

#[test]
fn has_match_agrees_with_the_regex_crate_on_text_and_bytes() {
    for seed in support::cases(400) {
        let rng = &mut Rng::with_seed(seed);
        let flavour = Flavour::random(rng);
        let (pattern, options) = (flavour.pattern(rng), flavour.options(Optimize::Speed));
        // A look-ahead that always holds sends the pattern through the other construction.
        let both =
            [has_match(&pattern, &options), has_match(&format!("(?=)(?:{pattern})"), &options)];
        let oracle = regex::bytes::Regex::new(&pattern).unwrap();
        let in_text = regex::Regex::new(&pattern);
        for input in crate::inputs(rng, flavour) {
            let expected = match options.bytes {
                true => oracle.is_match(&input),
                false => in_text.as_ref().unwrap().is_match(std::str::from_utf8(&input).unwrap()),
            };
            assert_eq!(
                both.each_ref().map(|dfa| dfa.accepts(&input)),
                [expected; 2],
                "{pattern} on {input:?}"
            );
        }
    }
}
