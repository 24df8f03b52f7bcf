//! A fixed table of patterns, through `dfa!` and `regex!`, beside the `regex` crate.

use std::ops::Range;

use automata_runtime::{Dfa, Regex};

use crate::random_text;

/// Pieces of every input, besides those that are listed with its pattern.
const NOISE: [&str; 6] = ["a", "Z", "0", " ", "\n", "é"];

type Groups = Vec<Option<Range<usize>>>;

fn compare<const GROUPS: usize>(dfas: [Dfa; 2], regexes: [Regex<GROUPS>; 2], pieces: &[&str]) {
    let pattern = regexes[0].as_str();
    let anywhere = regex::Regex::new(pattern).unwrap();
    let whole = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let (mut rng, noisy) = (fastrand::Rng::with_seed(6), [pieces, &NOISE].concat());
    let (mut accepted, mut found) = (0, 0);

    for round in 0..300 {
        let text = &match round % 10 {
            0 => random_text(&mut rng, &noisy, 150),
            1 => random_text(&mut rng, pieces, 150),
            2..5 => random_text(&mut rng, &noisy, 8),
            _ => random_text(&mut rng, pieces, 4),
        };
        let is_member = whole.is_match(text);
        for dfa in dfas {
            let (mut stream, cut) = (dfa.stream(), rng.usize(..=text.len()));
            stream.feed(&text.as_bytes()[..cut]);
            stream.feed(&text.as_bytes()[cut..]);
            let answers = [
                dfa.accepts(text),
                dfa.accepts_const(text.as_bytes()),
                dfa.longest_prefix(text) == Some(text.len()),
                stream.is_accepting(),
            ];
            assert_eq!(answers, [is_member; 4], "{pattern} on {text:?}");
        }

        let expected: Vec<Groups> = (anywhere.captures_iter(text))
            .map(|groups| groups.iter().map(|group| group.map(Range::from)).collect())
            .collect();
        let first = anywhere.find(text).map(Range::from);
        for regex in regexes {
            let all: Vec<Groups> = (regex.captures_iter(text))
                .map(|groups| groups.iter().map(|group| group.map(Range::from)).collect())
                .collect();
            assert_eq!(all, expected, "{pattern} in {text:?}");
            assert_eq!(regex.is_match(text), first.is_some(), "{pattern} in {text:?}");
            assert_eq!(regex.find(text).map(Range::from), first, "{pattern} in {text:?}");
            assert_eq!(regex.find_const(text).map(Range::from), first, "{pattern} in {text:?}");
        }
        accepted += usize::from(is_member);
        found += expected.len();
    }
    assert!(accepted > 0 && found > 0, "the pieces never match {pattern}");
}

macro_rules! patterns {
    ($($name:ident: $pattern:literal, $pieces:expr;)*) => {$(
        #[test]
        fn $name() {
            compare(both!(dfa!($pattern)), both!(regex!($pattern)), &$pieces);
        }
    )*};
}

