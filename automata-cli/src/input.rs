//! The one place that reads files, so that all are read alike whichever editor saved them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use crate::encoding;
use crate::failure::{Failure, Result, note};

/// The most that is held at once: one line of input, or the whole text of a language.
const MAX_MEBIBYTES: usize = 16;
const MAX_BYTES: usize = MAX_MEBIBYTES << 20;

pub(crate) const STANDARD_INPUT: &str = "-";

/// The lines of a file, without a byte-order mark and without their ends.
pub(crate) struct Lines {
    pub(crate) name: String,
    /// It is a file, and not a pipe that may go on for ever.
    pub(crate) is_finite: bool,
    reader: Box<dyn BufRead>,
    /// Only LF ends a line, and nothing is decoded.
    binary: bool,
    /// LF, or CR in a file that has no LF.
    ending: u8,
    number: usize,
    has_noted: bool,
}

impl Lines {
    pub(crate) fn open(path: &Path, binary: bool) -> Result<Self> {
        let is_input = path == Path::new(STANDARD_INPUT);
        let name = if is_input { "standard input".into() } else { path.display().to_string() };
        let open = || {
            let reader: Box<dyn BufRead> = match is_input {
                true => Box::new(io::stdin().lock()),
                false => Box::new(BufReader::new(File::open(path)?)),
            };
            if binary { Ok(reader) } else { encoding::as_utf8(reader) }
        };
        let reader = open().map_err(|error| Failure::plain(error).at(&name))?;
        let is_finite = !is_input && path.is_file();
        Ok(Self { name, is_finite, reader, binary, ending: b'\n', number: 0, has_noted: false })
    }

    /// The next line to test. One that may be several gets a note, and so does an empty file.
    pub(crate) fn next_string(&mut self) -> Result<Option<Vec<u8>>> {
        let line = self.next_line()?;
        if line.is_none() && self.number == 1 && self.is_finite {
            note(format_args!("{}: there are no lines to test", self.name));
        }
        let may_be_several = line.as_ref().is_some_and(|line| line.contains(&b'\r'));
        if may_be_several && (!self.binary || self.number == 1) {
            self.note("a carriage return stands alone, and is tested as a letter; end lines with LF or CRLF");
        }
        Ok(line)
    }

    /// Only the first doubt about a file is worth telling.
    fn note(&mut self, doubt: &str) {
        if !std::mem::replace(&mut self.has_noted, true) {
            note(format_args!("{}:{}: {doubt}", self.name, self.number));
        }
    }

    fn next_line(&mut self) -> Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        self.number += 1;
        let read = (&mut self.reader).take(MAX_BYTES as u64 + 1).read_until(self.ending, &mut line);
        read.map_err(|error| self.at_line(Failure::plain(error)))?;
        if self.number == 1 && self.ending == b'\n' {
            if let Some(encoding) = encoding::unmarked(&line).filter(|_| !self.binary) {
                let cause =
                    format!("the text seems to be in {encoding}, but has no byte-order mark");
                return Err(Failure::new(cause, "save it as UTF-8").at(&self.name));
            }
            if line.starts_with("\u{FEFF}".as_bytes()) {
                line.drain(..'\u{FEFF}'.len_utf8());
            }
            if !self.binary && !line.ends_with(b"\n") && line.contains(&b'\r') {
                let rest = std::mem::replace(&mut self.reader, Box::new(io::empty()));
                self.reader = Box::new(io::Cursor::new(line).chain(rest));
                (self.ending, self.number) = (b'\r', 0);
                return self.next_line();
            }
        }
        if line.is_empty() {
            return Ok(None);
        }
        if line.len() > MAX_BYTES {
            return Err(self.too_large("line"));
        }
        if !self.binary && line.contains(&0) {
            self.note(
                "a zero byte is read as a letter; if this is UTF-16 or UTF-32, save it as UTF-8",
            );
        }
        let is_ended = line.last() == Some(&self.ending);
        line.truncate(line.len() - usize::from(is_ended));
        if line.ends_with(b"\r") && (is_ended || !self.binary) {
            line.pop();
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
