use automata_runtime::{dfa, regex};

fn main() {
    dfa!("a(b");
    dfa!("a)b");
    dfa!("[a-z");
    dfa!("[z-a]");
    dfa!(r"[\w-z]");
    dfa!("*a");
    dfa!("a{2,1}");
    dfa!("a{,3}");
    dfa!("{\"key\"}");
    dfa!(r"C:\Users");
    dfa!(r"\y");
    dfa!("a\\");
    dfa!(r"[\b]");
    dfa!(r"\x{D800}");
    dfa!(r"\b{middle}");
    dfa!(r"\p{Klingon}");
    dfa!(r"(?-u)\pL");
    dfa!(r"(?-u).");
    regex!("(?<a>x)(?<a>y)");
    regex!("(?z)a");
}
