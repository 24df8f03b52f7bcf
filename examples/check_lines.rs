//! Counts the lines of a file, or of standard input, that each of a few patterns accepts.
//!
//! ```sh
//! printf '101101\n10.0.0.1\n' | cargo run --example check_lines
//! cargo run --example check_lines -- UnicodeData.txt
//! ```

mod input;

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use automata_runtime::{Dfa, dfa};

static PATTERNS: [(&str, Dfa); 4] = [
    ("bit string (10+1)*", dfa!("(10+1)*")),
    ("identifier", dfa!(r"\p{XID_Start}\p{XID_Continue}*")),
    (
        "IPv4 address",
        dfa!(let byte = "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
             concat(byte, r"\.", byte, r"\.", byte, r"\.", byte)),
    ),
    (
        "UnicodeData.txt record",
        dfa!(concat!(
            "[0-9A-F]{4,6};[^;]+;[A-Z][a-z];[0-9]+;[A-Z]+;[^;]*;",
            "[0-9]*;[0-9]*;[-0-9/]*;[YN];[^;]*;[^;]*(;[0-9A-F]*){3}",
        )),
    ),
];

fn main() -> ExitCode {
    input::run("check_lines", report)
}

fn report(input: &mut dyn BufRead) -> io::Result<()> {
    let (mut lines, mut counts) = (0, [0; PATTERNS.len()]);
    for line in input.split(b'\n') {
        let line = line?;
        let line = line.strip_suffix(b"\r").unwrap_or(&line);
        lines += 1;
        if std::str::from_utf8(line).is_err() || line.contains(&b'\r') {
            let remedy = "save it as UTF-8, with LF or CRLF line ends";
            return Err(io::Error::other(format!("line {lines} is not a line of UTF-8; {remedy}")));
        }
        for (count, (_, pattern)) in counts.iter_mut().zip(&PATTERNS) {
            *count += usize::from(pattern.accepts(line));
        }
    }

    let mut out = io::stdout().lock();
    for (count, (name, _)) in counts.iter().zip(&PATTERNS) {
        writeln!(out, "{count} of {lines} lines: {name}")?;
    }
    Ok(())
}
