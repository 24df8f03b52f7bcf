//! The `name = value` settings that follow a pattern.

use std::collections::BTreeMap;

use automata_compiler::plan::Extent;
use automata_compiler::{Literal, Optimize, Options, Syntax};
use proc_macro2::{Span, TokenTree};
use syn::Result;

use crate::cursor::Cursor;
use crate::literal::{self, Literals};
use crate::{Form, error};

const ALL: [&str; 15] = [
    "syntax",
    "case_insensitive",
    "unicode",
    "bytes",
    "possessive",
    "alphabet",
    "captures",
    "optimize",
    "max_states",
    "max_bytes",
    "nfa_fallback",
    "max_stack",
    "in_context",
    "link_section",
    "search",
];

fn applies(option: &str, form: Form) -> bool {
    match option {
        "alphabet" => !form.takes_patterns(),
        "nfa_fallback" | "max_stack" => form.takes_patterns(),
        "search" => form == Form::Arms,
        "in_context" => form == Form::Rules,
        "captures" => form == Form::Pattern,
        "optimize" | "max_bytes" | "link_section" => form != Form::TwoLanguages,
        _ => true,
    }
}

pub(crate) struct Settings {
    pub(crate) options: Options,
    pub(crate) link_section: Option<String>,
    pub(crate) extent: Extent,
    /// Where the value of each option that was given is.
    pub(crate) spans: BTreeMap<&'static str, Span>,
}

impl Settings {
    pub(crate) fn is_at(cursor: &Cursor, distance: usize) -> bool {
        if let Ok(Some(forwarded)) = cursor.fragment_at(distance) {
            return Self::is_at(&forwarded, 0);
        }
        matches!(cursor.peek_at(distance), Some(TokenTree::Ident(_)))
            && cursor.has_symbol_at(distance + 1, "=")
            && !cursor.has_symbol_at(distance + 1, "=>")
    }

    pub(crate) fn read_one(&mut self, cursor: &mut Cursor, form: Form) -> Result<()> {
        cursor.through_fragment(|cursor| self.read_assignment(cursor, form))
    }

    fn read_assignment(&mut self, cursor: &mut Cursor, form: Form) -> Result<()> {
        let valid = || {
            format!(
                "the options here are {}",
                ALL.into_iter().filter(|name| applies(name, form)).collect::<Vec<_>>().join(", ")
            )
        };
        let Some(given) = Self::is_at(cursor, 0).then(|| cursor.ident()).flatten() else {
            return Err(
                cursor.error("expected an option, as in `case_insensitive = true`", valid())
            );
        };
        let Some(name) = ALL.into_iter().find(|name| given == name) else {
            return Err(error(given.span(), format_args!("unknown option `{given}`"), valid()));
        };
        if !applies(name, form) {
            return Err(error(
                given.span(),
                format_args!("the option `{name}` has no meaning in this macro"),
                valid(),
            ));
        }
        cursor.take();
        if self.spans.insert(name, cursor.span()).is_some() {
            let remedy = format!("give each option once; {}", valid());
            return Err(error(
                given.span(),
                format_args!("the option `{name}` is repeated"),
                remedy,
            ));
        }

        let options = &mut self.options;
        let flag = |cursor| choice(cursor, name, [("true", true), ("false", false)]);
        match name {
            "syntax" => {
                options.syntax = choice(
                    cursor,
                    name,
                    [("regex", Syntax::Regex), ("textbook", Syntax::Textbook)],
                )?
            }
            "case_insensitive" => options.case_insensitive = flag(cursor)?,
            "unicode" => options.unicode = flag(cursor)?,
            "bytes" => options.bytes = flag(cursor)?,
            "possessive" => options.possessive = flag(cursor)?,
            "captures" => options.captures = flag(cursor)?,
            "alphabet" => options.alphabet = Some(class(cursor)?),
            "optimize" => {
                options.optimize = Some(choice(
                    cursor,
                    name,
                    [("speed", Optimize::Speed), ("size", Optimize::Size)],
                )?)
            }
            "search" => {
                self.extent =
                    choice(cursor, name, [("true", Extent::Anywhere), ("false", Extent::Whole)])?
            }
            "in_context" => options.in_context = flag(cursor)?,
            "nfa_fallback" => options.nfa_fallback = flag(cursor)?,
            "max_states" => {
                (options.max_states, options.max_states_is_given) = (number(cursor, name)?, true)
            }
            "link_section" => self.link_section = Some(section(cursor)?),
            "max_stack" => options.max_stack = Some(number(cursor, name)?),
            _ => options.max_bytes = Some(number(cursor, name)?),
        }
        Ok(())
    }

