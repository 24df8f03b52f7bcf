//! The language of Graphviz.

use automata_compiler::stages::Graph;

use super::{Arrow, MAX_CIRCLED_CHARS, arrows, caption};

/// Graphviz reads no more than 16 KiB in one string, so longer ones are joined with `+`.
const MAX_STRING_CHARS: usize = 2_000;

pub(crate) fn dot(graph: &Graph) -> String {
    let mut text = String::from("digraph {\n  rankdir=LR\n  node [shape=circle]\n");
    for state in graph.states() {
        let caption = caption(graph, state);
        let is_long = caption.chars().count() > MAX_CIRCLED_CHARS;
        let shape = if is_long { ", shape=box, style=rounded" } else { "" };
        let ring = if graph.is_final(state) { ", peripheries=2" } else { "" };
        text += &format!("  s{} [label={}{shape}{ring}]\n", state.index(), quoted(&caption));
    }
    text += &match graph.start() {
        Some(start) => format!("  start [shape=point]\n  start -> s{}\n", start.index()),
        None => "  dead [label=\"∅\"]\n  start [shape=point]\n  start -> dead\n".into(),
    };
    for Arrow { from, to, label } in arrows(graph) {
        text += &format!("  s{} -> s{} [label={}]\n", from.index(), to.index(), quoted(&label));
    }
    text + "}\n"
}

/// Graphviz expands both `\N` and `&amp;` inside a label.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for (index, c) in text.chars().enumerate() {
        if index > 0 && index % MAX_STRING_CHARS == 0 {
            quoted += "\" + \"";
        }
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '&' => quoted += "&amp;",
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
