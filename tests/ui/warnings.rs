#![deny(deprecated)]

use automata_runtime::{assert_subset, dfa, lexer, regex, regex_match, regex_set, watcher};

assert_subset!(star(r"a\b"), "a*");

fn warned() {
    lexer! { r"[0-9]+\b" => 0, "(?m)^#.*" => 1, r"(?s)/\*.*?\*/" => skip };
    lexer! { concat("a", r"b\b") => 0, star("c+?") - "" => 1, in_context = true };
    dfa!(contains(r"\bcat\b") & contains("<.*?>"));
    dfa!(concat("a$", "b"));
    regex!(r"(?<n>\d+)x", captures = false);
}

fn doubted() {
    dfa!("$GPGGA,.*");
    regex!("(?m)^$GPGGA|x^2");
    regex_set!(let start = r"$(GP|GN)"; ["(?&start)GGA", "(?&start)RMC"]);
    regex!(r"\d+(?:^|\A)-");
    watcher! { "$GPGGA" => 0 };
    regex!(r"\p{N}{1,3}+");
    regex!(let w = "a-z"; "^[(?&w)]+$");
    dfa!(r"\xB5\x62", bytes = true);
    regex_match!(&b""[..], { r"[\x80-\xFF]" => 0, _ => 1 }, bytes = true);
    lexer! { r"(?<rssi>\d+)" => 0 };
}

automata_runtime::patterns! { SHARED = r"(?<rssi>\d+)"; }

fn silent() {
    regex!(r"(?m)a$\n^b|a(?:$|,)b|(?:^|,)c|(?<=a)^|a$b?|\$d");
    regex!(r"\d{1,3}+", possessive = true);
    regex!(r"(?:\d{1,3})+[(?&)]\xB5");
    dfa!(r"(?-u:\xB5)\x{B5}\x62[\x80-\x{10FFFF}]", bytes = true);
    dfa!(br"\xB5");
    lexer! { use SHARED; SHARED => 0 };
    lexer! { "^[a-z]+$" => 0, r"0\b-" => 1, r"1(?!\b.*?x)" => 2, "2{2}?" => 3 };
    lexer! { r"[0-9]+\b" | "a.*?b" => 0, in_context = true };
    dfa!(concat("^a", "b$") | r"\ba.*?" | has_match(r"\bcat\b"));
    regex!(r"(\d+)x", captures = false);
    #[allow(deprecated)]
    let _allowed = dfa!(contains(r"\bcat\b"));
}

fn main() {
    warned();
    doubted();
    silent();
}
