//! The arguments of a whole macro call.

use std::collections::{BTreeMap, BTreeSet};

use automata_compiler::plan::{Extent, Rule};
use automata_compiler::{Expression, Literal, Options, TermId, Warning};
use proc_macro2::{Delimiter, Span, TokenStream};
use syn::Result;

use crate::RuleValue;
use crate::arms::{self, Arm};
use crate::attributes::{Owner, is_enabled, skip_docs};
use crate::cursor::Cursor;
use crate::expression::Builder;
use crate::options::Settings;
use crate::origins::Origins;
use crate::rule_value::is_separator;

/// What comes before the options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One language expression, as in `dfa!`.
    Language,
    /// Two, as in `assert_equivalent!`.
    TwoLanguages,
    /// Languages with values, as in `lexer!`.
    Rules,
    /// The same for `watcher!`.
    Watches,
    /// One pattern, as in `regex!`.
    Pattern,
    /// A list of patterns, as in `regex_set!`.
    Patterns,
    /// An input, and patterns with bodies, as in `regex_match!`.
    Arms,
}

impl Form {
    /// Whether it takes patterns with their priorities and groups, and not languages.
    pub(crate) fn takes_patterns(self) -> bool {
        matches!(self, Self::Pattern | Self::Patterns | Self::Arms)
    }
}

/// The parsed arguments of a macro.
#[derive(Debug)]
pub struct Call {
    /// Every term that the call mentions or, for a search, only its patterns in order.
    pub expression: Expression,
    /// The languages, rules or patterns, in order.
    pub roots: Vec<TermId>,
    /// For [`Form::Rules`] and [`Form::Watches`], the value of each root.
    pub values: Vec<RuleValue>,
    /// For those, each root again.
    pub rules: Vec<Rule>,
    /// For [`Form::Arms`], the expression that they match.
    pub input: TokenStream,
    /// For [`Form::Arms`], those that are switched on.
    pub arms: Vec<Arm>,
    /// How much of that input an arm has to match.
    pub extent: Extent,
    /// The options, with those that byte literals imply.
    pub options: Options,
    /// Where the tables go.
    pub link_section: Option<String>,
    form: Form,
    origins: Origins,
    imported: BTreeSet<TermId>,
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
            settings: Settings {
                options: defaults,
                link_section: None,
                extent: Extent::Whole,
                spans: BTreeMap::new(),
            },
            roots: Vec::new(),
            values: Vec::new(),
            rules: Vec::new(),
            input: TokenStream::new(),
            arms: Vec::new(),
        };
        parser.arguments(form, &mut Cursor::new(tokens))?;
        let Parser { builder, mut settings, roots, values, rules, input, mut arms } = parser;
        let Builder { mut expression, spans, literals, fragments, imported } = builder;
        settings.settle_unit(&literals)?;
        let Settings { options, link_section, extent, spans: option_spans } = settings;
        let (roots, root_spans): (Vec<_>, _) = roots.into_iter().unzip();
        let mut origins = Origins { root_spans, option_spans, ..Origins::new(fragments, spans) };
        if form == Form::Arms {
            origins.point_at(&arms);
        }
        let written_out = origins.fragments.write_out(&mut expression, &options);
        written_out.map_err(|error| origins.locate(error))?;
        if form.takes_patterns() {
            let only = origins.fragments.only(&expression, &roots, &options);
            expression = only.map_err(|error| origins.locate(error))?;
            origins.searched = Some(expression.ids().zip(roots.iter().copied()).collect());
        }
        let roots: Vec<_> =
            if origins.searched.is_some() { expression.ids().collect() } else { roots };
        let patterns = arms.iter_mut().filter_map(|arm| arm.pattern.as_mut());
        patterns.zip(&roots).for_each(|(pattern, &root)| *pattern = root);
        Ok(Self {
            expression,
            roots,
            values,
            rules,
            input,
            arms,
            extent,
            options,
            link_section,
            form,
            origins,
            imported,
        })
    }

    /// The pattern of a [`Form::Pattern`].
    ///
    /// # Panics
    ///
    /// If the call has no pattern.
    pub fn pattern(&self) -> &Literal {
        self.expression.literals().next().expect("a search has a pattern")
    }

    /// The warnings for a call that compiles, with any `more` from its plan. Each has the literal that it is about.
    pub fn warnings(&self, mut more: Vec<Warning>) -> Vec<(Warning, Span)> {
        let Self { expression, roots, options, form, .. } = self;
        let has_rules = matches!(form, Form::Rules | Form::Watches);
        let mut warnings = expression.doubts(has_rules, options);
        let has_cause =
            |term| warnings.iter().any(|one| one.term == term && one.name == "never_matches");
        more.retain(|warning| !has_cause(warning.term));
        warnings.extend(more);
        warnings.extend(match form {
            Form::Pattern => Vec::from_iter(expression.dropped_name(options)),
            Form::Arms | Form::Patterns => Vec::new(),
            Form::Watches => {
                let mut options = options.clone();
                options.in_context = true;
                expression.warnings(roots, true, &options)
            }
            _ => expression.warnings(roots, *form == Form::Rules, options),
        });
        let mut located = self.origins.locate_warnings(warnings);
        // A pattern that is shared may well have groups for another macro.
        located.retain(|(one, _)| one.name != "dropped_name" || !self.imported.contains(&one.term));
        located
    }

    /// Points each error of the compiler at the tokens that it is about.
    pub fn locate(&self, error: &automata_compiler::Error) -> syn::Error {
        self.origins.locate(error.clone())
    }
}

