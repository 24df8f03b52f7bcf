use std::collections::BTreeSet;

use automata_compiler::Optimize;
use automata_compiler::plan::{Tuning, Way};
use automata_runtime::Regex;
use fastrand::Rng;
use support::compare::Case;
use support::generate::{FINDERS, Flavour, pick};
use support::load::{MAX_GROUPS, with_regex};

use crate::MAX_LEN;
use crate::fenced::Fenced;

/// Patterns, a match, and pieces that come close to one.
const SEARCHES: [(&str, &str, &[&str]); 13] = [
    ("q", "q", &["p"]),
    ("zq", "zq", &["z", "q"]),
    ("eht", "eht", &["eh", "ht", "e.t"]),
    ("Holmes", "Holmes", &["Holme", "H", "olmes"]),
    ("(?i)kiß", "\u{212A}Iẞ", &["ki", "ß"]),
    ("one|two|three|four|five|six|seven|eight|nine|ten", "seven", &["on", "twe", "sev"]),
    ("Холмс|Уотсон", "Уотсон", &["Хол", "Уотсо"]),
    (r"[0-9]{5}", "31415", &["1234", "é"]),
    (r"[a-z]{33}", "abcdefghijklmnopqrstuvwxyzabcdefg", &["abcdefghijklmnopqrstuvwxyzabcdef "]),
    (r"(?-u:\b)\w+@\w+", "né@b", &["@ ", "word "]),
    (r"[a-z]{1,3}ing", "sing", &[" ing", "sin"]),
    (r#""[^"]*""#, "\"a string that is long enough to fill more than one vector, é\"", &["é"]),
    (r"<.*", "<é", &["\n", "😀"]),
];

/// A pass begins with few sites, and a try at each start has them all. Eager accelerators leave no literal opening.
const SCANS: [(Option<Way>, bool); 3] = [(None, true), (None, false), (Some(Way::EachStart), true)];

#[test]
fn every_prefilter_agrees_with_the_walk_at_every_length_and_alignment() {
    let (rng, mut fenced, mut used) = (&mut Rng::with_seed(3), Fenced::new(), BTreeSet::new());
    let options = &Flavour::Bytes.options(Optimize::Speed);
    for (pattern, found, near_misses) in SEARCHES {
        let mut tested = Vec::new();
        for (finder, (way, eager)) in
            FINDERS.into_iter().flat_map(|finder| SCANS.map(|scan| (finder, scan)))
        {
            let tuning = Tuning { finder: Some(finder), way, eager, ..Tuning::default() };
            let case = Case { patterns: &[pattern.into()], options, tuning };
            let plan = case.regex_plan().unwrap();
            if tested.contains(&plan.plan) {
                continue;
            }
            tested.push(plan.plan.clone());
            used.extend(plan.plan.techniques.iter().copied());
            with_regex(&plan, |regex: Regex<MAX_GROUPS, [u8]>| {
                for (turn, len) in support::cases(8)
                    .flat_map(|turn| (0..MAX_LEN).map(move |len| (turn as usize, len)))
                {
                    let piece = || {
                        if turn % 2 == 1 && rng.u8(..12) == 0 {
                            pick(rng, near_misses)
                        } else {
                            "."
                        }
                    };
                    let mut input: Vec<u8> =
                        std::iter::repeat_with(piece).flat_map(str::bytes).take(len).collect();
                    // The match ends with the input, is cut short by it, or lies anywhere.
                    let at = [
                        len.saturating_sub(found.len()),
                        (len + 1).saturating_sub(found.len()),
                        rng.usize(..=len),
                    ];
                    input
                        .iter_mut()
                        .skip(at[turn % 3])
                        .zip(found.bytes())
                        .for_each(|(byte, new)| *byte = new);

                    let expected = regex.find_const(&input).map(|found| found.range());
                    fenced.place(&input, turn, |input| {
                        assert_eq!(
                            regex.find(input).map(|found| found.range()),
                            expected,
                            "{case:?} on {input:?}"
                        );
                    });
                }
            });
        }
    }
    assert_eq!(
        Vec::from_iter(used),
        [
            "NFA simulation",
            "a try at each start",
            "accelerated states",
            "fingerprint",
            "lead-in",
            "literal opening",
            "rare bytes",
            "reverse scan",
            "run"
        ]
    );
}

#[test]
fn answers_hold_while_accelerators_are_dropped_and_taken_up_again() {
    let (rng, options) = (&mut Rng::with_seed(4), &Flavour::Unicode.options(Optimize::Speed));
    for (pattern, found, near_misses) in SEARCHES {
        let stretch = |rng: &mut Rng| match rng.u8(..5) {
            0 => found.into(),
            1 | 2 => ".".repeat(rng.usize(..3000)),
            _ => pick(rng, near_misses).repeat(rng.usize(..900)),
        };
        let inputs: Vec<String> =
            support::cases(4).map(|_| (0..12).map(|_| stretch(rng)).collect()).collect();
        for finder in FINDERS {
            let tuning = Tuning { finder: Some(finder), eager: true, ..Tuning::default() };
            Case { patterns: &[pattern.into()], options, tuning }.check_regex(&inputs).unwrap();
        }
    }
}
