//! `RegexSet`.

use automata_runtime::{RegexSet, regex_set};

use crate::random_text;

static SET: RegexSet<3> = regex_set!(["a+", "b", "^c",]);

#[test]
fn matches_list_the_patterns_that_occur() {
    let found = SET.matches("ca");
    assert_eq!([0, 1, 2].map(|index| found.matched(index)), [true, false, true]);
    assert!(found.iter().eq([0, 2]) && found.into_iter().rev().eq([2, 0]));
    assert!(found.matched_any() && !found.matched_all());
    assert!(SET.matches(b"cab").matched_all() && !SET.matches("xc").matched_any());
    assert_eq!(found.len(), 3);
}

#[test]
fn a_set_shows_its_patterns() {
    assert_eq!((SET.len(), SET.is_empty(), SET.patterns()), (3, false, &["a+", "b", "^c"]));
    assert_eq!(format!("{SET:?}"), r#"RegexSet(["a+", "b", "^c"])"#);
}

#[test]
fn the_empty_set_matches_nothing() {
    for set in both!(regex_set!([])) {
        assert!(set.is_empty() && !set.is_match("") && !set.matches("a").matched_any());
    }
}

#[test]
fn invalid_utf8_matches_with_bytes_only() {
    for set in both!(regex_set!(["a.b", "b"])) {
        assert!(set.matches(b"a\xFFb").iter().eq([1]));
    }
    for set in both!(regex_set!([b"a.b", b"b"])) {
        assert!(set.matches(b"a\xFFb").iter().eq([0, 1]));
    }
}

#[test]
fn sets_agree_with_the_regex_crate() {
    let mut rng = fastrand::Rng::with_seed(5);
    for ours in
        both!(regex_set!(["ab", "ab", "a(b)+?é", r"\bb\b", "(?m)^é$", r"(?-u:\B)", r"\s\z"]))
    {
        let theirs = regex::RegexSet::new(ours.patterns()).unwrap();
        for _ in 0..2000 {
            let text = random_text(&mut rng, &["a", "b", "é", " ", "\n"], 8);
            let expected: Vec<_> = theirs.matches(&text).into_iter().collect();
            assert_eq!(Vec::from_iter(ours.matches(&text)), expected, "{text:?}");
            assert_eq!(ours.is_match(&text), !expected.is_empty(), "{text:?}");
        }
    }
}
