use automata_runtime::{dfa, lexer, regex, regex_set};

fn main() {
    dfa!(concat(".*a", "[0-9]{2}.{30}"));
    dfa!("(?:a{2000}){2000}");
    lexer! {
        "[0-9]+" => 0,
        "<.*a.*;" => 1, "<.*b.*;" => 2, "<.*c.*;" => 3, "<.*d.*;" => 4, "<.*e.*;" => 5, "<.*f.*;" => 6,
        "<.*g.*;" => 7, "<.*h.*;" => 8, "<.*i.*;" => 9, "<.*j.*;" => 10, "<.*k.*;" => 11, "<.*l.*;" => 12,
        "<.*m.*;" => 13, "<.*n.*;" => 14, "<.*o.*;" => 15, "<.*p.*;" => 16, "<.*q.*;" => 17,
    };
    regex!(r"key.{0,30}=\w+", nfa_fallback = false);
    regex!(r"key.{0,30}=\w+", max_states = 65536);
    regex_set!(["a", r"key.{60}=.{0,60};"], nfa_fallback = false);
    regex!(r"\bx", bytes = true, nfa_fallback = false);
    regex!("a.{40}b+", max_stack = 100);
    regex_set!(["a", "a.{90000}b+c"]);
    regex!("(?:(?:a{1000}){1000}){1000}");
    dfa!("a", nfa_fallback = false);
}
