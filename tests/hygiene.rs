//! The macros work wherever they are called from, and however their arguments reach them.
//!
//! The crates in `tests/downstream` cover what takes a crate of its own.

#![forbid(unsafe_code)]
#![deny(clippy::pedantic)]

use std::hint::black_box;

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Automaton, Optimize, Options};
use automata_runtime::{Dfa, Lexer, Regex, RegexSet, assert_subset, dfa, lexer, regex, regex_set};

macro_rules! check_one_of_each {
    ($module:path) => {{
        use $module as user;
        assert!(user::BITS.accepts("1001"));
        assert_eq!(&user::PAIR.captures("baud=9600").unwrap()["value"], "9600");
        assert_eq!(user::FRAME.find(b"a\xFF\xFF").unwrap().range(), 1..3);
        assert!(user::RELEASE.accepts("v1.85") && user::VERSION.contains("[0-9]"));
        assert!(user::HALT.is_match("HALT now") && !user::HALT.is_match("asphalt"));
        assert!(user::REPLIES.matches("error").iter().eq([1]));
        assert_eq!(user::LEX.classify("word"), Some('w'));
        assert_eq!({ user::BOOT }.feed("login: "), Some((1, 6)));
        assert_eq!([user::parse("12,a"), user::parse("#0aff")], [12, 10]);
        assert!(user::ANY.is_match("a") && user::ANY_SET.is_match(b"a"));
    }};
}

/// The attribute is an unsafe one, and this crate forbids those.
#[test]
#[cfg(target_os = "linux")]
fn a_section_may_be_named_in_safe_code() {
    assert!(dfa!("ab", link_section = ".rodata.placed").accepts("ab"));
}

#[test]
fn renamed_dependency() {
    assert!(downstream_facade::BITS.accepts("1001"));
}

#[test]
fn re_exported_to_a_strict_crate_without_std() {
    check_one_of_each!(downstream_user);
}

#[test]
fn shadowed_names() {
    check_one_of_each!(downstream_user::shadowed);
}

#[test]
fn proc_macros_used_directly() {
    automata_macro::assert_equivalent!("a+", "aa*");
    automata_macro::assert_subset!("a+", "a*");
    automata_macro::assert_disjoint!("a+", "b*");
    assert!(automata_macro::dfa!("(10+1)*").accepts("1001"));
    assert!(automata_macro::regex!("b+").is_match("abc"));
    assert!(automata_macro::regex_set!(["x", "b"]).matches("abc").matched(1));
    assert!(automata_macro::regex_match!("a", { "a" => true, _ => false }));
    assert_eq!(automata_macro::lexer! { "a" => 1 }.classify("a"), Some(1));
    assert_eq!(automata_macro::watcher! { "a" => 1 }.push(b'a'), Some(1));
}

#[test]
fn forwarded_patterns() {
    macro_rules! forwarders {
        ($d:tt $($name:ident: $fragment:ident),*) => {$(
            macro_rules! $name {
                ($d pattern:$fragment) => {
                    assert_subset!($d pattern, "[ab]*");
                    assert!(dfa!($d pattern).accepts("abb"));
                    assert!(dfa!(concat!($d pattern, "c")).accepts("abbc"));
                    assert!(dfa!(star($d pattern) - $d pattern).accepts("abab"));
                    assert_eq!(regex!($d pattern).find("cabb").unwrap().range(), 1..4);
                    assert!(regex_set!(["x", $d pattern]).matches("ab").iter().eq([1]));
                    assert_eq!(lexer! { $d pattern => 1 }.classify("ab"), Some(1));
                };
            }
        )*};
    }
    forwarders!($ as_literal: literal, as_expr: expr, as_tt: tt);
    macro_rules! twice {
        ($pattern:expr) => {
            as_expr!($pattern);
        };
    }

    as_literal!("ab+");
    as_tt!(r"a\x62+");
    as_expr!("ab+");
    twice!(concat!("a", "b+"));
}

