//! Every macro in the compact form, which the compiler would not choose for patterns so small.

use automata_compiler::plan::{Form, Plan, Tuning};
use automata_compiler::{Error, Optimize, Options};
use automata_runtime::Regex;
use fastrand::Rng;
use support::compare::Case;
use support::generate::{Flavour, all_patterns, all_strings, pick};
use support::load::{with_dfa, with_regex};

use crate::inputs;

const COMPACT: [Form; 2] = [Form::CompactOverClasses, Form::CompactOverBytes];

fn in_form<'a>(patterns: &'a [String], options: &'a Options, form: Option<Form>) -> Case<'a> {
    Case { patterns, options, tuning: Tuning { form, ..Tuning::default() } }
}

/// Checks all four macros, and tells for each whether it took the compact form.
fn check_all(case: &Case, inputs: &[impl AsRef<[u8]>]) -> [bool; 4] {
    let one = &Case { patterns: &[case.patterns.join("|")], ..*case };
    let few = &Case { patterns: &case.patterns[..case.patterns.len().min(8)], ..*case };
    let checked = |outcome: Result<(), Error>, plan: Result<Plan, Error>| {
        outcome.is_ok() && plan.unwrap().is_compact
    };
    [
        checked(one.check_dfa(inputs), one.dfa_plan()),
        checked(one.check_regex(inputs), one.regex_plan().map(|regex| regex.plan)),
        checked(few.check_set(inputs), few.set_plan().map(|set| set.plan)),
        checked(case.check_lexer(inputs), case.lexer_plan()),
    ]
}

#[test]
fn all_small_patterns_and_strings() {
    let (strings, options) =
        (all_strings(&["a", "b", "é"], 3), &Flavour::Bytes.options(Optimize::Size));
    let patterns =
        all_patterns(&["a", "[b-z]", "(?-u:[^a])", "$"], &["(?:{})*", "({})?", "({})+?"], 4);
    for (pattern, form) in patterns.iter().zip(COMPACT.into_iter().cycle()) {
        for anchor in ["", "^"] {
            let patterns = &[format!("{anchor}(?:{pattern})")];
            let [dfa, regex, set, _] = check_all(&in_form(patterns, options, Some(form)), &strings);
            assert!(dfa && regex && set, "{patterns:?}");
        }
    }
}

#[test]
fn random_patterns() {
    let (seeds, mut counts) = (support::cases(400), [0; 4]);
    for seed in seeds.clone() {
        let rng = &mut Rng::with_seed(seed);
        let flavour = Flavour::random(rng);
        let patterns = &Vec::from_iter((0..rng.usize(1..4)).map(|_| flavour.pattern(rng)));
        let (options, form) = (&flavour.options(Optimize::Size), Some(pick(rng, &COMPACT)));
        let inputs = &inputs(rng, flavour)[..13];
        for (count, is_compact) in
            counts.iter_mut().zip(check_all(&in_form(patterns, options, form), inputs))
        {
            *count += u64::from(is_compact);
        }
    }
    // Many random rules of a lexer match the empty string.
    assert!(
        counts
            .iter()
            .zip([80, 80, 70, 15])
            .all(|(count, percent)| count * 100 >= seeds.end * percent),
        "{counts:?}"
    );
}

