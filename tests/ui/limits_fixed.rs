/// Doubles the pattern once for each `x`.
macro_rules! doubled {
    ($pattern:expr,) => { automata_runtime::regex!(concat!("a*", $pattern, "b*"), nfa_fallback = false) };
    ($pattern:expr, x $($more:tt)*) => { doubled!(concat!($pattern, $pattern), $($more)*) };
}

fn main() {
    doubled!("()()()()()()()()", x x x x x x x x);
    doubled!(r"(?i)[\s\S]", x x x x x x x x x);

    // What `dfa!` calls where `usize` has 16 bits.
    automata_macro::expand_for_16_bit!(automata_runtime, dfa, "(abcdefghijklmnopqrstuvwxyz){1300}");
    automata_macro::expand_for_hosted!("a");
}
