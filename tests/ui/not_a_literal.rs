use automata_runtime::{dfa, lexer, regex, regex_set};

fn main() {
    dfa!(PATTERN);
    dfa!(patterns::NAME);
    dfa!(&pattern);
    dfa!();
    dfa!('a');
    dfa!("a"suffix);
    regex!("bold"i);
    regex!("bold"isB);
    dfa!(include_str!("pattern.txt"));
    dfa!(concat!);
    dfa!(concat!("a", PATTERN));
    dfa!(concat!("a", b"b"));
    regex!(PATTERN);
    regex!(&format!("{name}+"));
    regex!();
    regex!(c"a");
    regex_set!(PATTERNS);
    regex_set!(&PATTERNS);
    regex_set!(["a", PATTERN]);
    lexer! { PATTERN => 1 };
}
