//! What follows `=>` in a rule of a lexer.

use proc_macro2::{TokenStream, TokenTree};
use syn::Result;

use crate::cursor::Cursor;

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
    /// brackets, an expression has commas only in generic arguments and closure parameters.
    pub(crate) fn parse(cursor: &mut Cursor) -> Result<Self> {
        let ends_at = |cursor: &Cursor, distance| {
            cursor.peek_at(distance).is_none()
                || cursor.has_symbol_at(distance, ",")
                || cursor.has_symbol_at(distance, ";")
        };
        if ends_at(cursor, 0) {
            return Err(cursor.error(
                "the rule has no value",
                "write `skip` or a constant expression after `=>`",
            ));
        }
        if ends_at(cursor, 1) && cursor.eat_word("skip") {
            return Ok(Self::Skip);
        }

        let mut tokens = Vec::new();
        let (mut open_angles, mut in_parameters, mut previous) = (0_usize, false, None);
        while !cursor.is_empty() && (open_angles > 0 || in_parameters || !ends_at(cursor, 0)) {
            if cursor.has_symbol_at(0, "=>") {
                return Err(cursor
                    .error("the rule before this one does not end", "put a comma between rules"));
            }
            let symbol = match cursor.peek() {
                Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
                _ => None,
            };
            match (previous, symbol) {
                (_, Some('<')) if open_angles > 0 || tokens.is_empty() || previous == Some(':') => {
                    open_angles += 1
                }
                (Some('-'), Some('>')) => {}
                (_, Some('>')) => open_angles = open_angles.saturating_sub(1),
                (_, Some('|')) => in_parameters = tokens.is_empty(),
                _ => {}
            }
            previous = symbol;
            tokens.extend(cursor.take());
        }
        Ok(Self::Kind(tokens.into_iter().collect()))
    }
}
