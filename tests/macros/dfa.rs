//! `Dfa` and `Stream`.

use automata_runtime::{Dfa, Stream, dfa};

static BITS: Dfa = dfa!("(10+1)*");

#[test]
#[allow(clippy::needless_borrows_for_generic_args, reason = "the borrows are under test")]
fn accepts_every_kind_of_input() {
    assert!(BITS.accepts("101") && BITS.accepts(b"101") && BITS.accepts(&b"101"[..]));
    let (string, vector) = (String::from("101"), Vec::from("101"));
    assert!(BITS.accepts(&string) && BITS.accepts(&vector));
}

#[test]
fn accepts_whole_inputs_only() {
    for bits in both!(dfa!("(10+1)*")) {
        assert!(bits.accepts("") && bits.accepts("101101"));
        assert!(!bits.accepts("1011") && !bits.accepts("x101") && !bits.accepts("101\n"));
    }
}

#[test]
fn answers_while_compiling() {
    const ANSWERS: [bool; 2] = [BITS.accepts_const(b"1001"), BITS.accepts_const(b"100")];
    assert_eq!(ANSWERS, [true, false]);
}

#[test]
fn priority_plays_no_part() {
    for lazy in both!(dfa!("a*?")) {
        assert!(lazy.accepts("aaa"));
        assert_eq!(lazy.longest_prefix("aab"), Some(2));
    }
}

#[test]
fn longest_prefix_counts_bytes() {
    for word in both!(dfa!(r"\w+")) {
        assert_eq!(word.longest_prefix("größe!"), Some(7));
        assert_eq!(word.longest_prefix(b"gr\xC3"), Some(2));
        assert_eq!(word.longest_prefix("!"), None);
    }
    assert_eq!(BITS.longest_prefix("1011x"), Some(3));
    assert_eq!(BITS.longest_prefix("x"), Some(0));
}

#[test]
fn assertions_see_the_end_of_a_prefix_as_the_end() {
    assert_eq!(dfa!(r"a\b").longest_prefix("ab"), Some(1));
    assert_eq!(dfa!("a$").longest_prefix("ab"), Some(1));
}

#[test]
fn invalid_utf8_is_never_text() {
    let invalid: [&[u8]; 6] =
        [b"\x80", b"\xC3", b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"a\xFFa"];
    for anything in both!(dfa!("(?s).*")).into_iter().chain(both!(dfa!(!"a"))) {
        for input in invalid {
            assert!(!anything.accepts(input) && !anything.accepts_const(input), "{input:?}");
        }
    }
}

#[test]
fn states_are_those_of_the_minimal_dfa() {
    assert_eq!(BITS.state_count(), 3);
    assert_eq!(dfa!("(a*b*)*").state_count(), 1);
    assert_eq!(dfa!("a" & "b").state_count(), 0);
}

#[test]
fn debug_shows_no_tables() {
    let expected = format!("Dfa {{ state_count: 3, table_bytes: {} }}", BITS.table_bytes());
    assert_eq!(format!("{BITS:?}"), expected);
    assert_eq!(format!("{:?}", BITS.stream()), "Stream { is_accepting: true, is_dead: false }");
}

#[test]
fn a_stream_may_be_cut_inside_a_character() {
    for dfa in both!(dfa!("é😀")) {
        let mut stream = dfa.stream();
        for byte in "é😀".bytes() {
            assert!(!stream.is_accepting() && !stream.is_dead());
            stream.push(byte);
            stream.feed("");
        }
        assert!(stream.is_accepting());
    }
}

#[test]
fn a_stream_dies_at_the_first_hopeless_byte() {
    for dfa in both!(dfa!("é+")) {
        let mut stream = dfa.stream();
        stream.push("€".as_bytes()[0]);
        assert!(stream.is_dead());
        stream.feed("é");
        assert!(stream.is_dead() && !stream.is_accepting());
    }
    assert!(dfa!("a" & "b").stream().is_dead());
}

#[test]
fn reset_forgets_half_a_character() {
    let mut stream = dfa!("é").stream();
    stream.push(0xC3);
    stream.reset();
    stream.feed("é");
    assert!(stream.is_accepting());
}

#[test]
fn a_copy_of_a_stream_is_a_checkpoint() {
    const FRESH: Stream = BITS.stream();
    let mut stream = FRESH;
    stream.feed("10");
    let mut checkpoint = stream;
    stream.push(b'x');
    checkpoint.push(b'1');
    assert!(stream.is_dead() && checkpoint.is_accepting());
    assert!(size_of::<Stream>() <= 16);
}

#[test]
fn a_stream_is_a_writer() {
    let mut stream = BITS.stream();
    std::fmt::Write::write_fmt(&mut stream, format_args!("{:b}", 9)).unwrap();
    assert!(stream.is_accepting());
    assert_eq!(std::io::copy(&mut &b"10"[..], &mut stream).unwrap(), 2);
    assert!(!stream.is_accepting() && !stream.is_dead());
}

#[test]
fn a_long_constant_input_needs_only_an_allow() {
    #[allow(long_running_const_eval)]
    const IS_ACCEPTED: bool = automata_runtime::dfa!("a*").accepts_const(&[b'a'; 40_000]);
    assert!(std::hint::black_box(IS_ACCEPTED));
}
