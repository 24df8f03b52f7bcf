//! The `scaling` suite: one search on input made to defeat an accelerator must stay linear.

use std::hint::black_box;

use anyhow::{Result, ensure};
use automata_runtime::{Dfa, Regex, dfa, regex};
use harness::Growth;

use crate::Report;

/// Both sizes fit in a level 2 cache, so the ratio shows the algorithm and not the memory.
const SMALL: usize = 50_000;

struct Case {
    name: &'static str,
    /// As regex must be given it to ask the same question.
    pattern: &'static str,
    /// Where the match ends.
    search: fn(&str) -> Option<usize>,
    /// The input is the bait over and over, then the ending, which completes the only match.
    bait: &'static str,
    ending: &'static str,
}

macro_rules! find {
    ($name:literal, $pattern:literal, $bait:literal, $ending:literal) => {
        Case {
            name: concat!("find: ", $name),
            pattern: $pattern,
            search: |text| {
                static REGEX: Regex = regex!($pattern);
                black_box(REGEX.find(text)).map(|found| found.end())
            },
            bait: $bait,
            ending: $ending,
        }
    };
}

macro_rules! accepts {
    ($name:literal, $pattern:literal, $bait:literal, $ending:literal) => {
        Case {
            name: concat!("accepts: ", $name),
            pattern: concat!(r"\A(?:", $pattern, r")\z"),
            search: |text| {
                static DFA: Dfa = dfa!($pattern);
                DFA.accepts(text).then_some(text.len())
            },
            bait: $bait,
            ending: $ending,
        }
    };
}

#[rustfmt::skip]
const CASES: &[Case] = &[
    find!("rare-byte pair everywhere", "zqzqzqzqe", "zq", "e"),
    find!("rare prefix that never fails", "zq[a-z]*[0-9]", "zq", " zq1"),
    find!("literal set, every fingerprint hits", "Sherlock|Watson|Moriarty|Lestrade", "SherlocWatsoMoriartLestrad", "Watson"),
    find!("literal set, prefixes that never fail", "(?:foo|bar|quux)[a-z]*[0-9]", "foobarquux", " foo1"),
    find!("case-folded literal, near misses", "(?i)sherlock holmes", "sHeRlOcK hOlMe? ", "Sherlock HOLMES"),
    find!("run of a class, one too short", "[0-9]{12}", "01234567890 ", "012345678901"),
    find!("run of a class, endless", "[0-9]{4,}[a-z]", "7", " 1234x"),
    find!("inner literal, long look-back", "[A-Z][a-z@]*@[a-z]+", "a@", " Aa@b"),
    find!("inner literal, long look-ahead", "[a-z]+@[a-z@]*[0-9]", "a@", " a@1"),
    find!("suffix, long look-back", "[A-Z][a-z]*ing", "inginginginginging A ", " Sing"),
    find!("self-loop, short runs", r#""(?:[^"\\]|\\.)*";"#, r#""a\n\"bc\t"#, r#"";"#),
    find!("a try at each start", "a.{20}b", "acacacbc", "a....................b"),
    accepts!("self-loop, runs of 1 and 2", r#"(?:[^"\\]|\\.)*"#, r"a\nbc\t", ""),
    accepts!("self-loop, runs of 17", r#"(?:[^"\\]|\\.)*"#, r"seventeen letters\n", ""),
    accepts!("self-loop, non-ASCII runs", r"[\w ]*", "aя b語", ""),
    accepts!("counter that never resynchronises", "(?:(?:b*a){23})*b*", "aaaaaaaaaaabaaaaaaaaaaaa", ""),
];

pub fn run(report: &mut Report) -> Result<()> {
    let mut growth = Growth::new("Hostile input", SMALL, ["Case", "regex, 10n"]);
    for case in CASES.iter().filter(|case| report.wants(case.name)) {
        case.measure(&mut growth)?;
    }
    report.print(&growth.0);
    Ok(())
}

impl Case {
    fn measure(&self, growth: &mut Growth) -> Result<()> {
        let (inputs, regex) =
            ([self.input(SMALL), self.input(10 * SMALL)], regex::Regex::new(self.pattern)?);
        let ours = |text: &str| (self.search)(text).unwrap_or(0);
        let peer = |text: &str| regex.find(text).map_or(0, |found| found.end());
        for text in &inputs {
            ensure!(peer(text) == text.len(), "{}: the match must end the input", self.name);
            ensure!(ours(text) == peer(text), "{}: automata is wrong", self.name);
        }
        growth.row(self.name, &inputs, ours, (peer, 1));
        Ok(())
    }

    fn input(&self, bytes: usize) -> String {
        self.bait.repeat(bytes / self.bait.len()) + self.ending
    }
}
