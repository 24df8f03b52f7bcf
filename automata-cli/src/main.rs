//! The `automata` command: explains, draws, tests and compares regular languages.

mod arguments;
mod commands;
mod encoding;
mod failure;
mod input;
mod language;
mod picture;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::arguments::Command;
use crate::commands::Answer;

fn main() -> ExitCode {
    let answer = match Command::parse() {
        Command::Explain(arguments) => commands::explain(&arguments),
        Command::Graph(arguments) => commands::graph(&arguments),
        Command::Test(arguments) => commands::test(&arguments),
        Command::Equiv(arguments) => commands::equiv(&arguments),
        Command::ToRegex(arguments) => commands::to_regex(&arguments),
    };
    match answer {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        // What a shell reports of a command that a closed pipe has ended.
        Ok(Answer::Unknown) => ExitCode::from(141),
        Err(failure) => {
            // `eprintln!` would panic on a closed pipe.
            let _ = writeln!(io::stderr(), "error: {failure}");
            ExitCode::from(2)
        }
    }
}
