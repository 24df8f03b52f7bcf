//! The ways to search without an exact DFA: forced on small patterns, and chosen for large ones.

use automata_compiler::Optimize;
use automata_compiler::plan::{GroupWay, Target, Tuning, Way};
use fastrand::Rng;
use support::compare::Case;
use support::generate::{self, Flavour, GROUP_WAYS, all_patterns, all_strings, pick};

use crate::inputs;

fn forced(way: Way, group_way: Option<GroupWay>) -> Tuning {
    Tuning { way: Some(way), group_way, eager: true, ..Tuning::default() }
}

#[test]
fn the_pikevm_and_the_backtracker_on_all_small_patterns_and_strings() {
    let strings = all_strings(&["a", "b", "€"], 3);
    let wrappers = ["({})*", "(?:{})*?", "(?:{})+", "({})?", "(?:{})??"];
    let options = &Flavour::Unicode.options(Optimize::Speed);
    for pattern in all_patterns(&["a", "b", ".", "()", r"\b"], &wrappers, 4) {
        let patterns = &[pattern];
        for way in [GroupWay::PikeVm, GroupWay::Backtracker] {
            let case = Case { patterns, options, tuning: forced(Way::PikeVm, Some(way)) };
            let regex = case.regex_plan().unwrap();
            let backtracks = way == GroupWay::Backtracker && !regex.groups.is_empty();
            assert!(regex.plan.techniques.contains(&"NFA simulation"));
            assert_eq!(regex.plan.techniques.contains(&"bounded backtracker"), backtracks);
            if backtracks || way == GroupWay::PikeVm {
                case.check_regex(&strings).unwrap();
            }
        }
    }
}

/// A search by tries goes another way in a long haystack, so this adds one that has all the others.
fn with_one_long(strings: Vec<String>, separator: &str) -> Vec<String> {
    let long = strings.join(separator);
    assert!(long.len() > 600);
    [strings, vec![long]].concat()
}

#[test]
fn tries_and_screens_on_all_small_patterns_and_strings() {
    let strings = with_one_long(all_strings(&["a", "b"], 6), "c");
    let wrappers = ["(?:{}){0,2}", "({}){1,2}?", "(?:{})*", "({})?", "(?:{}){3,5}?"];
    let (options, mut tried) = (&Flavour::Ascii.options(Optimize::Speed), 0);
    for (index, pattern) in all_patterns(&["a", "b", "[ab]"], &wrappers, 4).into_iter().enumerate()
    {
        let tuning = forced(Way::Screened, GROUP_WAYS[index % 4]);
        let case = Case { patterns: &[pattern], options, tuning };
        tried += case.regex_plan().unwrap().plan.tried.len();
        case.check_regex(&strings).unwrap();
    }
    assert!(tried > 500, "only {tried} patterns were tried at each start");
}

/// Stretches of rare and of common letters take a search through its prefilters, its screen and the PikeVM.
#[test]
fn gaps_between_words_give_the_same_answers_in_long_haystacks() {
    const WORDS: &[&str] =
        &["a", "ab", "é", "日a", "𝛃", "(b|é日|abab)", r"\bb", "[ab]é", "a$", "(?m:^)b"];
    const BODIES: &[&str] = &[
        ".",
        "(?s:.)",
        "[^b]",
        r"\w",
        "[a ]",
        "(.)",
        r"(?:\s*.+\s*)",
        r"(?:\S+\s+)",
        "(a*|é)",
        "(?:.*\n)",
    ];
    const COUNTS: &[&str] = &["*", "+", "?", "{0,3}", "{1,5}", "{2,17}", "{0,70}", "{6}", "{2,}"];
    const LETTERS: [&str; 9] = ["a", "b", "ab", "é", "日", "𝛃", " ", "\n", "-------------"];
    for seed in support::cases(250) {
        let rng = &mut Rng::with_seed(seed);
        let part = |rng: &mut Rng| match rng.u8(..5) {
            0..3 => pick(rng, WORDS).to_owned(),
            _ => [pick(rng, BODIES), pick(rng, COUNTS), pick(rng, &["", "", "?"])].concat(),
        };
        let branch = |rng: &mut Rng| String::from_iter((0..rng.usize(2..6)).map(|_| part(rng)));
        let pattern = Vec::from_iter((0..pick(rng, &[1, 1, 2])).map(|_| branch(rng))).join("|");
        let mut options = Flavour::Unicode.options(Optimize::Speed);
        options.bytes = rng.u8(..4) == 0;
        let stretch = |rng: &mut Rng, is_bytes| {
            let mut few =
                Vec::from_iter((0..rng.usize(1..5)).map(|_| pick(rng, &LETTERS).as_bytes()));
            few.extend([&b"\x80"[..], b"\xE6"].iter().filter(|_| is_bytes && rng.u8(..4) == 0));
            Vec::from_iter((0..pick(rng, &[1, 3, 20, 300])).flat_map(|_| pick(rng, &few)).copied())
        };
        let inputs = [4, 12]
            .map(|count| Vec::from_iter((0..count).flat_map(|_| stretch(rng, options.bytes))));
        let tuning = Tuning {
            way: pick(rng, &[None, Some(Way::Screened), Some(Way::Screened)]),
            group_way: pick(rng, &[None, Some(GroupWay::Backtracker)]),
            eager: rng.bool(),
            ..Tuning::default()
        };
        let case = Case { patterns: &[pattern], options: &options, tuning };
        case.check_regex(&inputs).unwrap();
        case.check_set(&inputs).unwrap();
    }
}

