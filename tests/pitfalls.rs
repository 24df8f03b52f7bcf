//! Small inputs on which comparable tools have given wrong answers, crashed or hung.
//!
//! Faults of expansion are in `hygiene.rs`, and those of diagnostics in `ui.rs`.

use std::ops::Range;

use automata_runtime::compat::bytes::regex_set;
use automata_runtime::{Lexer, Regex, Scan, dfa, lexer, regex};

/// The call with each `optimize` setting.
macro_rules! both {
    ($name:ident!($($arguments:tt)*)) => {
        [$name!($($arguments)*, optimize = speed), $name!($($arguments)*, optimize = size)]
    };
}

#[track_caller]
fn assert_finds<const N: usize>(regexes: [Regex<N>; 2], text: &str, span: Option<Range<usize>>) {
    for regex in regexes {
        assert_eq!(regex.is_match(text), span.is_some());
        assert_eq!(regex.find(text).map(Range::from), span);
        assert_eq!(regex.find_const(text).map(Range::from), span);
        assert_eq!(regex.captures(text).map(|groups| groups.get_match().range()), span);
    }
}

fn tokens<'t, T: Copy>(lexer: &Lexer<T>, text: &'t str) -> Vec<(Option<T>, &'t str)> {
    let labelled = |token| match token {
        Ok(automata_runtime::Token { kind, span }) => (Some(kind), &text[span]),
        Err(automata_runtime::Unmatched { span }) => (None, &text[span]),
    };
    lexer.tokens(text).map(labelled).collect()
}

#[test]
fn membership_is_not_search() {
    for dfa in both!(dfa!("2|20")) {
        assert!(dfa.accepts("20") && !dfa.accepts("200"));
        assert_eq!(dfa.longest_prefix("200"), Some(2));
    }
    assert_finds(both!(regex!("2|20")), "20", Some(0..1));
}

#[test]
fn priority_survives_a_shared_prefix() {
    assert_finds(both!(regex!("ab*b|ab*c")), "abbc", Some(0..3));
    assert_finds(both!(regex!("a*?b|a*?a")), "ab", Some(0..2));
}

#[test]
fn loops_that_can_match_nothing() {
    for regex in both!(regex!("(|a)*")) {
        assert!(regex.find_iter("aaa").map(Range::from).eq([0..0, 1..1, 2..2, 3..3]));
    }
    for regex in both!(regex!(r"(?:\b|%)+")) {
        assert!(regex.find_iter("z%").map(Range::from).eq([0..0, 1..1]));
    }
}

#[test]
fn a_skip_loop_stops_at_the_end() {
    assert_finds(both!(regex!("b?a[^a]*a")), "ab", None);
    assert_finds(both!(regex!("b?a[^a]*a")), &format!("a{}", "b".repeat(200)), None);
}

#[test]
fn word_boundary_after_non_ascii() {
    assert_finds(both!(regex!(r".+\b\n")), "β77\n", Some(0..5));
}

#[test]
fn a_search_falls_back_to_the_last_accept() {
    assert_finds(both!(regex!("a(a*a)?")), "aa", Some(0..2));
}

#[test]
fn a_lexer_falls_back_to_the_last_accept() {
    for lexer in both!(lexer!("<" => 1, r"<\?" => 2, r"<\?=" => 3, r"<\?php" => 4)) {
        assert_eq!(tokens(&lexer, "<?p"), [(Some(2), "<?"), (None, "p")]);
    }
    for lexer in both!(lexer!("a+b" => 1, "a" => 2)) {
        assert_eq!(tokens(&lexer, "aa"), [(Some(2), "a"), (Some(2), "a")]);
    }
}

#[test]
fn a_character_is_never_split() {
    assert_finds(both!(regex!(".")), "😀", Some(0..4));
    for lexer in both!(lexer!("a" => 1)) {
        assert_eq!(tokens(&lexer, "😀"), [(None, "😀")]);
    }
}

