use automata_runtime::{dfa, regex_set};

fn main() {
    dfa!("a" | b"b");
    regex_set!([b"a", "b"]);
    dfa!(b"a", bytes = false);
    dfa!(b"a", unicode = true);
    dfa!(b"(?u)\xE9");
    dfa!(r"\bword", bytes = true);
    dfa!(image("a", 'é' => "e"), bytes = true);
}
