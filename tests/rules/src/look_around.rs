//! Compares the patterns that have look-around with fancy-regex.

use std::ops::Range;

use automata_compiler::plan::{self, CompiledRegex, Tuning};
use automata_compiler::{Error, Expression, Optimize, Options, Term};
use automata_runtime::{Regex, RegexSet};
use support::load;

use crate::{MAX_GROUPS, MAX_RULES, MAX_TABLE_BYTES, lists, on_small_stack, strings};

/// A few rules have so many. Unoptimized, the copies of their `Captures` alone would fill a small stack.
const MANY_GROUPS: usize = 1024;
/// A rule with many addresses in it has hundreds of counted repeats, all alike.
const MAX_NEAR_STRINGS: usize = 60;
const LEAST_PERCENT: usize = 95;
/// On some haystacks the oracle would backtrack for hours.
const BACKTRACK_LIMIT: usize = 100_000;

type Groups = Vec<Option<Range<usize>>>;

#[derive(Debug, Default)]
struct Tally {
    refused: usize,
    refused_for_a_group_inside: usize,
    searches: usize,
    with_a_match: usize,
    too_hard_for_fancy_regex: usize,
}

pub fn compare() -> Result<(), String> {
    let has_look_around = |pattern: &String| {
        regex::Regex::new(pattern).is_err_and(|error| error.to_string().contains("look-around"))
    };
    let lists = lists::LISTS.map(lists::patterns).into_iter().collect::<Result<Vec<_>, _>>()?;
    let oracles = lists.concat().into_iter().filter(has_look_around).filter_map(|pattern| {
        fancy_regex::RegexBuilder::new(&pattern).backtrack_limit(BACKTRACK_LIMIT).build().ok()
    });
    let (text, mut tally, mut compiled) = (lists::read("logs.txt")?, Tally::default(), Vec::new());
    for oracle in oracles {
        match compile(oracle.as_str()) {
            Ok([fast, small]) => {
                let mut near = strings::near(oracle.as_str());
                near.truncate(MAX_NEAR_STRINGS);
                let haystacks = near.iter().map(String::as_str).chain(text.lines());
                let expected = tally.answers(&oracle, haystacks);
                compare_one(&fast, &oracle, &expected);
                compare_one(&small, &oracle, &expected[..near.len().min(expected.len())]);
                compiled.push((oracle, near));
            }
            Err(error) if error.to_string().starts_with("a capture group cannot be inside") => {
                tally.refused_for_a_group_inside += 1
            }
            Err(error) => {
                println!("refused: {error}");
                tally.refused += 1;
            }
        }
    }
    compare_set(&compiled)?;
    let count = compiled.len();
    println!(
        "look-around: {count} patterns agree with fancy-regex, alone and as a set; {tally:#?}"
    );
    assert!(
        tally.with_a_match > count * 10 && tally.too_hard_for_fancy_regex * 20 < tally.searches
    );
    let are_enough = count * 100 >= (count + tally.refused).max(1) * LEAST_PERCENT;
    if are_enough { Ok(()) } else { Err("too few patterns compiled".into()) }
}

fn compile(pattern: &str) -> Result<[CompiledRegex; 2], Error> {
    let [fast, small] = [Optimize::Speed, Optimize::Size].map(|optimize| {
        let mut options = Options::default();
        options.optimize = Some(optimize);
        plan::regex(&pattern.into(), &options, &Tuning::default())
    });
    Ok([fast?, small?])
}

impl Tally {
    /// The groups of every match, for each haystack on which the oracle does not give up.
    fn answers<'h>(
        &mut self,
        oracle: &fancy_regex::Regex,
        haystacks: impl Iterator<Item = &'h str>,
    ) -> Vec<(&'h str, Vec<Groups>)> {
        let answer = |text: &'h str| {
            let ranges = |groups: fancy_regex::Captures<'_, str>| {
                groups.iter().map(|group| Some(group?.range())).collect()
            };
            let all: Option<Vec<Groups>> =
                oracle.captures_iter(text).map(|groups| groups.ok().map(ranges)).collect();
            self.too_hard_for_fancy_regex += usize::from(all.is_none());
            self.searches += usize::from(all.is_some());
            self.with_a_match += usize::from(all.as_ref().is_some_and(|all| !all.is_empty()));
            Some((text, all?))
        };
        haystacks.filter_map(answer).collect()
    }
}

fn compare_one(
    compiled: &CompiledRegex,
    oracle: &fancy_regex::Regex,
    expected: &[(&str, Vec<Groups>)],
) {
    assert!(compiled.plan.table_bytes() <= MAX_TABLE_BYTES, "large tables for {oracle}");
    match compiled.groups.len() {
        ..=MAX_GROUPS => on_small_stack(|| compare_as::<MAX_GROUPS>(compiled, oracle, expected)),
        _ => compare_as::<MANY_GROUPS>(compiled, oracle, expected),
    }
}

fn compare_as<const GROUPS: usize>(
    compiled: &CompiledRegex,
    oracle: &fancy_regex::Regex,
    expected: &[(&str, Vec<Groups>)],
) {
    load::with_regex(compiled, |ours: Regex<GROUPS>| {
        for (text, expected) in expected {
            let found = ours.captures_iter(text).map(|all| {
                all.iter().take(oracle.captures_len()).map(|group| Some(group?.range())).collect()
            });
            assert_eq!(&found.collect::<Vec<Groups>>(), expected, "groups of {oracle} on {text:?}");
            assert_eq!(
                ours.is_match(text),
                !expected.is_empty(),
                "is_match of {oracle} on {text:?}"
            );
        }
    });
}

fn compare_set(rules: &[(fancy_regex::Regex, Vec<String>)]) -> Result<(), String> {
    let mut expression = Expression::new();
    rules.iter().for_each(|(oracle, _)| _ = expression.add(Term::Pattern(oracle.as_str().into())));
    let set = plan::regex_set(&expression, &Options::default(), &Tuning::default())
        .map_err(|error| format!("the patterns with look-around are refused as a set: {error}"))?;
    let mut compared = 0;
    load::with_set(&set, |ours: RegexSet<MAX_RULES>| {
        for text in rules.iter().map(|(_, near)| near[1].as_str()) {
            let found = ours.matches(text);
            for (rule, (oracle, _)) in rules.iter().enumerate() {
                let Ok(expected) = oracle.is_match(text) else { continue };
                assert_eq!(found.matched(rule), expected, "{oracle} in a set, on {text:?}");
                compared += 1;
            }
        }
    });
    if compared * 10 > rules.len().pow(2) * 9 {
        Ok(())
    } else {
        Err("the oracle gave up too often".into())
    }
}
