//! A language as the user gave it: a pattern or an expression, as an argument or in a file.

use std::ffi::OsStr;

use automata_compiler::stages::{Graph, Stage, Stages};
use automata_compiler::{
    Automaton, Error, Expression, Literal, Options, Place, Syntax, Term, TermId,
};
use automata_syntax::{Call, Form};
use proc_macro2::{LexError, Span};

use crate::arguments::Reading;
use crate::failure::{Failure, Result};
use crate::input::Lines;

pub(crate) struct Language {
    /// What errors call it.
    name: String,
    form: Parsed,
}

enum Parsed {
    Pattern(Expression, TermId, Options),
    Expression(Call),
}

impl Language {
    /// `role` names the argument in errors, where it is not a file.
    pub(crate) fn read(
        argument: &OsStr,
        role: &str,
        reading: &Reading,
        options: Options,
    ) -> Result<Self> {
        let (name, text) = if reading.file {
            let mut lines = Lines::open(argument.as_ref(), false)?;
            let text = lines.text()?;
            (lines.name, text)
        } else {
            let remedy = r"write such bytes as `\xFF`, with `--bytes --no-unicode`";
            let text = argument.to_str().ok_or_else(|| Failure::new("this is not UTF-8", remedy));
            (role.to_owned(), text.map_err(|failure| failure.at(role))?.to_owned())
        };

        let form = if reading.expr {
            Parsed::Expression(parse_expression(&text, &name, options)?)
        } else {
            let pattern = if reading.file { only_pattern(&text, &options) } else { Ok(text) };
            let pattern = pattern.map_err(|failure| failure.at(&name))?;
            let mut expression = Expression::new();
            let root = expression.add(Term::Pattern(Literal::Text(pattern)));
            Parsed::Pattern(expression, root, options)
        };
        Ok(Self { name, form })
    }

    /// The one language of a command, with the options that its flags give.
    pub(crate) fn only(argument: &OsStr, reading: &Reading) -> Result<Self> {
        Self::read(argument, reading.role(), reading, reading.options())
    }

    pub(crate) fn options(&self) -> &Options {
        self.parts().2
    }

    pub(crate) fn automaton(&self) -> Result<Automaton> {
        let (expression, root, options) = self.parts();
        expression.compile(root, options).map_err(|error| self.blame(&error))
    }

    pub(crate) fn stages(&self) -> Result<Stages> {
        let (expression, root, options) = self.parts();
        expression.stages(root, options).map_err(|error| self.blame(&error))
    }

    pub(crate) fn graph(&self, stage: Stage) -> Result<Graph> {
        self.stages()?.graph(stage).map_err(|error| self.blame(&error))
    }

    /// Says where in the user's text an error of the compiler is.
    pub(crate) fn blame(&self, error: &Error) -> Failure {
        if let Parsed::Expression(call) = &self.form {
            let span = call.locate(error).span();
            // An option that a flag set is nowhere in the text.
            if !span.byte_range().is_empty() {
                return located(Failure::plain(error), &self.name, span);
            }
        }
        match error.place() {
            Place::Option(name) => {
                Failure::with_flags(error).at(format_args!("--{}", name.replace('_', "-")))
            }
            _ => Failure::with_flags(error).at(&self.name),
        }
    }

    fn parts(&self) -> (&Expression, TermId, &Options) {
        match &self.form {
            Parsed::Pattern(expression, root, options) => (expression, *root, options),
            Parsed::Expression(call) => (&call.expression, call.roots[0], &call.options),
        }
    }
}

fn parse_expression(text: &str, name: &str, options: Options) -> Result<Call> {
    let tokens = text.parse().map_err(|error: LexError| {
        let cause = "a bracket or quote is not matched here, or a literal is malformed";
        let remedy =
            r#"write patterns as Rust strings, and raw ones for backslashes: `r"\d+" - "0"`"#;
        located(Failure::new(cause, remedy), name, error.span())
    })?;
    Call::parse(Form::Language, tokens, options)
        .map_err(|error| located(Failure::plain(&error), name, error.span()))
}

fn located(failure: Failure, name: &str, span: Span) -> Failure {
    let start = span.start();
    failure.at(format_args!("{name}:{}:{}", start.line, start.column + 1))
}

/// The pattern in a file. Where white space might or might not be meant as letters, this asks.
fn only_pattern(text: &str, options: &Options) -> Result<String> {
    let is_blank = |line: &&str| line.trim().is_empty();
    let mut lines: Vec<_> = text.lines().skip_while(is_blank).collect();
    lines.truncate(lines.len() - lines.iter().copied().rev().take_while(is_blank).count());
    let pattern = lines.join("\n");

    let flags = pattern.strip_prefix("(?").unwrap_or_default();
    let is_verbose = flags.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x');
    match lines[..] {
        [] => Err(Failure::new("the file holds no pattern", "check that this is the right file")),
        _ if options.syntax == Syntax::Textbook || is_verbose => Ok(pattern),
        [line] if line.ends_with(char::is_whitespace) => Err(Failure::new(
            "the pattern ends in white space, which would have to match",
            r"remove it, or write it as `[ ]` or `\t`",
        )),
        [_] => Ok(pattern),
        // grep would read each line as a pattern, and the macro each line break as a letter.
        _ => Err(Failure::new(
            "the file has several lines, and is read as one pattern",
            "join alternatives with `|`, begin with `(?x)` to ignore white space, or add `--expr` \
             if this is a language expression",
        )),
    }
}
