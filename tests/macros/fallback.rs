//! Patterns and sets whose DFA would be too large.

use automata_runtime::{Regex, RegexSet, bytes, regex, regex_set};

fn span(regex: Regex, haystack: &str) -> Option<std::ops::Range<usize>> {
    regex.find(haystack).map(|found| found.range())
}

#[test]
fn a_counted_gap_keeps_its_bound() {
    static SETTING: Regex = regex!(r"key.{0,30}=\w+");
    let with_gap = |len| format!("key{}=on", "é".repeat(len));
    assert_eq!(span(SETTING, &with_gap(30)), Some(0..66));
    assert_eq!(span(SETTING, &with_gap(31)), None);
    // The last `=` is out of reach, so the one before it counts.
    assert_eq!(span(SETTING, &format!("key=a {}=b", " ".repeat(40))), Some(0..5));
    assert!(SETTING.table_bytes() < 40_000);

    static BLOCK: Regex = regex!("BEGIN.{0,255}?END");
    assert_eq!(span(BLOCK, &format!("BEGIN{}BEGIN END END", " ".repeat(300))), Some(305..314));
    assert!(BLOCK.table_bytes() < 8_000);
}

#[test]
fn groups_come_from_the_parse_that_keeps_the_bounds() {
    static DARWIN: Regex<1> = regex!(r"Darwin/.{0,100} \((\d+)\)");
    assert_eq!(&DARWIN.captures("Darwin/1 (2) (3)").unwrap()[1], "3");
    assert_eq!(&DARWIN.captures(&format!("Darwin/1 (2){} (3)", "x".repeat(100))).unwrap()[1], "2");
}

#[test]
fn other_shapes_that_explode() {
    let url = regex!(r"https?://[a-z0-9.:/-]{1,256}\.[a-z]{2,6}\b\S*");
    assert_eq!(span(url, "see https://example.org/a?b now"), Some(4..27));

    let window = regex!("[ab]{0,30}a[ab]{30}");
    assert_eq!(span(window, &format!("{}a{}", "b".repeat(40), "b".repeat(40))), Some(10..71));

    let alarm = regex!("disk.*failed|user.*denied|net.*down|cpu.*high|mem.*fault|db.*slow");
    assert_eq!(span(alarm, "disk ok, net is down, cpu high"), Some(9..20));
    assert_eq!(span(alarm, "disk ok\nfailed"), None);
    assert!([url, window, alarm].iter().all(|regex| regex.table_bytes() < 100_000));
}

#[test]
fn the_const_methods_work() {
    const SETTING: Regex = regex!(r"key.{0,30}=\w+");
    const WINDOW: bytes::Regex = regex!(b"a.{24}b+");
    const ANSWERS: (bool, usize, usize) = (
        SETTING.is_match_const("key and no value"),
        SETTING.find_const("a key: x=1 y=2.").unwrap().end(),
        WINDOW.find_const(b"aaaaaaaaaaaaaaaaaaaaaaaaaaaabb").unwrap().start(),
    );
    assert_eq!(ANSWERS, (false, 14, 3));
}

#[test]
fn a_unicode_word_boundary_works_in_bytes() {
    let word = regex!(r"\bété\b", bytes = true);
    assert_eq!(word.find(b"\xFF\xC3\xA9t\xC3\xA9\xFF").unwrap().range(), 1..6);
    assert!(!word.is_match("répété".as_bytes()));
}

#[test]
fn tables_alone_can_be_asked_for() {
    static SHORT: Regex = regex!(r"key.{0,8}=\w+", nfa_fallback = false, max_stack = 0);
    assert_eq!(span(SHORT, "key: a=1"), Some(0..8));
}

#[test]
fn a_set_of_rules_with_loops() {
    static SET: RegexSet<8> = regex_set!([
        "a.*b.*c", "d.*e.*f", "g.*h.*i", "j.*k.*l", "m.*n.*o", "p.*q.*r", "s.*t.*u", "v.*w.*x"
    ]);
    assert!(SET.matches("x v g a w h b x i").iter().eq([2, 7]));
    assert_eq!(SET.first_match("x v g a w h b x i"), Some(2));
    assert_eq!((SET.first_match("cba"), SET.is_match("cba")), (None, false));
    assert!(SET.table_bytes() < 20_000);
}

#[test]
fn the_first_match_of_a_set_is_the_lowest_index_wherever_it_occurs() {
    static SET: RegexSet<3> = regex_set!(["c", "b", "a"]);
    assert_eq!(
        ["abc", "ab", "a", ""].map(|haystack| SET.first_match(haystack)),
        [Some(0), Some(1), Some(2), None]
    );
}

/// `tests/properties/linearity.rs` counts the steps of these.
#[test]
fn many_matches_on_one_line_are_found() {
    let count = support::cases(20_000).count();
    let line = format!("key=a{}", " ".repeat(40)).repeat(count);
    assert_eq!(regex!(r"key.{0,30}=\w+").find_iter(&line).count(), count);
    assert_eq!(regex!("key.{0,30}=.{0,9}").find_iter(&line).count(), count);
    let line = format!("key{}", " ".repeat(40)).repeat(count) + "key=a";
    assert_eq!(span(regex!(r"key.{0,30}=\w+"), &line), Some(43 * count..43 * count + 5));
}
