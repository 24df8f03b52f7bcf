//! One file a command.

mod equiv;
mod explain;
mod explain_search;
mod graph;
mod test;
mod to_regex;

use std::io::{self, Write};

pub(crate) use self::equiv::equiv;
pub(crate) use self::explain::explain;
pub(crate) use self::graph::graph;
pub(crate) use self::test::test;
pub(crate) use self::to_regex::to_regex;
use crate::failure::{Failure, Result};

/// What a command found, which becomes its exit status.
#[derive(Clone, Copy)]
pub(crate) enum Answer {
    Yes,
    No,
    /// The reader went away first.
    Unknown,
}

impl Answer {
    fn print(self, text: &str) -> Result<Self> {
        let mut out = io::stdout().lock();
        self.after(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
    }

    /// A reader that has gone, as `head` does, changes nothing about the answer.
    fn after(self, written: io::Result<()>) -> Result<Self> {
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::plain(error).at("standard output"))
            }
            _ => Ok(self),
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
