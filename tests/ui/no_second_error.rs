//! A matcher that fails to compile causes no errors where it is used.

use automata_runtime::{Dfa, Lexer, Regex, dfa, lexer, regex};

const NAME: Dfa = dfa!("[a-z");
const _: () = assert!(NAME.accepts_const(b"a"));
static DATE: Regex<2> = regex!(r"(\d+)/(\d+");
static LEX: Lexer<u8> = lexer! { "a*" => 1 };
automata_runtime::assert_subset!("a*", "a+");

macro_rules! forwarded {
    ($pattern:expr) => {
        regex!($pattern)
    };
}

fn main() {
    let (_, [_day, _month]) = DATE.captures("9/4").unwrap().extract();
    let _ = LEX.classify("a");
    let _ = forwarded!("a)").is_match("a");
    let _ = automata_macro::dfa!("a)").accepts("a");
}
