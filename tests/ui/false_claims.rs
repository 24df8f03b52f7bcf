use automata_runtime::{assert_disjoint, assert_equivalent, assert_subset};

fn main() {
    assert_equivalent!("a+", "a*");
    assert_equivalent!(r"\d", "[0-9]");
    assert_subset!("(?s).", ".");
    assert_subset!(b".", br"[\x00-\x7F]");
    assert_disjoint!("[a-z]+", "if|else");
}
