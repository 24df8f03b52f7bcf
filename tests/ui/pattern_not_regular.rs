use automata_runtime::{dfa, regex};

fn main() {
    regex!(r"(a|b)\1");
    regex!(r"(?<quote>['`]).*\k<quote>");
    regex!("(?P<quote>['`]).*(?P=quote)");
    regex!("(?>a+)b");
    regex!(r"a\Z");
    dfa!(r"a\0");
}
