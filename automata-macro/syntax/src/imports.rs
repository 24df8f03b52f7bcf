//! The `use` of patterns that `patterns!` has named.
//!
//! Only rustc can follow a path. So each such name is also a macro, which calls another with the pattern's definition
//! added. A call with `use` goes through those macros, and comes back with a definition for each path.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Result;

use crate::arms;
use crate::attributes::{Owner, is_enabled};
use crate::cursor::Cursor;

const USAGE: &str = "write `use path::NAME;`, `use path::NAME as OTHER;` or `use path::{A, B};`";

/// The arguments of a call, with regard to their `use`.
#[derive(Debug)]
pub enum Imports {
    /// Any have become `let`.
    Settled(TokenStream),
    /// The macros at these paths have to add their definitions to `@{ arguments }`.
    Wanted(Vec<TokenStream>, TokenStream),
    /// The pattern at this path has a mistake, which is reported there. In the arguments it is empty.
    Spoiled(TokenStream, TokenStream),
}

impl Imports {
    /// Takes the arguments as they were written, or as they come back. With `has_arms`, `use` may stand among those.
    ///
    /// # Errors
    ///
    /// If a `use` is malformed.
    pub fn of(arguments: TokenStream, has_arms: bool) -> Result<Self> {
        let mut cursor = Cursor::new(arguments.clone());
        let mut blocks = std::iter::from_fn(|| match (cursor.eat("@"), cursor.take()?) {
            (true, TokenTree::Group(block)) => Some(block),
            _ => None,
        });
        let arguments = blocks.next().map_or(arguments, |block| block.stream());
        let (mut wanted, mut spoiled) = (Vec::new(), None);
        let mut binding = |path, name: Ident| match blocks.next() {
            Some(definition) if definition.stream().is_empty() => {
                spoiled = Some(path);
                quote!(let #name = "";)
            }
            Some(definition) => quote!(let #name = @#definition;),
            None => {
                wanted.push(path);
                TokenStream::new()
            }
        };
        let mut settled = replaced(&arguments, &mut binding)?;
        if let Some((inside, put_back)) = arms::braces(&settled).filter(|_| has_arms) {
            settled = put_back(replaced(&inside, &mut binding)?);
        }
        Ok(match spoiled {
            _ if !wanted.is_empty() => Self::Wanted(wanted, quote!(@{ #arguments })),
            Some(path) => Self::Spoiled(path, settled),
            None => Self::Settled(settled),
        })
    }
}

type Binder<'a> = &'a mut dyn FnMut(TokenStream, Ident) -> TokenStream;

/// The tokens with what `binding` gives for each path and name of a `use` that is switched on.
fn replaced(tokens: &TokenStream, binding: Binder<'_>) -> Result<TokenStream> {
    let (mut cursor, mut result) = (Cursor::new(tokens.clone()), Vec::new());
    while !cursor.is_empty() {
        let mut ahead = cursor.clone();
        let is_enabled = is_enabled(&mut ahead, Owner::Rule);
        if is_enabled.is_err() || !is_at_use(&ahead) {
            result.extend(cursor.take());
            continue;
        }
        ahead.take();
        let mut imports = Vec::new();
        tree(&mut ahead, TokenStream::new(), &mut imports)?;
        ahead.expect(";", USAGE)?;
        // rustfmt takes a `use` for an argument, and puts a comma after it.
        ahead.eat(",");
        cursor = ahead;
        if is_enabled? {
            result.extend(imports.into_iter().flat_map(|(path, name)| binding(path, name)));
        }
    }
    Ok(result.into_iter().collect())
}

/// `let` may have given a pattern the name `use`.
fn is_at_use(cursor: &Cursor) -> bool {
    let mut after = cursor.clone();
    after.eat_word("use")
        && match after.peek() {
            Some(TokenTree::Ident(word)) => word != "as" && word != "if",
            Some(TokenTree::Group(group)) => {
                matches!(group.delimiter(), Delimiter::Brace | Delimiter::None)
            }
            _ => after.has_symbol_at(0, "::"),
        }
}

/// Reads the rest of a path, or of several.
fn tree(
    cursor: &mut Cursor,
    mut path: TokenStream,
    imports: &mut Vec<(TokenStream, Ident)>,
) -> Result<()> {
    let mut last = None;
    segments(cursor, &mut path, &mut last)?;
    if let Some(mut list) = cursor.enter(&[Delimiter::Brace])? {
        return list.list(|cursor| tree(cursor, path.clone(), imports)).map(drop);
    }
    if cursor.has_symbol_at(0, "*") {
        return Err(cursor.error("a macro cannot list the patterns of a module", USAGE));
    }
    if last.is_some() && cursor.eat_word("as") {
        last = cursor.ident();
    }
    imports.push((path, last.ok_or_else(|| cursor.error("expected a name", USAGE))?));
    Ok(())
}

/// `last` is the name that `path` ends in, if it ends in one.
fn segments(cursor: &mut Cursor, path: &mut TokenStream, last: &mut Option<Ident>) -> Result<()> {
    loop {
        if cursor.has_symbol_at(0, "::") {
            path.extend([cursor.take(), cursor.take()].into_iter().flatten());
            *last = None;
        } else if last.is_some() {
            return Ok(());
        } else if let Some(mut forwarded) = cursor.enter(&[Delimiter::None])? {
            segments(&mut forwarded, path, last)?;
        } else if let Some(name) = cursor.ident() {
            path.extend([TokenTree::from(name.clone())]);
            *last = Some(name);
        } else {
            return Ok(());
        }
    }
}
