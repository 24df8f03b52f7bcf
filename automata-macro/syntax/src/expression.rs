//! Language expressions, with Rust's precedence.

use std::collections::{BTreeMap, BTreeSet};

use automata_compiler::{Expression, Fragments, Letter, Literal, Term, TermId};
use proc_macro2::{Delimiter, Ident, Span};
use syn::Result;

use crate::attributes::skip_docs;
use crate::cursor::Cursor;
use crate::literal::{self, CANNOT_READ_CONSTANTS, Literals};
use crate::{error, machine};

const FUNCTIONS: &str = "the functions are literal, concat, star, reverse, prefixes, suffixes, contains, has_match, at_least, image and preimage";

/// The binary operators, from the loosest to the tightest.
const OPERATORS: [&str; 4] = ["|", "^", "&", "-"];

#[derive(Default)]
pub(crate) struct Builder {
    pub(crate) expression: Expression,
    pub(crate) spans: BTreeMap<TermId, Span>,
    pub(crate) literals: Literals,
    pub(crate) fragments: Fragments,
    /// The terms that `use` has brought in.
    pub(crate) imported: BTreeSet<TermId>,
}

impl Builder {
    pub(crate) fn add(&mut self, term: Term, span: Span) -> TermId {
        let id = self.expression.add(term);
        self.spans.insert(id, span);
        id
    }

    /// Reads any number of `let name = value;`, and the doc comments among them.
    pub(crate) fn bindings(
        &mut self,
        cursor: &mut Cursor,
        value: fn(&mut Self, &mut Cursor) -> Result<TermId>,
    ) -> Result<()> {
        skip_docs(cursor)?;
        while cursor.eat_word("let") {
            self.binding(cursor, value)?;
            skip_docs(cursor)?;
        }
        Ok(())
    }

    /// Reads what follows `let`.
    pub(crate) fn binding(
        &mut self,
        cursor: &mut Cursor,
        value: fn(&mut Self, &mut Cursor) -> Result<TermId>,
    ) -> Result<()> {
        const REMEDY: &str = "write `let name = \"pattern\";`";
        let name = cursor.ident().ok_or_else(|| cursor.error("expected a name", REMEDY))?;
        cursor.expect("=", REMEDY)?;
        let term = value(self, cursor)?;
        cursor.expect(";", REMEDY)?;
        self.fragments.bind(without_raw_mark(&name), term, &self.expression);
        Ok(())
    }

    /// Reads the one pattern of a search: a string, `literal(..)`, or the name of either.
    pub(crate) fn pattern(&mut self, cursor: &mut Cursor) -> Result<TermId> {
        const CAUSE: &str =
            "a search takes a plain pattern, since a language has no preferred match and no groups";
        const REMEDY: &str = "use language expressions in `dfa!` or `lexer!`, or join patterns with `concat!` or `(?&name)`";
        let span = cursor.span();
        let term = self.unary(cursor)?;
        if !matches!(self.expression.get(term), Some(Term::Pattern(_))) {
            return Err(error(span, CAUSE, REMEDY));
        }
        if OPERATORS.iter().any(|operator| cursor.has_symbol_at(0, operator)) {
            return Err(cursor.error(CAUSE, REMEDY));
        }
        Ok(term)
    }

    pub(crate) fn language(&mut self, cursor: &mut Cursor) -> Result<TermId> {
        let language = self.binary(cursor, 0)?;
        if let Some(operator) = ["+", "*", "?", "||", "&&"]
            .into_iter()
            .find(|operator| cursor.has_symbol_at(0, operator))
        {
            let remedy = "the operators are `|`, `^`, `&`, `-` and `!`; join with `concat(a, b)` and repeat with `star(a)`";
            return Err(
                cursor.error(format_args!("`{operator}` is not an operator on languages"), remedy)
            );
        }
        Ok(language)
    }

    /// Reads `eager(language)`.
    pub(crate) fn eager(&mut self, cursor: &mut Cursor) -> Result<TermId> {
        let wrong =
            cursor.error("`eager` takes one language", "write `eager(a | b)` for either of two");
        cursor.take();
        let mut arguments = cursor.enter(&[Delimiter::Parenthesis])?.ok_or(wrong.clone())?;
        if let [language] = self.languages(&mut arguments)?[..] { Ok(language) } else { Err(wrong) }
    }

