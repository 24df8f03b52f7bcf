//! A position in a list of tokens.
//!
//! syn's own cursor looks through the invisible group around a `$fragment`, which would lose the
//! precedence of a forwarded expression.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Result;

use crate::error;

/// How deep brackets may nest. It bounds the recursion of the parser.
const MAX_DEPTH: usize = 100;

#[derive(Clone)]
pub(crate) struct Cursor {
    tokens: Rc<[TokenTree]>,
    position: usize,
    /// Where to point once the tokens run out.
    end: Span,
    depth: usize,
}

impl Cursor {
    pub(crate) fn new(tokens: TokenStream) -> Self {
        let tokens: Rc<[_]> = tokens.into_iter().collect();
        let end = tokens.last().map_or_else(Span::call_site, TokenTree::span);
        Self { tokens, position: 0, end, depth: 0 }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.position >= self.tokens.len()
    }

    /// A token further on, unwrapped if it is alone in an invisible group.
    pub(crate) fn peek_at(&self, distance: usize) -> Option<TokenTree> {
        let mut token = self.tokens.get(self.position + distance)?.clone();
        while let TokenTree::Group(group) = &token {
            let mut inside = group.stream().into_iter();
            match (group.delimiter(), inside.next(), inside.next()) {
                (Delimiter::None, Some(only), None) => token = only,
                _ => break,
            }
        }
        Some(token)
    }

    pub(crate) fn peek(&self) -> Option<TokenTree> {
        self.peek_at(0)
    }

    /// Takes the next token as it is.
    pub(crate) fn take(&mut self) -> Option<TokenTree> {
        self.position += 1;
        self.tokens.get(self.position - 1).cloned()
    }

    /// Takes tokens as they are, up to the first at which `stops` holds.
    pub(crate) fn take_until(&mut self, stops: impl Fn(&Self) -> bool) -> TokenStream {
        let first = self.position.min(self.tokens.len());
        while !self.is_empty() && !stops(self) {
            self.position += 1;
        }
        self.tokens[first..self.position.min(self.tokens.len())].iter().cloned().collect()
    }

    pub(crate) fn is_at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub(crate) fn span(&self) -> Span {
        self.peek().map_or(self.end, |token| token.span())
    }

    pub(crate) fn error(
        &self,
        cause: impl std::fmt::Display,
        remedy: impl std::fmt::Display,
    ) -> syn::Error {
        error(self.span(), cause, remedy)
    }

    pub(crate) fn has_symbol_at(&self, distance: usize, symbol: &str) -> bool {
        symbol.char_indices().all(|(index, c)| {
            matches!(self.tokens.get(self.position + distance + index), Some(TokenTree::Punct(punct))
                if punct.as_char() == c && (index + 1 == symbol.len() || punct.spacing() == Spacing::Joint))
        })
    }

    pub(crate) fn eat(&mut self, symbol: &str) -> bool {
        let found = self.has_symbol_at(0, symbol);
        self.position += if found { symbol.len() } else { 0 };
        found
    }

    pub(crate) fn expect(&mut self, symbol: &str, remedy: &str) -> Result<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.error(format_args!("expected `{symbol}`"), remedy))
        }
    }

    pub(crate) fn ident(&mut self) -> Option<Ident> {
        let TokenTree::Ident(ident) = self.peek()? else { return None };
        self.position += 1;
        Some(ident)
    }

    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        let found = matches!(self.peek(), Some(TokenTree::Ident(ident)) if ident == word);
        self.position += usize::from(found);
        found
    }

    /// Enters the next token, if it is a group with one of these delimiters.
    pub(crate) fn enter(&mut self, delimiters: &[Delimiter]) -> Result<Option<Self>> {
        match self.peek() {
            Some(TokenTree::Group(group)) if delimiters.contains(&group.delimiter()) => {
                self.position += 1;
                self.inside(&group).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Reads with `read`, inside the next token if that is a forwarded fragment of several tokens.
    pub(crate) fn through_fragment<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let Some(mut inside) = self.enter(&[Delimiter::None])? else { return read(self) };
        let value = read(&mut inside)?;
        if inside.is_empty() {
            Ok(value)
        } else {
            Err(inside.error("unexpected token", "remove it"))
        }
    }

    /// The inside of the next token, if that is a forwarded fragment of several tokens.
    pub(crate) fn look_inside_fragment(&self) -> Result<Option<Self>> {
        self.fragment_at(0)
    }

    pub(crate) fn fragment_at(&self, distance: usize) -> Result<Option<Self>> {
        match self.peek_at(distance) {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                self.inside(&group).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn inside(&self, group: &Group) -> Result<Self> {
        if self.depth == MAX_DEPTH {
            let cause = format!("the expression nests more than {MAX_DEPTH} levels deep");
            return Err(error(group.span_open(), cause, "name its parts with `let`"));
        }
        Ok(Self {
            tokens: group.stream().into_iter().collect(),
            position: 0,
            end: group.span_close(),
            depth: self.depth + 1,
        })
    }

    /// Reads items up to the end, with commas between them and perhaps after the last.
    pub(crate) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() {
            items.push(item(self)?);
            if !self.is_empty() {
                self.expect(",", "put a comma between items")?;
            }
        }
        Ok(items)
    }
}
