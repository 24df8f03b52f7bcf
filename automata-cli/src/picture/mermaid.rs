//! A Mermaid flowchart, which GitHub draws inside Markdown.

use automata_compiler::stages::Graph;

use super::{Arrow, arrows, caption};

pub(crate) fn mermaid(graph: &Graph) -> String {
    let mut text = String::from("flowchart LR\n");
    for state in graph.states() {
        let (open, close) = if graph.is_final(state) { ("(((", ")))") } else { ("((", "))") };
        text += &format!("  s{}{open}{}{close}\n", state.index(), quoted(&caption(graph, state)));
    }
    text += &match graph.start() {
        Some(start) => format!("  start[start] --> s{}\n", start.index()),
        None => "  start[start] --> dead((\"∅\"))\n".into(),
    };
    text += "  style start fill:none,stroke:none\n";
    for Arrow { from, to, label } in arrows(graph) {
        text += &format!("  s{} -->|{}| s{}\n", from.index(), quoted(&label), to.index());
    }
    text
}

/// Mermaid reads HTML, Markdown, maths and icon names inside quotes, so punctuation that is not
/// known to be harmless is written as a character code.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for (index, c) in text.chars().enumerate() {
        match c {
            '{' | '}' | '[' | ']' | ',' | '^' => quoted.push(c),
            '-' if index > 0 => quoted.push(c),
            _ if c.is_ascii_punctuation() => quoted += &format!("#{};", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
