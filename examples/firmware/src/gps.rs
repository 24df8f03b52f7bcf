//! Finds NMEA sentences among noise, and takes the fields of a position out of them.

use automata_runtime::{BufferedLexer, Frame, Lexer, field, lexer, regex_match};

/// The limit of NMEA 0183.
const MAX_SENTENCE: usize = 82;

static SENTENCES: Lexer<()> = lexer! { br"\$[^$*\r\n]*\*[0-9A-F]{2}\r\n" => () };

#[derive(Debug, PartialEq)]
pub struct Fix {
    /// UTC, as `hhmmss`.
    pub time: u32,
    /// In thousandths of a minute of arc, as `east` is.
    pub north: i32,
    pub east: i32,
    pub satellites: u8,
}

pub struct Gps(BufferedLexer<(), [u8; MAX_SENTENCE]>);

impl Gps {
    pub const fn new() -> Self {
        Self(SENTENCES.buffered([0; MAX_SENTENCE]))
    }

    pub fn receive(&mut self, mut chunk: &[u8], handle: &mut dyn FnMut(Fix)) {
        while let Some(frame) = self.0.next(&mut chunk) {
            if let Frame::Token((), sentence) = frame {
                checked(sentence).and_then(position).map(&mut *handle);
            }
        }
    }
}

/// The text between `$` and `*`, if its checksum is right.
fn checked(sentence: &[u8]) -> Option<&[u8]> {
    regex_match!(sentence, {
        br"\$([^*]*)\*(..)\r\n" as (body, sum: u8 = field::hex)
            if body.iter().fold(0, |sum, byte| sum ^ byte) == sum => Some(body),
        _ => None,
    })
}

fn position(body: &[u8]) -> Option<Fix> {
    let angle = |degrees: i32, minutes: i32, thousandths: i32, side: &[u8]| {
        ((degrees * 60 + minutes) * 1000 + thousandths)
            * if matches!(side, b"N" | b"E") { 1 } else { -1 }
    };
    regex_match!(body, {
        br"G[A-Z]GGA,(\d{6})(?:\.\d+)?,(\d\d)(\d\d)\.(\d{3})\d*,([NS]),(\d{3})(\d\d)\.(\d{3})\d*,([EW]),[1-8],(\d\d),.*"
            as (time: u32, a: i32, b: i32, c: i32, north, d: i32, e: i32, f: i32, east, satellites: u8)
            => Some(Fix { time, north: angle(a, b, c, north), east: angle(d, e, f, east), satellites }),
        _ => None,
    })
}
