use automata_runtime::{Lexer, lexer};

static LEX: Lexer<u8> = lexer! {
    let digits = "[0-9";
    "(?&digits)" => 0,
    r"(?&digits)\.(?&digits)" => 1,
    "[a-z]+" => 2,
    "if" => 3,
    "+" => 4,
    "else" => 5,
    " *" => skip,
    concat("<(?=x)", "x") => 6,
    "(?&name):" => 7,
    literal("(") => 8,
};

fn main() {
    LEX.classify("if");
}
