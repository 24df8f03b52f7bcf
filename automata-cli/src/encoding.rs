//! UTF-16 and UTF-32, which PowerShell and some editors save.

use std::io::{self, BufRead, BufReader, Read};

type Reader = Box<dyn BufRead>;

/// Decodes what begins with the byte-order mark of either, and leaves anything else as it is.
pub(crate) fn as_utf8(mut reader: Reader) -> io::Result<Reader> {
    // To wait for four bytes of any input would hold up someone who types lines.
    match reader.fill_buf()? {
        [] => return Ok(Box::new(io::empty())),
        [0 | 0xFE | 0xFF, ..] => {}
        _ => return Ok(reader),
    }
    let mut head = Vec::new();
    (&mut reader).take(4).read_to_end(&mut head)?;
    let form = match head[..] {
        [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => Some(4),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some(2),
        _ => None,
    };
    let is_big_endian = head[0] != 0xFF;
    let reader = Box::new(io::Cursor::new(head).chain(reader));
    Ok(match form {
        Some(width) => Box::new(BufReader::new(Decoder { reader, width, is_big_endian })),
        None => reader,
    })
}

/// Knows them without a mark, by the zeros that they put beside ASCII.
pub(crate) fn unmarked(first_line: &[u8]) -> Option<&'static str> {
    match first_line {
        [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => Some("UTF-32"),
        [1..=255, 0, _, 0, ..] | [0, 1..=255, 0, ..] | [1..=255, 0, b'\n'] | [0, b'\n'] => {
            Some("UTF-16")
        }
        _ => None,
    }
}

struct Decoder {
    reader: Reader,
    /// The bytes of a code unit.
    width: usize,
    is_big_endian: bool,
}

impl Decoder {
    fn unit(&mut self) -> io::Result<u32> {
        let mut bytes = [0; 4];
        self.reader.read_exact(&mut bytes[..self.width]).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => self.malformed(),
            _ => error,
        })?;
        if self.is_big_endian {
            bytes[..self.width].reverse();
        }
        Ok(u32::from_le_bytes(bytes))
    }

    fn character(&mut self) -> io::Result<char> {
        let decoded = match self.unit()? {
            high @ 0xD800..0xDC00 if self.width == 2 => {
                char::decode_utf16([high as u16, self.unit()? as u16]).next().and_then(Result::ok)
            }
            unit => char::from_u32(unit),
        };
        decoded.ok_or_else(|| self.malformed())
    }

    fn malformed(&self) -> io::Error {
        let cause =
            format!("the file is marked as UTF-{}, and this line is not that", 8 * self.width);
        io::Error::new(io::ErrorKind::InvalidData, format!("{cause}\nhelp: save it as UTF-8"))
    }
}

/// It gives a character a call, so that an error comes at its own line. `BufReader` has room for one.
impl Read for Decoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.reader.fill_buf()?.is_empty() {
            return Ok(0);
        }
        Ok(self.character()?.encode_utf8(buffer).len())
    }
}
