use automata_runtime::{Dfa, Regex, dfa, regex};

static BITS: Dfa = dfa!("(10+1)*");
static DATE: Regex<2> = regex!(r"(\d+)/(\d+)");
static UNCOUNTED: Regex = regex!("(a)");
static NOT_TEXT: Regex = regex!(b"a");

fn main() {
    BITS.is_match("101");
    let (_, [_day]) = DATE.captures("9/4").unwrap().extract();
    automata_runtime::lexer! { "a" => 1 }.cursor(&'a');
}
