//! The one place that reads files, so that all are read alike whichever editor saved them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use crate::failure::{Failure, Result};

/// The most that is held at once: one line of input, or the whole text of a language.
const MAX_MEBIBYTES: usize = 16;
const MAX_BYTES: usize = MAX_MEBIBYTES << 20;

pub(crate) const STANDARD_INPUT: &str = "-";

/// The lines of a file, without a byte-order mark and without their LF or CRLF.
pub(crate) struct Lines {
    pub(crate) name: String,
    reader: Box<dyn BufRead>,
    /// Zero bytes are to be expected, and are no sign of UTF-16.
    binary: bool,
    number: usize,
}

impl Lines {
    pub(crate) fn open(path: &Path, binary: bool) -> Result<Self> {
        let (name, reader): (_, Box<dyn BufRead>) = if path == Path::new(STANDARD_INPUT) {
            ("standard input".into(), Box::new(io::stdin().lock()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| Failure::plain(error).at(&name))?;
            (name, Box::new(BufReader::new(file)))
        };
        Ok(Self { name, reader, binary, number: 0 })
    }

    pub(crate) fn next_line(&mut self) -> Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        let read = (&mut self.reader).take(MAX_BYTES as u64 + 1).read_until(b'\n', &mut line);
        read.map_err(|error| Failure::plain(error).at(&self.name))?;
        self.number += 1;
        if self.number == 1 {
            if let Some(encoding) = wide_encoding(&line, self.binary) {
                let cause = format!("the text is in {encoding}");
                return Err(Failure::new(cause, "save it as UTF-8").at(&self.name));
            }
            if line.starts_with("\u{FEFF}".as_bytes()) {
                line.drain(..'\u{FEFF}'.len_utf8());
            }
        }
        if line.is_empty() {
            return Ok(None);
        }
        if line.len() > MAX_BYTES {
            return Err(self.too_large("line"));
        }
        for ending in [b'\n', b'\r'] {
            if line.last() == Some(&ending) {
                line.pop();
            }
        }
        Ok(Some(line))
    }

    /// All that is left, with LF after each line.
    pub(crate) fn text(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(line) = self.next_line()? {
            let line = String::from_utf8(line)
                .map_err(|_| self.at_line(Failure::new("this is not UTF-8", "save it as UTF-8")))?;
            if line.contains('\r') {
                let remedy = r"end lines with LF or CRLF, and write `\r` for the letter";
                return Err(self.at_line(Failure::new("a carriage return stands alone", remedy)));
            }
            text.extend([&line, "\n"]);
            if text.len() > MAX_BYTES {
                return Err(self.too_large("file"));
            }
        }
        Ok(text)
    }

    fn too_large(&self, what: &str) -> Failure {
        let cause = format!("the {what} is over the limit of {MAX_MEBIBYTES} MiB");
        self.at_line(Failure::new(cause, "check that this is the right file"))
    }

    fn at_line(&self, failure: Failure) -> Failure {
        failure.at(format_args!("{}:{}", self.name, self.number))
    }
}

/// Knows UTF-16 and UTF-32 by their marks, or by the zeros that they put beside ASCII.
fn wide_encoding(first_line: &[u8], binary: bool) -> Option<&'static str> {
    match first_line {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        _ if binary => None,
        [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => Some("UTF-32"),
        [1..=255, 0, _, 0, ..] | [0, 1..=255, 0, ..] | [1..=255, 0, b'\n'] | [0, b'\n'] => {
            Some("UTF-16")
        }
        _ => None,
    }
}