#[test]
fn the_backtracker_leaves_an_empty_turn_as_the_pikevm_does() {
    let strings = all_strings(&["a", "b"], 4);
    let options = &Flavour::Ascii.options(Optimize::Speed);
    let tuning = forced(Way::Screened, Some(GroupWay::Backtracker));
    for body in all_patterns(&["a*", "(a*?)", "a+?", "(b)", "()", r"\b"], &["({})*", "(?:{})??"], 3)
    {
        for shape in ["(?:@)*", "(@)+?b", "(@)+a"] {
            let patterns = &[shape.replace('@', &body)];
            Case { patterns, options, tuning }.check_regex(&strings).unwrap();
        }
    }
}

#[test]
fn random_patterns_with_gaps_give_the_same_spans_and_groups() {
    for seed in support::cases(600) {
        let rng = &mut Rng::with_seed(seed);
        let flavour = Flavour::random(rng);
        let gap = |rng: &mut Rng| {
            let (body, min) = (pick(rng, &[".", "[^b]", "(.)", "(?:a|ab)", "[a-c]"]), rng.u8(..3));
            format!("{body}{{{min},{}}}{}", min + rng.u8(1..5), pick(rng, &["", "?"]))
        };
        let parts =
            (0..rng.usize(1..3)).map(|_| format!("(?:{}){}", flavour.pattern(rng), gap(rng)));
        let pattern = String::from_iter(parts) + pick(rng, &["", "a", "(b)", "$", "c+"]);
        let options = &flavour.options(pick(rng, &[Optimize::Speed, Optimize::Size]));
        let tuning = forced(Way::Screened, pick(rng, &GROUP_WAYS));
        let case = Case { patterns: &[pattern], options, tuning };
        if case.regex_plan().unwrap().groups.len() <= support::load::MAX_GROUPS {
            case.check_regex(&inputs(rng, flavour)).unwrap();
            case.check_set(&inputs(rng, flavour)).unwrap();
        }
    }
}

#[test]
fn unicode_word_boundaries_in_bytes_give_the_same_answers() {
    let letters: [&[u8]; 9] = [
        b"a",
        b" ",
        b"\n",
        "é".as_bytes(),
        "€".as_bytes(),
        "𝛃".as_bytes(),
        b"\x80",
        b"\xC3",
        b"\xFF",
    ];
    let mut strings = vec![Vec::new()];
    for _ in 0..3 {
        strings = strings
            .iter()
            .flat_map(|string| letters.map(|letter| [string, letter].concat()))
            .collect();
    }
    strings.push(b"a\x80\x80\x80b a\x80\x80\x80\x80b".into());
    strings.push(strings.concat());
    let options = &Flavour::Bytes.options(Optimize::Speed);
    for boundary in [r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"] {
        for shape in ["@", "@a", "é@", "@ ?é", r"(@\w+)@", "(?-u:.)@(?-u:.)", r"(?m:^)@|(?-u:\b)@ "]
        {
            for way in [None, Some(Way::Screened)] {
                let tuning = Tuning { way, ..Tuning::default() };
                let case = Case { patterns: &[shape.replace('@', boundary)], options, tuning };
                case.check_regex(&strings).unwrap();
                case.check_set(&strings).unwrap();
            }
        }
    }
}

