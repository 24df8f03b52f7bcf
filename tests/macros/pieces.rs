//! Searches of input that arrives in pieces.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use automata_runtime::{
    Buffer, BufferedSearch, Captures, MatchTooLong, Regex, Searcher, compat, regex,
};

/// The span of each match and error. Those that only `finish` gave come second.
type Spans = [Vec<Result<Range<u64>, Range<u64>>>; 2];

fn spans(
    mut search: BufferedSearch<impl Searcher, impl Buffer>,
    input: impl AsRef<[u8]>,
    len: usize,
) -> Spans {
    let [mut early, mut late] = Spans::default();
    for mut chunk in input.as_ref().chunks(len) {
        while let Some(found) = search.next(&mut chunk) {
            early.push(found.map(|found| found.span()).map_err(|error| error.span()));
        }
    }
    while let Some(found) = search.finish() {
        late.push(found.map(|found| found.span()).map_err(|error| error.span()));
    }
    [early, late]
}

fn early(all: &[Result<Range<u64>, Range<u64>>]) -> Spans {
    [all.to_vec(), Vec::new()]
}

#[test]
fn a_match_is_given_at_its_last_byte_unless_the_next_could_change_it() {
    for regex in both!(regex!(r"\bOK\r|<.*?>|\d{1,2}|a+")) {
        for (input, end) in [("OK\r", 3), ("<é>", 4), ("12", 2), ("1 ", 1)] {
            assert_eq!(spans(regex.buffered([0; 16]), input, 1), early(&[Ok(0..end)]), "{input}");
        }
        assert_eq!(spans(regex.buffered([0; 16]), "aa", 1), [vec![], vec![Ok(0..2)]]);
    }
    assert_eq!(
        spans(regex!(r"(?<=\$)\d+(?= USD)").buffered([0; 16]), "$5 USD", 1),
        early(&[Ok(1..2)])
    );
}

#[test]
fn the_letter_after_a_certain_end_can_still_choose_the_start_and_the_groups() {
    assert_eq!(
        spans(regex!(r"(?m)^|\n\b").buffered([0; 16]), "-\nb", 2),
        early(&[Ok(0..0), Ok(1..2)])
    );
    let mut search = regex!(r"(a)\b|a").buffered([0; 16]);
    assert!(search.next(&mut &b"a"[..]).is_none());
    assert_eq!(search.next(&mut &b"b"[..]).unwrap().unwrap().captures().get(1), None);
}

#[test]
fn a_long_match_is_one_error_and_no_part_of_it_is_another_match() {
    let input = format!("a 1 <{}> 22 <b> ", "3 <4".repeat(50));
    let expected = early(&[Ok(2..3), Err(4..206), Ok(207..209), Ok(210..213)]);
    for len in [1, 7] {
        assert_eq!(spans(regex!(r"<[^>]*>|\d+").buffered([0; 16]), &input, len), expected);
        assert_eq!(
            spans(regex!(r"<[^>]*>|\d+\b", bytes = true).buffered([0; 16]), &input, len),
            expected
        );
    }
}

#[test]
fn text_that_only_keeps_a_search_busy_is_no_error() {
    let input = "to be or not ".repeat(40) + "to be!";
    assert_eq!(spans(regex!(r"\w+ \w+!").buffered([0; 16]), &input, 1), early(&[Ok(520..526)]));
    assert_eq!(spans(regex!(r"^[a-z]+$").buffered([0; 16]), &input, 1), early(&[]));
    assert_eq!(
        spans(regex!(r"[ a-z]{2}\w+!$").buffered([0; 16]), &input, 1),
        [vec![], vec![Ok(521..526)]]
    );
}

#[test]
fn the_longest_match_is_room_enough_without_assertions() {
    const CODE: Regex = regex!("E[0-9]{2,3}");
    const LEN: usize = CODE.max_match_len().unwrap();
    assert_eq!(
        spans(CODE.buffered([0; LEN]), "EEEE123E45EE6E789", 1),
        early(&[Ok(3..7), Ok(7..10), Ok(13..17)])
    );
    let others = [regex!(r"\d{2}"), regex!(r"^a(?=b+)"), regex!("(?i)k|"), regex!("a*")];
    assert_eq!(others.map(|regex| regex.max_match_len()), [Some(8), Some(1), Some(3), None]);
}

