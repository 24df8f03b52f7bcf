//! The macros. Each hands `$crate` to the proc macro, so a renamed or re-exported dependency works.

/// Compiles a language to a [`Dfa`](crate::Dfa), which tests whole inputs.
///
/// The language is a pattern or an expression, and [options](crate#options) may follow it.
///
/// ```
/// use automata_runtime::{Dfa, dfa};
///
/// static BITS: Dfa = dfa!("(10+1)*");
/// static TEXTBOOK: Dfa = dfa!("(10+1)*", syntax = textbook);
/// static NAME: Dfa = dfa!("[a-z_]+" - ("if" | "else"));
/// static VERSION: Dfa = dfa!(let number = "0|[1-9][0-9]*"; concat(number, r"\.", number));
///
/// assert!(BITS.accepts("1001") && TEXTBOOK.accepts("110"));
/// assert!(NAME.accepts("iffy") && !NAME.accepts("if"));
/// assert!(VERSION.accepts("1.85"));
/// ```
///
/// | Expression | Language |
/// |---|---|
/// | `literal("1+1")` | that text, with no special characters |
/// | `let n = "[0-9]+"; "(?&n)-(?&n)"` | a name, for use as an operand or inside a pattern |
/// | `a \| b`, `a & b`, `a - b`, `a ^ b`, `!a` | Boolean operations, with Rust's precedence |
/// | `concat(a, b, ...)`, `star(a)`, `reverse(a)` | one after another; any number; backwards |
/// | `prefixes(a)`, `suffixes(a)`, `contains(a)` | starts of; ends of; with one inside |
/// | `has_match(pattern)` | with a match of the pattern, whose assertions see the text around it |
/// | `at_least(2, a, b, c)` | in so many operands |
/// | `image(a, 'x' => "01")`, `preimage(a, 'x' => "01")` | letters replaced, and the inverse |
/// | `nfa { start: p, accept: [q], p: 'a' => q, q: eps => p }` | an automaton written out |
///
/// An operand is a set of whole strings, so its assertions see its own ends as those of the input.
/// A pattern may have look-around, except in an operand of `concat`, `star` or `contains`.
#[macro_export]
macro_rules! dfa {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, dfa, $($input)* } };
}

/// Compiles a pattern to a [`Regex`](crate::Regex), which searches as the `regex` crate does.
///
/// The type counts the capture groups; that of [`compat::regex!`](crate::compat::regex!) does not. `let` may
/// name patterns before it, for use as `(?&name)`, and [options](crate#options) may follow it. Where its DFA
/// would be too large, the search falls back to slower ways, which still need no heap. The pattern may
/// have look-around, unless that could make a search quadratic.
///
/// ```
/// use automata_runtime::{Regex, regex};
///
/// static SETTING: Regex<2> = regex!(r"(?<key>\w+)=(\d+)");
/// static WORD: Regex = regex!(r"(\w)+", captures = false);
///
/// assert_eq!(&SETTING.captures("set baud=9600").unwrap()["key"], "baud");
/// assert_eq!(WORD.find_iter("two words").count(), 2);
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, regex, $($input)* } };
}

/// Compiles rules to a [`Lexer`](crate::Lexer): the longest match wins, then the earlier rule.
///
/// A rule is any language that [`dfa!`] takes, then `=>`, then `skip` or a constant expression of a
/// `Copy` type. A rule that matches the empty string or can never win is a compile error. Rules may have
/// doc comments and `#[cfg(...)]`.
///
/// Look-around sees the text around a token. With `in_context = true`, so do `^`, `$` and `\b`, and a
/// rule with a lazy repeat ends where a search would end it. Without it, they get a warning.
///
/// ```
/// use automata_runtime::{Lexer, lexer};
///
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// enum Tok { If, Name }
///
/// static LEX: Lexer<Tok> = lexer! {
///     "if" => Tok::If,
///     "[a-z]+" => Tok::Name,
///     r"\s+" | concat(r"/\*", !contains(r"\*/"), r"\*/") => skip,
///     case_insensitive = true,
/// };
///
/// let kinds: Vec<Tok> = LEX.tokens("IF /* so */ iffy").map(|token| token.unwrap().kind).collect();
/// assert_eq!(kinds, [Tok::If, Tok::Name]);
/// ```
#[macro_export]
macro_rules! lexer {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, lexer, $($input)* } };
}

/// Compiles patterns to a [`RegexSet`](crate::RegexSet), which finds those that occur.
///
/// There may be hundreds. If they do not fit one DFA, a scan for their words picks those to run.
///
/// ```
/// use automata_runtime::{RegexSet, regex_set};
///
/// static REPLIES: RegexSet<3> = regex_set!(["ok", "error", r"\d+"], case_insensitive = true);
/// assert!(REPLIES.matches("ERROR 7").iter().eq([1, 2]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, regex_set, $($input)* } };
}

/// Fails the build, with a shortest counterexample, unless two languages have the same strings.
///
/// It is an item or a statement, takes what [`dfa!`] takes, and leaves nothing in the program.
///
/// ```
/// automata_runtime::assert_equivalent!("(a*b*)*", "[ab]*");
/// ```
///
/// ```compile_fail
/// // "" is accepted by the right side only
/// automata_runtime::assert_equivalent!("a+", "a*");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, assert_equivalent, $($input)* } };
}

/// Fails the build unless every string of the first language is in the second.
///
/// See [`assert_equivalent!`].
///
/// ```
/// automata_runtime::assert_subset!("[0-9]+", r"\w+");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, assert_subset, $($input)* } };
}

/// Fails the build if a string is in both languages.
///
/// See [`assert_equivalent!`].
///
/// ```
/// automata_runtime::assert_disjoint!("[0-9]+", "[a-z_][a-z0-9_]*");
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, assert_disjoint, $($input)* } };
}
