//! Compiles patterns that people use, and compares the answers with those of the `regex` crate
//! or of fancy-regex.
//!
//! ```sh
//! export RULES_DIR=/path/to/rules    # see docs/performance.md
//! cargo run --manifest-path tests/rules/Cargo.toml -- search
//! cargo run --manifest-path tests/rules/Cargo.toml -- look-around
//! cargo run --manifest-path tests/rules/Cargo.toml -- warnings
//! cargo run --manifest-path tests/rules/Cargo.toml --release --no-default-features -- prove
//! ```

mod compare;
mod lists;
mod look_around;
mod prove;
mod strings;

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Automaton, Expression, Optimize, Options, Term};
use automata_runtime::__private::DfaPlan;
use automata_runtime::{Regex, RegexSet};
use support::load;

use crate::compare::{Set, Single};
use crate::lists::{LISTS, accepted};

/// Every search runs on a thread with this much.
const STACK_BYTES: usize = 128 << 10;
const MAX_TABLE_BYTES: usize = 200_000;
const MAX_USER_AGENT_BYTES: usize = 4_500_000;
const MAX_GROUPS: usize = 96;
const MAX_RULES: usize = 1200;
/// Each is a possessive repeat in a log format that was written for PCRE.
const WARNINGS: usize = 5;

static SINGLES: &[(&str, &dyn Single)] = include!(concat!(env!("OUT_DIR"), "/singles.rs"));
static SETS: &[(&str, &dyn Set)] = include!(concat!(env!("OUT_DIR"), "/sets.rs"));

fn main() -> Result<(), String> {
    match std::env::args().nth(1).as_deref() {
        Some("search") => std::thread::scope(|scope| {
            let lists = LISTS.map(|list| scope.spawn(move || search(list)));
            lists.into_iter().try_for_each(|list| list.join().map_err(|_| "an answer differs")?)
        }),
        Some("look-around") => look_around::compare(),
        Some("warnings") => warnings(),
        Some("prove") => prove(),
        _ => Err("expected `search`, `look-around`, `warnings` or `prove`".into()),
    }
}

/// Shows each warning, and fails unless they are as many as were read and found right.
fn warnings() -> Result<(), String> {
    let mut count = 0;
    for list in LISTS {
        for pattern in lists::patterns(list)? {
            let mut expression = Expression::new();
            expression.add(Term::Pattern(pattern.as_str().into()));
            for warning in expression.doubts(false, &Options::default()) {
                println!("{list}: {warning}");
                count += 1;
            }
        }
    }
    if count == WARNINGS { Ok(()) } else { Err(format!("{count} warnings, not {WARNINGS}")) }
}

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        thread.expect("a thread").join().expect("equal answers")
    })
}

fn search(list: &str) -> Result<(), String> {
    let oracles = accepted(list, 1)?;
    let text = lists::read(if list == "user-agents" { "user-agents.txt" } else { "logs.txt" })?;
    let lines: Vec<&str> = text.lines().collect();
    let (mut searches, mut matches, mut bytes, mut in_sets) = (0, 0, 0, Vec::new());
    for oracle in &oracles {
        let strings = strings::near(oracle.as_str());
        let near: Vec<&str> = strings.iter().map(String::as_str).collect();
        for (optimize, haystacks) in
            [(Optimize::Speed, [&near[..], &lines].concat()), (Optimize::Size, near)]
        {
            let mut options = Options::default();
            options.optimize = Some(optimize);
            let compiled = plan::regex(&oracle.as_str().into(), &options, &Tuning::default())
                .map_err(|error| format!("{list}: {oracle} is refused: {error}"))?;
            let size = compiled.plan.table_bytes();
            assert!(
                size <= MAX_TABLE_BYTES && compiled.groups.len() <= MAX_GROUPS,
                "{size} bytes for {oracle}"
            );
            bytes += if optimize == Optimize::Speed { size } else { 0 };
            let compare = |ours: Regex<MAX_GROUPS>| ours.compare(oracle, &haystacks);
            matches += on_small_stack(|| load::with_regex(&compiled, compare));
            searches += haystacks.len();
        }
        in_sets.extend(strings.into_iter().take(3));
    }
    assert!(
        list != "user-agents" || bytes <= MAX_USER_AGENT_BYTES,
        "the tables of {list} take {bytes} bytes"
    );
    assert!(matches > oracles.len() * 10, "only {matches} haystacks of {list} have a match");

    let in_sets: Vec<&str> =
        lines.iter().copied().chain(in_sets.iter().map(String::as_str)).collect();
    let mut rules = Expression::new();
    oracles.iter().for_each(|oracle| _ = rules.add(Term::Pattern(oracle.as_str().into())));
    let set = plan::regex_set(&rules, &Options::default(), &Tuning::default())
        .map_err(|error| format!("{list} is refused as a set: {error}"))?;
    on_small_stack(|| {
        load::with_set(&set, |ours: RegexSet<MAX_RULES>| ours.compare(&oracles, &in_sets))
    });

    let sampled = through_macros(list, &in_sets);
    println!(
        "{list}: all {} patterns compiled, alone ({bytes} bytes) and as a set ({} bytes), {sampled} of them \
         through the macros; {searches} searches agree, {matches} with a match",
        oracles.len(),
        set.plan.table_bytes(),
    );
    Ok(())
}

/// Returns the size of the list's sample.
fn through_macros(list: &str, lines: &[&str]) -> usize {
    let oracle = |pattern: &str| regex::Regex::new(pattern).expect("the build script took it");
    let singles: Vec<_> = SINGLES.iter().filter(|single| single.0 == list).collect();
    assert!(!singles.is_empty(), "`search` needs the feature `sample`");
    for (_, ours) in &singles {
        let (oracle, strings) = (oracle(ours.pattern()), strings::near(ours.pattern()));
        on_small_stack(|| {
            ours.compare(&oracle, &Vec::from_iter(strings.iter().map(String::as_str)))
        });
    }
    for (_, ours) in SETS.iter().filter(|set| set.0 == list) {
        let oracles: Vec<_> = ours.patterns().iter().copied().map(oracle).collect();
        on_small_stack(|| ours.compare(&oracles, lines));
    }
    singles.len()
}

fn prove() -> Result<(), String> {
    let (oracles, options) = (accepted("schemas", 1)?, &Options::default());
    let mut proved = 0;
    for pattern in oracles.iter().map(regex::Regex::as_str) {
        let plan = Automaton::new(pattern, options)
            .and_then(|dfa| plan::dfa(&dfa, options, &Tuning::default()));
        let plan = plan.map_err(|error| format!("`dfa!` refuses {pattern}: {error}"))?;
        proved += usize::from(prove::equal(pattern, load::read(&plan, DfaPlan::read)));
    }
    println!(
        "schemas: {proved} tables proved equal; regex-automata cannot build the other {}",
        oracles.len() - proved
    );
    if proved * 10 < oracles.len() * 9 { Err("too few tables were proved".into()) } else { Ok(()) }
}
