use automata_runtime::{dfa, lexer, regex, regex_set};

fn main() {
    dfa!("[ab]*a[ab]{4}", max_states = 16);
    regex!("a{40}", max_states = 16);
    regex_set!(["a{40}", "b"], max_states = 16);
    lexer! { "abc" => 1, "xyz" => 2, max_states = 4 };
    dfa!("(10+1)*", optimize = size, max_bytes = 4);
    dfa!("[ab]*a[ab]{30}");
}
