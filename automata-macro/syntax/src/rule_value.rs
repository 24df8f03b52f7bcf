//! What follows `=>` in a rule of a lexer.

use proc_macro2::{TokenStream, TokenTree};
use syn::Result;

use crate::cursor::Cursor;
use crate::options::Settings;

/// What a rule of a lexer gives.
#[derive(Clone, Debug)]
pub enum RuleValue {
    /// No token.
    Skip,
    /// A token whose kind is this Rust expression.
    Kind(TokenStream),
}

impl RuleValue {
    /// Finds the end of the expression without parsing it, which would take all of syn. Outside
    /// brackets, an expression has commas only in generic arguments and closure parameters. So a
    /// comma after `<` or `|` is part of it, unless what follows is an item of the lexer.
    pub(crate) fn parse(cursor: &mut Cursor) -> Result<Self> {
        if is_separator(cursor, 0) {
            return Err(cursor.error(
                "the rule has no value",
                "write `skip` or a constant expression after `=>`",
            ));
        }
        if is_separator(cursor, 1) && cursor.eat_word("skip") {
            return Ok(Self::Skip);
        }

        let (mut tokens, mut may_hold_commas) = (Vec::new(), false);
        while !is_separator(cursor, 0)
            || (may_hold_commas && cursor.has_symbol_at(0, ",") && !begins_item(cursor, 1))
        {
            if cursor.has_symbol_at(0, "=>") {
                return Err(cursor
                    .error("the rule before this one does not end", "put a comma between rules"));
            }
            may_hold_commas |= cursor.has_symbol_at(0, "<") || cursor.has_symbol_at(0, "|");
            tokens.extend(cursor.take());
        }
        Ok(Self::Kind(tokens.into_iter().collect()))
    }
}

pub(crate) fn is_separator(cursor: &Cursor, distance: usize) -> bool {
    cursor.peek_at(distance).is_none()
        || cursor.has_symbol_at(distance, ",")
        || cursor.has_symbol_at(distance, ";")
}

/// Whether a rule, a binding, an option or the end of the lexer is at this distance.
fn begins_item(cursor: &Cursor, distance: usize) -> bool {
    let mut rest = (distance..).take_while(|&further| !is_separator(cursor, further));
    match cursor.peek_at(distance) {
        None => true,
        Some(TokenTree::Ident(word)) if word == "let" => true,
        Some(_) if Settings::is_at(cursor, distance) || cursor.has_symbol_at(distance, "#") => true,
        Some(_) => rest.any(|further| cursor.has_symbol_at(further, "=>")),
    }
}
