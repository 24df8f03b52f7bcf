use automata_runtime::{dfa, lexer, regex};

fn main() {
    regex!("(?&number)");
    regex!(let a = "a(?&a)"; "(?&a)");
    regex!(let unused = "a("; "b");
    regex!(let a = "a)(b"; "(?&a)");
    regex!(let a = "[a-z]+"; "(?&a)-(?&a){2,1}");
    regex!(let a = "x(?<name>a)"; let b = "y(?&a)"; "(?&a)(?&b)");
    regex!(let gap = r"-(?=\d(?<=x.*))"; "a(?&gap)");
    regex!(let a = "a" | "b"; "(?&a)");
    regex!(let a = "(a)"; "x|(?=(?&a))");
    dfa!(let a = "a" | "b"; "(?&a)");
    dfa!(let tail = "a[ab]{30}"; "[ab]*(?&tail)");
    dfa!(let a = b"a"; "(?&a)", bytes = true);
    dfa!(let a = b"\xFF"; b"\xFE(?&a)\xFD[");
    dfa!(literal("a", "b"));
    dfa!(literal(TEXT));
    dfa!(stringify!);
    dfa!(
        let a = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
        let b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)";
        let c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)";
        let d = "(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)";
        "(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)"
    );
    lexer! { #[token("a")] "a" => 1 };
    lexer! { # "a" => 1 };
}