#[test]
fn a_look_behind_steps_back_by_whole_characters() {
    for regex in both!(regex!(r"(?<=ab)c|\B\w")) {
        assert!(regex.find_iter("日日日日").map(Range::from).eq([3..6, 6..9, 9..12]));
    }
    for regex in both!(regex!(r"(?<=ab)|\b")) {
        assert!(regex.is_match_at("日", 3));
    }
}

#[test]
fn a_start_inside_a_character_does_not_hide_it() {
    let haystack = "éc".as_bytes();
    for regex in both!(regex!(r"(?<!é)\w", bytes = true)) {
        assert_eq!(regex.find_at(haystack, 1), None);
    }
    for regex in both!(regex!(r"(?<=é)\w", bytes = true)) {
        assert_eq!(regex.find_at(haystack, 1).map(Range::from), Some(2..3));
    }
    for set in both!(regex_set!([r"(?<!é)\w", r"(?<=é)\w"])) {
        assert!(set.matches_at(haystack, 1).iter().eq([1]));
    }
    for lexer in both!(lexer!("(?<=^é+)c" => 1, "c" => 2)) {
        let mut cursor = lexer.cursor(haystack);
        cursor.bump(1);
        assert!(cursor.map(|token| Some(token.ok()?.kind)).eq([None, Some(1)]));
    }
}

#[test]
fn matching_does_not_recurse() {
    let quoted = format!("\"{}\"", r"abcdefgé\n".repeat(support::cases(100_000).count()));
    let check = move || {
        for dfa in both!(dfa!(r#""([^"\\]|\\.)*""#)) {
            assert!(dfa.accepts(&quoted));
        }
        assert_finds(both!(regex!(r#""([^"\\]|\\.)*""#)), &quoted, Some(0..quoted.len()));
        for lexer in both!(lexer!(r#""([^"\\]|\\.)*""# => ())) {
            assert_eq!(lexer.classify(&quoted), Some(()));
        }
    };
    std::thread::Builder::new().stack_size(64 * 1024).spawn(check).unwrap().join().unwrap();
}

#[test]
fn patterns_that_made_macros_panic() {
    for dfa in both!(dfa!(".*")) {
        assert!(dfa.accepts("") && dfa.accepts("aé") && !dfa.accepts("\n"));
    }
    assert_finds(both!(regex!(".*")), "aé\n", Some(0..3));
    for lexer in both!(lexer!("(a+[^b])+" => 1, "[^b]+" => 2)) {
        assert_eq!(tokens(&lexer, "aacbca"), [(Some(1), "aac"), (None, "b"), (Some(2), "ca")]);
    }
}

#[test]
fn patterns_that_made_builds_slow() {
    for dfa in both!(dfa!(r"\p{XID_Start}\p{XID_Continue}+")) {
        assert_eq!(dfa.state_count(), 3);
        assert!(dfa.accepts("größe1") && !dfa.accepts("1größe"));
    }
    for dfa in both!(dfa!("(?s:.){0,10000}")) {
        assert_eq!(dfa.state_count(), 10_001);
        assert!(dfa.accepts("é".repeat(10_000)) && !dfa.accepts("é".repeat(10_001)));
    }
}

#[test]
fn many_subsets_with_a_small_minimal_dfa() {
    let around = |before, after| format!("{}a{}", "c".repeat(before), "c".repeat(after));
    for dfa in both!(dfa!("[ac]{0,14}a[ac]{0,14}")) {
        assert!(dfa.state_count() < 200);
        assert!(dfa.accepts(around(14, 14)));
        assert!(!dfa.accepts(around(15, 0)) && !dfa.accepts(around(0, 15)));
    }
}

#[test]
fn a_partial_token_is_no_error() {
    for dfa in both!(dfa!("<[^>]*>")) {
        let mut stream = dfa.stream();
        stream.feed("<foo");
        assert!(!stream.is_dead() && !stream.is_accepting());
    }
    for lexer in both!(lexer!("<[^>]*>" => ())) {
        let mut scanner = lexer.scanner();
        assert_eq!(scanner.scan("<foo"), Scan::NeedMore);
        assert_eq!(scanner.scan("<foo>"), Scan::Token { kind: (), len: 5 });
    }
}
