//! `Lexer` and `Scanner`.

use std::ops::Range;

use automata_runtime::{Lexer, Scan, Token, Unmatched, lexer};

use crate::random_text;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    If,
    Name,
    Number,
    Dot,
    Slash,
}

static LEXERS: [Lexer<Kind>; 2] = both!(lexer!(
    let digits = "[0-9]+";
    "if" => Kind::If,
    r"\p{XID_Start}\p{XID_Continue}*" => Kind::Name,
    digits | concat(digits, r"\.", digits) => Kind::Number,
    r"\." => Kind::Dot,
    "/" => Kind::Slash,
    r"\s+" | concat(r"/\*", !contains(r"\*/"), r"\*/") => skip
));

type Item<T> = Result<Token<T>, Unmatched>;

fn token<T>(kind: T, span: Range<usize>) -> Item<T> {
    Ok(Token { kind, span })
}

fn unmatched<T>(span: Range<usize>) -> Item<T> {
    Err(Unmatched { span })
}

#[track_caller]
fn assert_tokens(input: impl AsRef<[u8]>, expected: &[Item<Kind>]) {
    for lexer in LEXERS {
        assert_eq!(lexer.tokens(&input).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_longest_match_wins_then_the_earlier_rule() {
    assert_tokens("if iffé", &[token(Kind::If, 0..2), token(Kind::Name, 3..8)]);
    assert_tokens(
        "1.5 1.",
        &[token(Kind::Number, 0..3), token(Kind::Number, 4..5), token(Kind::Dot, 5..6)],
    );
}

#[test]
fn skipped_input_gives_no_item() {
    assert_tokens("", &[]);
    assert_tokens(" /* a **/\n", &[]);
    assert_tokens("/**/a/**/", &[token(Kind::Name, 4..5)]);
}

#[test]
fn lexing_goes_on_after_each_unmatched_letter() {
    assert_tokens("€€a", &[unmatched(0..3), unmatched(3..6), token(Kind::Name, 6..7)]);
    assert_tokens("/*a", &[token(Kind::Slash, 0..1), unmatched(1..2), token(Kind::Name, 2..3)]);
    assert_tokens(b"a\xE2\x82", &[token(Kind::Name, 0..1), unmatched(1..2), unmatched(2..3)]);
}

#[test]
fn with_bytes_a_letter_is_a_byte() {
    for lexer in both!(lexer!(br"\xFF+" => ())) {
        let expected = [unmatched(0..1), unmatched(1..2), token((), 2..4)];
        assert!(lexer.tokens(b"\xC3\xA9\xFF\xFF").eq(expected));
    }
}

#[test]
fn classify_answers_for_a_whole_input() {
    for lexer in LEXERS {
        assert_eq!(
            ["if", "iff"].map(|input| lexer.classify(input)),
            [Some(Kind::If), Some(Kind::Name)]
        );
        assert_eq!(["", " ", "if ", "1.", "€"].map(|input| lexer.classify(input)), [None; 5]);
    }
}

#[test]
#[allow(deprecated, reason = "this is what the warning is about")]
fn assertions_see_a_token_as_the_whole_input() {
    let lexer = lexer! { r"^a\b" => 'a', "b$" => 'b' };
    assert!(lexer.tokens("baa").map(|token| token.unwrap().kind).eq("baa".chars()));
}

#[test]
fn a_scanner_answers_as_soon_as_it_can() {
    for lexer in LEXERS {
        let scan = |pending: &[u8]| lexer.scanner().scan(pending);
        assert_eq!(scan(b"."), Scan::Token { kind: Kind::Dot, len: 1 });
        assert_eq!(scan(b"1.x"), Scan::Token { kind: Kind::Number, len: 1 });
        assert_eq!(scan(b"/**/"), Scan::Skip { len: 4 });
        assert_eq!(scan(b"!"), Scan::Unmatched { len: 1 });
        assert_eq!([&b""[..], b"if", b"1.", b"a\xC3", b"\xE2\x82"].map(scan), [Scan::NeedMore; 5]);
    }
}

#[test]
fn reset_drops_an_unfinished_token() {
    let mut scanner = LEXERS[0].scanner();
    assert_eq!(scanner.scan("/*"), Scan::NeedMore);
    scanner.reset();
    assert_eq!(scanner.scan("if "), Scan::Token { kind: Kind::If, len: 2 });
    assert_eq!(scanner.finish(""), Scan::NeedMore);
}

#[test]
fn pieces_give_the_tokens_of_the_whole() {
    let mut rng = fastrand::Rng::with_seed(4);
    for lexer in LEXERS {
        for _ in 0..1000 {
            let text = random_text(&mut rng, &["if", "é", "€", "1", ".", "/*", "*/", " "], 12);
            let (mut scanner, mut items) = (lexer.scanner(), Vec::new());
            let (mut start, mut arrived) = (0, 0);
            while start < text.len() {
                let pending = &text.as_bytes()[start..arrived];
                let is_last = arrived == text.len();
                match if is_last { scanner.finish(pending) } else { scanner.scan(pending) } {
                    Scan::Token { kind, len } => {
                        items.push(token(kind, start..start + len));
                        start += len;
                    }
                    Scan::Unmatched { len } => {
                        items.push(unmatched(start..start + len));
                        start += len;
                    }
                    Scan::Skip { len } => start += len,
                    Scan::NeedMore => {
                        assert!(!is_last, "{text:?}");
                        arrived = text.len().min(arrived + rng.usize(..4));
                    }
                }
            }
            assert_eq!(items, lexer.tokens(&text).collect::<Vec<_>>(), "{text:?}");
        }
    }
}

#[test]
fn values_are_coerced_to_the_type_that_is_asked_for() {
    static NAMES: automata_runtime::Lexer<&[u8]> = lexer! { "a" => b"one", "b" => b"three" };
    static ACTIONS: automata_runtime::Watcher<fn(u8) -> u8> =
        automata_runtime::watcher! { "a" => |n| n.pow(2), "b" => u8::reverse_bits };
    assert_eq!(NAMES.classify("b"), Some(&b"three"[..]));
    assert_eq!({ ACTIONS }.push(b'a').map(|act| act(3)), Some(9));
}
