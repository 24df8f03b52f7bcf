//! What follows `as` in an arm. A type is known only by how it is spelled.

use automata_compiler::plan::{self, Shape};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::Result;

use crate::cursor::Cursor;
use crate::expression::without_raw_mark;
use crate::literal;

const REMEDY: &str = "write `as (name: Type, other: Type = converter, text, _)`";

/// A name for a group.
#[derive(Debug)]
pub struct Binding {
    /// The `mut` before it.
    pub mutability: Option<TokenTree>,
    /// It may be `_`.
    pub name: Ident,
    /// What follows `:`.
    pub ascription: Option<Ascription>,
    /// What follows `=`.
    pub converter: Option<TokenStream>,
}

/// The type of a binding.
#[derive(Debug)]
pub struct Ascription {
    /// All of it.
    pub whole: TokenStream,
    /// Whether it is an array.
    pub shape: Shape,
    /// The type of one turn, which is that of an array's elements.
    pub turn: TokenStream,
}

impl Binding {
    /// Reads the list in brackets, and tells where it is.
    pub(crate) fn list(cursor: &mut Cursor) -> Result<(Vec<Self>, Span)> {
        let span = cursor.span();
        let missing = cursor.error("expected bindings in brackets", REMEDY);
        let mut list = cursor.enter(&[Delimiter::Parenthesis])?.ok_or(missing)?;
        Ok((list.list(Self::parse)?, span))
    }

    fn parse(cursor: &mut Cursor) -> Result<Self> {
        let mutability = cursor.peek().filter(|_| cursor.eat_word("mut"));
        let name = cursor.ident().ok_or_else(|| cursor.error("expected a name or `_`", REMEDY))?;
        if name == "_" && !cursor.is_empty() && !cursor.has_symbol_at(0, ",") {
            let remedy = "remove the rest; or write a name such as `_count`, so that the group has to convert";
            return Err(cursor.error("`_` skips a group, and takes no type or converter", remedy));
        }
        let ascription = match cursor.eat(":") {
            true => Some(Ascription::new(part(cursor, Part::Type)?)?),
            false => None,
        };
        let converter = cursor.eat("=").then(|| part(cursor, Part::Converter)).transpose()?;
        Ok(Self { mutability, name, ascription, converter })
    }

    pub(crate) fn outline(&self, is_text: bool) -> plan::Binding {
        let takes_any_text = |Ascription { turn, .. }: &Ascription| {
            let turn = inside_option(turn).unwrap_or_else(|| turn.clone());
            let words = turn.to_string().replace('[', " [").replace("& ", "&");
            let words = words.split([' ', '&']).filter(|word| !word.starts_with('\''));
            match &*String::from_iter(words) {
                "[u8]" => turn.to_string().starts_with('&'),
                "str" | "String" => is_text,
                _ => false,
            }
        };
        plan::Binding {
            name: (self.name != "_").then(|| without_raw_mark(&self.name)),
            shape: self.ascription.as_ref().map_or(Shape::Single, |ascription| ascription.shape),
            can_fail: self.converter.is_some() || !self.ascription.iter().all(takes_any_text),
        }
    }
}

impl Ascription {
    fn new(whole: TokenStream) -> Result<Self> {
        let optional = inside_option(&whole);
        let mut cursor = unwrapped(optional.as_ref().unwrap_or(&whole));
        let Some(mut array) = cursor.enter(&[Delimiter::Bracket])? else {
            return Ok(Self { turn: whole.clone(), whole, shape: Shape::Single });
        };
        let turn = array.take_until(|array| array.has_symbol_at(0, ";"));
        array.expect(";", "write `&[u8]` for the text of a group, or `[T; N]` for its turns")?;
        let len = literal::number(&mut array)?.filter(|_| array.is_empty());
        Ok(Self { whole, shape: Shape::Array { len, is_optional: optional.is_some() }, turn })
    }
}

/// A cursor inside a type that was forwarded as a fragment.
fn unwrapped(tokens: &TokenStream) -> Cursor {
    let mut cursor = Cursor::new(tokens.clone());
    while let (Ok(Some(inside)), None) = (cursor.look_inside_fragment(), cursor.peek_at(1)) {
        cursor = inside;
    }
    cursor
}

/// The `T` of an `Option<T>`, under any path.
fn inside_option(tokens: &TokenStream) -> Option<TokenStream> {
    let mut cursor = unwrapped(tokens);
    let path = cursor.take_until(|cursor| cursor.has_symbol_at(0, "<"));
    let is_option = matches!(path.into_iter().last()?, TokenTree::Ident(name) if name == "Option");
    (is_option && cursor.eat("<")).then(|| cursor.take_until(|cursor| cursor.peek_at(1).is_none()))
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Type,
    Converter,
}

/// Reads up to a comma that is not among generic arguments, and a type also up to `=`.
fn part(cursor: &mut Cursor, part: Part) -> Result<TokenStream> {
    let (mut tokens, mut depth, mut opens_generics) = (Vec::new(), 0_usize, part == Part::Type);
    while !cursor.is_empty() {
        let is_at = |symbol| cursor.has_symbol_at(0, symbol);
        if depth == 0 && (is_at(",") || (part == Part::Type && is_at("="))) {
            break;
        }
        depth += usize::from(is_at("<") && (opens_generics || depth > 0 || tokens.is_empty()));
        depth = depth.saturating_sub(usize::from(is_at(">")));
        opens_generics = part == Part::Type || is_at(":");
        let len = if is_at("->") { 2 } else { 1 };
        tokens.extend((0..len).filter_map(|_| cursor.take()));
    }
    match (tokens.is_empty(), part) {
        (false, _) => Ok(tokens.into_iter().collect()),
        (true, Part::Type) => Err(cursor.error("expected a type", REMEDY)),
        (true, Part::Converter) => {
            Err(cursor.error("expected a converter, such as `field::hex`", REMEDY))
        }
    }
}
