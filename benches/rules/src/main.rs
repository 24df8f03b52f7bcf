//! Measures automata on patterns that people use, and prints Markdown tables.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use harness::{Comparison, Contender, Job, Role, Table, Work};
use workloads::rules;

/// Each engine's time for a rule is its best of so many passes over the lines.
const PASSES: usize = 9;

/// Adds up something from each line, which depends on the whole answer.
type Checksum = fn(&[String]) -> usize;

struct List {
    name: &'static str,
    all_matches: Checksum,
    first_match: Checksum,
    rules: &'static [Rule],
}

struct Rule {
    pattern: &'static str,
    groups: Checksum,
    table_bytes: usize,
}

macro_rules! sum_of_groups {
    ($captures:expr, $lines:expr) => {
        (black_box($lines).iter().map(String::as_str).filter_map($captures))
            .map(|groups| {
                groups.iter().flatten().map(|group| 1 + group.start() + group.end()).sum::<usize>()
            })
            .sum::<usize>()
    };
}

#[cfg(any(feature = "each-rule", feature = "look-around"))]
macro_rules! rule {
    ($regex:ident) => {
        Rule {
            pattern: $regex.as_str(),
            groups: |lines| sum_of_groups!(|line| $regex.captures(line), lines),
            table_bytes: $regex.table_bytes(),
        }
    };
}

macro_rules! list {
    ($name:literal, $set:ident, $rules:expr) => {
        List {
            name: $name,
            all_matches: |lines| sum_of_indices(lines, |line| $set.matches(line).into_iter()),
            first_match: |lines| sum_of_indices(lines, |line| $set.first_match(line).into_iter()),
            rules: &$rules,
        }
    };
}

// Some log rules were written with possessive repeats. Here they are read as the peer reads them.
#[allow(deprecated)]
static LISTS: [List; 2] = include!(concat!(env!("OUT_DIR"), "/lists.rs"));
static GROK: &[Rule] = include!(concat!(env!("OUT_DIR"), "/grok.rs"));

fn sum_of_indices<'a, I: Iterator<Item = usize>>(
    lines: &'a [String],
    matches: impl Fn(&'a str) -> I,
) -> usize {
    black_box(lines).iter().map(|line| matches(line).map(|index| index + 1).sum::<usize>()).sum()
}

fn main() -> Result<()> {
    ensure!(!cfg!(debug_assertions), "timings need `cargo run --release`");
    let mut sets = Comparison::new("Which rules match a line?");
    let header = [
        "List and peer",
        "Rules",
        "Tables",
        "Times the peer, geometric mean",
        "Lowest",
        "Under 0.8 times",
    ];
    let mut captures = Table::new("`captures` of each rule on each line", header);
    for list in &LISTS {
        let patterns: Vec<String> =
            rules::load(list.name)?.into_iter().map(|rule| rule.pattern).collect();
        let lines = rules::lines(list.name)?;
        race_sets(list, &patterns, &lines, &mut sets)?;
        race_rules(
            &format!("{}, regex", list.name),
            list.rules,
            &lines,
            &mut captures,
            |pattern| {
                let regex = regex::Regex::new(pattern)?;
                Ok(Box::new(move |lines| sum_of_groups!(|line| regex.captures(line), lines)))
            },
        )?;
    }
    race_rules("grok, fancy-regex", GROK, &rules::lines("logs")?, &mut captures, |pattern| {
        let regex = fancy_regex::Regex::new(pattern)?;
        // Where it gives up, that counts as no match, which the comparison would show to be wrong.
        Ok(Box::new(move |lines| sum_of_groups!(|line| regex.captures(line).ok()?, lines)))
    })?;
    print!("{}{captures}", sets.table());
    ensure!(!sets.has_our_fault(), "automata gave a wrong answer");
    Ok(())
}

fn race_sets(
    list: &List,
    patterns: &[String],
    lines: &[String],
    sets: &mut Comparison,
) -> Result<()> {
    let set = regex::RegexSetBuilder::new(patterns)
        .size_limit(1 << 30)
        .dfa_size_limit(1 << 30)
        .build()?;
    let filtered = regex_filtered::Builder::new().push_all(patterns)?.build()?;
    // One pass over few lines would time little but the cache misses after another engine's turn.
    let lines = &Vec::from_iter(lines.iter().cycle().take(lines.len() * PASSES).cloned());
    for (question, ours, most) in
        [("all", list.all_matches, usize::MAX), ("the first", list.first_match, 1)]
    {
        let by_set = || sum_of_indices(lines, |line| set.matches(line).into_iter().take(most));
        let by_filter = || {
            sum_of_indices(lines, |line| filtered.matching(line).map(|found| found.0).take(most))
        };
        let expected = by_set();
        let jobs: [(_, _, Job<'_>); 3] = [
            ("automata", Role::Ours, Box::new(|| ours(lines))),
            ("RegexSet", Role::Peer, Box::new(by_set)),
            ("regex-filtered", Role::Peer, Box::new(by_filter)),
        ];
        let contenders = jobs
            .map(|(engine, role, job)| Contender::new(engine, role, Ok(job)).expecting(expected));
        sets.race(
            &format!("{}: {question}", list.name),
            Work::Strings(lines.len()),
            contenders.into(),
        );
    }
    Ok(())
}

type Peer = Box<dyn Fn(&[String]) -> usize>;

fn race_rules(
    name: &str,
    rules: &[Rule],
    lines: &[String],
    table: &mut Table,
    peer: fn(&str) -> Result<Peer>,
) -> Result<()> {
    if rules.is_empty() {
        return Ok(());
    }
    let mut ratios = Vec::new();
    for Rule { pattern, groups, .. } in rules {
        let peer = peer(pattern)?;
        let jobs: [&dyn Fn() -> usize; 2] = [&|| groups(lines), &|| peer(lines)];
        ensure!(jobs[0]() == jobs[1](), "automata is wrong on {pattern}");
        let mut best = [f64::INFINITY; 2];
        for engine in (0..2 * PASSES).map(|turn| turn % 2) {
            let start = Instant::now();
            black_box(jobs[engine]());
            best[engine] = best[engine].min(start.elapsed().as_secs_f64());
        }
        ratios.push((best[1] / best[0], pattern));
    }
    ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mean = (ratios.iter().map(|ratio| ratio.0.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let losses = ratios.partition_point(|ratio| ratio.0 < 0.8);
    table.row([
        name.to_owned(),
        ratios.len().to_string(),
        format!("{:.2} MB", rules.iter().map(|rule| rule.table_bytes).sum::<usize>() as f64 / 1e6),
        format!("{mean:.2}"),
        format!("{:.2}", ratios[0].0),
        losses.to_string(),
    ]);
    for (ratio, pattern) in &ratios[..losses] {
        table.note(&format!("{ratio:.2}: `{pattern:.80}`"));
    }
    Ok(())
}
