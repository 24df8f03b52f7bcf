//! Spells strings so that a parser reads them as they are.

use super::textbook::is_textbook_symbol;
use crate::{Literal, Syntax};

/// The pattern that matches just `text`, under any flags but `i`.
pub(crate) fn as_pattern(text: &Literal, syntax: Syntax) -> Literal {
    let spell = |c: char| match syntax {
        Syntax::Textbook if is_textbook_symbol(c) => format!("\\{c}"),
        Syntax::Regex if c == ' ' || regex_syntax::is_meta_character(c) => format!("\\{c}"),
        Syntax::Regex if c.is_whitespace() => format!("\\x{{{:X}}}", u32::from(c)),
        _ => c.into(),
    };
    let spell_byte =
        |&byte: &u8| if byte.is_ascii() { spell(byte.into()).into() } else { vec![byte] };
    match text {
        _ if syntax == Syntax::Textbook && text.as_bytes().is_empty() => "ε".into(),
        Literal::Text(text) => Literal::Text(text.chars().map(spell).collect()),
        Literal::Bytes(bytes) => Literal::Bytes(bytes.iter().flat_map(spell_byte).collect()),
    }
}

/// A pattern as text. That of a byte string means the same with Unicode off.
pub(crate) fn spelled(pattern: &Literal) -> String {
    let bytes = match pattern {
        Literal::Text(text) => return text.clone(),
        Literal::Bytes(bytes) => bytes,
    };
    let (mut text, mut after_backslash) = (String::new(), false);
    for &byte in bytes {
        match (byte.is_ascii(), after_backslash) {
            (true, _) => text.push(byte.into()),
            (false, true) => text += &format!("x{byte:02X}"),
            (false, false) => text += &format!("\\x{byte:02X}"),
        }
        after_backslash = byte == b'\\' && !after_backslash;
    }
    text
}
