//! Frames NMEA sentences with a stream, and takes the fields of a position out with a regex.

use core::str;

use automata_runtime::{Dfa, Regex, Stream, dfa, regex};

use crate::buffer::Buffer;

/// The limit of NMEA 0183.
const MAX_SENTENCE: usize = 82;

// Every byte from the receiver goes through this one, so it is worth a larger table.
static SENTENCE: Dfa = dfa!(r"\$[A-Z]{5}(,[0-9A-Za-z.-]*)+\*[0-9A-F]{2}\r\n", optimize = speed);

static POSITION: Regex<6> = regex!(concat!(
    r"^\$G[A-Z]GGA,(?<time>[0-9]{6})(?:\.[0-9]+)?,",
    r"(?<latitude>[0-9]{4}\.[0-9]{3})[0-9]*,([NS]),",
    r"(?<longitude>[0-9]{5}\.[0-9]{3})[0-9]*,([EW]),",
    r"[1-8],(?<satellites>[0-9]{2}),",
));

#[derive(Debug, PartialEq)]
pub struct Fix {
    /// UTC, as `hhmmss`.
    pub time: u32,
    /// In thousandths of a minute of arc, as `east` is.
    pub north: i32,
    pub east: i32,
    pub satellites: u8,
}

pub struct Gps {
    stream: Stream,
    sentence: Buffer<u8, MAX_SENTENCE>,
}

impl Gps {
    pub fn new() -> Self {
        Self { stream: SENTENCE.stream(), sentence: Buffer::new() }
    }

    pub fn receive(&mut self, byte: u8) -> Option<Fix> {
        if byte == b'$' {
            self.stream.reset();
            self.sentence.clear();
        }
        self.stream.push(byte);
        if self.stream.is_dead() || !self.sentence.push(byte) || !self.stream.is_accepting() {
            return None;
        }
        let sentence = str::from_utf8(self.sentence.as_slice()).ok()?;
        if has_right_checksum(sentence) { position(sentence) } else { None }
    }
}

fn has_right_checksum(sentence: &str) -> bool {
    let Some((body, checksum)) = sentence.trim_ascii_end().split_once('*') else { return false };
    u8::from_str_radix(checksum, 16) == Ok(body.bytes().skip(1).fold(0, |sum, byte| sum ^ byte))
}

fn position(sentence: &str) -> Option<Fix> {
    let (_, [time, latitude, north_or_south, longitude, east_or_west, satellites]) =
        POSITION.captures(sentence)?.extract();
    Some(Fix {
        time: time.parse().ok()?,
        north: angle(latitude)? * if north_or_south == "N" { 1 } else { -1 },
        east: angle(longitude)? * if east_or_west == "E" { 1 } else { -1 },
        satellites: satellites.parse().ok()?,
    })
}

/// Converts `dddmm.mmm` to thousandths of a minute.
fn angle(text: &str) -> Option<i32> {
    let (whole, thousandths) = text.split_once('.')?;
    let whole: i32 = whole.parse().ok()?;
    Some((whole / 100 * 60 + whole % 100) * 1000 + thousandths.parse::<i32>().ok()?)
}
