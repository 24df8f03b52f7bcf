//! Strings and letters, and whether they are text or bytes.

use automata_compiler::{Letter, Literal};
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::{Lit, Result};

use crate::cursor::Cursor;
use crate::error;

pub(crate) const CANNOT_READ_CONSTANTS: &str = "a macro sees only tokens and cannot read a constant: write the literal \
    here, or name it with `patterns!` and begin with `use path::NAME;`";

/// Remembers where text and bytes first appeared, since one language cannot have both.
#[derive(Default)]
pub(crate) struct Literals {
    pub(crate) first_text: Option<Span>,
    pub(crate) first_bytes: Option<Span>,
    /// The first literal that differs in kind from one before it.
    pub(crate) first_clash: Option<Span>,
}

impl Literals {
    fn note(&mut self, is_bytes: bool, span: Span) {
        if is_bytes { &mut self.first_bytes } else { &mut self.first_text }.get_or_insert(span);
        if self.first_text.is_some() && self.first_bytes.is_some() {
            self.first_clash.get_or_insert(span);
        }
    }

    /// Reads a string, if one is next.
    pub(crate) fn string(&mut self, cursor: &mut Cursor) -> Result<Option<Literal>> {
        let span = cursor.span();
        let string = string(cursor)?;
        if let Some(string) = &string {
            self.note(matches!(string, Literal::Bytes(_)), span);
        }
        Ok(string)
    }

    pub(crate) fn letter(&mut self, cursor: &mut Cursor, remedy: &str) -> Result<Letter> {
        let letter = match peek_literal(cursor)? {
            Some(Lit::Char(c)) => Letter::Char(c.value()),
            Some(Lit::Byte(byte)) => Letter::Byte(byte.value()),
            _ => return Err(cursor.error("expected a letter such as `'a'` or `b'a'`", remedy)),
        };
        self.note(matches!(letter, Letter::Byte(_)), cursor.span());
        cursor.take();
        Ok(letter)
    }
}

pub(crate) fn peek_literal(cursor: &Cursor) -> Result<Option<Lit>> {
    let Some(TokenTree::Literal(token)) = cursor.peek() else { return Ok(None) };
    match Lit::new(token) {
        literal @ (Lit::Int(_) | Lit::Float(_)) => Ok(Some(literal)),
        literal if literal.suffix().is_empty() => Ok(Some(literal)),
        literal => {
            let suffix = literal.suffix();
            Err(cursor
                .error(format_args!("the literal has the suffix `{suffix}`"), for_suffix(suffix)))
        }
    }
}

/// In lazy-regex, a suffix holds flags, and `B` for bytes.
fn for_suffix(suffix: &str) -> String {
    let flags = suffix.replace('B', "");
    let steps = [
        (!flags.is_empty()).then(|| format!("begin the pattern with `(?{flags})`")),
        suffix.contains('B').then(|| "set `bytes = true`".into()),
    ];
    match flags.chars().all(|flag| "imsxU".contains(flag)) {
        true => {
            format!("in its place, {}", Vec::from_iter(steps.into_iter().flatten()).join(", and "))
        }
        false => "remove it".into(),
    }
}

/// Reads a whole number, if one is next and fits.
pub(crate) fn number(cursor: &mut Cursor) -> Result<Option<usize>> {
    let Some(Lit::Int(number)) = peek_literal(cursor)? else { return Ok(None) };
    Ok(number.base10_digits().parse().ok().inspect(|_| drop(cursor.take())))
}

/// Reads a string literal, a byte string literal, a `concat!` or a `stringify!`, if one is next.
pub(crate) fn string(cursor: &mut Cursor) -> Result<Option<Literal>> {
    let literal = match peek_literal(cursor)? {
        Some(Lit::Str(text)) => Literal::Text(text.value()),
        Some(Lit::ByteStr(bytes)) => Literal::Bytes(bytes.value()),
        Some(_) => return Ok(None),
        None => return macro_call(cursor),
    };
    cursor.take();
    Ok(Some(literal))
}

