//! `literal`, `let` and `(?&name)`, and the attributes of a lexer's rules.

use automata_runtime::{Lexer, assert_equivalent, dfa, lexer, regex, regex_set};

assert_equivalent!(let a = "x|y"; let b = "(?&a)z"; "(?&b)+", "(?:[xy]z)+");
assert_equivalent!(literal("a+ (ε)") | literal(""), r"a\+\ \(\ε\) + ε", syntax = textbook);

#[test]
fn a_literal_has_no_special_characters() {
    const ALL: &str = "\t\n !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~é\u{85}\u{2028}(?&a)";
    macro_rules! with {
        ($text:literal) => {
            assert_eq!($text, ALL);
            assert!(dfa!(literal($text)).accepts(ALL));
            assert!(dfa!(literal($text), syntax = textbook).accepts(ALL));
            assert!(dfa!(let a = literal($text); "(?x) (?&a) ").accepts(ALL));
            assert!(regex!(literal($text), unicode = false).is_match(ALL));
        };
    }
    with!("\t\n !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~é\u{85}\u{2028}(?&a)");
    assert!(!dfa!(literal("1+1")).accepts("11") && dfa!(literal("")).accepts(""));
    assert!(dfa!(literal(b"\\\xFF.")).accepts(b"\\\xFF.") && !dfa!(literal(b".")).accepts("a"));
    assert!(dfa!(literal(concat!("a", ".")), case_insensitive = true).accepts("A."));
    assert!(regex_set!([literal("."), "."]).matches("a").iter().eq([1]));
}

#[test]
fn a_reference_is_the_pattern_in_plain_brackets() {
    let range = regex!(let n = "([0-9]+)|x"; "(?&n)-(?&n)");
    assert_eq!(range.as_str(), "(?:([0-9]+)|x)-(?:([0-9]+)|x)");
    assert_eq!(range.captures("x-12").unwrap().extract(), ("x-12", ["", "12"]));
    assert!(dfa!(let a = "a"; "(?i)(?&a)(?=(?&a)).").accepts("AA"));
    assert!(dfa!(let a = b"\xFF"; let r#in = a; b"\xFE(?&in){2}").accepts(b"\xFE\xFF\xFF"));
    assert!(dfa!(let a = "a"; let a = "(?&a)b"; "(?&a)c").accepts("abc"));
}

#[test]
fn only_the_listed_patterns_are_in_a_set() {
    let set = regex_set!(let d = "[0-9]"; let unused = "x"; ["(?&d){2}", d, "y"]);
    assert_eq!(set.patterns(), &["(?:[0-9]){2}", "[0-9]", "y"]);
    assert!(set.matches("1 x").iter().eq([1]));
}

#[test]
#[allow(deprecated)]
fn text_that_only_looks_like_a_reference_keeps_its_meaning() {
    assert!(dfa!(let a = "x"; r"[(?&a)]\(?&a\)(?&a)").accepts("?&a)x"));
    assert!(dfa!(let a = "x"; "(?x) # (?&b)\n (?&a)").accepts("x"));
    assert!(dfa!(let a = "x"; "(?&a)", syntax = textbook).accepts("?&a"));
}

#[test]
fn a_comment_ends_with_its_pattern() {
    assert!(dfa!(let a = "(?x) a # first"; "(?&a) b").accepts("a b"));
    assert!(dfa!(let a = "a # first"; "(?x) (?&a) b").accepts("ab"));
    assert!(dfa!(let a = "a#"; "(?&a) b").accepts("a# b"));
}

#[test]
fn rules_take_doc_comments_and_conditions() {
    static LEX: Lexer<u8> = lexer! {
        /// Digits.
        let d = "[0-9]";
        #[cfg(not(test))]
        let gone = "x";
        /** A number. */
        "(?&d)+" => 1 << 1,
        #[cfg(not(test))]
        gone | "[a-z]+" => NOT_DEFINED::<1, 2>,
        #[cfg(test)]
        /// A word.
        #[cfg(any(test, unix))]
        "[a-z]+" => 3,
        #[cfg(test)]
        #[cfg(not(test))]
        "(" => 4,
        #[cfg(test)]
        case_insensitive = true,
        #[cfg(not(test))]
        bytes = 7,
    };
    assert!(LEX.tokens("12Ab").map(|token| token.unwrap().kind).eq([2, 3]));

    macro_rules! forwarded {
        ($($(#[$attribute:meta])* $text:literal)*) => { lexer! { $($(#[$attribute])* literal($text) => $text),* } };
    }
    let signs = forwarded!(#[doc = "Plus."] "+" #[cfg(not(test))] "*" #[cfg(test)] "?");
    assert_eq!(["+", "*", "?"].map(|text| signs.classify(text)), [Some("+"), None, Some("?")]);
}
