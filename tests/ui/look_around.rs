use automata_runtime::{dfa, lexer, regex, regex_set};

fn main() {
    regex!("(?<=é(a|b))c");
    dfa!("(?<=a)(?!b)c(d");
    dfa!("(?=a");
    dfa!(concat("a(?=b)", "b"));
    dfa!(contains("x" | "(?<!a)b"));
    dfa!(has_match("a" | "b"));
    dfa!(has_match("a.{30}b"));
    dfa!("[ab]*(?<=a.{30})");

    regex!(r"(?=(\d))x");
    regex!(r"(?!b)a(?=(?:.{130})*\d)");
    regex!("(?!b)[ab]*+b");
    regex!("(?=.{0,30}a.{30})c");
    regex!("(?<=ab)c", nfa_fallback = false);
    regex!(r"(?<=\bab)c?", bytes = true);
    regex!("a", in_context = true);
    regex_set!(["a", "(?<=a(?=.*c))b"]);

    lexer! { reverse("a(?=b)") => 0 };
    lexer! { "[0-9]*(?=x)" => 0 };
    lexer! { "#" => 0, "(?m)^#" => 1, in_context = true };
    lexer! { "a+(?=(?:a{5})*b)" => 0 };
}
