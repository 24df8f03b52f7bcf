use crate::{assert_has, file, run};

const LOOPS: [&str; 8] =
    ["a.*b.*c", "d.*e.*f", "g.*h.*i", "j.*k.*l", "m.*n.*o", "p.*q.*r", "s.*t.*u", "v.*w.*x"];

#[test]
fn explain_says_how_a_search_runs() {
    let explain = |pattern| run(&["explain", "--search", pattern]).answer(0);
    assert_has(&explain("a+b"), "a DFA reads the haystack once\n");
    assert_has(&explain("a+b"), "stack              0 bytes");
    assert_has(&explain("key.{0,30}=(a+)"), "the starts are tried");
    assert_has(&explain("key.{0,30}=(a+)"), "groups             1\n");
    assert_has(&explain("a+b"), "worst case         a few steps a byte\n");
    assert_has(&explain("a.{1000}b"), "worst case         about 1004 steps a byte");
    let bare_metal = run(&["explain", "--search", "--bare-metal", "a.{30}b+"]).answer(0);
    assert_has(&bare_metal, "the NFA is simulated\n");
    assert_has(
        &run(&["explain", "--search", "-e", r#""(a)", captures = false"#]).answer(0),
        "groups             0\n",
    );
}

#[test]
fn the_limits_of_a_search_are_named_by_their_flags() {
    let error =
        |flags: &[&str]| run(&[&["explain", "--search", "a.{900}b+"], flags].concat()).error();
    assert_has(&error(&["--no-nfa-fallback"]), "remove `--no-nfa-fallback`");
    assert_has(&error(&["--max-states", "65536"]), "remove `--max-states`");
    assert_has(&error(&["--bare-metal"]), "over the limit `--max-stack 4096`");
    assert_has(&error(&["--max-stack", "9"]), "error: --max-stack: ");
}

#[test]
fn a_set_is_given_by_arguments_by_lines_or_by_a_list() {
    let expected = run(&[&["explain", "--set"][..], &LOOPS].concat()).answer(0);
    assert_has(&expected, "rules              8\n");
    assert_has(&expected, "8 by DFA, 0 where a match may be, 0 by simulation\n");
    let lines = file("set.txt", LOOPS.join("\r\n") + "\r\n\r\n");
    assert_eq!(run(&["explain", "--set", "-f", lines]).answer(0), expected);
    assert_eq!(run(&["explain", "--set", "-e", &format!("{LOOPS:?}")]).answer(0), expected);
    assert_has(
        &run(&["explain", "--set", "a", "b"]).answer(0),
        "one DFA reads the haystack once\n",
    );
}

#[test]
fn an_error_in_a_set_names_the_pattern() {
    assert_has(&run(&["explain", "--set", "a", "b("]).error(), "pattern 2: unclosed group");
    let error = |contents| run(&["explain", "--set", "-f", file("bad-set.txt", contents)]).error();
    assert_has(&error("a\n\nb(\n"), "bad-set.txt:3: unclosed group");
    assert_has(&error("a \nb\n"), "bad-set.txt:1: the pattern ends in white space");
    assert_has(&error("[\n \"a\"\n]\n"), "this looks like a list of strings");
    assert_has(&error("\n"), "the file holds no pattern");
}
