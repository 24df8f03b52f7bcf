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
/// have look-around and atomic groups.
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

/// Matches an input against arms, as `match` does, and binds the groups of the winner as typed values.
///
/// The first arm wins whose pattern matches the **whole** input, whose fields all convert, and whose guard holds.
/// The input is a `&str`, or a `&[u8]` for `b"..."` patterns and `bytes = true`. A body is an ordinary expression,
/// in which `?`, `return`, `break` and `.await` work.
///
/// ```
/// use automata_runtime::{field, regex_match};
///
/// #[derive(Debug, PartialEq)]
/// enum Command<'a> { Reset, Peek(u32, Option<u8>), Color([u8; 3]), Say(&'a str), Unknown }
///
/// fn parse(line: &str) -> Command<'_> {
///     regex_match!(line, {
///         "reset" => Command::Reset,
///         r"peek (\w+)(?: (\d+))?" as (at: u32 = field::hex, len: Option<u8>) if at % 4 == 0 => Command::Peek(at, len),
///         r"color(?: (\d+)){3}" as (rgb: [u8; 3]) => Command::Color(rgb),
///         "say (.*)" as (text) => Command::Say(text),
///         _ => Command::Unknown,
///     }, case_insensitive = true)
/// }
///
/// assert_eq!(parse("PEEK ff00 16"), Command::Peek(0xFF00, Some(16)));
/// assert_eq!(parse("color 255 128 0"), Command::Color([255, 128, 0]));
/// assert_eq!(parse("color 256 128 0"), Command::Unknown);
/// ```
///
/// `as (...)` binds the groups in order, and a named group under its name. Without it, none is bound.
///
/// | Binding | Value |
/// |---|---|
/// | `name` | the group's text, in an `Option` if the group can be absent |
/// | `name: T` | the text as a [`Field`](crate::Field); of a repeated group, the last turn |
/// | `name: Option<T>` | the same, or `None` if the group took no part |
/// | `name: [T; N]`, `name: [Option<T>; N]`, `name: Option<[T; N]>` | each turn of a repeat whose upper count is `N` |
/// | `name: T = converter` | what that function makes of the text, such as [`field::hex`](crate::field::hex) |
/// | `_` | none |
///
/// `let` may name patterns before the arms, and [options](crate#options) may follow the braces. With
/// `search = true`, a pattern may match anywhere, and its groups are those of its first match. An arm may have
/// `#[cfg(...)]`.
///
/// It is a build error if the bindings do not fit the groups, if an arm can never win, or if there is no `_` arm
/// and some input would be left over.
#[macro_export]
macro_rules! regex_match {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, regex_match, $($input)* } };
}

/// Compiles rules to a [`Lexer`](crate::Lexer): the longest match wins, then the earlier rule.
///
/// A rule is any language that [`dfa!`] takes, then `=>`, then `skip` or a constant expression of a
/// `Copy` type. A rule that matches the empty string or can never win is a compile error. Rules may have
/// doc comments and `#[cfg(...)]`.
///
/// With `eager(language) => value`, a token ends as soon as that language matches, whatever is longer.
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

/// Compiles rules to a [`Watcher`](crate::Watcher), which waits for them in input that it does not keep.
///
/// Rules are written as in [`lexer!`], and each is looked for anywhere. The hit that ends first wins, and then the
/// earlier rule. A hit of a `skip` rule is not reported, but the watcher starts afresh after it too.
///
/// Assertions see the input since the last hit. A rule that matches the empty string, or that needs the byte after
/// its end as `OK$` does, is a compile error. One that can have no hit gets a warning.
///
/// ```
/// use automata_runtime::{Watcher, watcher};
///
/// const RESULT: Watcher<bool> = watcher! { r"\bok\r" => true, r"error \d+\r" => false, case_insensitive = true };
///
/// let mut result = RESULT;
/// assert_eq!(result.feed("BOOK\r\nOK\r\n"), Some((true, 9)));
/// ```
#[macro_export]
macro_rules! watcher {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, watcher, $($input)* } };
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

/// Names patterns for any number of calls, in any module or crate.
///
/// Every macro takes them with `use`, wherever it takes a `let`. The options of that call apply to them. Each is also a
/// `&str` constant, with its `(?&name)` written out.
///
/// ```
/// use automata_runtime::{dfa, regex};
///
/// mod syntax {
///     automata_runtime::patterns! {
///         NUMBER = "[0-9]+";
///         /// As in `1..20`.
///         pub RANGE = r"(?&NUMBER)\.\.(?&NUMBER)";
///     }
/// }
///
/// assert!(regex!(use syntax::RANGE; "in (?&RANGE)").is_match("for i in 1..20"));
/// assert!(dfa!(use syntax::RANGE as R; R | "all").accepts("0..9"));
/// assert_eq!(syntax::RANGE, r"(?:[0-9]+)\.\.(?:[0-9]+)");
/// ```
#[macro_export]
macro_rules! patterns {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, patterns, $($input)* } };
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
