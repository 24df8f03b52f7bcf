use automata_runtime::{dfa, regex};

fn main() {
    regex!("(?>a|b)c++");
    regex!("a++?", possessive = true);
    regex!("(?>(?:|a)*)b");
    dfa!(concat("a*+", "a"), possessive = true);
    regex!("(?>a");
}
