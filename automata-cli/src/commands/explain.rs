//! `automata explain`.

use automata_compiler::Witness;
use automata_compiler::plan::{self, Tuning};
use automata_compiler::stages::Stage;

use super::Answer;
use crate::arguments::Explain;
use crate::failure::Result;
use crate::language::Language;

pub(crate) fn explain(arguments: &Explain) -> Result<Answer> {
    let Explain { language, removal, optimize, max_bytes, reading } = arguments;
    let mut options = reading.options();
    (options.optimize, options.max_bytes) = (optimize.map(Into::into), *max_bytes);
    let language = Language::read(language, reading.role(), reading, options)?;
    let automaton = language.automaton()?;
    let plan = plan::dfa(&automaton, language.options(), &Tuning::default())
        .map_err(|error| language.blame(&error))?;

    let stages = language.stages()?;
    // With every state's moves worked out, an NFA can pass a limit that the pipeline does not.
    let size = |stage| match stages.graph(stage) {
        Ok(graph) => {
            let states = counted(graph.states().len(), "state");
            format!("{states}, {}", counted(graph.move_count(), "move"))
        }
        Err(_) => "too large to count".into(),
    };
    let example = |witness: Option<Witness>| witness.map_or("none".into(), |w| w.to_string());
    let rows = [
        ("ε-NFA", size(Stage::EpsilonNfa)),
        ("NFA", size(Stage::Nfa((*removal).into()))),
        ("subset DFA", size(Stage::Subsets((*removal).into()))),
        ("minimal DFA", size(Stage::Minimal)),
        ("tables", counted(plan.table_bytes(), "byte")),
        ("kernel", plan.techniques.join(", ")),
        ("shortest accepted", example(automaton.shortest_accepted())),
        ("shortest rejected", example(automaton.shortest_rejected())),
    ];
    Answer::Yes.print(&rows.map(|(name, value)| format!("{name:<19}{value}\n")).concat())
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