/// These have wide operands, long lists, many defaults and large labels.
#[test]
fn long_lists_of_words() {
    for seed in support::cases(24) {
        let rng = &mut Rng::with_seed(seed);
        let letters = pick(
            rng,
            &["ab", "abcdefgh", "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "aбвгд日"],
        );
        let letters = Vec::from_iter(letters.chars());
        let word =
            |rng: &mut Rng| String::from_iter((0..rng.usize(2..9)).map(|_| pick(rng, &letters)));
        let mut words = Vec::from_iter((0..pick(rng, &[8, 40, 300])).map(|_| word(rng)));
        words.sort();
        words.dedup();
        rng.shuffle(&mut words);
        let input = |rng: &mut Rng| match rng.u8(..3) {
            0 => word(rng),
            _ => (0..rng.usize(1..3)).map(|_| &words[rng.usize(..words.len())][..]).collect(),
        };
        let inputs = Vec::from_iter((0..30).map(|_| input(rng)).chain(words[..4].iter().cloned()));
        let (options, form) =
            (&Flavour::Unicode.options(Optimize::Size), Some(pick(rng, &COMPACT)));
        assert_eq!(check_all(&in_form(&words, options, form), &inputs), [true; 4], "{words:?}");
    }
}

/// With one automaton for `captures`, a walk may pass the end of its match, and a group may be set on the way.
#[test]
fn patterns_that_are_anchored_at_their_start() {
    let strings = all_strings(&["a", "b", " ", "é"], 5);
    let many = format!("^{}(b+)", "(a)?".repeat(20));
    let patterns = [
        "^(a+)(?:(b)(a)b)?",
        "^(a|ab)(b+ )?",
        r"^(\w+?)\b",
        "^(a*?)(a|b)*(?:é )?",
        r"^(?:(a)|(b))+\B",
        "^([^b]*)(b$)?",
        &many,
    ];
    for pattern in patterns {
        let ways = [Form::Dense, COMPACT[0], COMPACT[1]].map(|form| (Optimize::Size, Some(form)));
        for (optimize, form) in ways.into_iter().chain([(Optimize::Speed, None)]) {
            let tuning =
                Tuning { form, ..Tuning::for_target(automata_compiler::plan::Target::BareMetal) };
            let case = Case {
                patterns: &[pattern.into()],
                options: &Flavour::Unicode.options(optimize),
                tuning,
            };
            case.check_regex(&strings).unwrap();
            with_regex(&case.regex_plan().unwrap(), |regex: Regex<20>| {
                assert!(regex.captures_at("aab", 1).is_none())
            });
        }
    }
}

#[test]
fn the_form_is_taken_where_it_is_smaller_and_never_for_speed() {
    let plan = |pattern: &str, optimize, form| {
        in_form(&[pattern.into()], &Flavour::Ascii.options(optimize), form).dfa_plan().unwrap()
    };
    let words = "CONNECT|NO CARRIER|NO DIALTONE|NO ANSWER";
    assert!(plan(words, Optimize::Size, None).table_bytes() < words.len() + 8);
    assert!(plan(words, Optimize::Size, Some(Form::Dense)).table_bytes() > 10 * words.len());
    assert!(!plan("(10+1)*", Optimize::Size, None).is_compact);
    assert!(!plan(words, Optimize::Speed, Some(COMPACT[1])).is_compact);
}

#[test]
fn a_search_for_words_has_defaults_and_stays_small() {
    let rng = &mut Rng::with_seed(1);
    let words =
        Vec::from_iter((0..100).map(|_| String::from_iter((0..8).map(|_| rng.lowercase()))));
    let options = &Flavour::Ascii.options(Optimize::Size);
    let plan = in_form(&[format!("(?s-u:[[:ascii:]])*(?:{})", words.join("|"))], options, None)
        .dfa_plan()
        .unwrap();
    assert!(plan.table_bytes() < 4 * 800, "{} bytes", plan.table_bytes());
    with_dfa(&plan, |dfa| {
        assert!(words.iter().all(|word| dfa.accepts(format!("{}{word}", &word[..5]))))
    });
}

/// For size, the runs of a large class are packed.
#[test]
fn every_character_has_its_class_in_a_packed_map() {
    let classes = [r"\w", r"[\p{Lu}\u{FFF0}-\u{30010}]", r"\d|\p{Ll}x|\p{Mn}y|\p{So}z"];
    for class in classes {
        let patterns = &[class.into()];
        let plan = |optimize| {
            in_form(patterns, &Flavour::Unicode.options(optimize), None).dfa_plan().unwrap()
        };
        let chars =
            || ('\0'..=char::MAX).filter(|&c| c < '\u{32000}' || c as u32 % 0x10000 < 0x200);
        let answers = |dfa: automata_runtime::Dfa| {
            Vec::from_iter(chars().map(|c| {
                let (mut stream, buffer) = (dfa.stream(), &mut [0; 4]);
                let bytes = c.encode_utf8(buffer).as_bytes();
                // What a cut character leaves open is the same for a block of 64.
                stream.feed(
                    &bytes[..if (c as u32).is_multiple_of(64) { bytes.len() - 1 } else { 0 }],
                );
                let is_cut_off = stream.is_dead();
                stream.reset();
                stream.feed(bytes);
                let ends = ["", "x", "y", "z"].map(|end| {
                    let mut stream = stream;
                    stream.feed(end);
                    stream.is_accepting()
                });
                (is_cut_off, ends)
            }))
        };
        let (packed, fast) =
            (with_dfa(&plan(Optimize::Size), answers), with_dfa(&plan(Optimize::Speed), answers));
        assert!(packed == fast, "{class}");
        let oracle = regex::Regex::new(&format!("^(?:{class})$")).unwrap();
        assert!(
            chars()
                .zip(packed)
                .all(|(c, (_, ends))| ends[0] == oracle.is_match(c.encode_utf8(&mut [0; 4])))
        );
    }
}

#[test]
fn a_set_of_words_tries_each_start_unless_every_byte_is_to_cost_the_same() {
    let words = ["CONNECT", "NO CARRIER", "NO DIALTONE", "NO ANSWER", "SEND OK", "SEND FAIL"]
        .map(String::from);
    let mut options = Flavour::Ascii.options(Optimize::Size);
    assert!(in_form(&words, &options, None).set_plan().unwrap().tries_each_start);
    options.nfa_fallback = false;
    let set = in_form(&words, &options, None).set_plan().unwrap();
    assert!(set.plan.is_compact && !set.tries_each_start);
}

#[test]
fn a_max_bytes_that_holds_the_dense_form_is_enough() {
    let mut larger = 0;
    for pattern in [
        "^([a-z]+)$",
        "^([0-9a-zA-Z_-]+)$",
        r"^(\.[a-z0-9_]+)+$",
        "^([a-zA-Z0-9_.+-]|%[0-9a-fA-F])+$",
    ] {
        let (patterns, mut options) = (&[pattern.into()], Flavour::Ascii.options(Optimize::Size));
        let size = |options: &Options, form| {
            in_form(patterns, options, form).regex_plan().unwrap().plan.table_bytes()
        };
        let dense = size(&options, Some(Form::Dense));
        larger += usize::from(size(&options, None) > dense);
        options.max_bytes = Some(dense);
        assert!(size(&options, None) <= dense);
    }
    assert!(larger > 0, "no pattern needs the dense form");
}