    fn binary(&mut self, cursor: &mut Cursor, level: usize) -> Result<TermId> {
        let Some(&operator) = OPERATORS.get(level) else { return self.unary(cursor) };
        let first = self.binary(cursor, level + 1)?;
        let span = cursor.span();
        let mut operands = vec![first];
        while !["||", "&&"].iter().any(|logical| cursor.has_symbol_at(0, logical))
            && cursor.eat(operator)
        {
            operands.push(self.binary(cursor, level + 1)?);
        }
        Ok(match operator {
            _ if operands.len() == 1 => first,
            "|" => self.add(Term::Union(operands), span),
            "&" => self.add(Term::Intersection(operands), span),
            "^" => operands[1..]
                .iter()
                .fold(first, |left, &right| self.add(Term::SymmetricDifference(left, right), span)),
            _ => operands[1..]
                .iter()
                .fold(first, |left, &right| self.add(Term::Difference(left, right), span)),
        })
    }

    fn unary(&mut self, cursor: &mut Cursor) -> Result<TermId> {
        let (span, mut complements) = (cursor.span(), 0);
        while cursor.eat("!") {
            complements += 1;
        }
        let operand = self.primary(cursor)?;
        Ok((0..complements).fold(operand, |operand, _| self.add(Term::Complement(operand), span)))
    }

    fn primary(&mut self, cursor: &mut Cursor) -> Result<TermId> {
        let span = cursor.span();
        if let Some(pattern) = self.literals.string(cursor)? {
            return Ok(self.add(Term::Pattern(pattern), span));
        }
        if let Some(mut inside) = cursor.enter(&[Delimiter::Parenthesis, Delimiter::None])? {
            let language = self.language(&mut inside)?;
            if !inside.is_empty() {
                return Err(inside.error(
                    "expected an operator or `)`",
                    "to join languages, write `concat(a, b)`",
                ));
            }
            return Ok(language);
        }
        if cursor.has_symbol_at(0, "@") {
            return self.definition(cursor);
        }
        let is_path = cursor.has_symbol_at(1, "::");
        let Some(name) = (!is_path).then(|| cursor.ident()).flatten() else {
            return Err(literal::missing_string(cursor));
        };
        if let Some(mut arguments) = cursor.enter(&[Delimiter::Parenthesis])? {
            if name == "literal" {
                return self.literal(&mut arguments);
            }
            let term = self.function(&name, &mut arguments)?;
            return Ok(self.add(term, span));
        }
        if let (true, Some(mut body)) = (name == "nfa", cursor.enter(&[Delimiter::Brace])?) {
            let machine = machine::parse(&mut body, span, &mut self.literals)?;
            return Ok(self.add(Term::Nfa(machine), span));
        }
        self.fragments.named(&without_raw_mark(&name)).ok_or_else(|| self.unknown_name(&name))
    }

    /// Reads `@{ let ...; pattern }`, which is what a `use` has become. Its names are its own.
    fn definition(&mut self, cursor: &mut Cursor) -> Result<TermId> {
        let missing = literal::missing_string(cursor);
        cursor.take();
        let mut inside = cursor.enter(&[Delimiter::Brace])?.ok_or(missing)?;
        let (scope, known) = (self.fragments.scope(), self.spans.len());
        self.bindings(&mut inside, Self::pattern)?;
        let term = self.pattern(&mut inside)?;
        self.fragments.return_to(&scope, &self.expression);
        self.imported.extend(self.spans.keys().skip(known));
        Ok(term)
    }

    fn literal(&mut self, arguments: &mut Cursor) -> Result<TermId> {
        let span = arguments.span();
        let text =
            self.literals.string(arguments)?.ok_or_else(|| literal::missing_string(arguments))?;
        arguments.eat(",");
        if !arguments.is_empty() {
            let remedy = "write `literal(\"a\") | literal(\"b\")` for either of two";
            return Err(arguments.error("`literal` takes one string", remedy));
        }
        let term = self.add(Term::Pattern(text), span);
        self.fragments.make_plain(term);
        Ok(term)
    }

