//! The arms of `regex_match!`.
//!
//! The end of an expression is found without parsing it, which would take all of syn.

use automata_compiler::{TermId, plan};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::Result;

use crate::attributes::{Owner, is_enabled};
use crate::binding::Binding;
use crate::cursor::Cursor;
use crate::expression::{Builder, without_raw_mark};

pub(crate) const USAGE: &str =
    r#"write `regex_match!(line, { r"(\d+)" as (n: u8) => Some(n), _ => None })`"#;

/// One arm.
#[derive(Debug)]
pub struct Arm {
    /// Where it begins.
    pub span: Span,
    /// `None` for `_`.
    pub(crate) pattern: Option<TermId>,
    /// What follows `as`, and where that is.
    pub(crate) bindings: Option<(Vec<Binding>, Span)>,
    /// What follows `if`.
    pub guard: Option<TokenStream>,
    /// What follows `=>`.
    pub body: TokenStream,
}

impl Arm {
    /// Its bindings but those of `_`.
    pub fn named_bindings(&self) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().flat_map(|(list, _)| list).filter(|binding| binding.name != "_")
    }

    /// What the compiler needs to know of it.
    pub fn outline(&self, is_text: bool) -> plan::Arm {
        let outline = |list: &[Binding]| list.iter().map(|one| one.outline(is_text)).collect();
        plan::Arm {
            pattern: self.pattern,
            bindings: self.bindings.as_ref().map(|(list, _)| outline(list)),
            has_guard: self.guard.is_some(),
        }
    }

    fn parse(builder: &mut Builder, cursor: &mut Cursor) -> Result<Self> {
        let span = cursor.span();
        let pattern = match cursor.eat_word("_") {
            true => None,
            false => Some(pattern(builder, cursor)?),
        };
        let bindings = match pattern.is_some() && cursor.eat_word("as") {
            true => Some(Binding::list(cursor)?),
            false => None,
        };
        let guard = cursor.eat_word("if").then(|| cursor.take_until(is_at_arrow));
        if guard.as_ref().is_some_and(TokenStream::is_empty) {
            return Err(cursor.error("the guard has no condition", "write one, or remove `if`"));
        }
        cursor.expect("=>", r#"write an arm as `"pattern" as (name: Type) if guard => body`"#)?;
        Ok(Self { span, pattern, bindings, guard, body: body(cursor)? })
    }
}

/// What is between the braces of the arms, and a function that gives the arguments with other tokens there.
pub(crate) fn braces(
    arguments: &TokenStream,
) -> Option<(TokenStream, impl Fn(TokenStream) -> TokenStream + use<>)> {
    let tokens = Vec::from_iter(arguments.clone());
    let (index, arms) = tokens.iter().enumerate().rev().find_map(|(index, token)| {
        match Cursor::new(token.clone().into()).peek()? {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                Some((index, group))
            }
            _ => None,
        }
    })?;
    let inside = arms.stream();
    let put_back = move |inside| {
        let (mut tokens, mut group) = (tokens.clone(), Group::new(Delimiter::Brace, inside));
        group.set_span(arms.span());
        tokens[index] = group.into();
        tokens.into_iter().collect()
    };
    Some((inside, put_back))
}

/// Reads the expression before the arms.
pub(crate) fn input(cursor: &mut Cursor) -> Result<TokenStream> {
    let ends_input = |cursor: &Cursor| {
        let mut after = cursor.clone();
        after.eat(",") && (after.is_at_group(Delimiter::Brace) || begins_let(&after))
    };
    let missing = cursor.error("expected an input, a comma, and arms in braces", USAGE);
    let input = cursor.take_until(ends_input);
    if !input.is_empty() && cursor.eat(",") { Ok(input) } else { Err(missing) }
}

