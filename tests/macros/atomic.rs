//! Atomic groups and possessive repeats in every macro.

use automata_runtime::{assert_equivalent, dfa, lexer, regex, regex_match, regex_set, watcher};

assert_equivalent!("a(?>bc|b)c", "abcc");
assert_equivalent!("a{1,3}+a", "aaaa", possessive = true);
assert_equivalent!("(?>.*?;)", "[^;\n]*;");

#[test]
fn nothing_is_given_back() {
    assert!(!regex!("^a(?>bc|b)c$").is_match("abc") && dfa!("a(?>bc|b)c").accepts("abcc"));
    let set = regex_set!(["a++a", "a++b", "a?+a"], possessive = true);
    assert!(set.matches("ab").iter().eq([1]));

    let words = lexer! { "[a-z]?+s" => 0, "(?>[a-z]|[a-z][0-9])" => 1, possessive = true };
    assert_eq!(["as", "s", "a1"].map(|word| words.classify(word)), [Some(0), Some(1), None]);
    let mut seen = watcher! { "<a?+a" => 0, possessive = true };
    assert_eq!(seen.feed("<a <aa"), Some((0, 6)));
}

#[test]
fn an_array_takes_the_turns_of_a_possessive_repeat() {
    let parse = |line: &str| {
        regex_match!(line, {
            r"(?:(\d),?){1,3}+(.*)" as (digits: [Option<u8>; 3], rest: &str) => Some((digits, rest.len())),
            _ => None,
        }, possessive = true)
    };
    assert_eq!(parse("1,2"), Some(([Some(1), Some(2), None], 0)));
    assert_eq!(parse("1,23,4"), Some(([Some(1), Some(2), Some(3)], 1)));
}

#[test]
fn a_tokenizer_splits_as_with_fancy_regex() {
    let ours = regex!(
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
        possessive = true,
        nfa_fallback = false,
    );
    let oracle = fancy_regex::Regex::new(ours.as_str()).unwrap();
    let text = "We'll pay 1234567 €…  für 日本語!\r\n\r\n  x  \n ";
    let expected = oracle.find_iter(text).map(|found| found.unwrap().as_str());
    assert_eq!(
        Vec::from_iter(ours.find_iter(text).map(|found| found.as_str())),
        Vec::from_iter(expected)
    );
}

#[test]
#[allow(deprecated)]
fn without_the_option_a_repeat_is_repeated() {
    assert_eq!(regex!(r"\d{1,3}+").find("1234567").unwrap().as_str(), "1234567");
}
