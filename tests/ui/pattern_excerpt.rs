use automata_runtime::{dfa, lexer, regex_set};

fn main() {
    dfa!("漢字\té)");
    dfa!("(?x) first
               second )
               third");
    dfa!(concat!("0123456789012345678901234567890123456789012345", ")", "0123456789012345678901234567890123456789012345"));
    regex_set!(["fine", "not(", "fine too"]);
    lexer! { "fine" => 1, "a" | "not(" => 2 };
}
