//! Keeps the output in the manual current. `UPDATE_DOCS=1` rewrites it.
//!
//! A `sh` block that is one `automata` command is run, if the block after it can be its output.

use std::process::Command;
use std::{env, fs};

const FENCE: &str = "```";

#[test]
fn the_stages_page_shows_what_the_command_prints() {
    check("stages.md");
}

#[test]
fn the_command_line_page_shows_what_the_command_prints() {
    check("command-line.md");
}

fn check(page: &str) {
    let path = format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let written = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    // Prose and blocks take turns.
    let mut parts: Vec<String> = written.split(FENCE).map(String::from).collect();
    let mut commands = 0;
    for block in (3..parts.len()).step_by(2) {
        let label = parts[block].lines().next().unwrap();
        let is_output = matches!(label, "text" | "dot" | "mermaid") && parts[block - 1] == "\n\n";
        if let Some(line) = parts[block - 2].strip_prefix("sh\nautomata ").filter(|_| is_output) {
            parts[block] = format!("{label}\n{}", output_of(line));
            commands += 1;
        }
    }
    assert!(commands >= 5, "{page} has only {commands} commands with their output");

    let current = parts.join(FENCE);
    if env::var_os("UPDATE_DOCS").is_some() {
        return fs::write(&path, current).unwrap();
    }
    let difference = written.lines().zip(current.lines()).find(|(old, new)| old != new);
    assert!(written == current, "{page} is stale at {difference:?}; run with UPDATE_DOCS=1");
}

fn output_of(line: &str) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_automata")).args(words(line)).output().unwrap();
    String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
}

/// Splits a line as a shell would, given only quotes and continued lines.
fn words(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for c in line.replace("\\\n", "").chars() {
        match (quote, c) {
            (None, '\'' | '"') => quote = Some(c),
            (None, ' ' | '\n') => words.push(String::new()),
            _ if quote == Some(c) => quote = None,
            _ => words.last_mut().unwrap().push(c),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}
