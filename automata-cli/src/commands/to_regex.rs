//! `automata to-regex`.

use automata_compiler::{ErrorKind, Syntax};

use super::Answer;
use crate::arguments::ToRegex;
use crate::failure::{Failure, Result, note};
use crate::language::Language;

pub(crate) fn to_regex(ToRegex { language, to, limit, reading }: &ToRegex) -> Result<Answer> {
    let language = Language::only(language, reading)?;
    let automaton = language.automaton()?;
    let syntax = to.map_or(language.options().syntax, Into::into);
    let pattern = match automaton.to_pattern(syntax, *limit) {
        Err(error) if error.kind() == ErrorKind::Usage && to.is_none() => {
            automaton.to_pattern(Syntax::Regex, *limit).inspect(|_| {
                note("textbook syntax cannot write these letters, so this is regex syntax");
            })
        }
        pattern => pattern,
    };
    Answer::Yes.print(&(pattern.map_err(|error| Failure::with_flags(&error))? + "\n"))
}
