use automata_runtime::{compat, regex};

macro_rules! doubled {
    ([$($pattern:literal)*] []) => { compat::regex_set!([$($pattern,)* "b"]) };
    ([$($pattern:literal)*] [$turn:tt $($turns:tt)*]) => { doubled!([$($pattern)* $($pattern)*] [$($turns)*]) };
}

fn main() {
    regex!("a").replace_all("a", "b");
    regex!(b"a").captures(b"a").unwrap().expand(b"$0", &mut Vec::new());
    compat::regex!("a").replace("a", "b");

    compat::regex!(let a = "(.)(.)(.)(.)"; let b = "(?&a)(?&a)(?&a)(?&a)"; "(?&b)(?&b)");
    compat::regex!(let a = "(.)(.)(.)(.)"; let b = "(?&a)(?&a)(?&a)(?&a)"; "(?&b)(?&b)(.)");
    doubled!(["a"] [* * * * * * * *]);
}
