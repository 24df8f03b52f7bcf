use automata_runtime::{field, regex, regex_match};

struct Plain;

fn absent(line: &str) {
    regex_match!(line, { r"a(\d+)?" as (_n: u8) => {}, _ => {} });
    regex_match!(line, { r"(\d+)|a" as (_n: u8 = field::hex) => {}, _ => {} });
    regex_match!(line, { r"(\d){1,2}" as (_n: [u8; 2]) => {}, _ => {} });
    regex_match!(line, { r"(\d){1,2}" as (_n: [u8; 2]) => {}, _ => {} }, optimize = size);
}

fn types(line: &str) {
    const TURNS: usize = 3;
    regex_match!(line, { "(.)" as (_value: Plain) => {}, _ => {} });
    regex_match!(line, { "(.)" as (_value: Plain) => {}, _ => {} }, optimize = size);
    regex_match!(line, { "(.)" as (_value: f32 = field::hex) => {}, _ => {} });
    regex_match!(line, { "(.)" as (_value: u8 = |_| Some("")) => {}, _ => {} });
    regex_match!(line, { "(.){2}" as (_all: [u8; TURNS]) => {}, _ => {} });
    regex_match!(line, { b"a" => {}, _ => {} });
}

fn bodies(line: &str) -> u8 {
    regex_match!(line, {
        "(a)" as (text) => text.lenght(),
        "(b)" as (n: u16) => n,
        _ => 0,
    })
}

fn main() {
    let _: Option<(u8, u8)> = regex!("(a)(b)(c)").captures("").unwrap().parse();
}