patterns! {
    empty: "", ["a"];
    one_byte: "x", ["x", "y"];
    literal: "needle", ["needle", "need", "le"];
    overlapping_literal: "abab", ["ab", "a", "b"];
    non_ascii_literal: "größe", ["größe", "grö", "ße"];
    folded_literal: "(?i)kiss", ["ki", "ss", "\u{212A}I", "ſS"];
    folded_greek: "(?i)σοφός", ["ΣΟΦΌΣ", "σοφ", "ός", "ς"];
    words: "Holmes|Watson|Adler|Moriarty", ["Holmes", "Wat", "son", "Adler", "Mori"];
    prefix_first: "sam|samwise", ["sam", "wise"];
    prefix_last: "samwise|sam", ["sam", "wise"];
    bits: "(10+1)*", ["1", "0", "101"];
    third_from_the_end: "[ab]*a[ab]{2}", ["a", "b"];
    suffix_literal: "[a-z]+ing", ["s", "ing", "in"];
    inner_literal: r"(\w+)@(\w+)", ["me", "@", "é@é"];
    counted: "(ab){2,3}", ["ab", "abab", "b"];
    counted_lazy: "(a{2,4}?)(a*)", ["a", "aa"];
    run_of_a_class: "[A-Za-z]{8,13}", ["abcd", "EFG", "-"];
    lazy_dot: "<(.+?)>", ["<", ">", "<b>"];
    swapped_greed: "(?U)(a+)(a*?)b?", ["a", "b"];
    dot_all: "(?s)a.*b", ["a", "b", "\n"];
    negated_class: "[^a\n]+", ["b", "😀", "a"];
    class_operations: r"[\w&&[^\d]--[a-c]]+", ["d", "b", "1", "ж"];
    posix_classes: "[[:upper:]][[:^alpha:]]*", ["A", "1", "ж", "b"];
    verbose: "(?x) a \\  b # comment\n c?", ["a b", "c", " "];
    nullable_loop: "(a*)*", ["a", "b"];
    nullable_plus: "(a|b*)+c?", ["a", "b", "c"];
    empty_branch_first: "(|a)+", ["a"];
    optional_groups: "(a)?(b)?(c)?", ["a", "b", "c"];
    nested_groups: "((a)|(b(c)?))*", ["a", "b", "c"];
    ambiguous_split: "(a|ab)(c|bcd)(d*)", ["ab", "c", "d", "abcd"];
    greedy_split: "(.*),(.*)", [",", "a", "é"];
    start_anchor: "^a+", ["a", "b"];
    end_anchor: "(a+)b?$", ["a", "b"];
    both_anchors: r"^(\d+)-(\d+)$", ["1", "-", "2-3"];
    anchor_in_a_branch: "(^|,)a($|;)", ["a", ",", ";"];
    lines: "(?m)^(.*)$", ["a", "\n", "\r"];
    crlf_lines: r"(?mR)^a*$\s*", ["a", "\r", "\n", "\r\n"];
    word: r"\b\w+\b", ["a", "β", "-", "٣"];
    ascii_word: r"(?-u:\b)[a-zé]+(?-u:\b)", ["a", "é", "-"];
    inside_a_word: r".\B.", ["a", "β", "-", "☃"];
    word_edges: r"\<\w|\w\>", ["a", "β", "-"];
    half_boundaries: r"\b{start-half}[a-]+\b{end-half}", ["a", "β", "-"];
    scripts: r"(\p{Greek}+)|(\p{Han}+)", ["β", "Ω", "漢", "ж"];
    capitalized: r"\p{Lu}\p{Ll}*", ["É", "ß", "Ж", "ǅ"];
    identifier: r"\p{XID_Start}\p{XID_Continue}*", ["x", "_", "𝛃", "\u{301}"];
    every_length: r"[\x7F-\u{10000}]+", ["\x7F", "\u{80}", "\u{FFFF}", "\u{10000}", "\u{10001}"];
    white_space: r"\s+\S", [" ", "\u{2003}", "\u{85}", "x"];
    user_name: r"\w{3,32}", ["abc", "жж", "_"];
    date: r"(?<year>\d{4})-(\d\d)-(\d\d)", ["2031-04-09", "20", "-", "٢٠٣١-04-09"];
    float: r"[-+]?([0-9]*\.)?[0-9]+([eE][-+]?[0-9]+)?", ["1", ".", "e", "-"];
    ipv4: r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}([0-9]+)", ["10.0.", "255.", "256.", "1.1"];
    uuid: "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", ["01234567-89ab-cdef-0123-456789abcdef", "0", "-"];
    email: r"([\w.+-]+)@([\w-]+(?:\.[\w-]+)+)", ["a.b", "@", "é@c.d", "."];
    url: r"(https?)://([^/\s]+)(/\S*)?", ["http://", "https://a", "/", "b"];
    base64: "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?", ["QUJD", "QQ", "="];
    quoted: r#""((?:[^"\\]|\\.)*)""#, ["\"", "\\", "text", "\"é\""];
    block_comment: r"/\*([^*]|\*+[^*/])*\*+/", ["/*", "*/", "*", "x"];
    csv_field: r#"("[^"]*"|[^,]*)(,|$)"#, ["\"", ",", "a"];
    nmea: r"\$(GP[A-Z]{3}),([^*]*)\*([0-9A-F]{2})", ["$GPGGA,", "1,N", "*4F", "$GPRMC,*00"];
    log_line: r"(?m)^\[(INFO|WARN)\] (\w+): (.*)$", ["[INFO] net: ", "[WARN] ", "up", "\n"];
}
