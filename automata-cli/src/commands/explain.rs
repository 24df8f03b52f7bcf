//! `automata explain`.

use automata_compiler::Witness;
use automata_compiler::plan::{self, Plan, Target, Tuning};
use automata_compiler::stages::Stage;

use super::{Answer, counted, explain_search};
use crate::arguments::Explain;
use crate::failure::Result;
use crate::language::Language;

pub(crate) fn explain(arguments: &Explain) -> Result<Answer> {
    let Explain { language, removal, optimize, max_bytes, reading, .. } = arguments;
    let mut options = reading.options();
    (options.optimize, options.max_bytes) = (optimize.map(Into::into), *max_bytes);
    (options.nfa_fallback, options.max_stack) = (!arguments.no_nfa_fallback, arguments.max_stack);
    let tuning =
        &Tuning::for_target(if arguments.bare_metal { Target::BareMetal } else { Target::Hosted });
    if arguments.search || arguments.set {
        return Answer::Yes.print(&table(explain_search::rows(arguments, options, tuning)?));
    }
    let language = Language::read(language, reading.role(), reading, options)?;
    let automaton = language.automaton()?;
    let plan = plan::dfa(&automaton, language.options(), tuning)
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
        ("tables", tables(&plan)),
        ("kernel", plan.techniques.join(", ")),
        ("shortest accepted", example(automaton.shortest_accepted())),
        ("shortest rejected", example(automaton.shortest_rejected())),
    ];
    Answer::Yes.print(&table(rows))
}

/// Their size, and their form where it is not the usual, dense one.
pub(super) fn tables(plan: &Plan) -> String {
    let form = if plan.is_compact { ", in the compact form" } else { "" };
    counted(plan.table_bytes(), "byte") + form
}

fn table(rows: impl IntoIterator<Item = (&'static str, String)>) -> String {
    rows.into_iter().map(|(name, value)| format!("{name:<19}{value}\n")).collect()
}
