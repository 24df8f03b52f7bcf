use std::ops::Range;

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Error, Expression, Options, Place, Term};
use fastrand::Rng;
use support::generate::{Flavour, all_patterns, all_strings, pick};
use support::load::with_lexer;

use crate::random_cases;

#[test]
fn random_rules_give_the_longest_matches_whole_and_in_pieces() {
    // A first letter keeps most rules from being refused as empty or shadowed.
    let rule = |rng: &mut Rng, flavour: Flavour| {
        format!("{}(?:{})", pick(rng, &["a", "b", "[^a]", "a+", "."]), flavour.pattern(rng))
    };
    let rules = |rng: &mut Rng, flavour| (0..rng.usize(1..5)).map(|_| rule(rng, flavour)).collect();
    random_cases(700, 60, rules, |case, rng, flavour| {
        case.check_lexer(
            &[(flavour, 4), (flavour, 8), (flavour, 12), (flavour, 40), (Flavour::Bytes, 8)]
                .map(|(flavour, letters)| flavour.input(rng, letters)),
        )
    });
}

#[test]
fn a_rule_is_refused_exactly_when_it_is_empty_or_shadowed() {
    let strings = all_strings(&["a", "b"], 4);
    let patterns = all_patterns(&["a", "b", "[ab]"], &["(?:{})+", "(?:{})?"], 3);
    let languages: Vec<Vec<bool>> = patterns
        .iter()
        .map(|pattern| regex::Regex::new(&format!("^(?:{pattern})$")).unwrap())
        .map(|oracle| strings.iter().map(|string| oracle.is_match(string)).collect())
        .collect();
    for (first, in_first) in patterns.iter().zip(&languages) {
        for (second, in_second) in patterns.iter().zip(&languages) {
            let can_win = in_first.iter().zip(in_second).any(|(&first, &second)| second && !first);
            let refused = [in_first[0], in_second[0] || !can_win];
            let expected = Vec::from_iter((0..2).filter(|&rule| refused[rule]).map(Place::Rule));

            let mut expression = Expression::new();
            let rules = [first, second]
                .map(|pattern| expression.add(Term::Pattern(pattern.as_str().into())));
            let error =
                plan::lexer(&expression, &rules, &Options::default(), &Tuning::default()).err();
            assert_eq!(
                Vec::from_iter(error.into_iter().flat_map(Error::each).map(|error| error.place())),
                expected,
                "{first} then {second}"
            );
        }
    }
}

#[test]
fn the_reach_is_the_longest_prefix_of_a_token() {
    let rules = |rng: &mut Rng, flavour: Flavour| {
        vec![format!("{}(?:{})", pick(rng, &["a", "[^a]", "."]), flavour.pattern(rng))]
    };
    random_cases(300, 80, rules, |case, rng, flavour| {
        let mut expression = Expression::new();
        let rule = expression.add(Term::Pattern(case.patterns[0].as_str().into()));
        let prefixes = expression.add(Term::Prefixes(rule));
        let prefixes = expression.compile(prefixes, case.options)?;
        with_lexer(&case.lexer_plan()?, 1, |lexer| {
            for input in [flavour.input(rng, 20), Flavour::Bytes.input(rng, 10)] {
                let mut cursor = lexer.cursor(&input);
                while cursor.next().is_some() {
                    let Range { start, end } = cursor.span();
                    let longest =
                        (end..=input.len()).rfind(|&at| prefixes.accepts(&input[start..at]));
                    assert_eq!(cursor.reach(), longest.unwrap_or(end), "{}", case.show(&input));
                }
            }
        });
        Ok(())
    });
}

/// Some of these plans run as in an unoptimized crate of firmware, which has the code of a lexer but no fast paths.
#[test]
fn a_lexer_for_speed_that_reads_past_its_tokens_classifies_under_every_policy() {
    use automata_compiler::plan::{Target, Tuning};
    let options = &support::generate::Flavour::Unicode.options(automata_compiler::Optimize::Speed);
    for count in 1..10 {
        let patterns = &[r"\([^)]*\)".into(), format!(r"\w{{{count}}}")];
        let case = support::compare::Case {
            patterns,
            options,
            tuning: Tuning::for_target(Target::BareMetal),
        };
        case.check_lexer(&["(é)".into(), "(é".into(), "é".repeat(count)]).unwrap();
    }
}
