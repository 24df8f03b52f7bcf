//! Tables, DOT and Mermaid.

use crate::{assert_has, run};

fn graph(arguments: &[&str]) -> String {
    run(&[&["graph"], arguments].concat()).answer(0)
}

#[test]
fn a_users_letters_stay_text_in_dot() {
    let dot = graph(&["--format=dot", r#""\\\w[&#;]\n"#]);
    for label in [r#""\"""#, r#""\\\\""#, r#""\\w""#, r##""[#\\&amp;;]""##, r#""\\n""#] {
        assert_has(&dot, &format!("[label={label}]"));
    }
}

#[test]
fn a_users_letters_stay_text_in_mermaid() {
    let mermaid = graph(&["--format=mermaid", r#""\w[<>`]\|-#"#]);
    for label in ["#34;", "#92;w", "[#60;#62;#96;]", "#92;#124;", "#45;", "#35;"] {
        assert_has(&mermaid, &format!("-->|\"{label}\"|"));
    }
}

#[test]
fn a_state_may_be_named_like_a_keyword() {
    let machine = "nfa { start: start, accept: [end], start: 'a' => node, node: eps => end }";
    let draw = |format| graph(&["-e", machine, "--stage=epsilon-nfa", "--format", format]);
    assert_has(&draw("dot"), "s2 [label=\"start\"]\n  start [shape=point]\n  start -> s2\n");
    assert_has(&draw("mermaid"), "s0(((\"end\")))");
}

#[test]
fn the_letter_epsilon_is_no_epsilon_move() {
    assert_has(&graph(&["--stage=epsilon-nfa", "ε? "]), "state | ε    | [ ] | [ε]\n");
}

#[test]
fn assertions_show_on_moves_final_states_and_subsets() {
    let stage = |stage| graph(&["--stage", stage, r"(^|\B)[a-]+\b"]);
    assert_has(&stage("epsilon-nfa"), r"2 if \B");
    assert_has(&stage("nfa"), r"3 if (^|\B)");
    assert_has(&stage("nfa"), r"* 3 (final if \b)");
    assert_has(&stage("subsets"), r"* {3} after \w");
}

#[test]
fn columns_line_up_under_wide_letters() {
    assert_has(&graph(&["[一二]三"]), "state | [一二] | 三\n>  q0    | q1     | ∅\n");
}

#[test]
fn the_empty_language_has_a_picture() {
    let draw = |format| graph(&["-stextbook", "∅", "--format", format]);
    assert_has(&draw("table"), "the language is empty");
    assert_has(&draw("dot"), "start -> dead");
    assert_has(&draw("mermaid"), "--> dead");
}

#[test]
fn a_huge_automaton_gets_a_message() {
    let error = run(&["graph", "[ab]*a[ab]{9}"]).error();
    assert_has(&error, "1024 states and 2048 arrows");
    assert_has(&error, "--limit 1024");
    assert_eq!(graph(&["[ab]*a[ab]{9}", "--limit=1024"]).lines().count(), 1025);

    let dense = run(&["graph", "(a?){45}", "--stage=nfa", "--removal=two-sided"]).error();
    assert_has(&dense, "91 states");
    assert_has(&run(&["graph", "a{9}", "--max-states=5"]).error(), "`--max-states 10`");
}

#[test]
fn a_long_class_is_cut_short() {
    let letters: String = ('一'..).step_by(2).take(500).collect();
    let dot = graph(&["--format=dot", &format!("[{letters}]")]);
    assert!(dot.contains("…\"]") && dot.len() < 400, "{dot}");
}
