//! Files as other editors save them, and files that are too much.

use crate::{assert_has, file, run, run_with_input};

/// Each way to read a file from standard input, and a clean file for it.
const KINDS: [(&[&str], &str); 4] = [
    (&["graph", "-f", "-"], "é+b\n"),
    (&["graph", "-f", "-"], "(?x) a+  # some\n  b\n"),
    (&["graph", "-ef", "-"], "// Two lines.\nlet a = \"é\nb\";\na | r\"c\nd\"\n"),
    (&["test", "é|b|"], "é\n\nb\nc\n"),
];

#[test]
fn a_byte_order_mark_crlf_and_the_last_newline_change_nothing() {
    for (arguments, clean) in KINDS {
        let expected = run_with_input(arguments, clean).answer(0);
        let crlf = clean.replace('\n', "\r\n");
        for saved in [&format!("\u{FEFF}{clean}"), &format!("\u{FEFF}{crlf}"), crlf.trim_end()] {
            assert_eq!(run_with_input(arguments, saved).answer(0), expected, "{saved:?}");
        }
    }
}

fn wide_forms(text: &str) -> [(Vec<u8>, &str); 4] {
    let utf_16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let utf_32 = |order: fn(u32) -> [u8; 4]| text.chars().map(u32::from).flat_map(order).collect();
    [
        (utf_16(u16::to_le_bytes), "UTF-16"),
        (utf_16(u16::to_be_bytes), "UTF-16"),
        (utf_32(u32::to_le_bytes), "UTF-32"),
        (utf_32(u32::to_be_bytes), "UTF-32"),
    ]
}

#[test]
fn utf_16_and_utf_32_are_read_with_a_mark_and_refused_by_name_without() {
    for (arguments, clean) in KINDS {
        let expected = run_with_input(arguments, clean).answer(0);
        for (bytes, _) in wide_forms(&format!("\u{FEFF}{}", clean.replace('\n', "\r\n"))) {
            assert_eq!(run_with_input(arguments, bytes).answer(0), expected);
        }
        for (bytes, name) in wide_forms(clean) {
            assert_has(&run_with_input(arguments, bytes).error(), name);
        }
    }
    for (bytes, _) in wide_forms("\u{FEFF}😀\u{A0A}\n") {
        assert_eq!(run_with_input(&["test", "😀."], bytes).answer(0), "accept \"😀ਊ\"\n");
    }
}

#[test]
fn zeros_in_text_come_with_a_note() {
    for (bytes, _) in wide_forms("\nпривет\r\n") {
        assert_has(&run_with_input(&["test", "a"], bytes).err, "UTF-");
    }
    assert_has(&run_with_input(&["test", "-f", "-", "a"], "a\0").err, "UTF-16");
}

#[test]
fn malformed_utf_16_is_an_error_at_its_line() {
    for damage in [&b"\x00\xD8a\0"[..], b"\x00\xDC", b"\x00\xD8", b"a"] {
        let error = run_with_input(&["graph", "-f", "-"], [b"\xFF\xFEa\0\n\0", damage].concat());
        assert_has(&error.error(), "standard input:2: the file is marked as UTF-16");
    }
}

#[test]
fn carriage_returns_end_the_lines_of_a_file_that_has_no_line_feed() {
    for (arguments, clean) in KINDS {
        let expected = run_with_input(arguments, clean).answer(0);
        assert_eq!(run_with_input(arguments, clean.replace('\n', "\r")).answer(0), expected);
    }
    let mixed = run_with_input(&["test", "a"], "a\na\ra\nb\rb\n");
    assert_eq!(mixed.out, "accept \"a\"\nreject \"a\\ra\"\nreject \"b\\rb\"\n");
    assert_eq!(mixed.err.lines().count(), 1);
    assert_has(&mixed.err, "standard input:2: a carriage return stands alone");
}

#[test]
fn having_no_lines_to_test_comes_with_a_note() {
    let empty = run(&["test", "a*", "--lines", file("empty.txt", "")]);
    assert_eq!((empty.status, &*empty.out), (Some(1), ""));
    assert_has(&empty.err, "no lines to test");
}

#[test]
fn lines_of_bytes_are_not_decoded() {
    let found = run_with_input(&["test", "-e", r#"b"(?s).*""#], b"\xFF\xFEa\0\n\0b\r").answer(0);
    assert_eq!(found, "accept b\"\\xff\\xfea\\x00\"\naccept b\"\\x00b\\r\"\n");
}

#[test]
fn lines_of_bytes_may_hold_zeros() {
    let out = run_with_input(&["test", "-e", r#"b"(.\0)+""#], b"a\0\xFF\0\n").answer(0);
    assert_eq!(out, "accept b\"a\\x00\\xff\\x00\"\n");
}

#[test]
fn errors_name_the_file() {
    let error = |name, contents: &[u8]| run(&["explain", "-ef", file(name, contents)]).error();
    assert_has(&error("latin.txt", b"\"a\" |\n\"\xE9\""), "latin.txt:2: this is not UTF-8");
    assert_has(&error("mac.txt", b"// a\r\"a\"\n"), "mac.txt:1: a carriage return");
    assert_has(&error("marked.txt", "\u{FEFF}\"a\" | x".as_bytes()), "marked.txt:1:7: unknown");
    assert_has(&run(&["explain", "-f", "absent.txt"]).error(), "error: absent.txt: ");
    assert_has(&run(&["test", "a", "--lines", "absent.txt"]).error(), "error: absent.txt: ");
}

#[test]
fn a_pattern_has_several_lines_only_where_white_space_is_ignored() {
    let name = file("two-lines.txt", "\na\nb\n\n");
    assert_has(&run(&["test", "-f", name, "a"]).error(), "several lines");
    run(&["test", "-stextbook", "-f", name, "ab"]).answer(0);
    run(&["test", "-f", file("one-line.txt", " \n a\n\n\t\n"), " a"]).answer(0);
}

#[test]
fn a_pattern_file_that_is_probably_a_mistake_is_refused() {
    assert_has(&run_with_input(&["graph", "-f", "-"], "a \n").error(), "ends in white space");
    assert_has(&run_with_input(&["graph", "-f", "-"], " \n").error(), "holds no pattern");
}

#[test]
fn standard_input_is_read_for_one_thing_only() {
    assert_has(&run_with_input(&["test", "-f", "-"], "a\n").error(), "cannot hold both");
    assert_has(&run_with_input(&["equiv", "-f", "-", "-"], "a\n").error(), "cannot hold both");
    run_with_input(&["test", "-f", "-", "--lines", file("lines.txt", "a\n")], "a\n").answer(0);
}

#[test]
fn deep_nesting_is_an_error_and_no_overflow() {
    let nested = |open: &str, close: &str| open.repeat(50_000) + "\"a\"" + &close.repeat(50_000);
    for open in ["(", "star(", "concat!(", "!("] {
        assert_has(&run_with_input(&["explain", "-ef", "-"], nested(open, ")")).error(), "nests");
    }
    for (open, close) in [("(", ""), ("[", "]"), ("nfa{", "}")] {
        assert_has(&run_with_input(&["explain", "-ef", "-"], nested(open, close)).error(), ":1:");
    }
    for syntax in ["-sregex", "-stextbook"] {
        let error = run_with_input(&["explain", syntax, "-f", "-"], nested("(", ")")).error();
        assert_has(&error, "nests");
    }
}

#[test]
fn an_endless_line_is_an_error() {
    let error = run_with_input(&["test", "a*"], vec![b'a'; 17 << 20]).error();
    assert_has(&error, "standard input:1: the line is over the limit of 16 MiB");
}
