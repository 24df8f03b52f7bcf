//! The `simulation` suite: input that keeps many threads of an NFA alive, beside the PikeVM of regex.

use std::hint::black_box;

use anyhow::{Result, ensure};
use automata_runtime::regex;
use harness::{Job, Table, Work, best_times};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::Report;

const SMALL: usize = 10_000;
const LARGE: usize = 10 * SMALL;

struct Case {
    pattern: &'static str,
    /// The sum of the ends of all groups of the first match.
    search: fn(&str) -> usize,
    /// The input is random pieces of bait, then the ending, which completes the only match.
    bait: &'static [&'static str],
    ending: &'static str,
}

macro_rules! case {
    ($pattern:literal, $bait:expr, $ending:literal) => {
        Case {
            pattern: $pattern,
            search: |text| {
                let groups = regex!($pattern).captures(text);
                groups.map_or(0, |groups| groups.iter().flatten().map(|group| group.end()).sum())
            },
            bait: &$bait,
            ending: $ending,
        }
    };
}

#[rustfmt::skip]
const CASES: &[Case] = &[
    case!("a.{20}b+", ["a", "c"], "aaaaaaaaaaaaaaaaaaaaab"),
    case!("[ab]*a[ab]{30}c", ["a", "b"], "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbc"),
    case!("([ab]*)(a)([ab]{15})([ab]{15})(c)", ["a", "b"], "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbc"),
    case!(r"key.{0,30}=\w+", ["key", "key ", "k"], "key=a"),
    case!("BEGIN.{0,255}?END", ["BEGIN", "BEGIN EN"], "BEGINEND"),
    case!("disk.*failed|user.*denied|net.*down|cpu.*high|mem.*fault|db.*slow", ["disk ", "user ", "net ", "cpu ", "mem ", "db "], "db slow"),
    case!(r"(\w+) .{0,40}(я\w{20})(\d+)", ["я", "я ", "b"], "a яbbbbbbbbbbbbbbbbbbbb1"),
    case!(r"(?:(a*)(b*)(c*)(d*)(e*)(f*)(g*)(h*)x)*a.{20}!", ["ax", "abx", "cdx", "efghx"], "a....................!"),
];

pub fn run(report: &mut Report) -> Result<()> {
    let title = format!("Input that keeps the simulation busy, {SMALL} and {LARGE} bytes");
    let mut table = Table::new(&title, ["`captures` of", "n", "10n", "Time ratio", "PikeVM, 10n"]);
    for case in CASES.iter().filter(|case| report.wants(case.pattern)) {
        table.row(case.measure()?);
    }
    report.print(&table);
    Ok(())
}

impl Case {
    fn measure(&self) -> Result<[String; 5]> {
        let (small, large) = (self.input(SMALL), self.input(LARGE));
        let peer = PikeVM::new(self.pattern)?;
        let (mut cache, mut groups) = (peer.create_cache(), peer.create_captures());
        let mut by_peer = |text: &str| {
            peer.captures(&mut cache, text, &mut groups);
            groups.iter().flatten().map(|group| group.end).sum::<usize>()
        };
        for text in [&small, &large] {
            ensure!(by_peer(text) >= text.len(), "{}: the match must end the input", self.pattern);
            ensure!((self.search)(text) == by_peer(text), "{}: automata is wrong", self.pattern);
        }
        let mut jobs: [Job<'_>; 3] = [
            Box::new(|| (self.search)(black_box(&small))),
            Box::new(|| (self.search)(black_box(&large))),
            Box::new(|| by_peer(black_box(&large))),
        ];
        let times = best_times(&mut jobs);
        Ok([
            format!("`{}`", self.pattern),
            Work::Bytes(small.len()).rate(times[0]),
            Work::Bytes(large.len()).rate(times[1]),
            format!("{:.1}", times[1] / times[0]),
            format!("{} ({:.2}×)", Work::Bytes(large.len()).rate(times[2]), times[2] / times[1]),
        ])
    }

    fn input(&self, bytes: usize) -> String {
        let (mut text, mut rng) = (String::new(), fastrand::Rng::with_seed(0));
        while text.len() < bytes {
            text += self.bait[rng.usize(..self.bait.len())];
        }
        text + self.ending
    }
}
