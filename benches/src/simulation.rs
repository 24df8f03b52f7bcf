//! The `simulation` suite: input that keeps many threads of an NFA alive, beside the PikeVM of regex.

use anyhow::{Result, ensure};
use automata_runtime::regex;
use harness::Growth;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::Report;

const SMALL: usize = 10_000;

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
    case!("[ab]*a[ab]{30}c", ["a", "b"], "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbc"),
    case!("([ab]*)(a)([ab]{15})([ab]{15})(c)", ["a", "b"], "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbc"),
    case!(r"key.{0,30}=\w+", ["key", "key ", "k", "= "], "key=a"),
    case!("BEGIN.{0,255}?END", ["BEGIN", "BEGIN EN", "BEGINBEGINBEGINBEGINBEGINBEGIN\nEND"], "BEGINEND"),
    case!("disk.*failed|user.*denied|net.*down|cpu.*high|mem.*fault|db.*slow", ["disk ", "user ", "net ", "cpu ", "mem ", "db "], "db slow"),
    case!(r"(\w+) .{0,40}(я\w{20})(\d+)", ["я", "я ", "b"], "a яbbbbbbbbbbbbbbbbbbbb1"),
    case!(r"(?:(a*)(b*)(c*)(d*)(e*)(f*)(g*)(h*)x)*a.{20}!", ["ax", "abx", "cdx", "efghx"], "a....................!"),
    // An `a` and a `b` are always an even number of letters apart.
    case!("a.{30}b|!", ["aя", "aя", "aя", "bя"], "!"),
    case!("a.{100}b|!", ["aя", "aя", "aя", "bя"], "!"),
    case!("a.{1000}b|!", ["aя", "aя", "aя", "bя"], "!"),
];

pub fn run(report: &mut Report) -> Result<()> {
    let mut growth = Growth::new(
        "Input that keeps the simulation busy",
        SMALL,
        ["`captures` of", "PikeVM, 10n"],
    );
    for case in CASES.iter().filter(|case| report.wants(case.pattern)) {
        case.measure(&mut growth)?;
    }
    report.print(&growth.0);
    Ok(())
}

impl Case {
    fn measure(&self, growth: &mut Growth) -> Result<()> {
        let inputs = [self.input(SMALL), self.input(10 * SMALL)];
        let peer = PikeVM::new(self.pattern)?;
        let (mut cache, mut groups) = (peer.create_cache(), peer.create_captures());
        let mut by_peer = |text: &str| {
            peer.captures(&mut cache, text, &mut groups);
            groups.iter().flatten().map(|group| group.end).sum::<usize>()
        };
        for text in &inputs {
            ensure!(by_peer(text) >= text.len(), "{}: the match must end the input", self.pattern);
            ensure!((self.search)(text) == by_peer(text), "{}: automata is wrong", self.pattern);
        }
        growth.row(&format!("`{}`", self.pattern), &inputs, self.search, (by_peer, 1));
        Ok(())
    }

    fn input(&self, bytes: usize) -> String {
        let (mut text, mut rng) = (String::new(), fastrand::Rng::with_seed(0));
        while text.len() < bytes {
            text += self.bait[rng.usize(..self.bait.len())];
        }
        text + self.ending
    }
}
