//! Answers, exit codes and errors.

use std::io::Write;

use crate::{assert_has, finish, run, run_with_input, start};

const THREE_STATES: &str =
    "nfa { start: p, accept: [q], p: 'a' => q, q: eps => r, r: eps => p, r: 'b' => r }";

#[test]
fn explain_counts_each_stage() {
    let out = run(&["explain", "-e", THREE_STATES, "--removal=two-sided", "--optimize=size"]);
    let out = out.answer(0);
    assert_has(
        &out,
        "ε-NFA              3 states, 4 moves\nNFA                3 states, 13 moves\n",
    );
    assert_has(&out, "kernel             walk\n");
    assert_has(&out, "shortest accepted  \"a\"\nshortest rejected  \"\"\n");
    assert_has(&run(&["explain", "[01]*", "-a", "[01]"]).answer(0), "shortest rejected  none");
    assert_has(&run(&["explain", "a", "--max-bytes=1"]).error(), "limit `--max-bytes 1`");
}

#[test]
fn test_exits_as_grep_does() {
    assert_eq!(run(&["test", "a+", "b", "aa"]).answer(0), "reject \"b\"\naccept \"aa\"\n");
    assert_eq!(run(&["test", "a+", "ab", ""]).answer(1), "reject \"ab\"\nreject \"\"\n");
    assert_eq!(run_with_input(&["test", "a*"], "").answer(1), "");
    assert_has(&run(&["test", "a(", "a"]).error(), "pattern: unclosed group");
    assert_has(&run(&["test"]).error(), "Usage: automata");
}