#[test]
fn forwarded_expressions_keep_their_precedence() {
    macro_rules! without_a {
        ($language:expr) => {
            dfa!($language - "a")
        };
    }
    let rest = without_a!("a" | "b");
    assert!(rest.accepts("b") && !rest.accepts("a"));
}

#[test]
fn forwarded_options_and_rules() {
    macro_rules! with_option {
        ($name:ident, $value:expr) => {
            dfa!("[a-c]", $name = $value)
        };
    }
    assert!(with_option!(case_insensitive, true).accepts("A"));
    assert!(!with_option!(alphabet, "[ab]").accepts("c"));
    assert!(with_option!(optimize, size).accepts("a"));
    assert!(with_option!(max_states, 2).accepts("a"));

    macro_rules! with_meta {
        ($option:meta, $list:expr) => {
            (lexer! { "a" => 1 | 2, $option }, regex_set!($list, $option))
        };
    }
    let (lexer, set) = with_meta!(case_insensitive = true, &["a", stringify!(if)]);
    assert!(lexer.classify("A") == Some(3) && set.matches("IF").iter().eq([1]));

    macro_rules! rules {
        ($($pattern:literal => $value:expr),*) => { lexer! { $($pattern => $value),* } };
    }
    let lexer = rules!("a" => 1 + 1, "b" => skip, "c" => -1);
    assert_eq!(["a", "b", "c"].map(|input| lexer.classify(input)), [Some(2), None, Some(-1)]);
}

#[test]
fn concat_joins_what_the_standard_one_does() {
    macro_rules! same_as_std {
        ($($part:tt)*) => { assert_eq!(regex!(concat!($($part)*)).as_str(), concat!($($part)*)) };
    }
    same_as_std!();
    same_as_std!("a", r"\d", r#"""#,);
    same_as_std!("a{", 0x10, "}", 'é', 1_000_u16);
    same_as_std!(true, 1.5, -3, -2.50, 1_0.0_f32);
    same_as_std!(1E3, 1e+3, 2_0.5E-1_f64, 01_f32, 0x1f32, -0b11, 7., stringify!(a::b<c> "d"));
    macro_rules! forwarded {
        ($($literal:literal)*; $($expression:expr),*) => { same_as_std!("x", $($literal,)* $($expression),*) };
    }
    forwarded!(-5 -1E3 true 'c'; -5, -2.5, stringify!(x y));
    same_as_std!(core::concat!("a", ::std::concat!["b"]), "c");
    assert!(dfa!(concat!(b"\xFF", br"\x00+")).accepts(b"\xFF\0\0"));
}

#[test]
fn every_position() {
    struct Matchers(Dfa, Regex, RegexSet<1>, Lexer<u8>);
    trait Field {
        const SHAPE: Dfa = dfa!("[0-9]+");
    }
    impl Field for u8 {}
    const fn built() -> Matchers {
        Matchers(dfa!("a"), regex!("a"), regex_set!(["a"]), lexer! { "a" => 1 })
    }
    fn generic<T: AsRef<str>>(text: &T) -> bool {
        dfa!("a+").accepts(text.as_ref()) && regex!("(a)").is_match(text.as_ref())
    }
    fn promoted() -> &'static Regex {
        &regex!("a")
    }
    static MATCHERS: Matchers = built();
    const STATES: [u8; dfa!("abc").state_count()] = [0; 4];

    assert!(MATCHERS.0.accepts("a") && MATCHERS.1.is_match("a") && MATCHERS.2.is_match("a"));
    assert_eq!(MATCHERS.3.classify("a"), Some(1));
    assert!(u8::SHAPE.accepts(STATES.len().to_string()));
    assert!(generic(&"aa") && !generic(&String::from("b")));
    assert!(promoted().is_match("a"));

    // An expected type is sometimes only a hint.
    let boxed: Box<dyn std::fmt::Display> = Box::new(regex!("(a)"));
    let shown = [&*boxed, &regex!(b"(a)") as &dyn std::fmt::Display, &regex!("(a)")];
    assert_eq!(shown.map(ToString::to_string), ["(a)"; 3]);

    let mut starts = Vec::new();
    regex!("a").find_iter("aba").map(|found| starts.push(found.start())).count();
    assert_eq!(starts, [0, 2]);
}

