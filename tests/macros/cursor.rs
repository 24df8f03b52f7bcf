//! `Lexer::cursor`.

use automata_runtime::{Lexer, Token, lexer};

static LEX: Lexer<char> = lexer! { r"\w+" => 'w', r#""(?:[^"\\\n]|\\n)*""# => 's', r"\s+" => skip };

#[test]
fn slice_span_and_remainder_follow_the_items() {
    let text = String::from(" é1 ?  ");
    let mut cursor = LEX.cursor(&text);
    let mut seen = vec![(cursor.span(), cursor.slice(), cursor.remainder())];
    for item in LEX.tokens(&text).map(Some).chain([None, None]) {
        assert_eq!(cursor.next(), item);
        seen.push((cursor.span(), cursor.slice(), cursor.remainder()));
    }
    let end = (8..8, "", "");
    assert_eq!(
        seen,
        [(0..0, "", &*text), (1..4, "é1", " ?  "), (5..6, "?", "  "), end.clone(), end]
    );
}

#[test]
fn bytes_give_bytes_and_may_be_bumped_into_a_character() {
    let mut cursor = LEX.cursor(b"a \xC3\xA9\xFF");
    cursor.next();
    cursor.bump(2);
    assert_eq!((cursor.slice(), cursor.remainder()), (&b"a \xC3"[..], &b"\xA9\xFF"[..]));
    assert_eq!(cursor.filter(Result::is_err).count(), 2);
}

#[test]
fn the_input_is_anything_that_leads_to_text_or_bytes() {
    let (borrowed, boxed) = (std::borrow::Cow::from("a"), Box::<str>::from("a"));
    assert_eq!(
        [LEX.cursor(&borrowed), LEX.cursor(&boxed), LEX.cursor(&"a")].map(|c| c.input()),
        ["a"; 3]
    );
    assert_eq!(LEX.cursor(&vec![b'a']).input(), LEX.cursor(&b"a").input());
}

#[test]
fn a_lexer_of_bytes_gives_whole_characters_of_text() {
    let mut cursor = lexer! { b"a" => () }.cursor("éa");
    for span in [0..1, 1..2] {
        cursor.next();
        assert_eq!((cursor.span(), cursor.slice(), cursor.remainder()), (span, "é", "a"));
        assert_eq!(cursor.reach(), 2);
    }
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut cursor = LEX.cursor("a b");
    cursor.next();
    assert_eq!(cursor.clone().next(), Some(Ok(Token { kind: 'w', span: 2..3 })));
    assert_eq!(cursor.slice(), "a");
}

#[test]
#[should_panic(expected = "`bump` ends past the input")]
fn a_bump_past_the_end_panics() {
    let mut cursor = LEX.cursor("a");
    cursor.next();
    cursor.bump(usize::MAX);
}

#[test]
#[should_panic(expected = "`bump` ends within a character")]
fn a_bump_into_a_character_panics() {
    LEX.cursor("é").bump(1);
}

#[test]
fn try_bump_stays_where_bump_would_panic() {
    let mut cursor = LEX.cursor("aé");
    cursor.next();
    let start = cursor.span();
    assert!(!cursor.try_bump(usize::MAX) && !cursor.try_bump(3) && cursor.span() == start);
    let mut cursor = LEX.cursor("é");
    assert!(!cursor.try_bump(1) && cursor.try_bump(0) && cursor.try_bump(2));
    assert_eq!((cursor.slice(), cursor.next()), ("é", None));
}

#[test]
fn a_token_that_is_never_finished_can_be_one_error() {
    let mut cursor = LEX.cursor("\"open\n\"bad\\q ? \"é");
    let mut errors = Vec::new();
    while let Some(item) = cursor.next() {
        if item.is_err() {
            cursor.bump(cursor.reach() - cursor.span().end);
            errors.push(cursor.slice());
        }
    }
    assert_eq!(errors, ["\"open", "\"bad\\", "?", "\"é"]);
}

#[test]
fn a_lexer_that_is_switched_to_sees_the_text_before_it() {
    for other in both!(lexer!("(?<=a b)c+!" => 1, "(?<=b)c" => 2, "c" => 3)) {
        let kinds = ["a bcc!", "x bcc!", "a xcc!"].map(|text| {
            let mut cursor = LEX.cursor(text);
            cursor.bump(3);
            let mut inner = cursor.switch(&other);
            assert_eq!(inner.span(), 0..3);
            (inner.next().unwrap().unwrap().kind, inner.reach())
        });
        assert_eq!(kinds, [(1, 6), (2, 4), (3, 4)]);
    }
}