    fn unknown_name(&self, name: &Ident) -> syn::Error {
        if name == "use" {
            let remedy = "in a macro, write `use path::NAME;` where a `let` can stand; in the command, write `let`";
            return error(name.span(), "`use` has no meaning here", remedy);
        }
        let known: Vec<_> = self.fragments.names().map(|known| format!("`{known}`")).collect();
        let looks_constant = !name.to_string().contains(char::is_lowercase);
        let hint = if looks_constant || known.is_empty() {
            CANNOT_READ_CONSTANTS.into()
        } else {
            format!("so far `let` has named {}", known.join(", "))
        };
        let remedy = format!("{hint}; to name a part, begin with `let {name} = \"pattern\";`");
        error(name.span(), format_args!("unknown name `{name}`"), remedy)
    }

    fn function(&mut self, name: &Ident, arguments: &mut Cursor) -> Result<Term> {
        let wrong_count = |expected: &str, usage: &str, given: usize| {
            error(
                name.span(),
                format_args!("`{name}` takes {expected}, and was given {given}"),
                format_args!("write `{name}({usage})`"),
            )
        };
        let unary: fn(TermId) -> Term = match name.to_string().as_str() {
            "star" => Term::Star,
            "reverse" => Term::Reverse,
            "prefixes" => Term::Prefixes,
            "suffixes" => Term::Suffixes,
            "contains" => Term::Contains,
            "has_match" => Term::HasMatch,
            "concat" => {
                let parts = self.languages(arguments)?;
                return if parts.is_empty() {
                    Err(wrong_count("one language or more", "a, b", 0))
                } else {
                    Ok(Term::Concat(parts))
                };
            }
            "at_least" => {
                let count = count(arguments)?;
                let all = self.languages(arguments)?;
                let expected = format!("a count and at least {} languages", count.max(1));
                return if all.len() < count.max(1) {
                    Err(wrong_count(&expected, "2, a, b, c", all.len()))
                } else {
                    Ok(Term::AtLeast(count, all))
                };
            }
            "image" => {
                return self
                    .replacement(arguments)
                    .map(|(language, pairs)| Term::Image(language, pairs));
            }
            "preimage" => {
                return self
                    .replacement(arguments)
                    .map(|(language, pairs)| Term::Preimage(language, pairs));
            }
            "eager" => {
                let remedy = "in `lexer!`, write `eager(language) => value`; elsewhere, remove it";
                return Err(error(name.span(), "`eager` marks a whole rule of a lexer", remedy));
            }
            "nfa" => return Err(error(name.span(), "`nfa` takes braces", machine::REMEDY)),
            _ => {
                return Err(error(
                    name.span(),
                    format_args!("unknown function `{name}`"),
                    FUNCTIONS,
                ));
            }
        };
        match self.languages(arguments)?[..] {
            [operand] => Ok(unary(operand)),
            ref others => Err(wrong_count("one language", "a", others.len())),
        }
    }

    fn languages(&mut self, arguments: &mut Cursor) -> Result<Vec<TermId>> {
        arguments.list(|cursor| self.language(cursor))
    }

    fn replacement(&mut self, arguments: &mut Cursor) -> Result<(TermId, Vec<(Letter, Literal)>)> {
        const REMEDY: &str = "list the replacements after the language, as in `image(a, 'x' => \"01\", 'y' => \"\")`";
        let language = self.language(arguments)?;
        if !arguments.is_empty() {
            arguments.expect(",", REMEDY)?;
        }
        let pairs = arguments.list(|cursor| {
            let letter = self.literals.letter(cursor, REMEDY)?;
            cursor.expect("=>", REMEDY)?;
            Ok((
                letter,
                self.literals
                    .string(cursor)?
                    .ok_or_else(|| cursor.error("expected a string", REMEDY))?,
            ))
        })?;
        Ok((language, pairs))
    }
}

fn count(arguments: &mut Cursor) -> Result<usize> {
    const REMEDY: &str = "write `at_least(2, a, b, c)`";
    let count =
        literal::number(arguments)?.ok_or_else(|| arguments.error("expected a count", REMEDY))?;
    if !arguments.is_empty() {
        arguments.expect(",", REMEDY)?;
    }
    Ok(count)
}

pub(crate) fn without_raw_mark(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").into()
}
