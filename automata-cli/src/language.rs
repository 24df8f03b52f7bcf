//! A language as the user gave it: a pattern or an expression, as an argument or in a file.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};

use automata_compiler::stages::{Graph, Stage, Stages};
use automata_compiler::{
    Automaton, Error, Expression, Literal, Options, Place, Syntax, Term, TermId,
};
use automata_syntax::{Call, Form};
use proc_macro2::{LexError, Span};

use crate::arguments::Reading;
use crate::failure::{Failure, Result, warn};
use crate::input::Lines;

pub(crate) struct Language {
    /// What errors call it.
    name: String,
    form: Parsed,
}

enum Parsed {
    Pattern(Expression, TermId, Options),
    Expression(Box<Call>),
    /// With what errors call each pattern.
    Set(Expression, BTreeMap<TermId, String>, Options),
}

impl Language {
    /// `role` names the argument in errors, where it is not a file.
    pub(crate) fn read(
        argument: &OsStr,
        role: &str,
        reading: &Reading,
        options: Options,
    ) -> Result<Self> {
        Self::read_as(Form::Language, argument, role, reading, options)
    }

    /// With `--expr`, the text is the arguments of the macro of this `form`.
    pub(crate) fn read_as(
        form: Form,
        argument: &OsStr,
        role: &str,
        reading: &Reading,
        options: Options,
    ) -> Result<Self> {
        let (name, text) = text_of(argument, role, reading)?;
        let form = if reading.expr {
            Parsed::Expression(parse_expression(form, &text, &name, options)?.into())
        } else {
            let pattern = if reading.file { only_pattern(&text, &options) } else { Ok(text) };
            let pattern = pattern.map_err(|failure| failure.at(&name))?;
            let mut expression = Expression::new();
            let root = expression.add(Term::Pattern(Literal::Text(pattern)));
            for warning in expression.doubts(false, &options) {
                warn(Failure::with_flags(&warning).at(&name));
            }
            Parsed::Pattern(expression, root, options)
        };
        Ok(Self { name, form })
    }

