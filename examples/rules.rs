//! A password rule and a tokenizer, written with the operators on languages.
//!
//! ```sh
//! cargo run --example rules
//! ```

use automata_runtime::{Dfa, Lexer, assert_disjoint, assert_equivalent, dfa, lexer};

/// All clauses make one table, which is read in one pass.
static PASSWORD: Dfa = dfa!(
    let lower = contains("[a-z]");
    let upper = contains("[A-Z]");
    let digit = contains("[0-9]");
    let symbol = contains("[[:punct:]]");
    "[ -~]{8,64}" & at_least(3, lower, upper, digit, symbol) - contains("(?i)password")
);

#[derive(Clone, Copy, Debug)]
enum Token {
    Name,
    Keyword,
    Number,
    Comment,
    Operator,
}

/// No two rules overlap, so their order does not matter.
static TOKENS: Lexer<Token> = lexer! {
    let keyword = "if|else|while";
    "[a-z_][a-z0-9_]*" - keyword => Token::Name,
    keyword => Token::Keyword,
    "[0-9]+" - "0.+" => Token::Number,
    concat(r"/\*", !contains(r"\*/"), r"\*/") => Token::Comment,
    "[-+*/=<>]" => Token::Operator,
    r"\s+" => skip,
};

// Proved while compiling: a comment is what its usual pattern says, and a number has no leading zero.
assert_equivalent!(concat(r"/\*", !contains(r"\*/"), r"\*/"), r"/\*([^*]|\*+[^*/])*\*+/");
assert_disjoint!("[0-9]+" - "0.+", "0[0-9]+");

fn main() {
    println!("The password rule has {} states.", PASSWORD.state_count());
    for password in ["Tr0ub4dor&3", "correct horse", "Sh0rt!", "MyPassword1"] {
        let verdict = if PASSWORD.accepts(password) { "accepted" } else { "refused" };
        println!("{password:16}{verdict}");
    }

    let source = "if iffy /* a * b */ > 10 else 0";
    println!("\n{source}");
    for token in TOKENS.tokens(source) {
        match token {
            Ok(token) => println!("{:16}{:?}", &source[token.span], token.kind),
            Err(unmatched) => println!("{:16}no rule matches", &source[unmatched.span]),
        }
    }
}
