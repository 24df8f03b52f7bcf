use automata_runtime::{dfa, lexer, regex_set};

fn main() {
    dfa!("(?<!é(a|b))c");
    dfa!("(?<=a)(?!b)c(d");
    dfa!("(?=a");
    dfa!(concat("a(?=b)", "b"));
    dfa!(contains("x" | "(?<!a)b"));
    dfa!(has_match("a" | "b"));
    dfa!("[ab]*(?<=a.{30})");
    lexer! { "[0-9]+(?!x)" => 0 };
    regex_set!(["a", "(?<=a)b"]);
}
