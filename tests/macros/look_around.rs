//! Look-around, `has_match` and `in_context`.

use automata_runtime::{Dfa, Lexer, Regex, Scan, assert_equivalent, dfa, lexer, regex};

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

fn found<const N: usize>(regexes: [Regex<N>; 2], text: &str) -> Vec<&str> {
    let [fast, small] =
        regexes.map(|regex| Vec::from_iter(regex.find_iter(text).map(|m| m.as_str())));
    assert_eq!(fast, small);
    fast
}

#[test]
fn conditions_on_one_letter_and_look_ahead_within_a_match_need_only_tables() {
    let codes = both!(regex!("(?<![0-9])[0-9]{3}(?![0-9])", nfa_fallback = false));
    assert_eq!(found(codes, "404 8080 é200"), ["404", "200"]);
    assert_eq!(
        found(both!(regex!(r"(?<=^|,)\w+(?=,|$)", nfa_fallback = false)), "a,b c,d"),
        ["a", "d"]
    );
    assert_eq!(
        found(both!(regex!("<(?:(?!-->).)*-->", nfa_fallback = false)), "<a--> -->"),
        ["<a-->"]
    );
    let password = both!(regex!(r"^(?=.*\d)(?!.*aa)\w{8,}$", nfa_fallback = false));
    assert_eq!([found(password, "hunter22").len(), found(password, "aardvark1").len()], [1, 0]);
}

#[test]
fn longer_look_around_sees_past_the_match_and_before_the_start_of_a_search() {
    static ID: Regex<1> = regex!(r"(?<=id=)(\d+)(?!\d|px)");
    const { assert!(ID.is_match_const("id=1") && !ID.is_match_const("id=12px")) };
    assert_eq!(&ID.captures_at("id=7 id=42", 8).unwrap()[1], "42");
    assert_eq!(found(both!(regex!(r"\w+(?=\s*\()")), "f (x) + g(y) z"), ["f", "g"]);
    assert_eq!(found(both!(regex!(r"(?<=key:\s*)\w+")), "key:   a key:b c"), ["a", "b"]);
    assert_eq!(found(both!(regex!(r"(?m)^(?=.*\d)\w")), "ab\nc1\nd"), ["c"]);
    assert_eq!(found(both!(regex!("(?<=a.{30})b")), &format!("a{}bb", "é".repeat(30))), ["b"]);
    assert!(
        regex!(r"\b(?<!-)é", bytes = true).find_iter("-é é".as_bytes()).map(|m| m.start()).eq([4])
    );
}

#[test]
fn more_conditions_than_a_guard_can_hold_still_give_the_answers() {
    let many = both!(regex!(
        "(?<=a)1(?=a)|(?<=b)2(?=b)|(?<=c)3(?=c)|(?<=d)4(?=d)|(?<=e)5(?=e)|(?<=f)6(?=f)|(?<=g)7(?=g)"
    ));
    assert_eq!(found(many, "a1a b1b g7g g7f"), ["1", "7"]);
}

#[test]
fn sets_take_look_around() {
    for set in both!(regex_set!([r"(?<!\d)\d(?!\d)", "a(?=bc)", "(?<=ab)c"])) {
        assert!(set.matches("12 abc").iter().eq([1, 2]) && set.matches("3 ab").iter().eq([0]));
    }
}

/// The kinds of the tokens, with `?` for what is unmatched. A scanner that gets single bytes agrees.
fn kinds(lexers: [Lexer<char>; 2], text: &str) -> String {
    let [fast, small] = lexers.map(|lexer| {
        let whole = String::from_iter(
            lexer.tokens(text).map(|token| token.map_or('?', |token| token.kind)),
        );
        let (mut scanner, mut start, mut end, mut scanned) = (lexer.scanner(), 0, 0, String::new());
        while start < text.len() {
            let pending = &text.as_bytes()[start..end];
            let scan =
                if end < text.len() { scanner.scan(pending) } else { scanner.finish(pending) };
            match scan {
                Scan::Token { kind, len } => (_, start) = (scanned.push(kind), start + len),
                Scan::Unmatched { len } => (_, start) = (scanned.push('?'), start + len),
                Scan::Skip { len } => start += len,
                Scan::NeedMore => end += 1,
            }
        }
        assert_eq!(scanned, whole);
        whole
    });
    assert_eq!(fast, small);
    fast
}

#[test]
fn look_around_in_a_rule_always_sees_the_text() {
    let numbers = both!(lexer!(r"[0-9]+\.(?!\.)" => 'f', "[0-9]+" => 'i', r"\.\." => 'r'));
    assert_eq!(kinds(numbers, "1..2.3."), "irff");
    let calls = both!(lexer!(r"[a-z]+(?= *\()" - "if" => 'c', "[a-z]+" => 'n', "[ (]" => skip));
    assert_eq!(kinds(calls, "f  (x if (y"), "cnnn");
    let first = both!(lexer!("(?<=^ *)#" => 'd', "[#a]" => 'x', " " => skip));
    assert_eq!(kinds(first, "  ##a#"), "dxxx");
}