#[test]
fn invalid_text_matches_nothing_even_where_a_vector_scan_passes_it() {
    let input = [&b"\""[..], &[b'x'; 200], b"\xFF", &[b'y'; 200], b"\"z\"\n"].concat();
    for len in [1, 1000] {
        assert_eq!(
            spans(regex!(r#""[^"\n]*""#).buffered(Vec::new()), &input, len),
            early(&[Ok(402..405)])
        );
    }
}

#[test]
fn groups_have_the_match_for_their_haystack_and_assertions_see_past_it() {
    let mut search = regex!(r"\B(?<digits>\d+)(x)?").buffered([0; 16]);
    assert!(search.next(&mut &b"1 a2"[..]).is_none());
    let found = search.next(&mut &b"3 "[..]).unwrap().unwrap();
    let groups = found.captures();
    assert_eq!((found.span(), found.as_str(), &groups["digits"]), (3..5, "23", "23"));
    assert_eq!((groups.get(1).unwrap().range(), groups.get(2)), (0..2, None));
}

#[test]
fn compat_has_any_number_of_groups_in_matches_of_any_length() {
    let regexes = [
        compat::regex!(r"\B(a+)(b)"),
        compat::regex!(r"()()()()()()()()\B(a+)(b)"),
        compat::regex!(
            r"()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()\B(a+)(b)"
        ),
    ];
    for (regex, len) in regexes.iter().flat_map(|regex| [2, 70_000].map(|len| (regex, len))) {
        let (mut search, input) = (regex.buffered(Vec::new()), format!("- x{}b", "a".repeat(len)));
        let groups = search.next(&mut input.as_bytes()).unwrap().unwrap().captures();
        let last_two = [2, 1].map(|back| groups.get(groups.len() - back).unwrap().range());
        assert_eq!(last_two, [0..len, len..len + 1]);
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn offsets_pass_four_gibibytes() {
    let (mut search, filler) = (regex!("key=[0-9]{1,9};").buffered([0; 32]), vec![b'.'; 1 << 20]);
    for _ in 0..1 << 12 {
        assert!(search.next(&mut &filler[..]).is_none());
    }
    assert_eq!(spans(search, "a key=7;", 3), early(&[Ok((1 << 32) + 2..(1 << 32) + 8)]));
}

/// Gives each of its parts, or fails in their place.
struct Script(Vec<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() { Ok(0) } else { self.0.remove(0)?.as_bytes().read(buffer) }
    }
}

#[test]
fn a_reader_is_tried_again_when_interrupted_and_passes_other_errors_on() {
    let script = Script(vec![
        Ok("a 1"),
        Err(ErrorKind::Interrupted),
        Ok("2"),
        Err(ErrorKind::TimedOut),
        Ok("3 4"),
    ]);
    let mut search = regex!(r"\d+").search_reader(script);
    let all = std::iter::from_fn(|| {
        Some(search.next()?.map(|found| found.span()).map_err(|error| error.kind()))
    });
    assert_eq!(Vec::from_iter(all), [Err(ErrorKind::TimedOut), Ok(2..5), Ok(6..7)]);
}

#[test]
fn the_limit_of_a_reader_is_an_error_with_an_offset() {
    let (regex, input) = (regex!(r"\d+"), &b"ab 1234567890123 7"[..]);
    let offset = |error: io::Error| error.downcast::<MatchTooLong>().unwrap().offset();
    let mut search = regex.search_reader(input).limit(8);
    assert_eq!(search.next().unwrap().map(|found| found.span()).map_err(offset), Err(3));
    assert_eq!(search.next().unwrap().unwrap().span(), 17..18);

    let mut out = Vec::new();
    assert_eq!(
        regex.search_reader(input).limit(8).replace_all("#", &mut out).map_err(offset),
        Err(3)
    );
    assert_eq!(out, b"ab ");
}

#[test]
fn replacement_gives_what_it_gives_on_the_whole_input() {
    let rng = &mut fastrand::Rng::with_seed(0);
    for regex in [regex!(r"(\d)\d{0,3}"), regex!(r"\b()"), regex!("(?<=é )(a)|$"), regex!("(x)??")]
    {
        for limit in 16..48 {
            let (text, mut out) =
                (crate::random_text(rng, &["a", "é", " ", "1", "23"], 90), Vec::new());
            let count = regex
                .search_reader(text.as_bytes())
                .limit(limit)
                .replace_all("<$1>", &mut out)
                .unwrap();
            assert_eq!(out, regex.replace_all(&text, "<$1>").as_bytes(), "{regex} on {text}");
            assert_eq!(count, regex.find_iter(&text).count() as u64);
        }
    }
    let (twice, mut out) = (|groups: &Captures| groups[0].repeat(2), Vec::new());
    regex!(".").search_reader(&b"a\xFF\xC3\xA9"[..]).replace_all(twice, &mut out).unwrap();
    assert_eq!(out, b"aa\xFF\xC3\xA9\xC3\xA9");
}

#[test]
fn replacement_passes_on_the_errors_of_its_writer() {
    let full = &mut [0; 3][..];
    let error = regex!("b").search_reader(&b"abab"[..]).replace_all("xy", full).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}
