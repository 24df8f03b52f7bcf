//! JSON shaped like a web service's list of posts.

use anyhow::Result;
use fastrand::Rng;

use crate::{ENGLISH, RUSSIAN, mebibyte, pick, random_string, rebar, seeded, vocabulary};

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Compact,
    Indented,
}

/// About 1 MiB of posts.
pub fn document(layout: Layout) -> Result<String> {
    let (english, russian) = (rebar::text(ENGLISH)?, rebar::text(RUSSIAN)?);
    let sentences = english.lines().chain(russian.lines().take(3_000));
    let mut author =
        Author { rng: seeded(), words: vocabulary(ENGLISH)?, sentences: sentences.collect() };
    let posts =
        mebibyte((0..).map(|_| layout.line_break(1) + &author.post().write(layout, 1) + ","));
    Ok(format!("[{}{}]", posts.trim_end_matches(','), layout.line_break(0)))
}

/// Text as it stands between the quotes of a JSON string.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            '\n' => escaped.push_str(r"\n"),
            ..' ' => escaped.push_str(&format!(r"\u{:04x}", u32::from(c))),
            _ => escaped.push(c),
        }
    }
    escaped
}

impl Layout {
    fn line_break(self, depth: usize) -> String {
        match self {
            Self::Compact => String::new(),
            Self::Indented => format!("\n{}", "  ".repeat(depth)),
        }
    }
}

enum Value {
    Bare(String),
    Text(String),
    Array(Vec<Value>),
    Object(Vec<(&'static str, Value)>),
}

impl Value {
    fn write(&self, layout: Layout, depth: usize) -> String {
        let inner = |value: &Value| value.write(layout, depth + 1);
        let colon = if layout == Layout::Compact { ":" } else { ": " };
        let (open, items, close): (_, Vec<_>, _) = match self {
            Self::Bare(token) => return token.clone(),
            Self::Text(text) => return format!("\"{}\"", escape(text)),
            Self::Array(items) if items.is_empty() => return "[]".to_owned(),
            Self::Array(items) => ('[', items.iter().map(inner).collect(), ']'),
            Self::Object(fields) => {
                let field = |(key, value): &(_, _)| format!("\"{key}\"{colon}{}", inner(value));
                ('{', fields.iter().map(field).collect(), '}')
            }
        };
        let (indent, outdent) = (layout.line_break(depth + 1), layout.line_break(depth));
        let items = items.join(&format!(",{indent}"));
        format!("{open}{indent}{items}{outdent}{close}")
    }
}

struct Author<'a> {
    rng: Rng,
    words: Vec<String>,
    sentences: Vec<&'a str>,
}

impl Author<'_> {
    fn post(&mut self) -> Value {
        let body: Vec<_> =
            (0..self.rng.usize(1..5)).map(|_| pick(&mut self.rng, &self.sentences)).collect();
        let body = body.join("\n");
        let tags = (0..self.rng.usize(..4)).map(|_| Value::Text(self.word()));
        let tags = tags.collect();
        let mut fields = vec![
            ("id", Value::Bare(self.rng.u32(..).to_string())),
            ("author", self.user()),
            ("body", Value::Text(body)),
            ("tags", Value::Array(tags)),
            ("likes", self.tally()),
            ("reply_to", if self.rng.bool() { self.tally() } else { Value::Bare("null".into()) }),
        ];
        if self.rng.bool() {
            fields.push(("location", Value::Array(vec![self.degrees(), self.degrees()])));
        }
        Value::Object(fields)
    }

    fn user(&mut self) -> Value {
        let avatar = random_string(&mut self.rng, "0123456789abcdef", 16);
        Value::Object(vec![
            ("name", Value::Text(format!("{} {}", self.word(), self.word()))),
            ("avatar_url", Value::Text(format!("https://example.com/avatars/{avatar}.png"))),
            ("followers", self.tally()),
            ("verified", Value::Bare(self.rng.bool().to_string())),
        ])
    }

    fn word(&mut self) -> String {
        pick(&mut self.rng, &self.words).to_owned()
    }

    fn tally(&mut self) -> Value {
        let limit = 10u32.pow(self.rng.u32(1..7));
        Value::Bare(self.rng.u32(..limit).to_string())
    }

    fn degrees(&mut self) -> Value {
        Value::Bare(format!("{:.6}", self.rng.f64() * 180.0 - 90.0))
    }
}
