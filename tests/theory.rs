//! The worked examples of automata theory, with their exact figures.

use automata_compiler::stages::{Graph, Removal, Stage, Stages};
use automata_compiler::{Automaton, Expression, Machine, Options, Syntax, Term};
use automata_runtime::{Dfa, assert_disjoint, assert_equivalent, assert_subset, dfa};

const SUBSETS: Stage = Stage::Subsets(Removal::TwoSided);

#[track_caller]
fn check(dfa: &Dfa, accepted: &[&str], rejected: &[&str], states: usize) {
    accepted.iter().for_each(|input| assert!(dfa.accepts(input), "rejects {input:?}"));
    rejected.iter().for_each(|input| assert!(!dfa.accepts(input), "accepts {input:?}"));
    assert_eq!(dfa.state_count(), states);
}

/// Each move is three characters: its source, its letter or `ε`, and its target.
fn machine(start: &str, finals: &[&str], moves: &[&str]) -> (Stages, Automaton) {
    let mut machine = Machine::new(start);
    for state in finals {
        machine.accept(state);
    }
    for one in moves {
        let (from, to) = (&one[..1], &one[one.len() - 1..]);
        match one.chars().nth(1).unwrap() {
            'ε' => machine.epsilon(from, to),
            letter => machine.letter(from, letter, to),
        };
    }
    let (mut expression, options) = (Expression::new(), Options::default());
    let term = expression.add(Term::Nfa(machine));
    (expression.stages(term, &options).unwrap(), expression.compile(term, &options).unwrap())
}

/// A row a state: its name, `*` if it is final, and its targets on each letter.
fn table(graph: &Graph, letters: [&str; 2]) -> Vec<String> {
    let row = |state| {
        let cells = letters.map(|letter| {
            let moves = graph.moves(state).iter().filter(|one| graph.label(one.class) == letter);
            let targets: Vec<_> = moves.map(|one| graph.name(one.to)).collect();
            if targets.is_empty() { "∅".into() } else { targets.join(" ") }
        });
        let mark = if graph.is_final(state) { "*" } else { "" };
        format!("{}{mark} | {}", graph.name(state), cells.join(" | "))
    };
    graph.states().map(row).collect()
}

#[test]
fn a_plus_has_two_readings() {
    let textbook = dfa!("(10+1)*", syntax = textbook);
    check(&textbook, &["", "1", "10", "110", "1010"], &["0", "100", "1001"], 2);
    check(&dfa!("(10+1)*"), &["", "101", "1001", "101101"], &["1", "10", "110"], 3);
}

#[test]
fn a_thompson_has_one_final_state_with_no_way_out() {
    for syntax in [Syntax::Regex, Syntax::Textbook] {
        let mut options = Options::default();
        options.syntax = syntax;
        let graph = Stages::new("(10+1)*", &options).unwrap().graph(Stage::EpsilonNfa).unwrap();
        let finals = graph.states().filter(|&state| graph.is_final(state));
        assert_eq!(finals.map(|state| graph.moves(state).len()).collect::<Vec<_>>(), [0]);
    }
}

#[test]
fn b_three_states() {
    let (stages, automaton) = machine("p", &["q"], &["paq", "qεr", "rεp", "rbr"]);
    let nfa = stages.graph(Stage::Nfa(Removal::TwoSided)).unwrap();
    assert_eq!(nfa.move_count(), 13);
    assert_eq!(table(&nfa, ["a", "b"]), ["p | p q r | ∅", "q* | p q r | p r", "r | p q r | p r"]);
    assert_eq!(
        table(&stages.graph(SUBSETS).unwrap(), ["a", "b"]),
        ["{p} | {p,q,r} | ∅", "{p,q,r}* | {p,q,r} | {p,r}", "{p,r} | {p,q,r} | {p,r}"]
    );
    assert_eq!(automaton.state_count(), 3);

    let one_sided = stages.graph(Stage::Nfa(Removal::OneSided)).unwrap();
    assert_eq!(table(&one_sided, ["a", "b"]), ["p | q | ∅", "q* | q | r", "r | q | r"]);

    assert_eq!(automaton.to_pattern(Syntax::Regex, 100).unwrap(), "a(b*a)*");
    assert_equivalent!("a(b*a)*", "a|a[ab]*a");
    assert_equivalent!(
        nfa { start: p, accept: [q], p: 'a' => q, q: eps => r, r: eps => p, r: 'b' => r },
        "a|a[ab]*a"
    );
}

