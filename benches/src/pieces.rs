//! The `pieces` suite: a search in chunks, beside the same on one slice.

use std::hint::black_box;

use anyhow::{Context, Result, ensure};
use automata_runtime::{BufferedMatch, BufferedSearch, Haystack, Regex};
use harness::{Comparison, Contender, Job, Role, Work};
use workloads::rebar;
use workloads::search::{CHUNK, Model, Search};

use crate::{Report, search};

pub fn run(report: &mut Report) -> Result<()> {
    let mut comparison = Comparison::new("Search in chunks of 64 kB, rebar's curated set");
    for search in &rebar::curated()? {
        if search.model.is_by_line() || !report.wants(&search.name) {
            continue;
        }
        let expected = search.stated_count.context("a curated search states its count")?;
        let ours = [
            Contender::new("automata", Role::Ours, search::job(search, true)),
            Contender::new("one slice", Role::Peer, search::job(search, false)),
        ];
        let contenders = ours.into_iter().chain(peers::stream_searchers(search));
        let contenders = contenders.map(|contender| contender.expecting(expected));
        comparison.race(&search.name, Work::Bytes(search.haystack.len()), contenders.collect());
    }
    report.print(&comparison.table());
    ensure!(!comparison.has_our_fault(), "automata gave a wrong answer");
    Ok(())
}

pub fn job<const GROUPS: usize, H: Haystack + ?Sized>(
    mut buffered: BufferedSearch<Regex<GROUPS, H>, Vec<u8>>,
    search: &Search,
) -> Job<'_> {
    let weigh = |found: BufferedMatch<'_, Regex<GROUPS, H>>| match search.model {
        Model::CountSpans => found.as_bytes().len(),
        Model::CountCaptures => found.captures().iter().flatten().map(black_box).count(),
        _ => {
            black_box(found.span());
            1
        }
    };
    Box::new(move || {
        let mut count = 0;
        for mut chunk in black_box(&search.haystack).chunks(CHUNK) {
            while let Some(found) = buffered.next(&mut chunk) {
                count += found.map_or(0, weigh);
            }
        }
        while let Some(found) = buffered.finish() {
            count += found.map_or(0, weigh);
        }
        count
    })
}