#[test]
fn filters_of_random_rules_report_the_same_patterns() {
    const WORDS: [&str; 8] =
        ["abcab", "kAk%0", "(?i:cbak)", "%(?:ak|0b)+%c", "kk[0A]?%%", "βé€", r"k\d%k", "ab|%%c"];
    const PIECES: [&str; 12] = [
        "abcab",
        "kAk%0",
        "CbAk",
        "%ak0b%c",
        "kk%%",
        "kk0%%",
        "βé€",
        "k0%k",
        "%%c",
        "abca",
        " ",
        ".........",
    ];
    for seed in support::cases(300) {
        let rng = &mut Rng::with_seed(seed);
        let flavour = Flavour::random(rng);
        let rule = |rng: &mut Rng| {
            let part = |rng: &mut Rng| match rng.u8(..4) {
                0 => format!("(?:{})", flavour.pattern(rng)),
                1 => pick(rng, &[".*", ".{0,9}", r"\S+"]).into(),
                _ => format!("(?:{})", pick(rng, &WORDS)),
            };
            pick(rng, &["", "", "^"]).to_owned()
                + &String::from_iter((0..rng.usize(1..4)).map(|_| part(rng)))
        };
        let patterns = &Vec::from_iter((0..rng.usize(1..=8)).map(|_| rule(rng)));
        let options =
            &flavour.options(pick(rng, &[Optimize::Speed, Optimize::Speed, Optimize::Size]));
        let way = pick(rng, &generate::WAYS[1..]);
        let case = Case { patterns, options, tuning: Tuning { way, ..Tuning::default() } };
        assert!(case.set_plan().unwrap().plan.techniques.contains(&"filter"));
        let line =
            |rng: &mut Rng| String::from_iter((0..rng.usize(..12)).map(|_| pick(rng, &PIECES)));
        let lines = Vec::from_iter((0..30).map(|_| line(rng).into_bytes()));
        case.check_set(&[lines, inputs(rng, flavour)].concat()).unwrap();
    }
}

#[test]
fn patterns_whose_dfa_explodes_compile_to_small_tables() {
    let many_words = Vec::from_iter((0..3000).map(|n| format!("w{}x", n * 7919))).join("|");
    let many_groups = "(a*)b?".repeat(11) + "a.{18}(c+)";
    let patterns = [
        ("[ab]*a[ab]{30}", "abbab"),
        ("(?:a?){3000}b", "aaab"),
        ("(?:(a*)*b?){40}c.{20}d+", "abcd"),
        ("a{2,500}(?:b{1,40}a{1,40}){1,20}c", "aaabc"),
        (r"(?-u:\xFF)?\w{40}.{0,90}=", "é=wxyz"),
        (&many_groups, "aabc"),
        (&format!("(?:{many_words}).{{0,99}}="), "w0x="),
    ];
    let rng = &mut Rng::with_seed(0);
    for (pattern, letters) in patterns {
        let letters = Vec::from_iter(letters.chars());
        let inputs =
            [10, 60, 300, 700].map(|len| String::from_iter((0..len).map(|_| pick(rng, &letters))));
        for (optimize, target) in
            [(Optimize::Speed, Target::Hosted), (Optimize::Size, Target::Hosted32)]
        {
            let case = Case {
                patterns: &[pattern.into()],
                options: &Flavour::Bytes.options(optimize),
                tuning: Tuning::for_target(target),
            };
            let size = case.regex_plan().unwrap().plan.table_bytes();
            // Over bytes, each copy of a Unicode class takes hundreds of states.
            let most = if pattern.contains(r"\w") { 800_000 } else { 200_000 + 40 * pattern.len() };
            assert!(size < most, "{size} bytes for {pattern:.40}");
            case.check_regex(&inputs).unwrap();
        }
    }
}

#[test]
fn a_word_boundary_in_bytes_and_a_gap_in_a_rule_keep_their_dfas() {
    let (options, tuning) = (&Flavour::Bytes.options(Optimize::Speed), Tuning::default());
    let regex = Case { patterns: &[r"\b\w+\b".into()], options, tuning }.regex_plan().unwrap();
    assert!(regex.way.starts_with("a DFA reads the haystack once"), "{}", regex.way);
    let patterns = &["ab.{0,30}c".into(), ".{0,200}key.{0,200}".into()];
    let tuning = Tuning { way: Some(Way::EachStart), ..tuning };
    assert_eq!(Case { patterns, options, tuning }.set_plan().unwrap().ways, [2, 0, 0]);
}