    /// The patterns of a set: the arguments, the lines of a file that are not empty, or a macro's list.
    pub(crate) fn read_set(
        first: &OsStr,
        more: &[OsString],
        reading: &Reading,
        options: Options,
    ) -> Result<Self> {
        if reading.expr && !more.is_empty() {
            let remedy = r#"write all patterns in one list, as in `["a+", "b"]`"#;
            return Err(Failure::new("`--expr` takes one argument", remedy));
        }
        if reading.expr {
            return Self::read_as(Form::Patterns, first, reading.role(), reading, options);
        }
        let (mut expression, mut names) = (Expression::new(), BTreeMap::new());
        let mut add =
            |name, text: &str| names.insert(expression.add(Term::Pattern(text.into())), name);
        let mut name = String::from("the set");
        if reading.file {
            let text;
            (name, text) = text_of(first, "", reading)?;
            if text.trim_start().starts_with("[\"")
                || text.lines().next().is_some_and(|line| line.trim() == "[")
            {
                let remedy =
                    "write one pattern a line, or add `--expr` to read a list of Rust strings";
                return Err(Failure::new("this looks like a list of strings", remedy).at(name));
            }
            for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty())
            {
                let place = format!("{name}:{number}");
                add(
                    place.clone(),
                    &only_pattern(line, &options).map_err(|failure| failure.at(place))?,
                );
            }
        } else {
            for (argument, number) in
                [first].into_iter().chain(more.iter().map(AsRef::as_ref)).zip(1..)
            {
                let (role, text) = text_of(argument, &format!("pattern {number}"), reading)?;
                add(role, &text);
            }
        }
        if names.is_empty() {
            return Err(Failure::new(
                "the file holds no pattern",
                "check that this is the right file",
            )
            .at(name));
        }
        for warning in expression.doubts(false, &options) {
            warn(Failure::with_flags(&warning).at(&names[&warning.term]));
        }
        Ok(Self { name, form: Parsed::Set(expression, names, options) })
    }

    /// The one language of a command, with the options that its flags give.
    pub(crate) fn only(argument: &OsStr, reading: &Reading) -> Result<Self> {
        Self::read(argument, reading.role(), reading, reading.options())
    }

    pub(crate) fn options(&self) -> &Options {
        match &self.form {
            Parsed::Pattern(.., options) | Parsed::Set(.., options) => options,
            Parsed::Expression(call) => &call.options,
        }
    }

    pub(crate) fn expression(&self) -> &Expression {
        match &self.form {
            Parsed::Pattern(expression, ..) | Parsed::Set(expression, ..) => expression,
            Parsed::Expression(call) => &call.expression,
        }
    }

    /// The pattern of a search.
    pub(crate) fn literal(&self) -> &Literal {
        self.expression().literals().next().expect("a search has a pattern")
    }

    pub(crate) fn automaton(&self) -> Result<Automaton> {
        self.expression().compile(self.root(), self.options()).map_err(|error| self.blame(&error))
    }

    pub(crate) fn stages(&self) -> Result<Stages> {
        self.expression().stages(self.root(), self.options()).map_err(|error| self.blame(&error))
    }

    pub(crate) fn graph(&self, stage: Stage) -> Result<Graph> {
        self.stages()?.graph(stage).map_err(|error| self.blame(&error))
    }

    /// Says where in the user's text an error of the compiler is.
    pub(crate) fn blame(&self, error: &Error) -> Failure {
        if let Parsed::Expression(call) = &self.form {
            let error = call.locate(error);
            let span = error.span();
            // An option that a flag set is nowhere in the text.
            if !span.byte_range().is_empty() {
                return located(Failure::plain(error), &self.name, span);
            }
        }
        match (error.place(), &self.form) {
            (Place::Term(term), Parsed::Set(_, names, _)) => {
                Failure::with_flags(error).at(&names[&term])
            }
            (Place::Option(name), _) => {
                Failure::with_flags(error).at(format_args!("--{}", name.replace('_', "-")))
            }
            _ => Failure::with_flags(error).at(&self.name),
        }
    }

    fn root(&self) -> TermId {
        match &self.form {
            Parsed::Pattern(_, root, _) => *root,
            Parsed::Expression(call) => call.roots[0],
            Parsed::Set(..) => unreachable!("a set is only explained"),
        }
    }
}

/// What errors call an argument, and the text that it is or names.
fn text_of(argument: &OsStr, role: &str, reading: &Reading) -> Result<(String, String)> {
    Ok(if reading.file {
        let mut lines = Lines::open(argument.as_ref(), false)?;
        let text = lines.text()?;
        (lines.name, text)
    } else {
        let remedy = r"write such bytes as `\xFF`, with `--bytes --no-unicode`";
        let text = argument.to_str().ok_or_else(|| Failure::new("this is not UTF-8", remedy));
        (role.to_owned(), text.map_err(|failure| failure.at(role))?.to_owned())
    })
}

fn parse_expression(form: Form, text: &str, name: &str, options: Options) -> Result<Call> {
    let tokens = text.parse().map_err(|error: LexError| {
        let cause = "a bracket or quote is not matched here, or a literal is malformed";
        let remedy =
            r#"write patterns as Rust strings, and raw ones for backslashes: `r"\d+" - "0"`"#;
        located(Failure::new(cause, remedy), name, error.span())
    })?;
    let call = Call::parse(form, tokens, options)
        .map_err(|error| located(Failure::plain(&error), name, error.span()))?;
    for (warning, span) in call.warnings(Vec::new()) {
        warn(Failure::plain(warning).at(place(name, span)));
    }
    Ok(call)
}

fn located(failure: Failure, name: &str, span: Span) -> Failure {
    failure.at(place(name, span))
}

fn place(name: &str, span: Span) -> String {
    format!("{name}:{}:{}", span.start().line, span.start().column + 1)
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
