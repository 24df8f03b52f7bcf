//! From a DFA back to a pattern.

use automata_compiler::{Automaton, Claim, ErrorKind, Expression, Options, Syntax, Term};
use fastrand::Rng;

use crate::model::Language;
use crate::{compile, for_seeds};

const LIMIT: usize = 20_000;

fn automaton(pattern: &str) -> Automaton {
    Automaton::new(pattern, &Options::default()).unwrap()
}

/// Writes a pattern, reads it back and proves it equal. Returns why there is none, if so.
#[track_caller]
fn round_trip(automaton: &Automaton, syntax: Syntax, bytes: bool) -> Result<String, ErrorKind> {
    let pattern = automaton.to_pattern(syntax, LIMIT).map_err(|error| error.kind())?;
    let mut options = Options::default();
    (options.syntax, options.bytes) = (syntax, bytes);
    let again = Automaton::new(&pattern, &options).unwrap_or_else(|e| panic!("{pattern}: {e}"));
    assert_eq!(automaton.check(Claim::Equivalent, &again, &options).unwrap(), None, "{pattern}");
    Ok(pattern)
}

#[test]
fn expression_to_dfa_to_pattern_to_dfa_keeps_the_language() {
    for_seeds(600, |rng, world| {
        let language = Language::random(rng, world, 2);
        let automaton = compile(&language, world);
        let written = round_trip(&automaton, Syntax::Regex, world.options.bytes);
        assert!(written.is_ok() || automaton.state_count() > 12, "{language:?}: {written:?}");
        let textbook = round_trip(&automaton, Syntax::Textbook, world.options.bytes);
        if world.options.alphabet.is_some() && !world.options.bytes {
            assert_ne!(textbook, Err(ErrorKind::Usage), "{language:?}");
        }
    });
}

#[test]
fn repeats_survive_simplification() {
    fn random(rng: &mut Rng, depth: u32) -> String {
        let part = |rng: &mut Rng| random(rng, depth - 1);
        let repeats = ["*", "+", "?", "{2}", "{2,}", "{0,2}", "{2,3}", "{3}"];
        match if depth == 0 { 0 } else { rng.u8(1..4) } {
            0 => rng.choice(["a", "a", "b", "ab", "[ab]", "c"]).unwrap().into(),
            1 => part(rng) + &part(rng),
            2 => format!("({}|{})", part(rng), part(rng)),
            _ => format!("({}){}", part(rng), rng.choice(repeats).unwrap()),
        }
    }
    for seed in 0..1_000 {
        let automaton = automaton(&random(&mut Rng::with_seed(seed), 3));
        for syntax in [Syntax::Regex, Syntax::Textbook] {
            assert!(round_trip(&automaton, syntax, false).is_ok() || automaton.state_count() > 12);
        }
    }
}

#[test]
fn special_letters_are_escaped_alone_and_in_classes() {
    let unusual = "εϵλ∅Ø∪·∗é\u{A0}\u{301}\u{2028}\u{D7FF}\u{E000}\u{FEFF}\u{10FFFF}".chars();
    for c in ('\0'..='\u{7F}').chain(unusual) {
        let x = format!(r"\x{{{:X}}}", u32::from(c));
        for pattern in [format!("{x}a{x}*"), format!("[{x}é][^{x}]"), format!("[{x}-\u{10FFFF}]")]
        {
            round_trip(&automaton(&pattern), Syntax::Regex, false).unwrap();
        }
        let textbook = round_trip(&automaton(&format!("[{x}0]{x}*")), Syntax::Textbook, false);
        assert!(textbook.is_ok() || !matches!(c, ' '..='~' | 'ε' | '∅' | '∪'), "{c:?}");
    }
    let mut bytes = Options::default();
    (bytes.bytes, bytes.unicode) = (true, false);
    for byte in 0..=u8::MAX {
        for pattern in [format!(r"\x{byte:02X}[^\x{byte:02X}]."), format!(r"[\x00-\x{byte:02X}]")] {
            round_trip(&Automaton::new(&pattern, &bytes).unwrap(), Syntax::Regex, true).unwrap();
        }
    }
}

#[test]
fn combinations_of_named_classes_keep_their_letters() {
    let classes = [r"\w", r"\D", r"\s", r"\p{Greek}", r"\P{Lu}", r"\pL", "[a-f_]", r"[\-^é]"];
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, c] = [(); 3].map(|()| rng.choice(classes).unwrap());
        let [first, second] = [(); 2].map(|()| rng.choice(["", "--", "&&", "~~"]).unwrap());
        let class = format!("[[{a}{first}{b}]{second}{c}]");
        round_trip(&automaton(&class), Syntax::Regex, false).unwrap();
    }
}

#[test]
fn patterns_read_as_a_person_would_write_them() {
    let unchanged = [
        "(10+1)*",
        "hello",
        "a b[ ]",
        "[ab]*a[ab]{8}",
        r"\w{3,32}",
        r"\d{4}-\d\d",
        r#""([^"\\]|\\.)*""#,
        r"[\w--\d][\w&&\p{Greek}]",
        "(0|1(01*0)*1)*",
        "(ab){300}",
        "a{0,3000}",
        r"[^\s\S]",
        "()",
    ];
    for pattern in unchanged {
        assert_eq!(automaton(pattern).to_pattern(Syntax::Regex, 50).unwrap(), pattern);
    }
    let textbook = |pattern| automaton(pattern).to_pattern(Syntax::Textbook, 50).unwrap();
    assert_eq!(["a+b?", "", "[a&&b]"].map(textbook), ["aa*(ε+b)", "ε", "∅"]);
}

#[test]
fn the_limit_is_exact() {
    assert!(automaton("abc|é").to_pattern(Syntax::Regex, 6).is_ok());
    let error = automaton("abc|é").to_pattern(Syntax::Regex, 5).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Limit { limit: 5, .. }));
}

#[test]
fn a_vast_pattern_is_refused_whatever_the_limit() {
    let both_ways = automaton("[ab]*a[ab]{7}c[ab]{7}a[ab]*");
    for limit in [0, LIMIT, usize::MAX] {
        let error = both_ways.to_pattern(Syntax::Regex, limit).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Limit { .. }));
    }
}

#[test]
fn a_pattern_is_never_nested_too_deep_to_read_back() {
    let outcomes = [20, 78, 79, 80, 81, 82, 83, 84, 85, 1_000].map(|len| {
        let word: String = ('一'..).take(len).collect();
        let mut expression = Expression::new();
        let word = expression.add(Term::Pattern(word.as_str().into()));
        let prefixes = expression.add(Term::Prefixes(word));
        let automaton = expression.compile(prefixes, &Options::default()).unwrap();
        round_trip(&automaton, Syntax::Regex, false).is_ok()
    });
    assert!(outcomes[0] && !outcomes[9]);
}