    /// Lets byte literals imply `bytes = true, unicode = false`, unless something contradicts that.
    pub(crate) fn settle_unit(&mut self, literals: &Literals) -> Result<()> {
        let Some(bytes) = literals.first_bytes else { return Ok(()) };
        if let (Some(&span), true, None) =
            (self.spans.get("unicode"), self.options.unicode, literals.first_text)
        {
            let remedy = "write `(?u)` in the pattern, or make it a string and set `bytes = true`";
            return Err(error(span, "a byte string pattern starts with Unicode off", remedy));
        }
        if self.options.bytes {
            return Ok(());
        }
        if self.spans.contains_key("bytes") {
            return Err(error(
                bytes,
                "a byte literal contradicts `bytes = false`",
                "remove the `b`, or the option",
            ));
        }
        if let Some(span) = literals.first_clash {
            let remedy = "write all literals with `b` or all without, or set `bytes = true` to match the text as UTF-8";
            return Err(error(span, "text and bytes are mixed", remedy));
        }
        (self.options.bytes, self.options.unicode) = (true, false);
        Ok(())
    }
}

fn choice<T>(cursor: &mut Cursor, name: &str, choices: [(&str, T); 2]) -> Result<T> {
    let remedy = format!("write `{name} = {}` or `{name} = {}`", choices[0].0, choices[1].0);
    let chosen = choices.into_iter().find(|(word, _)| cursor.eat_word(word));
    chosen
        .map(|(_, value)| value)
        .ok_or_else(|| cursor.error(format_args!("`{name}` cannot have this value"), remedy))
}

fn number(cursor: &mut Cursor, name: &str) -> Result<usize> {
    let span = cursor.span();
    let number = literal::number(cursor)?;
    let is_arithmetic = ["+", "-", "*", "/", "<<"].iter().any(|sign| cursor.has_symbol_at(0, sign));
    number.filter(|_| !is_arithmetic).ok_or_else(|| {
        error(
            span,
            format_args!("`{name}` takes a whole number that fits in a `usize`"),
            format_args!("write one literal, as in `{name} = 100_000`"),
        )
    })
}

fn section(cursor: &mut Cursor) -> Result<String> {
    let span = cursor.span();
    match literal::string(cursor)? {
        Some(Literal::Text(name))
            if !name.is_empty()
                && name.bytes().all(|byte| byte.is_ascii_graphic() && !b"\"\\".contains(&byte)) =>
        {
            Ok(name)
        }
        _ => Err(error(
            span,
            "`link_section` takes the name of a section in a string, without spaces or quotes",
            r#"write it as your linker script does, as in `link_section = ".dram1"`"#,
        )),
    }
}

fn class(cursor: &mut Cursor) -> Result<String> {
    let span = cursor.span();
    match literal::string(cursor)? {
        Some(Literal::Text(class)) => Ok(class),
        Some(Literal::Bytes(class)) if class.is_ascii() => {
            Ok(class.into_iter().map(char::from).collect())
        }
        _ => Err(error(
            span,
            "`alphabet` takes a class in a string",
            r#"write `alphabet = "[01]"` or `alphabet = r"[\x80-\xFF]"`"#,
        )),
    }
}
