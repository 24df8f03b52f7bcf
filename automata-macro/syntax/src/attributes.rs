//! Doc comments, which are dropped, and the `#[cfg]` of rules and arms.
//!
//! Only rustc can evaluate a condition. So a call with one expands to two calls, of which rustc keeps one.
//! They have `all()` or `any()` in its place, which are true and false.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Result;

use crate::cursor::Cursor;

const TRUE: &str = "all()";
const FALSE: &str = "any()";

/// A condition, and the arguments of a call where it holds and where it does not.
#[derive(Debug)]
pub struct Fork {
    /// What stood in `cfg(...)`.
    pub condition: TokenStream,
    /// The arguments with it true.
    pub if_true: TokenStream,
    /// The arguments with it false.
    pub if_false: TokenStream,
}

impl Fork {
    /// That of the first condition which is still open among the arms of a `regex_match!`.
    pub fn of_arms(arguments: &TokenStream) -> Option<Self> {
        let (arms, put_back) = crate::arms::braces(arguments)?;
        let Self { condition, if_true, if_false } = Self::of(&arms)?;
        Some(Self { condition, if_true: put_back(if_true), if_false: put_back(if_false) })
    }

    /// That of the first condition which is still open among the items of a lexer.
    pub fn of(arguments: &TokenStream) -> Option<Self> {
        let tokens = Vec::from_iter(arguments.clone());
        let condition_at = |index: usize| {
            let pair = tokens.get(index.checked_sub(1)?..=index)?;
            let mut cursor = Cursor::new(pair.iter().cloned().collect());
            let condition = attribute(&mut cursor).ok()??.condition()?;
            truth(&condition).is_none().then_some(condition)
        };
        let is_mark = |index: &usize| matches!(&tokens[index - 1], TokenTree::Punct(mark) if mark.as_char() == '#');
        let mut open = (1..tokens.len())
            .filter(is_mark)
            .filter_map(|index| Some((index, condition_at(index)?)))
            .peekable();
        let condition = open.peek()?.1.clone();
        let places =
            Vec::from_iter(open.filter(|(_, other)| other.to_string() == condition.to_string()));
        let [if_true, if_false] = [TRUE, FALSE].map(|value| {
            let inside: TokenStream = format!("cfg({value})").parse().unwrap_or_default();
            let mut tokens = tokens.clone();
            for (index, _) in &places {
                tokens[*index] = Group::new(Delimiter::Bracket, inside.clone()).into();
            }
            tokens.into_iter().collect()
        });
        Some(Self { condition, if_true, if_false })
    }
}

/// What attributes stand before.
#[derive(Clone, Copy)]
pub(crate) enum Owner {
    Rule,
    Arm,
}

/// Reads the attributes of an item, and tells whether it is switched on.
pub(crate) fn is_enabled(cursor: &mut Cursor, owner: Owner) -> Result<bool> {
    let (one, all) = match owner {
        Owner::Rule => ("a rule", "rules"),
        Owner::Arm => ("an arm", "arms"),
    };
    let mut is_enabled = true;
    loop {
        skip_docs(cursor)?;
        let span = cursor.span();
        let Some(attribute) = attribute(cursor)? else { return Ok(is_enabled) };
        is_enabled &= attribute.condition().and_then(|condition| truth(&condition)).ok_or_else(|| {
            let remedy = format!("{one} takes doc comments and `#[cfg(...)]`; the order of the {all} is their priority");
            crate::error(span, format_args!("this attribute has no meaning on {one}"), remedy)
        })?;
    }
}

/// Reads any attributes, and gives each as it was written.
pub(crate) fn outer_attributes(cursor: &mut Cursor) -> Result<Vec<TokenStream>> {
    let mut all = Vec::new();
    while attribute(&mut cursor.clone())?.is_some() {
        all.push([cursor.take(), cursor.take()].into_iter().flatten().collect());
    }
    Ok(all)
}

pub(crate) fn is_switched_on(attributes: &[TokenStream]) -> bool {
    let truth =
        |one: &TokenStream| truth(&attribute(&mut Cursor::new(one.clone())).ok()??.condition()?);
    attributes.iter().all(|one| truth(one) != Some(false))
}

pub(crate) fn skip_docs(cursor: &mut Cursor) -> Result<()> {
    while cursor.has_symbol_at(0, "#") {
        let mut ahead = cursor.clone();
        if !attribute(&mut ahead)?.is_some_and(|mut inside| inside.0.eat_word("doc")) {
            break;
        }
        *cursor = ahead;
    }
    Ok(())
}

/// What is between `#[` and `]`.
struct Attribute(Cursor);

fn attribute(cursor: &mut Cursor) -> Result<Option<Attribute>> {
    if !cursor.eat("#") {
        return Ok(None);
    }
    let missing =
        cursor.error("expected an attribute", "write `#[cfg(...)]`, or `///` for a comment");
    let inside = cursor.enter(&[Delimiter::Bracket])?.ok_or(missing)?;
    Ok(Some(Attribute(inside.look_inside_fragment()?.unwrap_or(inside))))
}

impl Attribute {
    fn condition(mut self) -> Option<TokenStream> {
        match (self.0.eat_word("cfg"), self.0.peek()) {
            (true, Some(TokenTree::Group(group))) => Some(group.stream()),
            _ => None,
        }
    }
}

fn truth(condition: &TokenStream) -> Option<bool> {
    match &*condition.to_string().replace(' ', "") {
        TRUE => Some(true),
        FALSE => Some(false),
        _ => None,
    }
}
