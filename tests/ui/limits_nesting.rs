use automata_runtime::dfa;

/// Doubles the brackets around the pattern once for each `x`.
macro_rules! in_groups {
    ($open:expr, $close:expr,) => { dfa!(concat!($open, "a", $close)) };
    ($open:expr, $close:expr, x $($more:tt)*) => {
        in_groups!(concat!($open, $open), concat!($close, $close), $($more)*)
    };
}

/// Puts the expression in ten more brackets for each `x`.
macro_rules! in_brackets {
    ($language:tt) => { dfa!($language) };
    ($language:tt x $($more:tt)*) => { in_brackets!((((((((((($language)))))))))) $($more)*) };
}

fn main() {
    in_groups!("(", ")", x x x x x x x x);
    in_brackets!("a" x x x x x x x x x x x);
}
