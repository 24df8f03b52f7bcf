use automata_runtime::regex_match;

fn bindings(line: &str) {
    regex_match!(line, {
        r"(\d+),(\d+)" as (a: u8) => {}
        r"a(\d+)" as (a: u8, b: u8) => {}
        "b" as (a) => {}
        r"c(?<status>\d+)" as (staus: u16) => {}
        r"d(\d+),(?<port>\d+)" as (port: u16, _) => {}
        r"e(?:,(\d+)){3}" as (all: [u8; 4]) => {}
        r"f(?:,(\d+))+" as (all: [u8; 4]) => {}
        r"g(\d{4})" as (all: [u8; 4]) => {}
        r"h(\d){300}" as (all: [u8; 300]) => {}
        "i(" => {}
        _ => {}
    })
}

fn never_win(line: &str) {
    regex_match!(line, {
        "[a-z]+" => {}
        "ok" => {}
        "[0-4]" => {}
        "([5-9])" as (_digit) => {}
        "([0-9])" as (_digit: u8) => {}
        "$GPGGA" => {}
        _ => {}
        "!" => {}
    })
}

fn not_covered(line: &str, bytes: &[u8]) {
    regex_match!(line, { "" => {}, ".+" => {} });
    regex_match!(line, { "([0-9]+)" as (_n: u64) => {}, "(?s)|.*[^0-9].*" => {} });
    regex_match!(line, { _ if line.is_empty() => {} });
    regex_match!(bytes, { "(?s).*" => {} }, bytes = true);
    regex_match!(bytes, { br"(?u)\b" => {} }, search = true);
}

fn limits(line: &str) {
    regex_match!(line, { "abc" => {}, _ => {} }, max_states = 3);
    regex_match!(line, { "abc" => {}, _ => {} }, max_bytes = 3);
    regex_match!(line, { "(a)" as (_a) => {}, _ => {} }, max_stack = 3);
    regex_match!(line, { "[ab]*a[ab]{24}(a)" as (_a) => {}, _ => {} }, nfa_fallback = false);
}

macro_rules! many_tries {
    ($line:ident [] $($guard:tt)*) => { regex_match!($line, { $(_ if $guard => {})* _ => {} }) };
    ($line:ident [$turn:tt $($turns:tt)*] $($guard:tt)*) => { many_tries!($line [$($turns)*] $($guard $guard $guard $guard)*) };
}

fn main() {
    let line = "";
    many_tries!(line [a b c d] false)
}
