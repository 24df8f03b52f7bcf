//! `automata equiv`.

use automata_compiler::Claim;

use super::Answer;
use crate::arguments::Equiv;
use crate::failure::{Failure, Result};
use crate::input::STANDARD_INPUT;
use crate::language::Language;

pub(crate) fn equiv(Equiv { left, right, reading }: &Equiv) -> Result<Answer> {
    if reading.file && left == STANDARD_INPUT && right == STANDARD_INPUT {
        return Err(Failure::new("standard input cannot hold both sides", "put one in a file"));
    }
    let read = |argument, side| {
        Language::read(argument, &format!("{side} {}", reading.role()), reading, reading.options())
    };
    let (left, right) = (read(left, "left")?, read(right, "right")?);
    let mut limits = reading.options();
    limits.max_states = left.options().max_states.max(right.options().max_states);

    let checked = left.automaton()?.check(Claim::Equivalent, &right.automaton()?, &limits);
    match checked.map_err(|error| Failure::with_flags(&error))? {
        None => Answer::Yes.print("equivalent\n"),
        Some(counterexample) => Answer::No.print(&format!("not equivalent: {counterexample}\n")),
    }
}
