//! The rounds and the programs of `regex_match!`, against trying each arm in turn.

use automata_compiler::plan::{self, CompiledArms, Extent, Matcher, Tuning};
use automata_compiler::{Expression, Optimize, Options, Place, Term};
use fastrand::Rng;
use support::arms::{Answer, Call, Kind, holds};
use support::generate::{self, all_patterns, all_strings, pick};
use support::load;

/// What the expansion would give, for each input.
fn answers(call: &Call, compiled: &CompiledArms, inputs: &[Vec<u8>]) -> Vec<Answer> {
    let mut answers = vec![None; inputs.len()];
    for round in compiled.rounds.iter().filter(|round| !matches!(round.matcher, Matcher::None)) {
        let found = load::run_round(round, inputs);
        for ((answer, input), found) in answers.iter_mut().zip(inputs).zip(found) {
            let (None, Some((winner, spans))) = (&answer, found) else { continue };
            let number = round.arms[winner];
            let bindings =
                call.arms[number].bindings.iter().filter(|binding| binding.kind != Kind::Skip);
            let values = bindings.zip(&compiled.fields[number]).map(|(binding, field)| {
                let turns = Vec::from_iter(
                    spans[field.slots.clone()].iter().map(|span| Some(&input[span.clone()?])),
                );
                assert!(field.can_be_absent || !turns.contains(&None), "{call:#?}");
                assert!(binding.is_optional || !field.can_be_absent, "{call:#?}");
                call.value(binding, &turns)?
            });
            let values = values.collect::<Option<Vec<_>>>();
            let passes = !call.arms[number].has_guard || holds(number, input);
            *answer = values.filter(|_| passes).map(|values| (number, values));
        }
    }
    answers
}

fn compare(count: u64, looks_around: bool, oracle: impl Fn(&Call, &[Vec<u8>]) -> Vec<Answer>) {
    let (mut compared, mut won, mut won_late) = (0, 0, 0);
    for seed in support::cases(count) {
        let rng = &mut Rng::with_seed(seed);
        let call = Call::random(rng, looks_around);
        let inputs = Vec::from_iter((0..40).map(|_| call.input(rng)));
        let (options, tuning) =
            (call.options(pick(rng, &[Optimize::Speed, Optimize::Size])), generate::tuning(rng));
        let expected = oracle(&call, &inputs);
        match call.compile(&options, &tuning) {
            Ok(compiled) => {
                for ((input, expected), answer) in
                    inputs.iter().zip(&expected).zip(answers(&call, &compiled, &inputs))
                {
                    assert_eq!(
                        answer,
                        *expected,
                        "seed {seed} on {}: {call:#?}",
                        input.escape_ascii()
                    );
                }
                compared += inputs.len();
                won += expected.iter().flatten().count();
                won_late += expected
                    .iter()
                    .flatten()
                    .filter(|(arm, _)| !compiled.rounds[0].arms.contains(arm))
                    .count();
            }
            Err(errors) => {
                for error in errors.each() {
                    let Place::Rule(arm) = error.place() else {
                        assert!(
                            looks_around && call.extent == Extent::Anywhere,
                            "seed {seed}: {error}"
                        );
                        continue;
                    };
                    assert!(
                        expected.iter().flatten().all(|(winner, _)| *winner != arm),
                        "seed {seed}: {error}"
                    );
                }
            }
        }
    }
    let total = support::cases(count).end as usize * 40;
    assert!(
        compared * 2 > total && won * 4 > compared && won_late * 20 > compared,
        "{compared} {won} {won_late}"
    );
}

#[test]
fn overlapping_arms_agree_with_regex_and_parse() {
    compare(1500, false, |call, inputs| {
        inputs.iter().map(Vec::as_slice).map(call.oracle()).collect()
    });
}

#[test]
fn arms_with_look_around_agree_with_fancy_regex() {
    compare(300, true, |call, inputs| {
        let regexes = Vec::from_iter(
            call.oracle_patterns().map(|pattern| fancy_regex::Regex::new(&pattern).unwrap()),
        );
        let answer = |input: &Vec<u8>| {
            call.answer(input, |arm| {
                let groups = regexes[arm].captures(std::str::from_utf8(input).unwrap()).unwrap()?;
                Some(groups.iter().skip(1).map(|group| Some(&input[group?.range()])).collect())
            })
        };
        inputs.iter().map(answer).collect()
    });
}

/// These patterns are so small that the short strings show everything about them.
#[test]
fn exactly_the_useless_arms_and_the_gaps_are_reported() {
    let patterns = all_patterns(&["a", "[^a]", "(?s:.)", ""], &["(?:{})*", "(?:{})?"], 3);
    let strings = all_strings(&["a", "b"], 5);
    let (mut useless, mut gaps, mut complete) = (0, 0, 0);
    for seed in support::cases(1500) {
        let rng = &mut Rng::with_seed(seed);
        let extent = pick(rng, &[Extent::Whole, Extent::Whole, Extent::Anywhere]);
        let chosen = Vec::from_iter(
            (0..rng.usize(1..5))
                .map(|_| (&patterns[rng.usize(..patterns.len())], rng.u8(..5) == 0)),
        );
        let mut expression = Expression::new();
        let arms = Vec::from_iter(chosen.iter().map(|&(pattern, has_guard)| plan::Arm {
            pattern: Some(expression.add(Term::Pattern(pattern.as_str().into()))),
            bindings: None,
            has_guard,
        }));
        let (mut left, mut losers) = (Vec::from_iter(&strings), Vec::new());
        for (arm, (pattern, has_guard)) in chosen.iter().enumerate() {
            let (start, end) = if extent == Extent::Whole { ("^", "$") } else { ("", "") };
            let regex = regex_lite::Regex::new(&format!("{start}(?:{pattern}){end}")).unwrap();
            losers.extend(
                (!left.iter().any(|text| regex.is_match(text))).then_some(Place::Rule(arm)),
            );
            left.retain(|text| *has_guard || !regex.is_match(text));
        }
        let compiled =
            plan::arms(&expression, &arms, extent, false, &Options::default(), &Tuning::default());
        let errors = compiled.err().map(|error| error.each()).unwrap_or_default();
        match (&losers[..], left.first()) {
            ([], None) => {
                assert_eq!(errors, [], "{chosen:?}");
                complete += 1;
            }
            ([], Some(shortest)) => {
                let message = errors[0].to_string();
                let shown = message.split('"').nth(1).unwrap();
                assert!(
                    shown.len() == shortest.len() && left.iter().any(|text| *text == shown),
                    "{chosen:?}: {message}"
                );
                gaps += 1;
            }
            _ => {
                assert_eq!(
                    Vec::from_iter(errors.iter().map(|error| error.place())),
                    losers,
                    "{chosen:?} {extent:?}"
                );
                useless += 1;
            }
        }
    }
    assert!(
        [useless, gaps, complete].iter().all(|count| count * 20 > support::cases(1500).end),
        "{useless} {gaps} {complete}"
    );
}

#[test]
fn the_rounds_have_a_limit() {
    let compile = |count| {
        let arm = |has_guard| plan::Arm { pattern: None, bindings: None, has_guard };
        let arms = [vec![arm(true); count], vec![arm(false)]].concat();
        plan::arms(
            &Expression::new(),
            &arms,
            Extent::Whole,
            false,
            &Options::default(),
            &Tuning::default(),
        )
    };
    assert_eq!(compile(200).unwrap().rounds.len(), 201);
    assert_eq!(compile(201).unwrap_err().place(), Place::Rule(200));
}
