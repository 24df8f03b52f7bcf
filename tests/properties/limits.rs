//! Patterns that would hang or overflow a naive compiler are refused, or compile.

use automata_compiler::plan::{self, Target, Tuning};
use automata_compiler::{Automaton, Error, ErrorKind, Expression, Options, Term};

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
    let mut tables_only = options.clone();
    tables_only.nfa_fallback = false;
    assert_eq!(
        limit_of(plan::regex(&"a.{40}b+".into(), &tables_only, &Tuning::default())),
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
    let automaton = Automaton::new("a{40000}", &options).unwrap();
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

#[test]
fn a_max_states_that_is_written_is_about_the_exact_dfa() {
    let mut options = Options::default();
    options.max_states = 100;
    let limit =
        |pattern: &str| limit_of(plan::regex(&pattern.into(), &options, &Tuning::default()));
    assert_eq!(limit("a.{12}b+"), Some(100));
    assert_eq!(limit(r"key.{0,30}=\w+"), Some(100));
    // Short matches need only the anchored DFA.
    assert_eq!(limit("a.{12}b"), None);
}

#[test]
fn the_stack_of_a_simulation_is_limited_by_the_target_or_by_max_stack() {
    let stack = |pattern: &str, target, max_stack| {
        let mut options = Options::default();
        options.max_stack = max_stack;
        plan::regex(&pattern.into(), &options, &Tuning::for_target(target))
            .map(|regex| regex.stack_bytes)
    };
    let wide = "a.{1000}b+";
    let needed = stack(wide, Target::BareMetal, Some(1 << 20)).unwrap();
    assert!((8_000..=16_384).contains(&needed), "{needed}");
    assert_eq!(limit_of(stack(wide, Target::BareMetal, None)), Some(4096));
    assert_eq!(limit_of(stack(wide, Target::BareMetal, Some(needed - 1))), Some(needed - 1));
    assert_eq!(stack(wide, Target::BareMetal, Some(needed)), Ok(needed));
    assert_eq!(stack(wide, Target::Hosted, None), Ok(2 * needed + 2560), "with the backtracker");
    assert_eq!(stack(wide, Target::Hosted, Some(2 * needed)), Ok(2 * needed));
    assert_eq!(limit_of(stack("a.{90000}b+", Target::Hosted, None)), Some(512 << 10));
    // Where the stack does not suffice and a large table does, the table is built.
    assert_eq!(stack("^a{30000}b+", Target::BareMetal, None), Ok(0));
    assert_eq!(limit_of(stack("(a)(b+)(c+)(d+)", Target::Hosted, Some(16))), Some(16));
}

#[test]
fn an_explosion_is_blamed_on_the_repeat_at_fault() {
    for (pattern, culprit) in
        [("[0-9]{200}-[ab]*a[ab]{30}", "[ab]{30}"), (r"x+.*(?:k.{0,40}=)y{3}z+", ".{0,40}")]
    {
        let message = Automaton::new(pattern, &Options::default()).unwrap_err().to_string();
        let [_, text, carets, help] = Vec::from_iter(message.lines())[..] else {
            panic!("{message}")
        };
        assert_eq!(&text[carets.find('^').unwrap()..carets.len()], culprit, "{message}");
        assert!(help.contains("regex!") && !help.contains("max_states"), "{message}");
    }
}

#[test]
fn a_search_that_passes_max_bytes_in_one_way_takes_another_that_does_not() {
    let compile = |pattern: &str, max_bytes| {
        let mut options = Options::default();
        options.max_bytes = max_bytes;
        plan::regex(&pattern.into(), &options, &Tuning::for_target(Target::BareMetal))
            .map(|regex| regex.plan)
    };
    let gap = "a[^;]{0,100};";
    assert!(compile(gap, None).unwrap().techniques.contains(&"screen"));
    assert!(compile(gap, Some(600)).unwrap().techniques.contains(&"a try at each start"));
    assert_eq!(limit_of(compile(gap, Some(10))), Some(10));
}

#[test]
fn a_large_count_keeps_its_dfa_where_that_is_the_smaller() {
    let plan = plan::regex(&"^[a-z]{1,3000}$".into(), &Options::default(), &Tuning::default())
        .unwrap()
        .plan;
    assert!(
        plan.table_bytes() < 8_000 && !plan.techniques.contains(&"NFA simulation"),
        "{:?}",
        plan.techniques
    );
}

fn set(patterns: &[&str], options: &Options) -> Result<plan::CompiledSet, Error> {
    let mut rules = Expression::new();
    patterns.iter().for_each(|&pattern| _ = rules.add(Term::Pattern(pattern.into())));
    plan::regex_set(&rules, options, &Tuning::default())
}

#[test]
fn searches_far_past_the_limits_of_the_regex_crate_are_refused() {
    let options = &Options::default();
    let nested = format!("{}a+b{}", "(".repeat(11), "){8}".repeat(11));
    for pattern in [
        &nested,
        "(?:a{4000000000}){4000000000}(b)",
        "(?:(?:a{9,4000000000}){4000000000}){9,4000000000}.{0,99}",
    ] {
        assert!(limit_of(plan::regex(&pattern.into(), options, &Tuning::default())).is_some());
        assert!(limit_of(set(&[pattern], options)).is_some());
    }
}

#[test]
fn the_stack_that_a_set_is_advised_to_allow_suffices_for_all_its_rules() {
    let (patterns, mut options) =
        (["a.{40}b+", "c.{400}d+", "e.{0,99}(?:f+g)+.{0,99}h"], Options::default());
    options.max_stack = Some(100);
    let message = set(&patterns, &options).unwrap_err().to_string();
    let advised =
        message.rsplit("max_stack = ").next().unwrap().trim_end_matches('`').parse().unwrap();
    options.max_stack = Some(advised);
    assert_eq!(set(&patterns, &options).unwrap().stack_bytes, advised);
}

#[test]
fn the_size_of_a_filtered_set_counts_the_plans_of_its_rules() {
    use automata_runtime::__private::{NfaPlan, SearchPlan, Tried};
    let counted_and_real = |rules: &[&str], options: &Options| {
        let plan = set(rules, options).unwrap().plan;
        let real = rules.len() * size_of::<SearchPlan>()
            + plan.nfas.len() * size_of::<NfaPlan>()
            + plan.tried.len() * size_of::<Tried>();
        (plan.table_bytes() - plan.tables.iter().map(Vec::len).sum::<usize>(), real)
    };
    let (counted, real) =
        counted_and_real(&["a.{40}b+", "c.{41}d+", "ef", "gh"], &Options::default());
    assert!(counted.abs_diff(real) <= real / 50, "{counted} bytes are counted for {real}");
    let mut tight = Options::default();
    tight.max_bytes = Some(4_500);
    let (counted, _) = counted_and_real(&["a.{40}b+", "c.{41}d+"], &tight);
    assert!(counted <= 2 * 152 * size_of::<usize>(), "a tight `max_bytes` must stay enough");
}

#[test]
fn max_stack_counts_the_buffers_of_the_kernels_or_does_without_them() {
    let compile = |max_stack| {
        let mut options = Options::default();
        options.max_stack = max_stack;
        let regex =
            plan::regex(&r"\A[a-d]*a[a-d]{5}\z".into(), &options, &Tuning::default()).unwrap();
        (regex.plan.techniques.contains(&"packed"), regex.stack_bytes)
    };
    let (is_packed, bytes) = compile(None);
    assert!(is_packed && bytes > 9_000, "{bytes}");
    assert_eq!(compile(Some(bytes)), (true, bytes));
    assert_eq!([compile(Some(bytes - 1)), compile(Some(0))], [(false, 0); 2]);
}

#[test]
fn a_search_takes_at_most_half_of_a_stack_that_is_promised() {
    let uefi = &Tuning { promised_stack: Some(128 << 10), ..Tuning::default() };
    let compile =
        |pattern: &str, tuning: &Tuning| plan::regex(&pattern.into(), &Options::default(), tuning);
    assert_eq!(limit_of(compile("a.{9000}b+", uefi)), Some(64 << 10));
    assert_eq!(limit_of(compile("a.{9000}b+", &Tuning::default())), None);
    assert_eq!(limit_of(compile("a.{1000}b+", uefi)), None);
}

fn wide_letter(number: u32) -> char {
    char::from_u32(0x20000 + 2 * number).unwrap()
}

#[test]
fn merging_classes_is_charged_or_quick() {
    let options = &Options::default();
    let nested = String::from_iter((0..20_000).map(|n| format!("[{}]", wide_letter(n))));
    for pattern in [[r"\p{Age=16.0}"; 6_000].join("|"), format!("[{nested}]")] {
        let regex = plan::regex(&pattern.as_str().into(), options, &Tuning::default());
        assert_eq!(limit_of(regex), Some(options.max_states));
    }
    let pairs = (0..10_000).map(|n| format!("[{}{}]", wide_letter(n), wide_letter(n + 20_000)));
    let any = Automaton::new(&Vec::from_iter(pairs).join("|"), options).unwrap();
    assert_eq!([9_999, 10_000].map(|n| any.accepts(wide_letter(n).to_string())), [true, false]);
}
