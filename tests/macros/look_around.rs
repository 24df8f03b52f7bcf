//! Look-around and `has_match` in languages.

use automata_runtime::{Dfa, assert_equivalent, dfa};

assert_equivalent!("(?!if$)[a-z]+", "[a-z]+" - "if");
assert_equivalent!("(?:a(?=b)|b(?<=ab))*", "(?:ab)*");
assert_equivalent!(has_match("a(?!b)"), "(?s).*a(?:[^b].*)?");

#[test]
fn a_password_rule_has_the_table_of_the_same_rule_written_with_operators() {
    static AHEAD: Dfa = dfa!(r"(?=.*\d)(?!.*aa)\w{8,}");
    static COMBINED: Dfa = dfa!(r"\w{8,}" & contains(r"\d") & !contains("aa"));
    assert!(AHEAD.accepts("hunter22") && !AHEAD.accepts("hunterxx") && !AHEAD.accepts("aardvark1"));
    assert_eq!(
        (AHEAD.state_count(), AHEAD.table_bytes()),
        (COMBINED.state_count(), COMBINED.table_bytes())
    );
}

#[test]
fn has_match_sees_the_text_around_a_match() {
    static CAT: Dfa = dfa!(has_match(r"\bcat\b"));
    assert!(CAT.accepts("a cat.") && !CAT.accepts("concatenate"));
    let code = dfa!(let code = "(?<![0-9])[0-9]{3}(?![0-9])"; has_match(code) & ".{0,6}");
    assert!(code.accepts("a123b") && !code.accepts("a1234") && !code.accepts("a123bbb"));
}

#[test]
fn flags_and_text_that_only_looks_like_an_opener_keep_their_meaning() {
    let behind = dfa!(".(?<=a)");
    assert!(behind.accepts("a") && !behind.accepts("A"));
    assert!(dfa!("(?i).(?<=a)").accepts("A"));
    assert!(!dfa!("(?=(?i)a)a").accepts("A"));
    assert!(dfa!(r"[(?=]\(?!(?=a)a").accepts("=!a"));
    assert!(dfa!("(?x) ( ?! b ) [ab] # (?=b)").accepts("a"));
    assert!(dfa!(br"(?!\xFF)[\xFE\xFF]").accepts(b"\xFE") && !dfa!(br"(?!\xFF).").accepts(b"\xFF"));
}
