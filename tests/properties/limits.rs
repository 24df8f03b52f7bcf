//! Patterns that would hang or overflow a naive compiler are refused, or compile.

use automata_compiler::plan::{self, Target, Tuning};
use automata_compiler::{Automaton, Error, ErrorKind, Options};

fn limit_of<T>(result: Result<T, Error>) -> Option<usize> {
    match result.err()?.kind() {
        ErrorKind::Limit { limit, .. } => Some(limit),
        other => panic!("expected a limit, got {other:?}"),
    }
}

#[test]
fn exploding_patterns_run_out_of_work() {
    let options = &Options::default();
    for pattern in [
        "[ab]*a[ab]{40}",
        "((a{1000}){1000}){1000}",
        "(a?){20000}",
        "(?:^{60000}){60000}x{2}(?:a{0,9}){99999}",
        &r"(?i)\p{Any}".repeat(500),
    ] {
        assert_eq!(
            limit_of(Automaton::new(pattern, options)),
            Some(options.max_states),
            "{pattern:.40}"
        );
    }
    assert_eq!(
        limit_of(plan::regex(&"a.{40}b+".into(), options, &Tuning::default())),
        Some(options.max_states)
    );
}

#[test]
fn case_folding_is_charged_by_what_it_visits() {
    let options = &Options::default();
    let refolded = format!(r"(?i){}\x00-\x{{10FFFF}}{}", "[a".repeat(110), "]".repeat(110));
    assert_eq!(limit_of(Automaton::new(&refolded, options)), Some(options.max_states));
    assert_eq!(limit_of(Automaton::new(&r"(?i)k=[\w.-]+,\pL;".repeat(200), options)), None);
}

#[test]
fn an_anchored_search_has_only_the_tables_of_its_dfa() {
    let (options, tuning) = (&Options::default(), &Tuning::default());
    let dfa = plan::dfa(&Automaton::new(r"\w+", options).unwrap(), options, tuning).unwrap();
    assert_eq!(plan::regex(&r"^\w+$".into(), options, tuning).unwrap().plan.tables, dfa.tables);
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(limit_of(Automaton::new(&nested(100_000), &Options::default())), Some(250));
    assert_eq!(
        limit_of(Automaton::new(&format!("a{}", "*".repeat(100_000)), &Options::default())),
        Some(250)
    );
    assert_eq!(
        limit_of(plan::regex(
            &nested(250).as_str().into(),
            &Options::default(),
            &Tuning::default()
        )),
        None
    );
}

#[test]
fn max_states_counts_the_minimal_automaton() {
    let mut options = Options::default();
    assert_eq!(
        Automaton::new("[ab]*a[ab]{15}", &options).unwrap().state_count(),
        options.max_states
    );
    options.max_states = 3;
    assert_eq!(limit_of(Automaton::new("(10+1)*", &options)), None);
    options.max_states = 2;
    assert_eq!(limit_of(Automaton::new("(10+1)*", &options)), Some(2));
}

#[test]
fn tables_are_limited_by_max_bytes_and_by_a_16_bit_target() {
    let mut options = Options::default();
    let automaton = Automaton::new("a{20000}", &options).unwrap();
    let size = plan::dfa(&automaton, &options, &Tuning::default()).unwrap().table_bytes();
    assert_eq!(
        limit_of(plan::dfa(&automaton, &options, &Tuning::for_target(Target::SixteenBit))),
        Some(32767)
    );
    for (max_bytes, expected) in [(size, None), (size - 1, Some(size - 1))] {
        options.max_bytes = Some(max_bytes);
        assert_eq!(limit_of(plan::dfa(&automaton, &options, &Tuning::default())), expected);
    }
}
