//! `Regex`, `bytes::Regex` and `Match`.

use std::ops::Range;

use automata_runtime::{Match, Regex, bytes, regex};

use crate::random_text;

static NUMBER: Regex = regex!(r"\d+");

#[test]
fn a_match_knows_its_place() {
    let found = NUMBER.find("ü42!").unwrap();
    assert_eq!((found.start(), found.end(), found.len(), found.is_empty()), (2, 4, 2, false));
    assert_eq!((found.as_str(), found.as_bytes()), ("42", &b"42"[..]));
    assert_eq!((<&str>::from(found), Range::from(found)), ("42", 2..4));
    assert_eq!(format!("{found:?}"), r#"Match { start: 2, end: 4, text: "42" }"#);
}

#[test]
fn a_regex_shows_its_pattern() {
    assert_eq!(NUMBER.as_str(), r"\d+");
    assert_eq!(format!("{NUMBER} {NUMBER:?}"), r#"\d+ Regex("\\d+")"#);
    assert_eq!(regex!(b"a\xFF").as_str(), r"a\xFF");
}

#[test]
fn answers_while_compiling() {
    const FOUND: Option<Match> = NUMBER.find_const("uart12");
    const IN_BYTES: Option<bytes::Match> = regex!(br"\xFF+").find_const(b"a\xFF");
    const ANSWERS: [bool; 2] = [NUMBER.is_match_const("uart1"), NUMBER.is_match_const("uart")];
    assert_eq!((FOUND.unwrap().range(), IN_BYTES.unwrap().range()), (4..6, 1..2));
    assert_eq!(ANSWERS, [true, false]);
}

#[test]
fn assertions_look_before_the_start() {
    for regex in both!(regex!(r"\b\w|^-")) {
        assert_eq!(regex.find_at("éa b", 2).unwrap().as_str(), "b");
        assert!(regex.is_match("--") && !regex.is_match_at("--", 1));
    }
}

#[test]
fn a_start_inside_a_character_moves_to_its_end() {
    for regex in both!(regex!("(.?)")) {
        assert_eq!(regex.find_at("😀a", 1).unwrap().range(), 4..5);
        assert_eq!(regex.captures_at("😀", 3).unwrap().get(1).unwrap().range(), 4..4);
    }
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    let (in_text, in_bytes) = (regex!(""), regex!(b""));
    assert!(in_text.is_match_at("ab", 2) && in_bytes.is_match_at(b"ab", 2));
    for start in [3, usize::MAX] {
        assert!(!in_text.is_match_at("ab", start) && !in_bytes.is_match_at(b"ab", start));
        assert!(in_text.find_at("ab", start).is_none());
        assert!(in_bytes.captures_at(b"ab", start).is_none());
    }
}

#[test]
fn empty_matches_split_characters_in_bytes_only() {
    assert!(regex!("").find_iter("é").map(Range::from).eq([0..0, 2..2]));
    assert!(regex!(b"").find_iter("é".as_bytes()).map(Range::from).eq([0..0, 1..1, 2..2]));
}

#[test]
fn bytes_need_not_be_utf8() {
    static FIELD: bytes::Regex<1> = regex!(br"\x02([^\x03]*)\x03");
    let frames = b"\x02\xFF\x03\x80\x02\x03".to_vec();
    assert!(
        FIELD.captures_iter(&frames).map(|groups| groups.extract().1).eq([[&b"\xFF"[..]], [b""]])
    );
    assert!(FIELD.split(&frames).eq([&b""[..], b"\x80", b""]));
    assert_eq!(<&[u8]>::from(FIELD.find(&frames).unwrap()), b"\x02\xFF\x03");
}

#[test]
fn iterators_outlive_the_regex_and_stay_finished() {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        let word = regex!(r"\w*");
        word.find_iter(text).map(|found| found.as_str())
    }
    let mut words = words("to be");
    assert!(words.by_ref().eq(["to", "be"]));
    assert_eq!([words.next(), words.next()], [None, None]);
}

#[test]
fn split_agrees_with_the_regex_crate() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ours in [regex!(","), regex!(",*"), regex!(""), regex!(r"\b"), regex!("^a|é$")] {
        let theirs = ::regex::Regex::new(ours.as_str()).unwrap();
        for _ in 0..300 {
            let (text, limit) = (random_text(&mut rng, &["a", ",", "é"], 6), rng.usize(..6));
            assert!(ours.split(&text).eq(theirs.split(&text)), "{ours:?} in {text:?}");
            assert!(
                ours.splitn(&text, limit).eq(theirs.splitn(&text, limit)),
                "{ours:?} in {text:?}, {limit} parts"
            );
        }
    }
}

#[test]
fn matchers_can_be_shared_and_copied() {
    fn same<T: Copy + Send + Sync + Unpin + std::panic::RefUnwindSafe + 'static>(matcher: &T) -> T {
        *matcher
    }
    assert!(same(&NUMBER).is_match("1") && same(&regex!(b"a")).is_match(b"a"));
    assert!(same(&automata_runtime::dfa!("a")).accepts("a"));
    assert!(same(&automata_runtime::regex_set!(["a"])).is_match("a"));
    assert_eq!(same(&automata_runtime::lexer! { "a" => 1 }).classify("a"), Some(1));
}
