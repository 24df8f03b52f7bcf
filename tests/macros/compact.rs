//! Each macro on a list of words, which for size takes the compact form.

use automata_runtime::{Dfa, Scan, compat, dfa};

const LINES: [&str; 8] = [
    "",
    "NO",
    "NO CARRIER",
    "NO CARRIERS",
    "+CPIN: SIM PIN",
    "é NO DIALTONE",
    "SEND OK",
    "CONNECT",
];

macro_rules! with_replies {
    ($name:ident!($($before:literal)? ; $($after:literal)?)) => {
        both!($name!(concat!($($before,)? r"(?:CONNECT|NO CARRIER|NO DIALTONE|SEND (OK|FAIL)|\+CPIN: (READY|SIM PIN))" $(, $after)?)))
    };
}

#[test]
fn a_dfa_and_its_streams() {
    let [fast, small] = with_replies!(dfa!(;));
    assert!(small.table_bytes() < 110);
    for line in LINES {
        assert_eq!(small.accepts(line), fast.accepts(line), "{line}");
        assert_eq!(small.longest_prefix(line), fast.longest_prefix(line), "{line}");
        let (mut ours, mut theirs) = (small.stream(), fast.stream());
        for byte in line.bytes() {
            ours.push(byte);
            theirs.feed([byte]);
            assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{line}");
        }
    }
    const SMALL: Dfa = dfa!("CONNECT|NO CARRIER|NO DIALTONE|NO ANSWER", optimize = size);
    const _: () = assert!(SMALL.accepts_const(b"NO ANSWER") && !SMALL.accepts_const(b"NO"));
}

#[test]
fn searches_and_their_groups() {
    for [fast, small] in
        [with_replies!(regex!(;)), with_replies!(regex!("^";)), with_replies!(regex!(;"$"))]
    {
        assert!(small.table_bytes() < 700, "{small}: {}", small.table_bytes());
        for line in LINES {
            assert_eq!([small.find(line), small.find_const(line)], [fast.find(line); 2], "{line}");
            assert_eq!(format!("{:?}", small.captures(line)), format!("{:?}", fast.captures(line)));
        }
    }
}

#[test]
fn a_match_of_many_groups_that_ends_before_its_haystack() {
    let regex = compat::regex!("^(a)?(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i+)", optimize = size);
    let groups = regex.captures("bii, and more").unwrap();
    assert_eq!((&groups[0], &groups[9], groups.get(1)), ("bii", "ii", None));
    assert_eq!(regex.replace_all("bii, i", "<$9>"), "<ii>, i");
}

#[test]
fn a_set() {
    let [fast, small] =
        both!(regex_set!(["CARRIER", "NO CARRIER", "NO DIALTONE", "SIM PIN$", "^SEND", "OK"]));
    assert!(small.table_bytes() < 200, "{}", small.table_bytes());
    for line in LINES {
        assert_eq!(small.matches(line), fast.matches(line), "{line}");
        assert_eq!(
            (small.is_match(line), small.first_match(line)),
            (fast.is_match(line), fast.first_match(line))
        );
    }
}

#[test]
fn a_lexer_and_its_scanner() {
    let [fast, small] = both!(
        lexer!("NO" => 1, "NO CARRIER" => 2, "NO DIALTONE" => 3, "CONNECT" => 4, "SEND OK" => 5)
    );
    assert!(small.table_bytes() < 60);
    for line in LINES {
        assert_eq!(small.classify(line), fast.classify(line), "{line}");
        assert!(small.tokens(line).eq(fast.tokens(line)), "{line}");
    }
    assert_eq!(small.scanner().scan("NO"), Scan::NeedMore);
    assert_eq!(small.scanner().scan("CONNECT"), Scan::Token { kind: 4, len: 7 });
}
