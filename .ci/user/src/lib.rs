#![no_std]
#![forbid(unsafe_code)]

use automata_runtime::{
    Dfa, Frame, Lexer, Regex, RegexSet, assert_subset, compat, dfa, lexer, regex, regex_match,
    regex_set, watcher,
};

pub const BITS: Dfa = dfa!("(10+1)*");
const _: () = assert!(BITS.accepts_const(b"1001"));
#[cfg(any(target_os = "none", target_os = "espidf", target_os = "nuttx"))]
const _: () = assert!(BITS.table_bytes() == dfa!("(10+1)*", optimize = size).table_bytes());
assert_subset!("(10+1)*", "[01]*");

macro_rules! check_every_macro {
    ($goal:ident) => {{
        static NAME: Dfa = dfa!(r"[\p{Greek}a-z]+" - "if", optimize = $goal);
        static PAIR: Regex<2> = regex!(r"(?<key>[a-zα-ω]+)=(\d+)", optimize = $goal);
        static WORDS: Lexer<u8> =
            lexer! { "if" => 0, "[a-z]+" => 1, " " => skip, optimize = $goal };
        static REPLIES: RegexSet<2> = regex_set!(["OK", "ERROR"], optimize = $goal);
        static PRICE: Regex = regex!(r"(?<=EUR )[0-9]+(?: *%)?(?!x)", optimize = $goal);
        static CALLS: Lexer<u8> =
            lexer! { r"\bf(?= *\()" => 0, "[ (f]" => 1, in_context = true, optimize = $goal };
        static ANY: compat::Regex = compat::regex!("([0-9]):([0-9])", optimize = $goal);

        let mut stream = NAME.stream();
        "λx".bytes().for_each(|byte| stream.push(byte));
        assert!(stream.is_accepting() && !NAME.accepts("if"));
        assert_eq!(PAIR.captures("set μ=42").unwrap().extract(), ("μ=42", ["μ", "42"]));
        assert!(WORDS.tokens("if iffy").map(|token| token.unwrap().kind).eq([0, 1]));
        assert_eq!(ANY.captures("1:2").unwrap().extract(), ("1:2", ["1", "2"]));
        assert_eq!(WORDS.cursor("if").switch(&CALLS).remainder(), "if");
        assert!(REPLIES.matches("+CME ERROR").iter().eq([1]));
        assert!(PRICE.find_iter("USD 1, EUR 2").map(|found| found.as_str()).eq(["2"]));
        assert!(CALLS.tokens("f (ff(").map(|token| token.unwrap().kind).eq([0, 1, 1, 1, 1, 1]));
        assert_eq!(watcher! { "μs" => 1, optimize = $goal }.feed("2 μs"), Some((1, 5)));
        let (mut words, mut prices) = (WORDS.buffered([0; 4]), PRICE.buffered([0; 16]));
        assert_eq!(words.next(&mut &b"if "[..]), Some(Frame::Token(0, &b"if"[..])));
        assert!(prices.next(&mut &b"EUR 2"[..]).is_none());
        assert_eq!(prices.finish().unwrap().unwrap().span(), 4..5);
        let numbers = |line| {
            regex_match!(line, {
                "([-0-9]+) ([0-9]+) ([α-ω])" as (a: i16, b: u32, c: char) => Some((a, b, c)),
                _ => None,
            }, optimize = $goal)
        };
        assert_eq!(numbers("-32768 70000 μ"), Some((-32768, 70_000, 'μ')));
        assert_eq!(numbers("32768 1 μ"), None);
    }};
}

pub fn check() {
    check_every_macro!(size);
    check_every_macro!(speed);
}

#[cfg(feature = "large-table")]
pub static LARGE: Dfa = dfa!("[01]*1[01]{13}");

#[cfg(target_os = "uefi")]
pub static DEEP: Regex = regex!("a.{9000}b+");
