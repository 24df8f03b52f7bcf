//! What iterators keep between matches: the dead ends of scans that read far, and batches of dense matches.

use automata_compiler::Options;
use automata_compiler::plan::{self, Tuning};
use automata_runtime::Regex;
use fastrand::Rng;
use support::generate::{Flavour, pick};
use support::load::with_regex;
use support::look_around::Trial;
use support::tree::{Grammar, Tree};

use crate::random_cases;

/// Can run to the end of an input, and fail there.
fn long_shot(rng: &mut Rng, flavour: Flavour) -> String {
    let turn =
        pick(rng, &["(?s:.)", "(?s:..)", "(?s:.{3})", "[^b]", "a|[^a].", "(?s:.{11})", r"\w|\s"]);
    let end = if rng.bool() {
        pick(rng, &["Z", "0%", "$Z", "k$"]).into()
    } else {
        flavour.pattern(rng) + "%"
    };
    format!("{}(?:{turn})*{}(?:{end})", pick(rng, &["", "a", "."]), pick(rng, &["", "?"]))
}

#[test]
fn searches_give_the_same_matches() {
    let pattern = |rng: &mut Rng, flavour: Flavour| {
        let long = Vec::from_iter((0..rng.usize(1..3)).map(|_| long_shot(rng, flavour))).join("|");
        vec![format!("{long}|{}", pick(rng, &["(.)", "a", "", "[ab]{1,4}", "a+", r"(?-u:\b)"]))]
    };
    random_cases(250, 95, pattern, |case, rng, flavour| {
        case.check_regex(&[100, 200, 200].map(|letters| flavour.input(rng, letters)))
    });
}

/// Stretches of ASCII, between other letters.
fn mostly_ascii(rng: &mut Rng, flavour: Flavour) -> Vec<u8> {
    (0..12).flat_map(|_| [Flavour::Ascii.input(rng, 60), flavour.input(rng, 2)].concat()).collect()
}

#[test]
fn dense_matches_are_the_same() {
    const PIECES: &[&str] = &[
        "[a-c]+", r"\w+", r"\s", ".", "..", "[^a]a*", "ab|a", "abc|b", "a+?b?", "[ab]{2}", "é+",
        r"\W+$",
    ];
    let pattern = |rng: &mut Rng, flavour: Flavour| {
        let piece =
            |_| if rng.u8(..5) == 0 { flavour.pattern(rng) } else { pick(rng, PIECES).into() };
        let pieces = Vec::from_iter((0..3).map(piece));
        vec![pieces[rng.usize(..3)..].join("|")]
    };
    random_cases(200, 95, pattern, |case, rng, flavour| {
        case.check_regex(&[mostly_ascii(rng, flavour), mostly_ascii(rng, flavour)])
    });
}

/// Where a false start overlaps a match, the walk is in no start state as that begins.
#[test]
fn dense_matches_are_the_same_after_false_starts() {
    const ATOMS: &[&str] = &["a", "b", "[ab]", "[bc]", "a+", "b?", "(?:c|ab)"];
    let pattern = |rng: &mut Rng, _| vec![(0..rng.usize(2..4)).map(|_| pick(rng, ATOMS)).collect()];
    random_cases(150, 95, pattern, |case, rng, _| {
        case.check_regex(&[Vec::from_iter((0..400).map(|_| b"aaabbc"[rng.usize(..6)]))])
    });
}

#[test]
fn the_pieces_of_tokenizers_agree_with_fancy_regex() {
    const PIECES: &[&str] = &[
        r"[^\n\w]?+\w++",
        " ?[a-c]+",
        r"%++\n*+",
        "[ab]{1,3}+",
        r"\s++$",
        r"\s*\n",
        r"\s+(?!\S)",
        r"\s",
        "a(?=b)",
        "(?>ab|a)c",
        r"(?<!a)b+",
        r"[^\s]++\r*+",
        "(?s:.)",
    ];
    let mut options = Options::default();
    options.possessive = true;
    for seed in support::cases(100) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = Vec::from_iter((0..rng.usize(2..7)).map(|_| pick(rng, PIECES))).join("|");
        let text = &String::from_utf8(mostly_ascii(rng, Flavour::Unicode)).unwrap();
        let oracle = fancy_regex::Regex::new(&pattern).unwrap();
        let expected = Vec::from_iter(oracle.find_iter(text).map(|found| found.unwrap().range()));
        let compiled = plan::regex(&pattern.as_str().into(), &options, &Tuning::default()).unwrap();
        let found = with_regex(&compiled, |ours: Regex| {
            Vec::from_iter(ours.find_iter(text).map(|found| found.range()))
        });
        assert_eq!(found, expected, "{pattern} on {text:?}");
    }
}

/// A loop that is likely to go far, in the token or in a look-ahead, and then something else.
fn far_reaching_rule(rng: &mut Rng, grammar: Grammar) -> Tree {
    let any = || Box::new(Tree::Letter("(?s:.)", |_| true));
    let both = |first, second| Tree::Both(Box::new(first), Box::new(second));
    let body = if rng.u8(..3) == 0 { Box::new(Tree::Both(any(), any())) } else { any() };
    let grammar = Grammar { groups: false, ..grammar };
    let [first, last] = [0, 0].map(|depth| Tree::random_rule(rng, depth, grammar));
    let far = both(Tree::Repeat { body, min: 0, max: None, is_lazy: rng.u8(..4) == 0 }, last);
    match rng.u8(..4) {
        0 => first,
        1 => both(first, far),
        _ => both(
            first,
            Tree::Around { is_behind: false, is_negated: rng.u8(..3) == 0, body: Box::new(far) },
        ),
    }
}

#[test]
fn lexers_give_the_same_tokens() {
    let seeds = support::cases(250);
    let compiled = seeds.clone().filter(|&seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut trial = Trial::random(rng, |rng, grammar| {
            (0..rng.usize(1..4)).map(|_| far_reaching_rule(rng, grammar)).collect()
        });
        trial.options.in_context = true;
        let input =
            |rng: &mut Rng| [Trial::input(rng, 110, false), Trial::input(rng, 4, true)].concat();
        trial.check_lexer(&[input(rng), input(rng)]).is_ok()
    });
    let compiled = compiled.count() as u64;
    assert!(compiled * 3 > seeds.end, "only {compiled} lexers compiled");
}
