use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Expression, Options, Place, Term};
use fastrand::Rng;
use support::generate::{Flavour, all_patterns, all_strings, pick};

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
            let expected =
                [in_first[0], in_second[0] || !can_win].iter().position(|&refused| refused);

            let mut expression = Expression::new();
            let rules = [first, second]
                .map(|pattern| expression.add(Term::Pattern(pattern.as_str().into())));
            let error =
                plan::lexer(&expression, &rules, &Options::default(), &Tuning::default()).err();
            assert_eq!(
                error.map(|error| error.place()),
                expected.map(Place::Rule),
                "{first} then {second}"
            );
        }
    }
}
