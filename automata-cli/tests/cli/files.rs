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

#[test]
fn utf_16_and_utf_32_are_refused_by_name() {
    for (arguments, clean) in KINDS {
        for text in [clean.to_owned(), format!("\u{FEFF}{clean}")] {
            let utf_16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            let utf_32 = text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
            let saved: [(Vec<u8>, _); 3] = [
                (utf_16(u16::to_le_bytes), "UTF-16"),
                (utf_16(u16::to_be_bytes), "UTF-16"),
                (utf_32, "UTF-32"),
            ];
            for (bytes, name) in saved {
                assert_has(&run_with_input(arguments, bytes).error(), name);
            }
        }
    }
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
    assert_has(&error("mac.txt", b"// a\r\"a\"\r"), "mac.txt:1: a carriage return");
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
