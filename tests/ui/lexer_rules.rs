use automata_runtime::lexer;

fn main() {
    lexer! {};
    lexer! { "a", "b" };
    lexer! { "a" => , "b" => 2 };
    lexer! { "a" => 1 "b" => 2 };
    lexer! { "a" => 1, "b", "c" => 3 };
    lexer! { "a" => 1, optimize = size "b" => 2 };
    lexer! { "a" => 1, r"\s*" => skip };
    lexer! { "a" => 1, "b" & "c" => 2 };
    lexer! { r"\w+" => 1, "if" => 2 };
    lexer! { b"a" => 1, b"b" | b"c" => 2, b"[a-c]" => 3 };
    lexer! { "a" => 1, "b" => 2, "c" => 3, "d" => 4, "e" => 5, "f" => 6, "[a-f]" => 7 };
}