#[test]
fn lexer_values_see_the_names_of_the_caller() {
    const PLAN: u8 = 1;
    const TABLE_0: u8 = 2;
    fn sized<T, const N: usize>() -> Lexer<usize> {
        lexer! { "t" => size_of::<T>(), "n" => N }
    }

    let lexer = lexer! { "a" => PLAN, "b" => TABLE_0 };
    assert_eq!(["a", "b"].map(|input| lexer.classify(input)), [Some(1), Some(2)]);
    assert_eq!(["t", "n"].map(|input| sized::<u32, 7>().classify(input)), [Some(4), Some(7)]);
}

#[test]
fn lexer_values_may_hold_commas_and_angles() {
    struct Sum<const A: u8, const B: u8>;
    impl<const A: u8, const B: u8> Sum<A, B> {
        const VALUE: u8 = A + B;
    }
    enum Kind {
        Sixth = 6,
    }
    type Second<A, B> = <(A, B) as Pair>::Second;
    trait Pair {
        type Second;
    }
    impl<A, B> Pair for (A, B) {
        type Second = B;
    }

    let numbers: Lexer<u8> = lexer! {
        "a" => Sum::<0, 1>::VALUE,
        "b" => <Sum<1, 1>>::VALUE,
        "c" => 1 + <Sum<1, 1>>::VALUE,
        "d" => 1 << 2,
        "e" => 4 | 1,
        "f" | "F" => Kind::Sixth as Second<(), u8>,
        "g" => if 1 < 2 { 7 } else { 0 },
        "h" => match 0 { 0 => 8, _ => 0 },
        "i" => 18 >> 1,
        "j" => 5 << 1,
        optimize = size,
    };
    assert!(numbers.tokens("abcdefghij").map(|token| token.unwrap().kind).eq(1..=10));
}

#[test]
fn lexer_values_may_be_closures() {
    type Operator = fn(u8, u8) -> Result<u8, ()>;
    static OPERATORS: Lexer<Operator> = lexer! {
        "a" => |a, b| Ok(a + b),
        "b" => move |a, b| Ok(a | b),
        "c" => |a: u8, b: u8| -> Result<u8, ()> { a.checked_sub(b).ok_or(()) },
        "d" => |a, b,| if a < b { Ok(a) } else { Ok(b) },
    };
    let results = OPERATORS.tokens("abcd").map(|token| (token.unwrap().kind)(3, 5));
    assert!(results.eq([Ok(8), Ok(7), Err(()), Ok(3)]));
}

const PHRASE: Dfa = dfa!("once (upon a time|in a blue moon|and for all)", optimize = size);

// Modules are compiled apart, and each would get its own copy of an unnamed constant.
macro_rules! users_of_phrase {
    ($($module:ident),*) => {
        $(mod $module {
            #[inline(never)]
            pub(super) fn accepts(input: &str) -> bool {
                super::PHRASE.accepts(input) && super::PHRASE.accepts_const(input.as_bytes())
            }
        })*
        const USERS_OF_PHRASE: &[fn(&str) -> bool] = &[$($module::accepts),*];
    };
}
users_of_phrase!(first, second, third);

#[test]
fn a_const_used_in_many_places_has_one_table() {
    assert!(USERS_OF_PHRASE.iter().all(|accepts| accepts(black_box("once and for all"))));

    let mut options = Options::default();
    options.optimize = Some(Optimize::Size);
    let automaton =
        Automaton::new("once (upon a time|in a blue moon|and for all)", &options).unwrap();
    let tables = plan::dfa(&automaton, &options, &Tuning::default()).unwrap().tables;
    let table = tables.iter().max_by_key(|table| table.len()).unwrap();
    let program = std::fs::read(std::env::current_exe().unwrap()).unwrap();
    assert_eq!(program.windows(table.len()).filter(|window| window == table).count(), 1);
}
