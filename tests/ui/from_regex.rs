use automata_runtime::{Captures, Regex, RegexSet, compat, regex};

struct Rule {
    pattern: Regex<1>,
}

fn main() {
    Regex::new("a+").unwrap();
    RegexSet::new(["a+"]).unwrap();
    compat::Regex::new("a+").unwrap();
    compat::bytes::RegexSet::new(["a+"]).unwrap();
    Rule { pattern: regex!("(a)(b)") };
    regex!("(a)").replace_all("a", |groups: &Captures| groups[1].to_owned());
    regex!("(a)").replace_all("a", 'b');
}
