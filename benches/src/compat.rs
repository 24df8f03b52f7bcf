//! The `compat` suite: what `captures` costs without a count in its type.

use std::convert::identity;
use std::hint::black_box;

use anyhow::{Result, ensure};
use automata_runtime::{Regex, compat, regex};
use harness::{Comparison, Contender, Job, Role, Work};
use workloads::rebar;

use crate::Report;

/// Adds up the ends of all groups of each line's first match.
type Checksum = fn(&[&str]) -> usize;

struct Row {
    name: &'static str,
    haystack: &'static str,
    pattern: &'static str,
    /// Inlined, and not.
    counted: [Checksum; 2],
    uncounted: [Checksum; 2],
}

macro_rules! checksum {
    ($regex:expr, $lines:expr, $pass:expr) => {{
        let mut sum = 0;
        for line in black_box($lines) {
            if let Some(groups) = $pass(&$regex).captures(line) {
                sum += $pass(&groups).iter().flatten().map(|group| group.end()).sum::<usize>();
            }
        }
        sum
    }};
}

/// The second is as in a table of rules, with a helper that reads the groups.
macro_rules! both_ways {
    ($regex:ident) => {
        [|lines| checksum!($regex, lines, identity), |lines| checksum!($regex, lines, black_box)]
    };
}

macro_rules! row {
    ($name:literal, $haystack:expr, $groups:literal, $pattern:expr) => {{
        static COUNTED: Regex<$groups> = regex!($pattern);
        static UNCOUNTED: compat::Regex = compat::regex!($pattern);
        Row {
            name: concat!($name, " (", $groups, ")"),
            haystack: $haystack,
            pattern: $pattern,
            counted: both_ways!(COUNTED),
            uncounted: both_ways!(UNCOUNTED),
        }
    }};
}

const ENGLISH: &str = "opensubtitles/en-sampled.txt";
const RECORDS: &str = "wild/UnicodeData-15.0.0.txt";

#[rustfmt::skip]
static ROWS: [Row; 6] = [
    row!("the first number", RECORDS, 1, "^([0-9A-F]+);"),
    row!("two words", ENGLISH, 2, r"(\w+) (\w+)"),
    row!("a time, in few lines", ENGLISH, 3, r"(\d+):(\d\d)(?::(\d\d))?"),
    row!("three fields", RECORDS, 3, "^([^;]*);([^;]*);([^;]*)"),
    row!("nine fields, in no line", ENGLISH, 9, "^#(.);(.);(.);(.);(.);(.);(.);(.);(.*)"),
    row!("ten fields", RECORDS, 10, "^(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);"),
];

pub fn run(report: &mut Report) -> Result<()> {
    compare(report, "`compat`: `captures` of a named static on each line (groups)", 0)?;
    compare(report, "`compat`: the same, chosen at run time and read by a helper", 1)
}

fn compare(report: &mut Report, title: &str, way: usize) -> Result<()> {
    let mut comparison = Comparison::new(title);
    for row in ROWS.iter().filter(|row| report.wants(row.name)) {
        let (text, peer) = (rebar::text(row.haystack)?, regex::Regex::new(row.pattern)?);
        let lines = &Vec::from_iter(text.lines())[..];
        let by_peer = || checksum!(peer, lines, identity);
        let jobs: [(_, _, Job<'_>); 3] = [
            ("compat", Role::Ours, Box::new(|| row.uncounted[way](lines))),
            ("counted", Role::Peer, Box::new(|| row.counted[way](lines))),
            ("regex", Role::Peer, Box::new(by_peer)),
        ];
        let contenders = jobs
            .map(|(engine, role, job)| Contender::new(engine, role, Ok(job)).expecting(by_peer()));
        comparison.race(row.name, Work::Strings(lines.len()), contenders.into());
    }
    report.print(&comparison.table());
    ensure!(!comparison.has_our_fault(), "automata gave a wrong answer");
    Ok(())
}
