use automata_runtime::regex_match;

fn main() {
    let line = "";
    regex_match!({ "a" => 1 });
    regex_match!(line, "a" => 1);
    regex_match!(line, { "a" 1 });
    regex_match!(line, { "a" | "b" => 1, _ => 0 });
    regex_match!(line, { "a" => 1 "b" => 2, _ => 0 });
    regex_match!(line, { "a" => , _ => 0 });
    regex_match!(line, { "a" if => 1, _ => 0 });
    regex_match!(line, { "(a)" as a => 1, _ => 0 });
    regex_match!(line, { "(a)" as (&a) => 1, _ => 0 });
    regex_match!(line, { "(a)" as (a:) => 1, _ => 0 });
    regex_match!(line, { "(a)" as (a =) => 1, _ => 0 });
    regex_match!(line, { "(a)" as (_: u8) => 1, _ => 0 });
    regex_match!(line, { "(a)" as (a: [u8]) => 1, _ => 0 });
    regex_match!(line, { #[inline] "a" => 1, _ => 0 });
    regex_match!(line, { "a" => 1, other => 0 });
    regex_match!(line, { "a" => 1, b"b" => 2, _ => 0 });
    regex_match!(line, { "a" => 1, _ => 0 }, captures = false);
}
