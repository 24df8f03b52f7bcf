#![deny(deprecated)]

use automata_runtime::{assert_subset, dfa, lexer, regex};

assert_subset!(star(r"a\b"), "a*");

fn warned() {
    lexer! { r"[0-9]+\b" => 0, "(?m)^#.*" => 1, r"(?s)/\*.*?\*/" => skip };
    lexer! { concat("a", r"b\b") => 0, star("c+?") - "" => 1, in_context = true };
    dfa!(contains(r"\bcat\b") & contains("<.*?>"));
    dfa!(concat("a$", "b"));
    regex!(r"(?<n>\d+)x", captures = false);
}

fn silent() {
    lexer! { "^[a-z]+$" => 0, r"0\b-" => 1, r"1(?!\b.*?x)" => 2, "2{2}?" => 3 };
    lexer! { r"[0-9]+\b" | "a.*?b" => 0, in_context = true };
    dfa!(concat("^a", "b$") | r"\ba.*?" | has_match(r"\bcat\b"));
    regex!(r"(\d+)x", captures = false);
    #[allow(deprecated)]
    let _allowed = dfa!(contains(r"\bcat\b"));
}

fn main() {
    warned();
    silent();
}
