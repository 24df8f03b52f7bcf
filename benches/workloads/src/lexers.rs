//! Token rules, and the source code that states them to automata and to logos.

use anyhow::Result;

use crate::{ENGLISH, rebar, vocabulary};

/// Rules in order of priority. A token's kind is the index of its rule.
pub struct Grammar {
    rules: Vec<Rule>,
}

enum Rule {
    Token(String),
    Skip(String),
    /// Veryl's run of comments. Its lazy repeat has no meaning under longest match.
    Comments,
}

const COMMENTS_EXPRESSION: &str = "concat(comment, star(comment))";
const COMMENT_BINDING: &str =
    r#"let comment = concat(r"//.*\n" | concat(r"/\*", !contains(r"\*/"), r"\*/"), r"\s*");"#;
const COMMENTS_PATTERN: &str = r"(?:(?://.*\n|/\*(?:[^*]|\*+[^*/])*\*+/)\s*)+";

impl Grammar {
    pub fn json() -> Self {
        let number = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?";
        let string = r#""(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
        let fixed = [r"\{", r"\}", r"\[", r"\]", ":", ",", "true", "false", "null"];
        let tokens = fixed.into_iter().chain([number, string]);
        Self::skipping(r"[ \t\r\n]+", tokens.map(str::to_owned))
    }

    pub fn veryl() -> Result<Self> {
        let rule = |(index, line): (usize, &String)| match index {
            0 | 1 => Rule::Skip(line.clone()),
            2 => Rule::Comments,
            // Longest match already keeps a keyword from matching inside a name.
            _ => Rule::Token(line.replace(r"\b", "")),
        };
        let lines = rebar::pattern_lines("wild/parol-veryl.txt")?;
        Ok(Self { rules: lines.iter().enumerate().map(rule).collect() })
    }

    /// A language of 300 rules, most of them keywords, with Unicode identifiers.
    pub fn large() -> Result<Self> {
        let operators = "+ - * / % = == != < <= > >= && || ! ( ) [ ] { } , ; : . -> =>";
        let open_ended = [r"[\p{XID_Start}_]\p{XID_Continue}*", "[0-9]+", r#""[^"]*""#];
        let operators: Vec<_> = operators.split(' ').map(regex_syntax::escape).collect();
        let keywords = vocabulary(ENGLISH)?.into_iter();
        let keywords = keywords.take(299 - operators.len() - open_ended.len());
        let tokens = keywords.chain(operators).chain(open_ended.map(str::to_owned));
        Ok(Self::skipping(r"\s+", tokens))
    }

    fn skipping(space: &str, tokens: impl Iterator<Item = String>) -> Self {
        let rules = tokens.map(Rule::Token).chain([Rule::Skip(space.to_owned())]);
        Self { rules: rules.collect() }
    }

    /// Declares `static LEXER: Lexer<u16>`.
    pub fn automata_source(&self) -> String {
        let mut bindings = "";
        let mut rules = String::new();
        for (kind, rule) in self.rules.iter().enumerate() {
            rules += &match rule {
                Rule::Token(pattern) => format!("{pattern:?} => {kind},\n"),
                Rule::Skip(pattern) => format!("{pattern:?} => skip,\n"),
                Rule::Comments => {
                    bindings = COMMENT_BINDING;
                    format!("{COMMENTS_EXPRESSION} => {kind},\n")
                }
            };
        }
        format!(
            "pub static LEXER: automata_runtime::Lexer<u16> = \
             automata_runtime::lexer! {{\n{bindings}\n{rules}}};\n"
        )
    }

    /// Declares `enum Kind`, which derives `Logos`.
    pub fn logos_source(&self) -> String {
        let mut skips = String::new();
        let mut variants = String::new();
        for (kind, rule) in self.rules.iter().enumerate() {
            let priority = self.rules.len() - kind;
            let pattern = match rule {
                Rule::Token(pattern) | Rule::Skip(pattern) => pattern,
                Rule::Comments => COMMENTS_PATTERN,
            };
            let arguments = format!("{pattern:?}, priority = {priority}, allow_greedy = true");
            match rule {
                Rule::Skip(_) => skips += &format!("#[logos(skip({arguments}))]\n"),
                _ => variants += &format!("#[regex({arguments})] Rule{kind} = {kind},\n"),
            }
        }
        format!("#[derive(logos::Logos)]\n{skips}pub enum Kind {{\n{variants}}}\n")
    }
}