#[test]
fn rules_in_context_read_as_in_a_search() {
    let comments =
        both!(lexer!(r"(?s)/\*.*?\*/" => 'c', "[a-z]+" => 'w', " +" => skip, in_context = true));
    assert_eq!(kinds(comments, "/*a*/ b /*c*/"), "cwc");
    assert_eq!(
        kinds(both!(lexer!(r"[0-9]+\b" => 'n', "[a-z]+" => 'w', in_context = true)), "12ab"),
        "??w"
    );
    let directives = both!(lexer!("(?m)^#.*" => 'd', "[a-z #\n]" => 'l', in_context = true));
    assert_eq!([kinds(directives, "a #b"), kinds(directives, "a\n#b")], ["llll", "lld"]);
    assert_eq!(kinds(both!(lexer!("(?m)^#" => 'f', "#" => 'l', in_context = true)), "##"), "fl");
}

#[test]
fn a_scanner_that_is_reset_is_at_the_start_of_an_input() {
    let mut scanner = lexer! { "^a" => 'f', "a" => 'l', in_context = true }.scanner();
    let kinds = [false, false, true].map(|is_reset| {
        if is_reset {
            scanner.reset();
        }
        scanner.scan("a")
    });
    assert_eq!(kinds, ['f', 'l', 'f'].map(|kind| Scan::Token { kind, len: 1 }));
}

#[test]
fn a_scanner_forgets_its_dead_ends_when_input_follows_the_end() {
    let (mut scanner, text) =
        (lexer! { "a+b" => 'l', "a" => 's' }.scanner(), "a".repeat(100) + "b");
    assert_eq!(scanner.finish(&text[..100]), Scan::Token { kind: 's', len: 1 });
    assert_eq!(scanner.finish(&text[1..]), Scan::Token { kind: 'l', len: 100 });
}

#[test]
fn iteration_through_the_macros_is_linear() {
    let text = "A".repeat(support::cases(100_000).count());
    for regex in both!(regex!(".*[^A-Z]|([A-Z])")) {
        assert_eq!(
            regex.captures_iter(&text).filter(|groups| &groups[1] == "A").count(),
            text.len()
        );
        assert_eq!(regex.split(&text).count(), text.len() + 1);
    }
    for lexer in both!(lexer!("A+b" => 'l', "A" => 's')) {
        assert_eq!(lexer.tokens(&text).flatten().count(), text.len());
    }
}

#[test]
fn a_group_may_be_inside_where_nothing_is_to_fill_it() {
    let name = regex!(r"^(?!.*(\.\.|--))([a-z.-]+)$");
    assert_eq!(name.captures("a.b").unwrap().extract(), ("a.b", ["", "a.b"]));
    assert!(name.captures("a.b").unwrap().get(1).is_none() && !name.is_match("a--b"));
    assert_eq!(regex!("(?<=(a|b))x", captures = false).find("xbx").unwrap().range(), 2..3);
    assert!(dfa!("(?=(a|b))[a-z]").accepts("a"));
    let absent = automata_runtime::regex_match!("b", { "(?!(a))." as (a: Option<&str>) => a, _ => Some("") });
    assert_eq!(absent, None);
}

#[test]
fn look_around_may_read_any_distance_from_anywhere() {
    for thousands in both!(regex!(r"\B(?=(?:\d{3})+(?!\d))")) {
        assert_eq!(thousands.replace_all("1234567 1000", ","), "1,234,567 1,000");
    }
    for comma in both!(regex!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#)) {
        assert!(comma.split(r#"a,"b,c",d"#).eq(["a", r#""b,c""#, "d"]));
    }
    for indent in both!(regex!("(?<=^(?: {4})*) {4}")) {
        assert_eq!(indent.replace_all("         a    b", "\t"), "\t\t a    b");
    }
    let word = automata_runtime::compat::regex!(r"\b(f)(o+?)\b(?![^<]*>)");
    assert_eq!(word.replace_all("foo <a foo> fo", "$2"), "oo <a foo> o");
    const { assert!(regex!(r"a(?=.*\d)").is_match_const("ba-1")) };
}

#[test]
fn a_look_around_sees_unicode_word_boundaries_in_bytes() {
    let input = ["éid=1 id=2 ".as_bytes(), b"\xFFid=3"].concat();
    for id in both!(regex!(r"(?<=\bid=)\d+", bytes = true)) {
        assert!(id.find_iter(&input).map(|found| found.as_bytes()).eq([b"2", b"3"]));
    }
    let first = automata_runtime::regex_match!(&input[..], {
        r"(?<=\bid=)(\d+)" as (id: u8) => id,
        _ => 0,
    }, bytes = true, search = true);
    assert_eq!(first, 2);
}
