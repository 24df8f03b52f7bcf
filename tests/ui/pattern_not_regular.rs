use automata_runtime::{dfa, regex};

fn main() {
    regex!(r"(a|b)\1");
    regex!(r"(?<quote>['`]).*\k<quote>");
    regex!("(?P<quote>['`]).*(?P=quote)");
    regex!(r"a\Z");
    dfa!(r"a\0");
    regex!(r"key=\K\w+");
    regex!(r"\Ga");
    regex!(r"\h+");
    regex!(r"\H+");
    regex!(r"a\R");
    regex!(r"\V");
    regex!(r"\N");
    regex!(r"\X");
    regex!(r"\Q1+1\E");
    regex!(r"\e\[0m");
    regex!(r"\cA");
    regex!(r"(a)\g1");
    regex!(r"(?<n>a)\g<n>");
    regex!("(a)?(?(1)a|b)");
    regex!("(?~a)");
    regex!("(?|(a)|(b))");
    regex!("a(?#note)");
    regex!("(?'n'a)");
    regex!("a(?R)?b");
    regex!("(a)(?1)");
    regex!("(?P<n>a)(?P>n)");
    regex!("a(*SKIP)(*FAIL)|b");
}
