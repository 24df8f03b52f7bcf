use automata_runtime::{assert_subset, dfa, regex, regex_set};

fn main() {
    dfa!("a" "b");
    dfa!("a", "b");
    regex!("a" | "b");
    regex!(star("a"));
    regex!(!"a");
    regex!(let digit = "[0-9]"; star(digit));
    regex_set!("a", "b");
    regex_set!(["a" "b"]);
    assert_subset!("a");
}
