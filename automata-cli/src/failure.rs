//! Errors, in the shape of the compiler's: the cause, then the remedy.

use std::fmt::{self, Display};
use std::io::{self, Write};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// How the compiler's messages name a setting, and how a user of this command gives it.
const FLAGS: [(&str, &str); 15] = [
    ("`bytes = true`", "`--bytes`"),
    ("`bytes`", "`--bytes`"),
    ("`unicode = false`", "`--no-unicode`"),
    ("`syntax = ", "`--syntax "),
    ("`alphabet = ", "`--alphabet "),
    ("`possessive = true`", "`--possessive`"),
    ("`optimize = ", "`--optimize "),
    ("`max_states = ", "`--max-states "),
    ("`max_states`", "`--max-states`"),
    ("`max_stack = ", "`--max-stack "),
    ("`nfa_fallback = false`", "`--no-nfa-fallback`"),
    ("`captures = false`", "`captures = false` with `--expr`"),
    ("`max_bytes = ", "`--max-bytes "),
    ("raise the limit", "raise `--limit`"),
    ("ask for regex syntax", "use `--to regex`"),
];

/// Tells of something that is no error. A closed pipe is no reason to stop.
pub(crate) fn note(message: impl Display) {
    _ = writeln!(io::stderr(), "note: {message}");
}

pub(crate) fn warn(message: impl Display) {
    _ = writeln!(io::stderr(), "warning: {message}");
}

#[derive(Debug)]
pub(crate) struct Failure(String);

impl Failure {
    pub(crate) fn new(cause: impl Display, remedy: impl Display) -> Self {
        Self(format!("{cause}\nhelp: {remedy}"))
    }

    /// For a message that is complete as it is.
    pub(crate) fn plain(message: impl Display) -> Self {
        Self(message.to_string())
    }

    pub(crate) fn at(self, place: impl Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }

    /// Names options by their flags. The indented lines quote the user, and stay.
    pub(crate) fn with_flags(error: &impl Display) -> Self {
        let reworded = |line: &str| {
            let flags = FLAGS.iter().filter(|_| !line.starts_with(' '));
            flags.fold(line.to_owned(), |line, (option, flag)| line.replace(option, flag))
        };
        Self(error.to_string().lines().map(reworded).collect::<Vec<_>>().join("\n"))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
