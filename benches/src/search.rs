//! The `search` and `captures` suites.

use std::hint::black_box;

use anyhow::{Error, Result};
use automata_runtime::{Regex, RegexSet, bytes, regex, regex_set};
use bstr::ByteSlice;
use harness::{Comparison, Contender, Job, Role, Work, search_job};
use workloads::{everyday, rebar, search::Search};

use crate::{Report, pieces};

pub fn run(report: &mut Report) -> Result<()> {
    let mut curated = rebar::curated()?;
    curated.retain(|search| !search.model.needs_captures());
    compare(report, "Search, rebar's curated set", &curated)?;
    compare(report, "Search, other everyday kinds", &everyday::searches()?)
}

pub fn run_captures(report: &mut Report) -> Result<()> {
    let mut curated = rebar::curated()?;
    curated.retain(|search| search.model.needs_captures());
    compare(report, "Captures, rebar's curated set", &curated)
}

fn compare(report: &mut Report, title: &str, searches: &[Search]) -> Result<()> {
    let mut comparison = Comparison::new(title);
    for search in searches.iter().filter(|search| report.wants(&search.name)) {
        let expected = match search.stated_count {
            Some(count) => count,
            None => peers::regex::job(search).map_err(Error::msg)?(),
        };
        let ours = Contender::new("automata", Role::Ours, job(search, false));
        let contenders = [ours].into_iter().chain(peers::searchers(search));
        let contenders = contenders.map(|contender| contender.expecting(expected));
        // A rate would mean nothing for a search that reads only the end.
        let work = match search.name == everyday::READS_ONLY_THE_END {
            true => Work::Strings(1),
            false => Work::Bytes(search.haystack.len()),
        };
        comparison.race(&search.name, work, contenders.collect());
    }
    report.add(comparison);
    Ok(())
}

macro_rules! count_groups {
    ($regex:ident, $text:ident) => {
        $regex
            .captures_iter(black_box($text))
            .map(|groups| (0..groups.len()).filter_map(|i| groups.get(i)).map(black_box).count())
            .sum::<usize>()
    };
}

macro_rules! count_groups_by_line {
    ($regex:ident, $text:ident) => {
        black_box($text).lines().map(|line| count_groups!($regex, line)).sum()
    };
}

pub fn job(search: &Search, in_pieces: bool) -> Result<Job<'_>, String> {
    include!(concat!(env!("OUT_DIR"), "/search.rs"))
}