struct Parser {
    builder: Builder,
    settings: Settings,
    roots: Vec<(TermId, Span)>,
    values: Vec<RuleValue>,
    rules: Vec<Rule>,
    input: TokenStream,
    arms: Vec<Arm>,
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
            Form::Rules | Form::Watches => return self.rules(form, cursor),
            Form::Pattern => {
                self.builder.bindings(cursor, Builder::pattern)?;
                self.root(cursor, Builder::pattern)?;
            }
            Form::Patterns => {
                self.builder.bindings(cursor, Builder::pattern)?;
                cursor.through_fragment(|cursor| self.patterns(cursor))?;
            }
            Form::Arms => self.arms(cursor)?,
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
        self.builder.bindings(cursor, Builder::language)?;
        self.root(cursor, Builder::language).map(drop)
    }

    fn root(
        &mut self,
        cursor: &mut Cursor,
        read: fn(&mut Builder, &mut Cursor) -> Result<TermId>,
    ) -> Result<TermId> {
        let span = cursor.span();
        let term = read(&mut self.builder, cursor)?;
        self.roots.push((term, span));
        Ok(term)
    }

    fn patterns(&mut self, cursor: &mut Cursor) -> Result<()> {
        let missing =
            cursor.error("expected a list of patterns", "write `regex_set!([\"a+\", \"b\"])`");
        cursor.eat("&");
        let mut list = cursor.enter(&[Delimiter::Bracket])?.ok_or(missing)?;
        list.list(|cursor| skip_docs(cursor).and_then(|()| self.root(cursor, Builder::pattern)))
            .map(drop)
    }

    /// A `let` may stand before the input, before the braces, or between them.
    fn arms(&mut self, cursor: &mut Cursor) -> Result<()> {
        self.builder.bindings(cursor, Builder::pattern)?;
        self.input = arms::input(cursor)?;
        self.builder.bindings(cursor, Builder::pattern)?;
        let missing = cursor.error("expected arms in braces", arms::USAGE);
        let mut list = cursor.enter(&[Delimiter::Brace])?.ok_or(missing)?;
        self.arms = arms::list(&mut self.builder, &mut list)?;
        self.roots.extend(self.arms.iter().filter_map(|arm| Some((arm.pattern?, arm.span))));
        Ok(())
    }

    /// Rules, bindings and options, in any order.
    fn rules(&mut self, form: Form, cursor: &mut Cursor) -> Result<()> {
        let (owner, remedy) = match form {
            Form::Watches => ("watcher", r#"write rules as `b"login: " => Seen::Login`"#),
            _ => ("lexer", r#"write rules as `"[a-z]+" => Tok::Name, r"\s+" => skip`"#),
        };
        loop {
            let is_enabled = is_enabled(cursor, Owner::Rule)?;
            if cursor.is_empty() {
                break;
            }
            if !is_enabled {
                skip_item(cursor)?;
            } else if cursor.eat_word("let") {
                self.builder.binding(cursor, Builder::language)?;
                continue;
            } else if Settings::is_at(cursor, 0) {
                self.settings.read_one(cursor, form)?;
            } else {
                let is_eager = form == Form::Rules && is_at_eager_rule(cursor);
                let term =
                    self.root(cursor, if is_eager { Builder::eager } else { Builder::language })?;
                cursor.expect("=>", remedy)?;
                self.rules.push(Rule { term, is_eager });
                self.values.push(RuleValue::parse(cursor)?);
            }
            if !cursor.is_empty() && !cursor.eat(";") {
                cursor.expect(",", remedy)?;
            }
        }
        if self.roots.is_empty() {
            Err(cursor.error(format_args!("the {owner} has no rules"), remedy))
        } else {
            Ok(())
        }
    }
}

/// Whether `eager(...)` is all that comes before `=>`.
fn is_at_eager_rule(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    ahead.eat_word("eager")
        && ahead.is_at_group(Delimiter::Parenthesis)
        && ahead.has_symbol_at(1, "=>")
}

/// Passes an item of a lexer that is switched off. It may use names that are switched off too.
fn skip_item(cursor: &mut Cursor) -> Result<()> {
    while !is_separator(cursor, 0) {
        if cursor.eat("=>") {
            return RuleValue::parse(cursor).map(drop);
        }
        cursor.take();
    }
    Ok(())
}
