//! Each option, in each macro that takes it.

use automata_runtime::{Regex, assert_equivalent, bytes, dfa, lexer, regex, regex_set};

#[test]
fn syntax() {
    assert!(dfa!("a+b", syntax = regex).accepts("aab"));
    assert!(dfa!("a+b", syntax = textbook).accepts("b"));
    assert_eq!(regex!("(a+b)c", syntax = textbook).find("abc").unwrap().range(), 1..3);
    assert!(regex_set!(["a+b"], syntax = textbook).is_match("b"));
    assert_eq!(lexer! { "a+b" => 1, syntax = textbook }.classify("b"), Some(1));
    assert_equivalent!("a+b", "b+a", syntax = textbook);
}

#[test]
fn case_insensitive() {
    const KELVIN: &str = "\u{212A}";
    assert!(dfa!("k", case_insensitive = true).accepts(KELVIN));
    assert!(!dfa!("k", case_insensitive = true, unicode = false).accepts(KELVIN));
    assert!(!dfa!("k", case_insensitive = false).accepts("K"));
    assert!(!dfa!("(?-i)k", case_insensitive = true).accepts("K"));
    assert!(regex!("é", case_insensitive = true).is_match("É"));
    assert!(regex_set!(["é"], case_insensitive = true).is_match("É"));
    assert_eq!(lexer! { case_insensitive = true, "é" => 1 }.classify("É"), Some(1));
    assert_equivalent!("a", "A", case_insensitive = true);
}

#[test]
fn unicode() {
    assert!(dfa!(r"\d", unicode = true).accepts("٣"));
    assert!(!dfa!(r"\d", unicode = false).accepts("٣"));
    assert!(dfa!(r"(?u:\d)é", unicode = false).accepts("٣é"));
    assert_eq!(regex!(r"\b\w+", unicode = false).find("éa").unwrap().as_str(), "a");
    assert!(!regex_set!([r"\w"], unicode = false).is_match("é"));
    assert_eq!(lexer! { r"\w" => 1, unicode = false }.classify("é"), None);
    assert_equivalent!(r"\d", "[0-9]", unicode = false);
}

#[test]
fn bytes_leaves_unicode_on() {
    static LETTER: bytes::Regex = regex!(r"\w(?-u:\xFF)", bytes = true);
    assert_eq!(LETTER.find(b"\x80\xC3\xA9\xFF").unwrap().range(), 1..4);
    assert!(dfa!(".", bytes = true).accepts("é") && !dfa!(".", bytes = true).accepts(b"\xFF"));
    assert!(dfa!(!"a", bytes = true).accepts(b"\xFF"));
    assert!(dfa!(concat("é", b"\xFF"), bytes = true).accepts(b"\xC3\xA9\xFF"));
}

#[test]
fn a_byte_string_turns_unicode_off() {
    assert!(dfa!(b".").accepts(b"\xFF") && !dfa!(b".").accepts("é"));
    assert!(dfa!(b"[\x80-\xFF]\\\xFE").accepts(b"\x90\xFE"));
    assert!(!dfa!(br"\w", bytes = true).accepts("é"));
    assert!(dfa!(br"(?u)\w").accepts("é"));
    assert!(regex!(br"\ba").is_match("éa".as_bytes()));
}

#[test]
fn alphabet() {
    let no_pair = dfa!(!contains("11"), alphabet = "[01]");
    assert!(no_pair.accepts("0101") && !no_pair.accepts("011") && !no_pair.accepts("012"));
    assert!(!dfa!(r"\d+", alphabet = "[01]").accepts("2"));
    assert!(dfa!(!b"", alphabet = r"[\x80-\xFF]").accepts(b"\x80"));
    assert_eq!(lexer! { "." => 1, alphabet = "[01]" }.classify("2"), None);
    assert_equivalent!(!"0*", "0*1[01]*", alphabet = "[01]");
}

#[test]
#[allow(deprecated, reason = "a name is dropped on purpose")]
fn captures() {
    static PLAIN: Regex<0> = regex!("(?<name>a)(b)", captures = false);
    static GROUPED: Regex<2> = regex!("(?<name>a)(b)", captures = true);
    assert_eq!(PLAIN.captures("ab").unwrap().name("name"), None);
    assert!(PLAIN.table_bytes() < GROUPED.table_bytes());
}

#[test]
fn optimize() {
    let sizes = [
        both!(dfa!("(10+1)*")).map(|dfa| dfa.table_bytes()),
        both!(regex!("[a-z]+ing")).map(|regex| regex.table_bytes()),
        both!(regex_set!(["a+", "bc"])).map(|set| set.table_bytes()),
        both!(lexer!("[a-z]+" => 1, " +" => skip)).map(|lexer| lexer.table_bytes()),
    ];
    assert!(sizes.iter().all(|[speed, size]| size < speed), "{sizes:?}");
    assert_eq!(dfa!("(10+1)*").table_bytes(), sizes[0][0]);
}

#[test]
fn limits_may_be_reached() {
    assert_eq!(dfa!("abc", max_states = 4).state_count(), 4);
    assert_eq!(dfa!("(a|aa|aaa)*", max_states = 1).state_count(), 1);
    assert!(dfa!("(10+1)*", optimize = size, max_bytes = 0x10_usize,).table_bytes() <= 16);
}

/// The usual layout of each, with its prefilter, takes more.
#[test]
fn a_max_bytes_that_sufficed_in_an_earlier_release_still_does() {
    let found = |regex: Regex| {
        Vec::from_iter(regex.find_iter("é 07, 23 or -1.5").map(|found| found.as_str()))
    };
    assert_eq!(found(regex!("0?[1-9]|1[0-2]", max_bytes = 356)), ["07", "2", "3", "1", "5"]);
    assert_eq!(found(regex!("2[0123]|[01]?[0-9]", max_bytes = 293)), ["07", "23", "1", "5"]);
    let number = regex!(
        r"(?<![0-9.+-])[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)",
        max_bytes = 312,
        max_stack = 0
    );
    assert_eq!(found(number), ["07", "23", "-1.5"]);
}

/// The linker of an ELF program marks the ends of a section whose name is an identifier.
#[test]
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "it declares those marks")]
fn link_section() {
    unsafe extern "C" {
        safe static __start_placed_tables: u8;
        safe static __stop_placed_tables: u8;
    }
    let dfa = dfa!(r"\w+", optimize = size, link_section = "placed_tables");
    let lexer =
        lexer! { "if" => 1, "[a-z]+" => 2, optimize = size, link_section = "placed_tables" };
    let (dfa, lexer) = std::hint::black_box((dfa, lexer));
    assert!(dfa.accepts("größe") && lexer.classify("if") == Some(1));
    let len = (&raw const __stop_placed_tables).addr() - (&raw const __start_placed_tables).addr();
    assert_eq!(len, dfa.table_bytes() + lexer.table_bytes());
}
