//! `automata explain` with `--search` or `--set`.

use automata_compiler::Options;
use automata_compiler::plan::{self, Plan, Tuning};
use automata_syntax::Form;

use super::counted;
use super::explain::tables;
use crate::arguments::Explain;
use crate::failure::Result;
use crate::language::Language;

type Rows = Vec<(&'static str, String)>;

pub(super) fn rows(arguments: &Explain, options: Options, tuning: &Tuning) -> Result<Rows> {
    let Explain { language, more, reading, .. } = arguments;
    if arguments.set {
        let rules = Language::read_set(language, more, reading, options)?;
        let set = plan::regex_set(rules.expression(), rules.options(), tuning)
            .map_err(|error| rules.blame(&error))?;
        let [exact, narrowed, simulated] = set.ways;
        let way = match exact + narrowed + simulated {
            0 if set.tries_each_start => "one DFA is tried at each start".into(),
            0 => "one DFA reads the haystack once".into(),
            _ => format!(
                "a filter picks the rules to run: {exact} by DFA, {narrowed} where a match may be, {simulated} by simulation"
            ),
        };
        let rows = vec![("rules", set.sources.len().to_string()), ("search", way)];
        return Ok([rows, costs(&set.plan, set.stack_bytes, set.worst_steps)].concat());
    }

    let pattern = Language::read_as(Form::Pattern, language, reading.role(), reading, options)?;
    let regex = plan::regex(pattern.literal(), pattern.options(), tuning)
        .map_err(|error| pattern.blame(&error))?;
    let rows = vec![("search", regex.way.into()), ("groups", regex.groups.len().to_string())];
    Ok([rows, costs(&regex.plan, regex.stack_bytes, regex.worst_steps)].concat())
}

fn costs(plan: &Plan, stack_bytes: usize, worst_steps: Option<usize>) -> Rows {
    let techniques =
        if plan.techniques.is_empty() { "walk".into() } else { plan.techniques.join(", ") };
    let worst = match worst_steps {
        Some(steps) => format!(
            "about {} a byte, where many matches are under way at once",
            counted(steps, "step")
        ),
        None => "a few steps a byte".into(),
    };
    vec![
        ("worst case", worst),
        ("techniques", techniques),
        ("tables", tables(plan)),
        ("stack", format!("{} of arrays", counted(stack_bytes, "byte"))),
    ]
}
