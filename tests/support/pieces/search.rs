use std::ops::Range;

use automata_compiler::Error;
use automata_runtime::{Buffer, BufferedMatch, Haystack, MatchTooLong, Regex};
use fastrand::Rng;

use super::{capacity, cuttings, show};
use crate::compare::{Case, group_ranges};
use crate::definition::Groups;
use crate::load::{self, MAX_GROUPS};
use crate::look_around::Trial;

/// The groups of a match in the whole input, or the span of an error.
pub type Outcome = Result<Groups, Range<usize>>;

/// All results of a search in these chunks.
pub fn search_in<H: Haystack + ?Sized>(
    regex: Regex<MAX_GROUPS, H>,
    chunks: &[&[u8]],
    buffer: impl Buffer,
) -> Vec<Outcome> {
    let narrow = |span: Range<u64>| span.start as usize..span.end as usize;
    let outcome = |found: Result<BufferedMatch<'_, Regex<MAX_GROUPS, H>>, MatchTooLong>| {
        let found = found.map_err(|error| narrow(error.span()))?;
        let (start, groups) = (narrow(found.span()).start, found.captures());
        assert_eq!(groups[0].as_ref(), found.as_bytes());
        let placed = |group: Option<Range<usize>>| group.map(|at| start + at.start..start + at.end);
        Ok(group_ranges(groups).into_iter().map(placed).collect())
    };
    let (mut search, mut outcomes) = (regex.buffered(buffer), Vec::new());
    for mut chunk in chunks.iter().copied() {
        // What is left of a chunk may come back in smaller ones.
        let mut most = usize::MAX;
        loop {
            let offered = chunk.len().min(most);
            let mut part = &chunk[..offered];
            let found = search.next(&mut part).map(outcome);
            assert!(found.is_some() || part.is_empty());
            chunk = &chunk[offered - part.len()..];
            most = if found.is_some() && chunk.len() % 7 == 3 { 2 } else { usize::MAX };
            match found {
                Some(found) => outcomes.push(found),
                None if chunk.is_empty() => break,
                None => {}
            }
        }
    }
    while let Some(found) = search.finish() {
        outcomes.push(outcome(found));
    }
    outcomes
}

impl Case<'_> {
    /// Against the `regex` crate.
    pub fn check_buffered_search(&self, inputs: &[Vec<u8>], rng: &mut Rng) -> Result<(), Error> {
        let (pattern, is_text) = (&self.patterns[0], !self.options.bytes);
        let (oracle, compiled) = (self.oracle(pattern), self.regex_plan()?);
        // It has a rule of its own for a word boundary beside invalid UTF-8.
        let takes_any = !is_text || !(pattern.contains(r"\b") || pattern.contains(r"\B"));
        load::with_regex(&compiled, |ours: Regex<MAX_GROUPS, [u8]>| {
            for input in
                inputs.iter().filter(|input| takes_any || std::str::from_utf8(input).is_ok())
            {
                let first_from = |mut from: usize| loop {
                    let groups = oracle.captures_at(input.get(..from).map(|_| input)?, from)?;
                    let whole = groups.get_match();
                    if !is_text || input.get(whole.start()).is_none_or(|byte| byte & 0xC0 != 0x80) {
                        return Some(
                            (0..=MAX_GROUPS)
                                .map(|group| Some(groups.get(group)?.range()))
                                .collect(),
                        );
                    }
                    from = whole.start() + 1;
                };
                let enough = ours.max_match_len().map(|len| len + 8);
                self.assert_buffered(ours, input, enough, &first_from, rng);
            }
        });
        Ok(())
    }

    /// No buffer of `enough` bytes may give an error, nor one that is longer than the input.
    fn assert_buffered(
        &self,
        ours: Regex<MAX_GROUPS, [u8]>,
        input: &[u8],
        enough: Option<usize>,
        first_from: &dyn Fn(usize) -> Option<Groups>,
        rng: &mut Rng,
    ) {
        let span = |groups: &Groups| groups[0].clone().unwrap();
        for chunks in cuttings(input, rng) {
            let capacity = if rng.u8(..4) == 0 { enough } else { capacity(rng) };
            let outcomes = match capacity {
                Some(len) => search_in(ours, &chunks, &mut vec![0xAA; len][..]),
                None => search_in(ours, &chunks, Vec::new()),
            };
            let spans = Vec::from_iter(outcomes.iter().map(|one| one.as_ref().map(span)));
            let shown = || format!("{spans:?} {} {}", show(&chunks, capacity), self.show(input));
            let may_fail = capacity
                .is_some_and(|len| len < enough.unwrap_or(usize::MAX) && len <= input.len());
            let (mut at, mut last_end, mut is_after_error) = (0, None, false);
            for outcome in outcomes.iter().map(Some).chain([None]) {
                let mut expected = first_from(at);
                let is_given = matches!(outcome, Some(Ok(found)) if span(found) == (at..at));
                if expected.as_ref().is_some_and(|groups| span(groups).end == at)
                    && (last_end == Some(at) || (is_after_error && !is_given))
                {
                    expected = first_from(at + 1);
                }
                is_after_error = matches!(outcome, Some(Err(_)));
                if let Some(Err(lost)) = outcome {
                    let is_silent = expected.is_some_and(|groups| span(&groups).start < lost.start);
                    assert!(may_fail && !is_silent && lost.start >= at, "{lost:?} in {}", shown());
                    at = lost.end;
                } else {
                    assert_eq!(outcome.cloned().and_then(Result::ok), expected, "{}", shown());
                    at = expected.map_or(at, |groups| span(&groups).end);
                    last_end = Some(at);
                }
            }
        }
    }
}

impl Trial {
    /// Against the search of the whole input. Without `bytes`, inputs are text.
    pub fn check_buffered_search(&self, inputs: &[Vec<u8>], rng: &mut Rng) -> Result<(), Error> {
        self.with_case(|case| {
            load::with_regex(&case.regex_plan()?, |ours: Regex<MAX_GROUPS, [u8]>| {
                for input in inputs {
                    let first_from = |from| ours.captures_at(input, from).map(group_ranges);
                    case.assert_buffered(ours, input, None, &first_from, rng);
                }
            });
            Ok(())
        })
    }
}
