use automata_runtime::dfa;

fn main() {
    dfa!(nfa { accept: [p], p: 'a' => p });
    dfa!(nfa { start: p, p: 'a' => p });
    dfa!(nfa { start: p, start: q, accept: [p] });
    dfa!(nfa { start: p, accept: p });
    dfa!(nfa { start: "p", accept: [p] });
    dfa!(nfa { start: p, accept: [p], p 'a' => p });
    dfa!(nfa { start: p, accept: [p], p: "a" => p });
    dfa!(nfa { start: p, accept: [p], p: 'a' -> p });
    dfa!(nfa { start: p, accept: [p], p: 'z'..='a' => p });
    dfa!(nfa(start: p, accept: [p]));
}
