//! The operators bind as Rust's do.

use automata_runtime::{Dfa, dfa};

/// Letter `n` is in the operands that the bits of `n` name, so eight letters are a truth table.
fn truth_table(dfa: &Dfa) -> Set {
    Set((0..8).map(|n| u8::from(dfa.accepts(n.to_string())) << n).sum())
}

/// A set of those letters, with Rust's own operators.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Set(u8);

macro_rules! operators {
    ($($name:ident $method:ident $meaning:expr;)*) => {$(
        impl std::ops::$name for Set {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                let meaning: fn(u8, u8) -> u8 = $meaning;
                Self(meaning(self.0, other.0))
            }
        }
    )*};
}

operators! {
    BitOr bitor |a, b| a | b;
    BitXor bitxor |a, b| a ^ b;
    BitAnd bitand |a, b| a & b;
    Sub sub |a, b| a & !b;
}

impl std::ops::Not for Set {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// Hands the same tokens to `dfa!` and to rustc.
macro_rules! agree {
    ($a:ident $b:ident $c:ident: $([$($formula:tt)*])*) => {
        let ($a, $b, $c) = (Set(0b1010_1010), Set(0b1100_1100), Set(0b1111_0000));
        $(
            let dfa = dfa!(let $a = "[1357]"; let $b = "[2367]"; let $c = "[4567]"; $($formula)*);
            assert_eq!(truth_table(&dfa), $($formula)*, "{}", stringify!($($formula)*));
        )*
    };
}

#[test]
#[allow(clippy::precedence, reason = "the precedence is under test")]
fn operators_bind_as_in_rust() {
    agree! { a b c:
        [a | b ^ c] [a ^ b | c] [a | b & c] [a & b | c] [a | b - c] [a - b | c]
        [a ^ b & c] [a & b ^ c] [a ^ b - c] [a - b ^ c] [a - b & c] [a - b - c] [a ^ b ^ c]
        [!a | b] [!a & b] [!a - b] [a - !b] [!!a & !b] [!(a | b) ^ c] [a - (b - c)]
    }
}

#[test]
fn a_forwarded_expression_is_one_operand() {
    macro_rules! without_a {
        ($language:expr) => {
            dfa!($language - "a")
        };
    }
    let dfa = without_a!("a" | "b");
    assert!(dfa.accepts("b") && !dfa.accepts("a"));
}

#[test]
fn a_later_binding_shadows_an_earlier_one() {
    let dfa = dfa!(let x = "a"; let y = x; let x = concat(x, "b"); concat(x, y));
    assert!(dfa.accepts("aba") && !dfa.accepts("abab"));
}
