//! The arguments of a whole macro call.

use std::collections::BTreeMap;

use automata_compiler::{Expression, Literal, Options, Place, Term, TermId, Warning};
use proc_macro2::{Delimiter, Span, TokenStream};
use syn::Result;

use crate::RuleValue;
use crate::cursor::Cursor;
use crate::expression::Builder;
use crate::literal::missing_string;
use crate::options::Settings;

/// What comes before the options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One language expression, as in `dfa!`.
    Language,
    /// Two, as in `assert_equivalent!`.
    TwoLanguages,
    /// Languages with values, as in `lexer!`.
    Rules,
    /// One pattern, as in `regex!`.
    Pattern,
    /// A list of patterns, as in `regex_set!`.
    Patterns,
}

/// The parsed arguments of a macro.
#[derive(Debug)]
pub struct Call {
    /// Every term that the call mentions.
    pub expression: Expression,
    /// The languages, rules or patterns, in order.
    pub roots: Vec<TermId>,
    /// For [`Form::Pattern`] and [`Form::Patterns`], the text of each root.
    pub patterns: Vec<Literal>,
    /// For [`Form::Rules`], the value of each root.
    pub values: Vec<RuleValue>,
    /// The options, with those that byte literals imply.
    pub options: Options,
    form: Form,
    root_spans: Vec<Span>,
    term_spans: BTreeMap<TermId, Span>,
    option_spans: BTreeMap<&'static str, Span>,
}

impl Call {
    /// Parses arguments of the given form. Options among them overrule `defaults`.
    ///
    /// # Errors
    ///
    /// At the first token that does not fit.
    pub fn parse(form: Form, tokens: TokenStream, defaults: Options) -> Result<Self> {
        let mut parser = Parser {
            builder: Builder::default(),
            settings: Settings { options: defaults, spans: BTreeMap::new() },
            roots: Vec::new(),
            patterns: Vec::new(),
            values: Vec::new(),
        };
        parser.arguments(form, &mut Cursor::new(tokens))?;
        let Parser { builder, mut settings, roots, patterns, values } = parser;
        settings.settle_unit(&builder.literals)?;
        let (roots, root_spans) = roots.into_iter().unzip();
        Ok(Self {
            expression: builder.expression,
            roots,
            patterns,
            values,
            options: settings.options,
            form,
            root_spans,
            term_spans: builder.spans,
            option_spans: settings.spans,
        })
    }

    /// The warnings for a call that compiles, each with the literal that it is about.
    pub fn warnings(&self) -> impl Iterator<Item = (Warning, Span)> {
        let warnings =
            self.expression.warnings(&self.roots, self.form == Form::Rules, &self.options);
        warnings.into_iter().map(|warning| {
            let span = self.term_spans.get(&warning.term).copied();
            (warning, span.unwrap_or_else(Span::call_site))
        })
    }

    /// Points an error of the compiler at the tokens that it is about.
    pub fn locate(&self, error: &automata_compiler::Error) -> syn::Error {
        let span = match error.place() {
            Place::Term(term) => self.term_spans.get(&term),
            Place::Rule(rule) => self.root_spans.get(rule),
            Place::Option(name) => self.option_spans.get(name),
            _ => self.root_spans.first().filter(|_| self.roots.len() == 1),
        };
        syn::Error::new(span.copied().unwrap_or_else(Span::call_site), error)
    }
}

struct Parser {
    builder: Builder,
    settings: Settings,
    roots: Vec<(TermId, Span)>,
    patterns: Vec<Literal>,
    values: Vec<RuleValue>,
}

impl Parser {
    fn arguments(&mut self, form: Form, cursor: &mut Cursor) -> Result<()> {
        match form {
            Form::Language => self.language(cursor)?,
            Form::TwoLanguages => {
                self.language(cursor)?;
                cursor.expect(",", "give two languages, as in `assert_subset!(\"a+\", \"a*\")`")?;
                self.language(cursor)?;
            }
            Form::Rules => return self.rules(cursor),
            Form::Pattern => self.pattern(cursor)?,
            Form::Patterns => {
                let list = cursor.enter(&[Delimiter::Bracket])?;
                let mut list = list.ok_or_else(|| {
                    cursor
                        .error("expected a list of patterns", "write `regex_set!([\"a+\", \"b\"])`")
                })?;
                list.list(|cursor| self.pattern(cursor))?;
            }
        }
        if !cursor.is_empty() {
            cursor.expect(
                ",",
                "options follow a comma; to join patterns, write `concat!(\"a\", \"b\")`",
            )?;
        }
        cursor.list(|cursor| self.settings.read_one(cursor, form)).map(drop)
    }

    fn language(&mut self, cursor: &mut Cursor) -> Result<()> {
        self.builder.bindings(cursor)?;
        let span = cursor.span();
        self.roots.push((self.builder.language(cursor)?, span));
        Ok(())
    }

    fn pattern(&mut self, cursor: &mut Cursor) -> Result<()> {
        const CAUSE: &str =
            "a search takes a plain pattern, since a language has no preferred match and no groups";
        const REMEDY: &str =
            "use language expressions in `dfa!` or `lexer!`, or join patterns with `concat!`";
        let span = cursor.span();
        let Some(pattern) = self.builder.literals.string(cursor)? else {
            let missing = missing_string(cursor);
            let is_expression =
                self.builder.bindings(cursor).and_then(|()| self.builder.language(cursor)).is_ok();
            return Err(if is_expression { crate::error(span, CAUSE, REMEDY) } else { missing });
        };
        if ["|", "&", "-", "^"].iter().any(|operator| cursor.has_symbol_at(0, operator)) {
            return Err(cursor.error(CAUSE, REMEDY));
        }
        self.roots.push((self.builder.add(Term::Pattern(pattern.clone()), span), span));
        self.patterns.push(pattern);
        Ok(())
    }

    /// Rules, bindings and options, in any order.
    fn rules(&mut self, cursor: &mut Cursor) -> Result<()> {
        const REMEDY: &str = "write rules as `\"[a-z]+\" => Tok::Name, r\"\\s+\" => skip`";
        loop {
            self.builder.bindings(cursor)?;
            if cursor.is_empty() {
                break;
            }
            if Settings::is_at(cursor, 0) {
                self.settings.read_one(cursor, Form::Rules)?;
            } else {
                self.language(cursor)?;
                cursor.expect("=>", REMEDY)?;
                self.values.push(RuleValue::parse(cursor)?);
            }
            if !cursor.is_empty() && !cursor.eat(";") {
                cursor.expect(",", REMEDY)?;
            }
        }
        if self.roots.is_empty() {
            Err(cursor.error("the lexer has no rules", REMEDY))
        } else {
            Ok(())
        }
    }
}
