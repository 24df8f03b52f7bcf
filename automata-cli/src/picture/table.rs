//! A transition table: a row for each state, and a column for each class that has a move.

use std::collections::BTreeSet;

use automata_compiler::stages::{Class, Graph, State};
use unicode_width::UnicodeWidthStr;

use super::{caption, label, subject_to};

pub(crate) fn table(graph: &Graph) -> String {
    if graph.start().is_none() {
        return "no states: the language is empty\n".into();
    }
    let moves = graph.states().flat_map(|state| graph.moves(state));
    let columns: BTreeSet<Option<Class>> = moves.map(|one| one.class).collect();

    let mut headings = vec![String::from("   state")];
    headings.extend(columns.iter().map(|class| label(graph, class.as_slice())));
    let mut rows = vec![headings];
    for state in graph.states() {
        let start = if graph.start() == Some(state) { '>' } else { ' ' };
        let end = if graph.is_final(state) { '*' } else { ' ' };
        let mut row = vec![format!("{start}{end} {}", caption(graph, state))];
        row.extend(columns.iter().map(|&class| targets(graph, state, class)));
        rows.push(row);
    }
    aligned(&rows)
}

fn targets(graph: &Graph, state: State, class: Option<Class>) -> String {
    let moves = graph.moves(state);
    let on_class = moves[moves.partition_point(|one| one.class < class)..]
        .iter()
        .take_while(|one| one.class == class);
    let targets: Vec<_> =
        on_class.map(|one| subject_to(graph.name(one.to), one.condition.as_ref())).collect();
    if targets.is_empty() { "∅".into() } else { targets.join(", ") }
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width_of = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width_of).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths);
        let padded = cells.map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.width()));
        padded.collect::<Vec<_>>().join(" | ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
