//! `automata test`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use automata_compiler::Automaton;
use automata_compiler::stages::{self, Graph, Stage, State};

use super::Answer;
use crate::arguments::Test;
use crate::failure::{Failure, Result};
use crate::input::{Lines, STANDARD_INPUT};
use crate::language::Language;

pub(crate) fn test(arguments: &Test) -> Result<Answer> {
    let Test { language, strings, lines, path, view, reading } = arguments;
    let file = lines.as_deref().unwrap_or(Path::new(STANDARD_INPUT));
    let reads_standard_input = strings.is_empty() && file == Path::new(STANDARD_INPUT);
    if reading.file && language == STANDARD_INPUT && reads_standard_input {
        let cause = "standard input cannot hold both the language and the lines to test";
        return Err(Failure::new(cause, "give strings as arguments, or a file with `--lines`"));
    }
    let language = Language::only(language, reading)?;
    let bytes = language.options().bytes;
    let runner = match (view.stage(), path) {
        (Stage::Minimal, false) => Runner::Automaton(language.automaton()?),
        (stage, &shows_path) => Runner::Graph { graph: language.graph(stage)?, stage, shows_path },
    };

    let mut lines = strings.is_empty().then(|| Lines::open(file, bytes)).transpose()?;
    let is_finite = lines.as_ref().is_none_or(|lines| lines.is_finite);
    let mut strings = strings.iter().map(|string| string.as_encoded_bytes().to_vec());
    let mut next_input = || lines.as_mut().map_or_else(|| Ok(strings.next()), Lines::next_string);

    // Someone who types lines wants each answer at once.
    let is_interactive = io::stdout().is_terminal() || io::stdin().is_terminal();
    let mut out = BufWriter::new(io::stdout().lock());
    let mut answer = Answer::No;
    while let Some(input) = next_input()? {
        let (accepted, path) = runner.run(&input, bytes);
        if accepted {
            answer = Answer::Yes;
        }
        let verdict = if accepted { "accept" } else { "reject" };
        let written = writeln!(out, "{verdict} {}{path}", quoted(&input, bytes))
            .and_then(|()| if is_interactive { out.flush() } else { Ok(()) });
        if written.is_err() {
            // The status is still owed. It is worth reading on for, unless the input may never end.
            answer = answer.after(written)?;
            if let (Answer::No, false) = (answer, is_finite) {
                return Ok(Answer::Unknown);
            }
            while let Answer::No = answer {
                let Some(input) = next_input()? else { break };
                if runner.run(&input, bytes).0 {
                    answer = Answer::Yes;
                }
            }
            return Ok(answer);
        }
    }
    answer.after(out.flush())
}

enum Runner {
    Automaton(Automaton),
    Graph { graph: Graph, stage: Stage, shows_path: bool },
}

impl Runner {
    /// Whether the input is accepted, and what to print after it.
    fn run(&self, input: &[u8], bytes: bool) -> (bool, String) {
        match self {
            Self::Automaton(automaton) => (automaton.accepts(input), String::new()),
            Self::Graph { graph, stage, shows_path } => {
                let path = graph.path(input);
                let shown = shows_path.then(|| describe(&path, graph, *stage, input, bytes));
                (path.accepted, shown.unwrap_or_default())
            }
        }
    }
}

/// A line such as `q0 -a-> q1 -b-> ∅`.
fn describe(path: &stages::Path, graph: &Graph, stage: Stage, input: &[u8], bytes: bool) -> String {
    let place = |states: &[State]| {
        let names = states.iter().map(|&state| graph.name(state)).collect::<Vec<_>>().join(",");
        match stage {
            _ if states.is_empty() => "∅".into(),
            Stage::EpsilonNfa | Stage::Nfa(_) => format!("{{{names}}}"),
            _ => names,
        }
    };
    let mut line = format!("\n  {}", place(&path.start));
    for step in &path.steps {
        let letter = &input[step.span.clone()];
        let letter = match std::str::from_utf8(letter) {
            Ok(text) if !bytes => text.escape_debug().to_string(),
            _ => letter.escape_ascii().to_string(),
        };
        line += &format!(" -{letter}-> {}", place(&step.states));
    }
    line
}

/// A Rust literal, which shows white space and sends no control codes to a terminal.
fn quoted(input: &[u8], bytes: bool) -> String {
    match std::str::from_utf8(input) {
        _ if bytes => format!("b\"{}\"", input.escape_ascii()),
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\" (not UTF-8)", input.escape_ascii()),
    }
}
