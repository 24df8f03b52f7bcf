//! The command, run as a user runs it.

mod commands;
mod files;
mod pictures;
mod searches;

use std::io::Write;
use std::process::{Child, Command, Stdio};

#[derive(Debug, PartialEq)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    /// The output of a run that ended with `status` and no message.
    #[track_caller]
    fn answer(self, status: i32) -> String {
        assert_eq!((self.status, &*self.err), (Some(status), ""), "{}", self.out);
        self.out
    }

    /// The message of a run that failed with no output.
    #[track_caller]
    fn error(self) -> String {
        assert_eq!((self.status, &*self.out), (Some(2), ""), "{}", self.err);
        self.err
    }
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn run(arguments: &[&str]) -> Run {
    finish(start(arguments))
}

fn run_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = start(arguments);
    // The command may stop before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    finish(child)
}

/// Writes a file where the command runs, and returns its name.
fn file(name: &str, contents: impl AsRef<[u8]>) -> &str {
    std::fs::write(std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), contents).unwrap();
    name
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