#[test]
fn each_flag_sets_its_option() {
    let accepts = |arguments: &[&str]| run(&[&["test"], arguments].concat()).status == Some(0);
    for (flag, pattern, input, changes_to) in [
        ("--syntax=textbook", "a+b", "b", true),
        ("--case-insensitive", "a", "A", true),
        ("--no-unicode", r"\w", "é", false),
        ("--bytes", "(?-u)..", "é", true),
        ("--alphabet=[ab]", ".", "c", false),
        ("--max-states=2", "abc", "abc", false),
        ("--expr", r#""a" | "b""#, "b", true),
    ] {
        assert_eq!(accepts(&[pattern, input]), !changes_to, "without {flag}");
        assert_eq!(accepts(&[flag, pattern, input]), changes_to, "with {flag}");
    }
    assert!(accepts(&["-ie", r#""a", case_insensitive = false"#, "a"]));
    assert!(!accepts(&["-ie", r#""a", case_insensitive = false"#, "A"]));
}

#[test]
fn a_path_names_the_states_of_its_stage() {
    let path = |stage| run(&["test", "-pe", THREE_STATES, "--stage", stage, "abca"]).answer(1);
    assert_has(&path("epsilon-nfa"), "\n  {p} -a-> {p,q,r} -b-> {p,r} -c-> ∅\n");
    assert_has(&path("nfa"), "\n  {p} -a-> {q} -b-> {r} -c-> ∅\n");
    assert_has(&path("subsets"), "\n  {p} -a-> {q} -b-> {r} -c-> ∅\n");
    assert_has(&path("minimal"), "\n  q0 -a-> q1 -b-> q2 -c-> ∅\n");
    assert_eq!(
        run_with_input(&["test", "-p", ".*"], b"\xC3\xA9\x1B\xE9x").answer(1),
        "reject b\"\\xc3\\xa9\\x1b\\xe9x\" (not UTF-8)\n  q0 -é-> q0 -\\u{1b}-> q0 -\\xe9-> ∅\n"
    );
}

#[test]
fn equiv_proves_or_refutes() {
    assert_eq!(run(&["equiv", "(a*b*)*", "[ab]*"]).answer(0), "equivalent\n");
    assert_eq!(
        run(&["equiv", "a{1,3}", "a+"]).answer(1),
        "not equivalent: \"aaaa\" is accepted by the right side only\n"
    );
    run(&["equiv", "-e", r#""(10+1)*", syntax = textbook"#, r#""(10|1)*""#]).answer(0);
    assert_has(&run(&["equiv", "a", "["]).error(), "right pattern: unclosed");
    assert_has(&run(&["equiv", "-e", r#""a""#, r#"b"a""#]).error(), "set `--bytes` for both");
}

#[test]
fn to_regex_keeps_the_syntax_where_it_can() {
    assert_eq!(run(&["to-regex", "-stextbook", "(a*b*)*"]).answer(0), "(a+b)*\n");
    assert_eq!(run(&["to-regex", "-stextbook", "--to=regex", "(a*b*)*"]).answer(0), "[ab]*\n");

    let fallback = run(&["to-regex", "-stextbook", "-e", r#"!contains("a")"#]);
    assert_eq!((fallback.status, &*fallback.out), (Some(0), "[^a]*\n"));
    assert_has(&fallback.err, "this is regex syntax");
    assert_has(&run(&["to-regex", "--to=textbook", "[^a]"]).error(), "use `--to regex`");
    assert_has(&run(&["to-regex", "--limit=2", "abc"]).error(), "raise `--limit`");
}

#[test]
fn errors_in_expressions_have_a_line_and_column() {
    let error = |text| run(&["explain", "--expr", text]).error();
    assert_has(&error("let é = \"a\";\n é | other"), "expression:2:6: unknown name `other`");
    assert_has(&error("\"a\" |\n\n  \"b(\""), "expression:3:3: unclosed group");
    assert_has(&error("\"a\",\nalphabet = \"ab\""), "expression:2:12: the alphabet");
    assert_has(&error(r#""a" | "\d""#), "expression:1:7: a bracket or quote");
    assert_has(&error(""), "expression:1:1: ");
    assert_has(&run(&["explain", "-e", "\"a\"", "-a", "ab"]).error(), "--alphabet: the alphabet");
}

#[test]
fn a_closed_pipe_ends_an_endless_input_quietly() {
    let mut child = start(&["test", "y"]);
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    while input.write_all(&b"y\n".repeat(1_000)).is_ok() {}
    finish(child).answer(0);
}

#[test]
fn a_closed_pipe_never_denies_lines_that_were_not_read() {
    for (last, status) in [("a", 0), ("b", 1)] {
        let lines = crate::file("last-line.txt", "b\n".repeat(100_000) + last);
        let mut child = start(&["test", "a", "--lines", lines]);
        drop(child.stdout.take());
        finish(child).answer(status);
    }
    let mut child = start(&["test", "a"]);
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    while input.write_all(&b"b\n".repeat(1_000)).is_ok() {}
    finish(child).answer(141);
}

#[test]
fn a_class_is_spelled_so_that_it_reads_back_the_same() {
    let parts = [r"\p{Cn}", r"\P{Cn}", r"\p{Co}", r"\P{Co}", r"\x{D7FF}", r"\x{E000}"];
    for (index, first) in parts[..4].iter().enumerate() {
        for second in &parts[index + 1..] {
            for class in [format!("[{first}&&{second}]"), format!("[{first}{second}]")] {
                let spelled = run(&["to-regex", "--limit=99999", &class]).answer(0);
                run(&["equiv", &class, spelled.trim_end()]).answer(0);
            }
        }
    }
}

#[test]
fn a_picture_that_mermaid_would_refuse_comes_with_a_note() {
    let picture = |pattern| run(&["graph", "--format=mermaid", "--limit=600", pattern]);
    picture("a{499}").answer(0);
    assert_has(&picture("a{500}").err, "501 arrows");
}

#[test]
fn expressions_take_named_patterns_in_every_form() {
    run(&["test", "-e", r#"let n = "[0-9]"; "(?&n)+" | literal("+")"#, "12"]).answer(0);
    let set = run(&["explain", "--set", "-e", r#"let n = "[0-9]"; ["(?&n)a"]"#]).answer(0);
    assert_has(&set, "rules              1\n");
    let error = run(&["explain", "--search", "-e", "let n = \"(a)\";\n\"(?=(?&n))\""]).error();
    assert_has(
        &error,
        "expression:1:9: a capture group cannot be inside a look-around, unless that is negative\n    (a)\n",
    );
}

#[test]
fn a_closed_pipe_changes_no_answer() {
    // The command waits for its input, so both pipes are closed before it writes.
    for (pattern, status) in [("a", 1), ("(", 2)] {
        let mut child = start(&["equiv", "--file", "-", crate::file("closed-pipe.txt", "b")]);
        drop((child.stdout.take(), child.stderr.take()));
        child.stdin.take().unwrap().write_all(pattern.as_bytes()).unwrap();
        assert_eq!(finish(child).status, Some(status));
    }
}

#[test]
fn every_command_takes_look_around() {
    run(&["equiv", "(?!b)[ab]+(?<!a)", "a[ab]*b"]).answer(0);
    run(&["test", "(?!b)[ab]+", "ba"]).answer(1);
    run(&["test", "--expr", r#"has_match("(?<=a)b")"#, "cab"]).answer(0);
    assert_eq!(run(&["to-regex", "(?!b)[ab]c"]).answer(0), "ac\n");
    assert_has(&run(&["explain", "(?!b)[ab]c"]).answer(0), "minimal DFA        3 states, 2 moves");
    for stage in ["epsilon-nfa", "nfa", "subsets"] {
        assert_has(&run(&["graph", "--stage", stage, r"(?!b)[ab]c\b"]).answer(0), " c");
    }
    assert_has(&run(&["explain", "--search", "a(?=b)"]).answer(0), "a DFA reads the haystack once");
    assert_has(&run(&["explain", "--search", "a(?=bc)"]).answer(0), "the starts are tried");
    assert_has(&run(&["explain", "--search", "a(?=b(?<=c.*))"]).error(), "quadratic");
}

#[test]
fn an_assertion_that_cannot_see_its_neighbour_is_warned_of() {
    let run = run(&["test", "--expr", r#"contains(r"\bcat")"#, "concat"]);
    assert_eq!(run.status, Some(0));
    assert_has(&run.err, r"warning: expression:1:10: `\b` cannot see the text around its operand");
}

#[test]
fn possessive_repeats_take_a_flag_and_are_warned_of_without_it() {
    run(&["equiv", "--possessive", "a{1,2}+a", "(?>aa|a)a"]).answer(0);
    run(&["test", "--possessive", "a++a", "aa"]).answer(1);
    let run = run(&["test", "a++a", "aa"]);
    assert_eq!(run.status, Some(0));
    assert_has(&run.err, "warning: pattern: this `+` repeats the repeat");
    assert_has(&run.err, "set `--possessive`");
}
