//! Lexes a small language with nested comments, raw strings and interpolation, from standard input.
//!
//! ```sh
//! echo 'for i in 1..2 { say "half: ${i * 0.5}" } /* a /* nested */ note */' | cargo run --example language
//! ```

use std::io::{self, Write};
use std::ops::Range;

use automata_runtime::{Cursor, Lexer, lexer};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token<'s> {
    Keyword(&'s str),
    Name(&'s str),
    Sign(&'s str),
    Integer(u64),
    Float(f64),
    /// Begins or ends a string, whose parts stand between two of these.
    Quote,
    Text(&'s str),
    Escaped(char),
    BeginCode,
    EndCode,
    Error(&'static str),
}

/// What a rule does with its match. `None` is no token.
#[derive(Clone, Copy)]
struct Action(for<'s> fn(&mut Tokens<'s>) -> Option<Token<'s>>);

static CODE: Lexer<Action> = lexer! {
    let digits = "[0-9]+";

    "for|in|if|else" => Action(|lex| Some(Token::Keyword(lex.cursor.slice()))),
    r"[\p{XID_Start}_]\p{XID_Continue}*" => Action(|lex| Some(Token::Name(lex.cursor.slice()))),
    digits => Action(|lex| Some(lex.cursor.slice().parse().map_or(Token::Error("too large"), Token::Integer))),
    /// `1.5` and `1.` are floats, and `1..2` is a range.
    r"(?&digits)\.(?:(?&digits)|(?!\.))" => Action(|lex| lex.cursor.slice().parse().ok().map(Token::Float)),
    literal("..") | "[-+*/=<>(),;]" => Action(|lex| Some(Token::Sign(lex.cursor.slice()))),
    "'[^'\n]*'" => Action(|lex| Some(Token::Text(lex.cursor.slice().trim_matches('\'')))),

    literal("{") => Action(|lex| lex.enter(Mode::Block, Token::Sign("{"))),
    literal("}") => Action(|lex| match lex.modes.last() {
        Some(Mode::Interpolation) => lex.leave(Token::EndCode),
        Some(_) => lex.leave(Token::Sign("}")),
        None => Some(Token::Error("nothing to close")),
    }),
    "\"" => Action(|lex| lex.enter(Mode::String, Token::Quote)),
    "r#*\"" => Action(raw_string),
    literal("/*") => Action(comment),
    r"\s+" | "//.*" => skip,
};

static STRING: Lexer<Action> = lexer! {
    r#"[^"\\$]+"# | literal("$") => Action(|lex| Some(Token::Text(lex.cursor.slice()))),
    literal(r"\n") => Action(|_| Some(Token::Escaped('\n'))),
    r#"\\["\\$]"# => Action(|lex| lex.cursor.slice().chars().last().map(Token::Escaped)),
    literal("${") => Action(|lex| lex.enter(Mode::Interpolation, Token::BeginCode)),
    "\"" => Action(|lex| lex.leave(Token::Quote)),
};

/// How each token changes the depth.
static COMMENT: Lexer<isize> =
    lexer! { literal("/*") => 1, literal("*/") => -1, "[^/*]+|[/*]" => skip };

/// No regular language can count the `#`s, so code looks for the end.
fn raw_string<'s>(Tokens { cursor, .. }: &mut Tokens<'s>) -> Option<Token<'s>> {
    let end = format!("\"{}", cursor.slice().trim_matches(['r', '"']));
    let rest = cursor.remainder();
    let text = rest.split_once(&end).map(|(text, _)| text);
    cursor.bump(text.map_or(rest.len(), |text| text.len() + end.len()));
    Some(text.map_or(Token::Error("unclosed raw string"), Token::Text))
}

fn comment<'s>(Tokens { cursor, .. }: &mut Tokens<'s>) -> Option<Token<'s>> {
    let (mut inside, mut depth) = (cursor.switch(&COMMENT), 1);
    while depth > 0 {
        let Some(Ok(change)) = inside.next() else { break };
        depth += change.kind;
    }
    cursor.bump(inside.span().end - cursor.span().end);
    (depth > 0).then_some(Token::Error("unclosed comment"))
}

#[derive(Clone, Copy)]
enum Mode {
    Block,
    String,
    Interpolation,
}

struct Tokens<'s> {
    cursor: Cursor<'s, Action>,
    /// What is open, the innermost last.
    modes: Vec<Mode>,
}

impl<'s> Tokens<'s> {
    fn new(source: &'s str) -> Self {
        Self { cursor: CODE.cursor(source), modes: Vec::new() }
    }

    fn enter(&mut self, mode: Mode, token: Token<'s>) -> Option<Token<'s>> {
        self.modes.push(mode);
        self.resume(token)
    }

    fn leave(&mut self, token: Token<'s>) -> Option<Token<'s>> {
        self.modes.pop();
        self.resume(token)
    }

    fn resume(&mut self, token: Token<'s>) -> Option<Token<'s>> {
        let lexer = if let Some(Mode::String) = self.modes.last() { &STRING } else { &CODE };
        self.cursor = self.cursor.switch(lexer);
        Some(token)
    }
}

impl<'s> Iterator for Tokens<'s> {
    type Item = (Token<'s>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let token = match self.cursor.next() {
                Some(Ok(token)) => (token.kind.0)(self),
                Some(Err(error)) => {
                    self.cursor.bump(self.cursor.reach() - error.span.end);
                    Some(Token::Error("no token"))
                }
                None => Some(self.modes.drain(..).next().map(|_| Token::Error("unclosed"))?),
            };
            if let Some(token) = token {
                return Some((token, self.cursor.span()));
            }
        }
    }
}

fn main() -> io::Result<()> {
    let (source, mut out) = (io::read_to_string(io::stdin())?, io::stdout().lock());
    Tokens::new(&source).try_for_each(|(token, span)| writeln!(out, "{span:?}\t{token:?}"))
}

#[cfg(test)]
mod tests {
    use super::Token::{self, *};
    use super::Tokens;

    fn lex(source: &str) -> Vec<Token<'_>> {
        Tokens::new(source).map(|(token, _)| token).collect()
    }

    #[test]
    fn a_range_is_no_float() {
        assert_eq!(
            lex("1..2 1.5 3."),
            [Integer(1), Sign(".."), Integer(2), Float(1.5), Float(3.0)]
        );
    }

    #[test]
    fn comments_nest() {
        assert_eq!(lex("if /* a /* b */ **/ iffy // c"), [Keyword("if"), Name("iffy")]);
        assert_eq!(lex("/* a /* b */"), [Error("unclosed comment")]);
    }

    #[test]
    fn a_raw_string_ends_at_as_many_marks() {
        assert_eq!(lex(r###"r##"a"#b"## r"" r"###), [Text("a\"#b"), Text(""), Name("r")]);
        assert_eq!(lex(r##"r#"a""##), [Error("unclosed raw string")]);
    }

    #[test]
    fn strings_and_code_nest() {
        let inner = [BeginCode, Sign("{"), Quote, Text("$"), Quote, Sign("}"), EndCode];
        let expected = [&[Quote, Text("a")], &inner[..], &[Escaped('$'), Quote]].concat();
        assert_eq!(lex(r#""a${ {"$"} }\$""#), expected);
        assert_eq!(lex("\"${"), [Quote, BeginCode, Error("unclosed")]);
    }

    #[test]
    fn an_unclosed_string_is_one_error() {
        assert!(Tokens::new("'a b\nc").eq([(Error("no token"), 0..4), (Name("c"), 5..6)]));
    }
}
