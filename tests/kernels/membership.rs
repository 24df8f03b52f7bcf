use std::collections::BTreeSet;

use automata_compiler::Optimize;
use automata_compiler::plan::Tuning;
use automata_runtime::Stream;
use fastrand::Rng;
use support::compare::Case;
use support::generate::{Flavour, KERNELS, pick};
use support::load::with_dfa;

use crate::MAX_LEN;
use crate::fenced::Fenced;

/// Patterns, and pieces from which to build input that stays alive in them.
const LANGUAGES: [(&str, &[&str]); 13] = [
    ("(10+1)*", &["101", "1001", "10001"]),
    ("(0|1(01*0)*1)*", &["0", "1"]),
    ("[A-Za-z0-9+/]*={0,2}", &["Q", "z", "7", "/"]),
    ("([a-z]{4})*(=[a-z]*)?", &["a", "z"]),
    (r#"([^"\\]|\\["n])*"#, &["text text text text text text", "x", r"\n", "é", "😀"]),
    (r"(\w+ )*", &["word ", "a", "_", "слово ", "字"]),
    (r"([0-9]{1,6},[^,\n]{0,4},[a-f]+\n)*", &["1,é,a\n", "123456,,ff\n", "77,abcd,c\n"]),
    (r"[a1]{20}(1[^,]{0,3}a,|aé)*[a1]*", &["1a1a11a1a1a11aa11a11", "1aa,", "1éa,", "aé"]),
    (r"[ab]{20,}(b\w+,)*\w*", &["abbaababbbabaabbabab", "bc,", "bя,"]),
    (r"\p{L}(\p{Lu}\p{Ll}?|\p{Ll}\p{Ll})*", &["Я", "яя", "Ωω", "ßé"]),
    (r"[ -~&&[^=,]]*", &["text text text text text text", "~"]),
    ("([ab]{23})*", &["a", "b"]),
    ("([ab]{1,300};)*", &["a", "bbbbbbbbbbbbbbbbbbb", "a;"]),
];

fn input(rng: &mut Rng, pieces: &[&str], len: usize, damaged: bool) -> Vec<u8> {
    let mut input: Vec<u8> =
        std::iter::repeat_with(|| pick(rng, pieces)).flat_map(str::bytes).take(len).collect();
    if damaged && len > 0 {
        input[rng.usize(..len)] = if rng.bool() { rng.u8(..) } else { pick(rng, b"=\"0 ,") };
    }
    input
}

#[test]
fn every_kernel_agrees_with_the_walk_at_every_length_and_alignment() {
    let (rng, mut fenced, mut used) = (&mut Rng::with_seed(1), Fenced::new(), BTreeSet::new());
    let options = &Flavour::Unicode.options(Optimize::Speed);
    for (pattern, pieces) in LANGUAGES {
        let mut tested = Vec::new();
        for (kernel, eager) in
            KERNELS.into_iter().flat_map(|kernel| [(kernel, false), (kernel, true)])
        {
            let tuning = Tuning { kernel: Some(kernel), eager, ..Tuning::default() };
            let case = Case { patterns: &[pattern.into()], options, tuning };
            let plan = case.dfa_plan().unwrap();
            if tested.contains(&plan) {
                continue;
            }
            tested.push(plan.clone());
            used.extend(plan.techniques.iter().copied());
            with_dfa(&plan, |dfa| {
                for (turn, len) in support::cases(8)
                    .flat_map(|turn| (0..MAX_LEN).map(move |len| (turn as usize, len)))
                {
                    let input = input(rng, pieces, len, turn % 2 == 1);
                    let expected = dfa.accepts_const(&input);
                    fenced.place(&input, turn, |input| {
                        assert_eq!(dfa.accepts(input), expected, "{case:?} on {input:?}")
                    });
                }
            });
        }
    }
    let all = [
        "accelerated states",
        "direct",
        "from both ends",
        "lanes",
        "packed",
        "shift",
        "shuffle",
        "stride of 2",
        "stride of 4",
        "two-byte shift",
        "walk",
    ];
    assert_eq!(Vec::from_iter(used), all);
}

/// A packing reads whole chunks, so only the lengths around those take different paths.
#[test]
fn packed_chunks_and_lanes_agree_with_the_walk() {
    const CHUNK: usize = 256;
    let (rng, mut fenced) = (&mut Rng::with_seed(6), Fenced::new());
    let options = &Flavour::Unicode.options(Optimize::Speed);
    for (pattern, pieces) in LANGUAGES {
        let tuning = Tuning { eager: true, ..Tuning::default() };
        let case = Case { patterns: &[pattern.into()], options, tuning };
        with_dfa(&case.dfa_plan().unwrap(), |dfa| {
            for (turn, len) in
                (1..=24).flat_map(|chunks| chunks * CHUNK - 1..=chunks * CHUNK + 1).enumerate()
            {
                let input = input(rng, pieces, len + TAIL, turn % 4 == 3);
                let (most, tail) = input.split_at(len);
                let mut by_byte = dfa.stream();
                most.iter().for_each(|&byte| by_byte.push(byte));
                fenced.place(most, turn, |most| {
                    let mut at_once = dfa.stream();
                    at_once.feed(most);
                    assert_eq!(course(at_once, tail), course(by_byte, tail), "{pattern}, {len}");
                });
            }
        });
    }
}

/// States that differ are all but sure to show it within so many more bytes.
const TAIL: usize = 60;

/// What a stream says after each further byte.
fn course(mut stream: Stream, tail: &[u8]) -> Vec<String> {
    let push = |&byte| {
        stream.push(byte);
        format!("{stream:?}")
    };
    tail.iter().map(push).collect()
}

#[test]
fn all_positions_at_once_agree_with_the_walk() {
    const SETS: [(&str, u8); 5] = [
        ("[0-9a-f]", b'c'),
        ("-", b'-'),
        (r"(?-u:[\x00\x7F-\xFF])", 0xFF),
        ("(?s-u:.)", b'x'),
        ("[acegi]", b'i'),
    ];
    let (rng, mut fenced) = (&mut Rng::with_seed(5), Fenced::new());
    for len in (8..=50).chain([128]) {
        let (sets, valid): (String, Vec<u8>) = (0..len).map(|_| pick(rng, &SETS)).unzip();
        let case = Case {
            patterns: &[sets],
            options: &Flavour::Bytes.options(Optimize::Speed),
            tuning: Tuning::default(),
        };
        let plan = case.dfa_plan().unwrap();
        assert!(plan.techniques.contains(&"all positions at once"));
        with_dfa(&plan, |dfa| {
            assert!(
                dfa.accepts(&valid) && !dfa.accepts(&valid[1..]) && !dfa.accepts(valid.repeat(2))
            );
            for (turn, at) in
                support::cases(8).flat_map(|turn| (0..len).map(move |at| (turn as usize, at)))
            {
                let mut input = valid.clone();
                input[at] = pick(rng, b"\0\x01,./09:`abfgj~\x7F\x80");
                let expected = dfa.accepts_const(&input);
                fenced.place(&input, turn, |input| {
                    assert_eq!(dfa.accepts(input), expected, "{case:?} on {input:?}")
                });
            }
        });
    }
}

#[test]
fn long_input_leaves_a_stream_where_single_bytes_do() {
    let (rng, options) = (&mut Rng::with_seed(2), &Flavour::Unicode.options(Optimize::Speed));
    for (pattern, pieces) in LANGUAGES {
        let case = Case { patterns: &[pattern.into()], options, tuning: Tuning::default() };
        with_dfa(&case.dfa_plan().unwrap(), |dfa| {
            for turn in support::cases(8) {
                let input = input(rng, pieces, 70_000 + turn as usize, turn % 4 == 3);
                let (mut at_once, mut by_byte) = (dfa.stream(), dfa.stream());
                let (most, tail) = input.split_at(input.len() - TAIL);
                at_once.feed(most);
                most.iter().for_each(|&byte| by_byte.push(byte));
                assert_eq!(course(at_once, tail), course(by_byte, tail), "{pattern}, turn {turn}");
                assert_eq!(
                    dfa.accepts(&input),
                    dfa.accepts_const(&input),
                    "{pattern}, turn {turn}"
                );
            }
        });
    }
}