#[test]
fn c_four_states() {
    let moves = ["a0a", "a1b", "aεb", "b0b", "b0c", "bεd", "c1d", "d1d"];
    let (stages, _) = machine("a", &["d"], &moves);
    assert_eq!(
        table(&stages.graph(Stage::Nfa(Removal::TwoSided)).unwrap(), ["0", "1"]),
        ["a* | a b c d | b d", "b | b c d | d", "c | ∅ | d", "d* | ∅ | d"]
    );
    assert_eq!(
        table(&stages.graph(SUBSETS).unwrap(), ["0", "1"]),
        [
            "{a}* | {a,b,c,d} | {b,d}",
            "{a,b,c,d}* | {a,b,c,d} | {b,d}",
            "{b,d}* | {b,c,d} | {d}",
            "{b,c,d}* | {b,c,d} | {d}",
            "{d}* | ∅ | {d}",
        ]
    );
    assert_eq!(
        table(&stages.graph(Stage::Nfa(Removal::OneSided)).unwrap(), ["0", "1"]),
        ["a* | a b c | b d", "b* | b c | d", "c | ∅ | d", "d* | ∅ | d"]
    );

    let dfa = dfa!(nfa {
        start: a, accept: [d],
        a: '0' => a, a: '1' => b, a: eps => b,
        b: '0' => b, b: '0' => c, b: eps => d,
        c: '1' => d, d: '1' => d,
    });
    check(&dfa, &["", "0", "010", "01011"], &["110", "1010"], 3);
}

#[test]
fn d_no_epsilon_moves() {
    let dfa = dfa!(nfa {
        start: q0, accept: [q2], q0: 'a'..='b' => q0, q0: 'b' => q1, q1: 'b' => q2
    });
    check(&dfa, &["bb", "abb", "bbabbb"], &["", "b", "bba", "abab"], 3);

    let (stages, automaton) = machine("0", &["2"], &["0a0", "0b0", "0b1", "1b2"]);
    assert_eq!(
        table(&stages.graph(SUBSETS).unwrap(), ["a", "b"]),
        ["{0} | {0} | {0,1}", "{0,1} | {0} | {0,1,2}", "{0,1,2}* | {0} | {0,1,2}"]
    );
    assert_eq!(automaton.to_pattern(Syntax::Textbook, 100).unwrap(), "(a+b)*bb");
}

#[test]
fn e_union_keeps_the_start_states_apart() {
    let union = dfa!(
        nfa {
            start: even, accept: [even],
            even: 'a' => odd, odd: 'a' => even, even: 'b' => even, odd: 'b' => odd,
        } | nfa {
            start: none, accept: [some],
            none: 'a' => none, none: 'b' => some, some: 'a'..='b' => some,
        }
    );
    check(&union, &["", "aa", "b", "aaab"], &["a", "aaa"], 3);
}

#[test]
fn f_suffixes_start_from_reachable_states_only() {
    check(&dfa!(suffixes(nfa { start: s, accept: [s, f], u: 'x' => f })), &[""], &["x"], 1);
    check(&dfa!(suffixes("∅"), syntax = textbook), &[], &[""], 0);
}

#[test]
fn g_homomorphisms() {
    assert_equivalent!(image("a*", 'a' => "01"), "(01)*");
    assert_equivalent!(preimage("(0101)*", 'a' => "01"), "(aa)*", alphabet = "a");
    let halves = dfa!(preimage("(0101)*", 'a' => "01"), alphabet = "a");
    check(&halves, &["", "aa", "aaaa"], &["a", "aaa", "0101"], 2);
    check(&dfa!(image("(ab)*c", 'a' => "01", 'b' => "")), &["c", "01c"], &["01bc", "abc"], 3);
    check(&dfa!(preimage("a", 'b' => "")), &["a", "bbabb"], &["", "b", "aba"], 2);
}

#[test]
fn h_corners() {
    check(&dfa!("∅*", syntax = textbook), &[""], &["∅"], 1);
    check(&dfa!("∅", syntax = textbook), &[], &["", "∅"], 0);
    assert_eq!(dfa!("(a|b)*a(a|b){5}").state_count(), 64);
    for n in 0..=11 {
        let automaton = Automaton::new(&format!("(a|b)*a(a|b){{{n}}}"), &Options::default());
        assert_eq!(automaton.unwrap().state_count(), 2 << n);
    }
}

// Claims are items too.
assert_equivalent!("ϵ + Ø∗ + λ", "ε", syntax = textbook);
assert_subset!(at_least(2, "a*", "a?", "b"), "a?");
assert_disjoint!("[a-z]+" - "if", "if");
