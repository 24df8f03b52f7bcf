//! The `whole` suite: is all of this input in the language?

use anyhow::{Result, ensure};
use automata_runtime::{Dfa, dfa};
use harness::{Comparison, Role, Validator, Work};
use workloads::whole::{GROUPS, Input, Language, Workload};

use crate::Report;

const PIECE_BYTES: usize = 64 << 10;

pub fn run(report: &mut Report) -> Result<()> {
    for group in GROUPS {
        let mut comparison = Comparison::new(group.title);
        for workload in group.workloads.iter().filter(|workload| report.wants(workload.name)) {
            race(&mut comparison, workload)?;
        }
        report.add(comparison);
    }
    Ok(())
}

fn race(comparison: &mut Comparison, workload: &Workload) -> Result<()> {
    let judge = peers::whole::regex(workload.language);
    let is_valid = |text: &str| judge.is_match(text.as_bytes());
    let strings = workload.input.strings(is_valid)?;
    let buffer = strings.concat();
    let timed = side_by_side(&buffer, &strings);
    let Matchers { states, at_once, in_pieces } = matchers(workload.language);

    let (work, ours, checked) = match workload.input {
        Input::Long(_) => {
            let text = &strings[0];
            ensure!(is_valid(text), "{}: the input is not valid", workload.name);
            (Work::Bytes(text.len()), vec![at_once, in_pieces], with_damaged_copies(text))
        }
        Input::Short(_) => (Work::Strings(strings.len()), vec![at_once], strings.clone()),
    };
    let verdicts: Vec<_> = checked.iter().map(|text| (text.as_str(), is_valid(text))).collect();
    let validators = ours.into_iter().chain(peers::whole::validators(workload.language));
    let contenders = validators.map(|validator| validator.enter(&timed, &verdicts));
    comparison.race(&format!("{} ({states} states)", workload.name), work, contenders.collect());
    Ok(())
}

/// The strings as slices of one buffer, so that the time goes on matching and not on cache misses.
fn side_by_side<'a>(mut buffer: &'a str, strings: &[String]) -> Vec<&'a str> {
    let cut = |string: &String| {
        let (slice, rest) = buffer.split_at(string.len());
        buffer = rest;
        slice
    };
    strings.iter().map(cut).collect()
}

/// One valid input alone would pass an engine that accepts everything.
fn with_damaged_copies(text: &str) -> Vec<String> {
    let insertions = [(text.len() / 3, '1'), (text.len() / 2, '\n'), (text.len(), '"')];
    let copies = insertions.map(|(at, stray)| {
        let mut copy = text.to_owned();
        copy.insert(text.floor_char_boundary(at), stray);
        copy
    });
    [text.to_owned()].into_iter().chain(copies).collect()
}

struct Matchers {
    states: usize,
    at_once: Validator,
    in_pieces: Validator,
}

macro_rules! matchers {
    ($pattern:literal) => {{
        static DFA: Dfa = dfa!($pattern);
        Matchers {
            states: DFA.state_count(),
            at_once: Validator::new("automata", Role::Ours, |text| DFA.accepts(text)),
            in_pieces: Validator::new("in 64 KiB pieces", Role::Variant, |text| {
                let mut stream = DFA.stream();
                for piece in text.as_bytes().chunks(PIECE_BYTES) {
                    stream.feed(piece);
                }
                stream.is_accepting()
            }),
        }
    }};
}

fn matchers(language: Language) -> Matchers {
    include!(concat!(env!("OUT_DIR"), "/whole.rs"))
}
