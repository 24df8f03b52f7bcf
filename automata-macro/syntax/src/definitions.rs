//! The arguments of `patterns!`.

use std::collections::{BTreeMap, BTreeSet};

use automata_compiler::{Fragments, Options, Term, TermId};
use proc_macro2::{Delimiter, Ident, TokenStream};
use quote::quote;
use syn::Result;

use crate::attributes::{is_switched_on, outer_attributes};
use crate::cursor::Cursor;
use crate::error;
use crate::expression::{Builder, without_raw_mark};
use crate::origins::Origins;

const USAGE: &str = r#"write `patterns! { pub NUMBER = "[0-9]+"; }`"#;

/// The patterns of one `patterns!` that are switched on.
#[derive(Debug)]
pub struct Definitions {
    /// As far as they could be read.
    pub heads: Vec<Head>,
    /// One for each of them.
    pub bodies: Result<Vec<Body>>,
}

/// What comes before the `=`.
#[derive(Debug)]
pub struct Head {
    /// Doc comments among them.
    pub attributes: TokenStream,
    /// Empty for a private pattern.
    pub visibility: TokenStream,
    /// That of the constant.
    pub name: Ident,
}

/// What follows it.
#[derive(Debug)]
pub struct Body {
    /// The pattern, written out.
    pub text: String,
    /// A `let` for each name that it needs, and then the pattern as it was written.
    pub definition: TokenStream,
}

impl Definitions {
    /// Takes arguments whose `use` and `#[cfg]` are settled.
    pub fn parse(tokens: TokenStream) -> Self {
        let mut parser = Parser::default();
        let read = parser.items(&mut Cursor::new(tokens));
        let heads = std::mem::take(&mut parser.heads);
        Self { heads, bodies: read.and_then(|()| parser.bodies()) }
    }
}

#[derive(Default)]
struct Parser {
    builder: Builder,
    heads: Vec<Head>,
    roots: Vec<TermId>,
    /// Each name as it was written.
    names: BTreeMap<String, Ident>,
    /// What first gave each term that has a name.
    values: BTreeMap<TermId, TokenStream>,
}

impl Parser {
    fn items(&mut self, cursor: &mut Cursor) -> Result<()> {
        loop {
            let attributes = outer_attributes(cursor)?;
            if cursor.is_empty() {
                return Ok(());
            }
            if !is_switched_on(&attributes) {
                cursor.take_until(|cursor| cursor.has_symbol_at(0, ";"));
                cursor.take();
                continue;
            }
            let visibility = (!cursor.eat_word("let")).then(|| visibility(cursor));
            let name = cursor.ident().ok_or_else(|| cursor.error("expected a name", USAGE))?;
            if self.names.insert(without_raw_mark(&name), name.clone()).is_some() {
                let cause = format!("`{name}` already names a pattern here");
                return Err(error(name.span(), cause, "give each its own name"));
            }
            let is_root = visibility.is_some();
            self.heads.extend(visibility.map(|visibility| Head {
                attributes: attributes.into_iter().collect(),
                visibility,
                name: name.clone(),
            }));

            cursor.expect("=", USAGE)?;
            let value = cursor.clone().take_until(|cursor| cursor.has_symbol_at(0, ";"));
            let term = self.builder.pattern(cursor)?;
            if !cursor.is_empty() {
                cursor
                    .expect(";", "end each pattern with `;`, and give options where it is used")?;
            }
            self.builder.fragments.bind(without_raw_mark(&name), term, &self.builder.expression);
            self.values.entry(term).or_insert(value);
            self.roots.extend(is_root.then_some(term));
        }
    }

    fn bodies(self) -> Result<Vec<Body>> {
        let Builder { mut expression, spans, fragments, .. } = self.builder;
        let mut origins = Origins::new(fragments, spans);
        // What only some options refuse is refused where it is used.
        let mut options = Options::default();
        (options.bytes, options.possessive) = (true, true);
        (origins.fragments.write_out(&mut expression, &options))
            .and_then(|()| origins.fragments.only(&expression, &[], &options))
            .map_err(|error| origins.locate(error))?;

        let body = |&root: &TermId| {
            // A pattern that `use` has brought in needs no name from here.
            let (mut needed, mut pending) = (BTreeSet::new(), vec![root]);
            while let Some(term) = pending.pop() {
                let uses = origins.fragments.uses(term);
                let uses = uses.filter(|_| !self.builder.imported.contains(&term));
                pending.extend(
                    uses.filter(|&(name, term)| needed.insert((term, name))).map(|one| one.1),
                );
            }
            let bindings = needed.into_iter().map(|(term, name)| {
                let (name, value) = (&self.names[name], &self.values[&term]);
                quote!(let #name = #value;)
            });
            let (value, Some(Term::Pattern(pattern))) = (&self.values[&root], expression.get(root))
            else {
                unreachable!("it was read as a pattern")
            };
            Body { text: Fragments::text_of(pattern), definition: quote!(#(#bindings)* #value) }
        };
        Ok(self.roots.iter().map(body).collect())
    }
}

/// Reads `pub`, `pub(...)` or a forwarded `$vis`, if one is next.
fn visibility(cursor: &mut Cursor) -> TokenStream {
    let first = cursor.clone().take();
    if cursor.eat_word("pub") {
        let scope = cursor.is_at_group(Delimiter::Parenthesis).then(|| cursor.take()).flatten();
        first.into_iter().chain(scope).collect()
    } else {
        cursor.is_at_group(Delimiter::None).then(|| cursor.take()).flatten().into_iter().collect()
    }
}
