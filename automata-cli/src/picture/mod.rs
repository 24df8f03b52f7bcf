//! Writes a graph as a table, DOT or Mermaid.

mod dot;
mod mermaid;
mod table;

use std::collections::BTreeMap;

use automata_compiler::stages::{Class, Condition, Graph, State};

pub(crate) use self::dot::dot;
pub(crate) use self::mermaid::mermaid;
pub(crate) use self::table::table;

/// The list of a Unicode class can run to thousands of characters.
const MAX_LABEL_CHARS: usize = 48;
/// A state with a longer name is drawn as a rounded box, since its circle would be vast.
const MAX_CIRCLED_CHARS: usize = 7;

struct Arrow {
    from: State,
    to: State,
    label: String,
}

/// Moves share an arrow if they have the same target and condition, and all or none read a letter.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Bundle {
    to: State,
    reads: bool,
    condition: Option<String>,
}

fn bundles(graph: &Graph, from: State) -> BTreeMap<Bundle, Vec<Class>> {
    let mut bundles = BTreeMap::<_, Vec<_>>::new();
    for one in graph.moves(from) {
        let condition = one.condition.as_ref().map(Condition::to_string);
        let bundle = Bundle { to: one.to, reads: one.class.is_some(), condition };
        bundles.entry(bundle).or_default().extend(one.class);
    }
    bundles
}

pub(crate) fn arrow_count(graph: &Graph) -> usize {
    graph.states().map(|state| bundles(graph, state).len()).sum()
}

fn arrows(graph: &Graph) -> Vec<Arrow> {
    let mut labels = BTreeMap::new();
    let mut arrows = Vec::new();
    for from in graph.states() {
        for (Bundle { to, condition, .. }, classes) in bundles(graph, from) {
            let letters = labels.entry(classes).or_insert_with_key(|all| label(graph, all));
            arrows.push(Arrow { from, to, label: subject_to(letters, condition) });
        }
    }
    arrows
}

fn label(graph: &Graph, classes: &[Class]) -> String {
    let label = graph.label(classes.iter().copied());
    match label.char_indices().nth(MAX_LABEL_CHARS) {
        Some((cut, _)) => format!("{}…", &label[..cut]),
        None => label,
    }
}

fn caption(graph: &Graph, state: State) -> String {
    match graph.final_condition(state) {
        Some(condition) => format!("{} (final if {condition})", graph.name(state)),
        None => graph.name(state).into(),
    }
}

fn subject_to(text: &str, condition: Option<impl std::fmt::Display>) -> String {
    condition.map_or_else(|| text.into(), |condition| format!("{text} if {condition}"))
}
