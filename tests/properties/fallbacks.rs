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

#[test]
fn relaxed_scans_on_all_small_patterns_and_strings() {
    let strings = all_strings(&["a", "b"], 6);
    let wrappers = ["(?:{}){0,2}", "({}){1,2}?", "(?:{})*", "({})?"];
    let (options, mut relaxed) = (&Flavour::Ascii.options(Optimize::Speed), 0);
    for (index, pattern) in all_patterns(&["a", "b", "[ab]"], &wrappers, 4).into_iter().enumerate()
    {
        let case = Case {
            patterns: &[pattern],
            options,
            tuning: forced(Way::Screened, GROUP_WAYS[index % 4]),
        };
        if case.regex_plan().unwrap().plan.techniques.contains(&"bounded backtracker") {
            relaxed += 1;
            case.check_regex(&strings).unwrap();
        }
    }
    assert!(relaxed > 100, "only {relaxed} patterns were relaxed");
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
    let options = &Flavour::Bytes.options(Optimize::Speed);
    for boundary in [r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"] {
        for shape in ["@", "@a", "é@", r"(@\w+)@", "(?-u:.)@(?-u:.)", r"(?m:^)@|(?-u:\b)@ "] {
            let case = Case {
                patterns: &[shape.replace('@', boundary)],
                options,
                tuning: Tuning::default(),
            };
            case.check_regex(&strings).unwrap();
            case.check_set(&strings).unwrap();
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