/// The number of tokens in the path and `!` of a macro call, if one is next.
fn macro_path_len(cursor: &Cursor) -> Option<usize> {
    let mut len = if cursor.has_symbol_at(0, "::") { 2 } else { 0 };
    while let Some(TokenTree::Ident(_)) = cursor.peek_at(len) {
        if !cursor.has_symbol_at(len + 1, "::") {
            return cursor.has_symbol_at(len + 1, "!").then_some(len + 2);
        }
        len += 3;
    }
    None
}

fn macro_call(cursor: &mut Cursor) -> Result<Option<Literal>> {
    if let Some(mut forwarded) = cursor.look_inside_fragment()? {
        let literal = macro_call(&mut forwarded)?.filter(|_| forwarded.is_empty());
        return Ok(literal.inspect(|_| drop(cursor.take())));
    }
    let Some(path_len) = macro_path_len(cursor) else { return Ok(None) };
    (2..path_len).for_each(|_| drop(cursor.take()));
    if cursor.eat_word("stringify") {
        cursor.take();
        let missing = cursor.error("`stringify!` has no arguments", "write `stringify!(word)`");
        let Some(TokenTree::Group(group)) = cursor.take() else { return Err(missing) };
        return Ok(Some(Literal::Text(group.stream().to_string())));
    }
    if !cursor.eat_word("concat") {
        let remedy =
            "write the literal here, or have the other macro call this one and hand it the literal";
        return Err(cursor.error(
            "a macro cannot expand another macro, and knows only `concat!` and `stringify!`",
            remedy,
        ));
    }
    cursor.take();
    let Some(mut arguments) =
        cursor.enter(&[Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace])?
    else {
        return Err(cursor.error("`concat!` has no arguments", "write `concat!(\"a\", \"b\")`"));
    };

    let mut kinds = Literals::default();
    let parts = arguments.list(|cursor| concat_part(cursor, &mut kinds))?;
    if let Some(span) = kinds.first_clash {
        return Err(error(
            span,
            "`concat!` cannot join text and bytes",
            "make all parts strings, or all byte strings",
        ));
    }
    let bytes = parts.concat();
    Ok(Some(match kinds.first_bytes {
        Some(_) => Literal::Bytes(bytes),
        None => Literal::Text(String::from_utf8_lossy(&bytes).into_owned()),
    }))
}

fn concat_part(cursor: &mut Cursor, kinds: &mut Literals) -> Result<Vec<u8>> {
    match kinds.string(cursor)? {
        Some(Literal::Text(text)) => Ok(text.into()),
        Some(Literal::Bytes(bytes)) => Ok(bytes),
        None => cursor.through_fragment(spelled_literal).map(String::into_bytes),
    }
}

/// Reads a literal that is no string, and spells it as `core::concat!` does.
fn spelled_literal(cursor: &mut Cursor) -> Result<String> {
    if let Some(word) = ["true", "false"].into_iter().find(|word| cursor.eat_word(word)) {
        return Ok(word.into());
    }
    let sign = if cursor.eat("-") { "-" } else { "" };
    let as_written = |float: String, suffix: &str| {
        format!("{sign}{}", float[..float.len() - suffix.len()].replace('_', ""))
    };
    let text = match peek_literal(cursor)? {
        Some(Lit::Int(number)) if !number.suffix().starts_with('f') => {
            format!("{sign}{}", number.base10_digits())
        }
        Some(Lit::Int(number)) => as_written(number.to_string(), number.suffix()),
        Some(Lit::Float(number)) => as_written(number.to_string(), number.suffix()),
        Some(Lit::Char(c)) if sign.is_empty() => c.value().into(),
        _ => return Err(missing_string(cursor)),
    };
    cursor.take();
    Ok(text)
}

/// The error for what stands where a string literal must.
pub(crate) fn missing_string(cursor: &Cursor) -> syn::Error {
    let is_value = matches!(cursor.peek(), Some(TokenTree::Ident(_) | TokenTree::Group(_)))
        || cursor.has_symbol_at(0, "&")
        || cursor.has_symbol_at(0, "::");
    let remedy =
        if is_value { CANNOT_READ_CONSTANTS } else { "write a pattern such as \"[a-z]+\"" };
    cursor.error("expected a string literal", remedy)
}
