//! The `look-around` suite, beside fancy-regex.

use std::hint::black_box;
use std::ops::Range;

use anyhow::{Result, ensure};
use automata_runtime::{Regex, regex};
use harness::{Comparison, Contender, Role, Work};
use workloads::rebar;

use crate::Report;

/// A name, a search, and how to count its matches with the search inlined.
type Row = (&'static str, Regex, fn(&str) -> usize);

macro_rules! row {
    ($name:literal, $pattern:literal) => {{
        const REGEX: Regex = regex!($pattern, possessive = true, captures = false);
        ($name, REGEX, |text| REGEX.find_iter(text).map(black_box).count())
    }};
}

#[rustfmt::skip]
static ROWS: [Row; 12] = [
    row!("GPT-2 pieces", r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"),
    row!("possessive pieces", r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"),
    row!("one letter on each side", "(?<![0-9])[0-9]{2}(?![0-9])"),
    row!("ahead, within the match", r#""(?:(?!\.\.).)*?""#),
    row!("a word behind", r"(?<=the )\w+"),
    row!("any blanks ahead", r"\w+(?=\s*\?)"),
    row!("thousands", r"\B(?=(?:\d{3})+(?!\d))"),
    row!("a comma outside quotes", r#"(?m),(?=(?:[^"\n]*"[^"\n]*")*[^"\n]*$)"#),
    row!("a word outside brackets", r"\bthe\b(?![^(]*\))"),
    row!("a digit later in the line", r"a(?=.*\d)"),
    row!("each word of a question", r"\w+(?=.*\?)"),
    row!("a word after a dash", r"(?m)(?<=^-.*)\byou\b"),
];

pub fn run(report: &mut Report) -> Result<()> {
    let text = &rebar::text("opensubtitles/en-sampled.txt")?;
    let mut comparison = Comparison::new("Look-around, on English text");
    for &(name, ours, count) in ROWS.iter().filter(|row| report.wants(row.0)) {
        let peer =
            fancy_regex::RegexBuilder::new(ours.as_str()).backtrack_limit(usize::MAX).build()?;
        let expected = peer.find_iter(text).map(|found| Ok(found?.range()));
        let expected = expected.collect::<Result<Vec<Range<usize>>>>()?;
        ensure!(ours.find_iter(text).map(Range::from).eq(expected), "{name}: automata is wrong");
        let by_peer = || peer.find_iter(black_box(text.as_str())).map(black_box).count();
        let contenders = vec![
            Contender::new("automata", Role::Ours, Ok(Box::new(|| count(black_box(text))))),
            Contender::new("fancy-regex", Role::Peer, Ok(Box::new(by_peer))),
        ];
        comparison.race(name, Work::Bytes(text.len()), contenders);
    }
    report.print(&comparison.table());
    Ok(())
}