/// Reads what is between the braces, without the arms that are switched off.
pub(crate) fn list(builder: &mut Builder, cursor: &mut Cursor) -> Result<Vec<Arm>> {
    let mut arms = Vec::new();
    loop {
        let is_enabled = is_enabled(cursor, Owner::Arm)?;
        if cursor.is_empty() {
            return Ok(arms);
        }
        match (is_enabled, cursor.eat_word("let")) {
            (true, true) => builder.binding(cursor, Builder::pattern)?,
            (true, false) => arms.push(Arm::parse(builder, cursor)?),
            (false, true) => {
                cursor.take_until(|cursor| cursor.has_symbol_at(0, ";"));
                cursor.take();
            }
            // It may use names that are switched off too.
            (false, false) => {
                cursor.take_until(is_at_arrow);
                cursor.expect("=>", USAGE)?;
                body(cursor)?;
            }
        }
    }
}

fn pattern(builder: &mut Builder, cursor: &mut Cursor) -> Result<TermId> {
    if matches!(cursor.peek(), Some(TokenTree::Literal(_))) && cursor.has_symbol_at(1, "|") {
        cursor.take();
        let remedy = r#"put the alternatives into the pattern, as in `"on|off"`"#;
        return Err(cursor.error("an arm has one pattern", remedy));
    }
    if let (Some(TokenTree::Ident(name)), true) = (cursor.peek(), cursor.has_symbol_at(1, "=>")) {
        let name = without_raw_mark(&name);
        if name.contains(char::is_lowercase) && builder.fragments.named(&name).is_none() {
            let remedy =
                format!("write `_` for any other input, or begin with `let {name} = \"pattern\";`");
            return Err(cursor.error(format_args!("`{name}` is not the name of a pattern"), remedy));
        }
    }
    builder.pattern(cursor)
}

/// Reads a body, and the comma after it.
fn body(cursor: &mut Cursor) -> Result<TokenStream> {
    // Outside brackets, an expression has commas only in generic arguments and closure parameters.
    let (mut tokens, mut may_hold_commas, mut may_end) = (Vec::new(), false, false);
    loop {
        let ends_at_comma =
            cursor.has_symbol_at(0, ",") && (!may_hold_commas || begins_item(cursor, 1));
        if cursor.is_empty() || ends_at_comma || (may_end && begins_item(cursor, 0)) {
            break;
        }
        if is_at_arrow(cursor) || cursor.has_symbol_at(0, ";") {
            return Err(
                cursor.error("the arm before this does not end", "put a comma after its body")
            );
        }
        may_hold_commas |= cursor.has_symbol_at(0, "<") || cursor.has_symbol_at(0, "|");
        may_end = cursor.is_at_group(Delimiter::Brace);
        tokens.extend(cursor.take());
    }
    if tokens.is_empty() {
        return Err(cursor.error("the arm has no body", "write an expression after `=>`"));
    }
    cursor.eat(",");
    Ok(tokens.into_iter().collect())
}

/// Whether an arm, a `let` or the closing brace is at this distance.
fn begins_item(cursor: &Cursor, distance: usize) -> bool {
    let mut rest = cursor.clone();
    (0..distance).for_each(|_| drop(rest.take()));
    if rest.is_empty() || rest.has_symbol_at(0, "#") || begins_let(&rest) {
        return true;
    }
    let is_past_pattern = |rest: &Cursor| match rest.peek() {
        Some(TokenTree::Punct(mark)) => !":!".contains(mark.as_char()),
        Some(TokenTree::Ident(word)) => {
            ["as", "if", "else", "in"].iter().any(|known| word == known)
        }
        _ => false,
    };
    !rest.is_at_group(Delimiter::Brace)
        && !rest.take_until(is_past_pattern).is_empty()
        && (is_at_arrow(&rest) || rest.eat_word("as") || rest.eat_word("if"))
}

fn begins_let(cursor: &Cursor) -> bool {
    cursor.clone().eat_word("let")
}

fn is_at_arrow(cursor: &Cursor) -> bool {
    cursor.has_symbol_at(0, "=>")
}
