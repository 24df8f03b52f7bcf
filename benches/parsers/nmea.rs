//! One parser of four NMEA sentences, written two ways. They must give the same answer on every input.
//!
//! The input is what stands between `$` and `*`. A receiver without a fix leaves most fields empty.

/// Degrees and minutes as in 4807, ten-thousandths of a minute, and whether that is to the south or the west.
pub type Angle = Option<(u16, u16, bool)>;

#[derive(Debug, PartialEq)]
pub enum Reply {
    Fix {
        time: Option<u32>,
        latitude: Angle,
        longitude: Angle,
        quality: u8,
        satellites: u8,
        altitude: Option<i16>,
    },
    Course {
        time: Option<u32>,
        is_valid: bool,
        latitude: Angle,
        longitude: Angle,
        knots: Option<u16>,
        date: Option<u32>,
    },
    Satellites {
        dimensions: u8,
        used: [Option<u8>; 12],
    },
    Date {
        time: u32,
        day: u8,
        month: u8,
        year: u16,
    },
    Unknown,
}

/// The lines that instructions are counted on.
pub const LINES: &[&[u8]] = &[
    b"GPGGA,123519.00,4807.0381,N,01131.0004,E,1,08,0.9,545.4,M,46.9,M,,",
    b"GNGGA,,,,,,0,00,99.99,,,,,,",
    b"GPGGA,081836,3751.6500,S,14507.3600,E,2,11,1.2,-12.5,M,,,,",
    b"GPRMC,123519.00,A,4807.0381,N,01131.0004,E,22.4,84.4,230331,,,A",
    b"GNRMC,,V,,,,,,,,,,N",
    b"GPGSA,A,3,04,05,,09,12,,,24,,,,,2.5,1.3,2.1",
    b"GPZDA,201530.00,04,07,2031,00,00",
    b"GPVTG,54.7,T,34.4,M,5.5,N,10.2,K",
];

pub mod with_macro {
    use super::{Angle, Reply};

    fn angle(whole: Option<u16>, fraction: Option<u16>, negative: Option<&[u8]>) -> Angle {
        Some((whole?, fraction?, negative.is_some()))
    }

    #[inline(never)]
    pub fn parse(line: &[u8]) -> Reply {
        automata_runtime::regex_match!(line, {
            let whole = br"(?:(\d+)(?:\.\d+)?)?";
            let place = br"(?:(\d+)\.(\d+),(?:(S)|N)|,),(?:(\d+)\.(\d+),(?:(W)|E)|,)";
            br"G[NP]GGA,(?&whole),(?&place),(\d+),(\d+),[^,]*,(?:(-?\d+)(?:\.\d+)?)?,(?s:.*)"
                as (time: Option<u32>, a: Option<u16>, b: Option<u16>, south, c: Option<u16>, d: Option<u16>, west,
                    quality: u8, satellites: u8, altitude: Option<i16>)
                => Reply::Fix { time, latitude: angle(a, b, south), longitude: angle(c, d, west), quality, satellites, altitude },
            br"G[NP]RMC,(?&whole),(?:(A)|V),(?&place),(?&whole),[^,]*,(\d+)?,(?s:.*)"
                as (time: Option<u32>, valid, a: Option<u16>, b: Option<u16>, south, c: Option<u16>, d: Option<u16>, west,
                    knots: Option<u16>, date: Option<u32>)
                => Reply::Course { time, is_valid: valid.is_some(), latitude: angle(a, b, south), longitude: angle(c, d, west), knots, date },
            br"G[NP]GSA,[AM],(\d+),(?:(\d+)?,){12}(?s:.*)"
                as (dimensions: u8, used: [Option<u8>; 12]) => Reply::Satellites { dimensions, used },
            br"G[NP]ZDA,(\d+)(?:\.\d+)?,(\d+),(\d+),(\d+),(?s:.*)"
                as (time: u32, day: u8, month: u8, year: u16) => Reply::Date { time, day, month, year },
            _ => Reply::Unknown,
        })
    }
}

pub mod by_hand {
    use super::{Angle, Reply};

    struct At<'a>(&'a [u8]);

    impl At<'_> {
        fn eat(&mut self, text: &[u8]) -> Option<()> {
            self.0 = self.0.strip_prefix(text)?;
            Some(())
        }

        /// Whether it is the second.
        fn either(&mut self, first: u8, second: u8) -> Option<bool> {
            let (&letter, rest) = self.0.split_first()?;
            self.0 = rest;
            (letter == first || letter == second).then_some(letter == second)
        }

        fn comma(&mut self) -> Option<()> {
            self.eat(b",")
        }

        fn number<T: TryFrom<u32>>(&mut self) -> Option<T> {
            self.digits()?.try_into().ok()
        }

        fn digits(&mut self) -> Option<u32> {
            let (mut sum, mut is_seen) = (0_u32, false);
            while let [digit @ b'0'..=b'9', rest @ ..] = self.0 {
                sum = sum.checked_mul(10)?.checked_add(u32::from(digit - b'0'))?;
                (self.0, is_seen) = (rest, true);
            }
            is_seen.then_some(sum)
        }

        /// A number and its comma.
        fn field<T: TryFrom<u32>>(&mut self) -> Option<T> {
            let number = self.number()?;
            self.comma().map(|()| number)
        }

        fn optional<T: TryFrom<u32>>(&mut self) -> Option<Option<T>> {
            if self.comma().is_some() { Some(None) } else { self.field().map(Some) }
        }

        /// A number that may be missing, without its fraction, and its comma.
        fn whole(&mut self) -> Option<Option<u32>> {
            if self.comma().is_some() {
                return Some(None);
            }
            let number = self.digits()?;
            if self.eat(b".").is_some() {
                let len = self.0.iter().position(|letter| !letter.is_ascii_digit())?;
                self.0 = self.0.get(len..).filter(|_| len > 0)?;
            }
            self.comma().map(|()| Some(number))
        }

        fn skip(&mut self) -> Option<()> {
            self.0 = self.0.get(self.0.iter().position(|&letter| letter == b',')? + 1..)?;
            Some(())
        }

        fn angle(&mut self, first: u8, second: u8) -> Option<Angle> {
            if self.eat(b",,").is_some() {
                return Some(None);
            }
            let whole = self.number()?;
            self.eat(b".")?;
            let angle = (whole, self.field()?, self.either(first, second)?);
            self.comma().map(|()| Some(angle))
        }

        fn altitude(&mut self) -> Option<Option<i16>> {
            let is_negative = self.eat(b"-").is_some();
            let Some(size) = self.whole()? else { return (!is_negative).then_some(None) };
            let size = i32::try_from(size).ok()?;
            Some(Some((if is_negative { -size } else { size }).try_into().ok()?))
        }

        fn sentence(&mut self) -> Option<Reply> {
            self.eat(b"G")?;
            self.either(b'N', b'P')?;
            Some(if self.eat(b"GGA,").is_some() {
                let (time, latitude, longitude) =
                    (self.whole()?, self.angle(b'N', b'S')?, self.angle(b'E', b'W')?);
                let (quality, satellites) = (self.field()?, self.field()?);
                self.skip()?;
                Reply::Fix {
                    time,
                    latitude,
                    longitude,
                    quality,
                    satellites,
                    altitude: self.altitude()?,
                }
            } else if self.eat(b"RMC,").is_some() {
                let (time, is_valid) = (self.whole()?, self.either(b'V', b'A')?);
                self.comma()?;
                let (latitude, longitude) = (self.angle(b'N', b'S')?, self.angle(b'E', b'W')?);
                let knots = self.whole()?.map(u16::try_from).transpose().ok()?;
                self.skip()?;
                Reply::Course { time, is_valid, latitude, longitude, knots, date: self.optional()? }
            } else if self.eat(b"GSA,").is_some() {
                self.either(b'A', b'M')?;
                self.comma()?;
                let (dimensions, mut used) = (self.field()?, [None; 12]);
                for satellite in &mut used {
                    *satellite = self.optional()?;
                }
                Reply::Satellites { dimensions, used }
            } else {
                self.eat(b"ZDA,")?;
                Reply::Date {
                    time: self.whole()??,
                    day: self.field()?,
                    month: self.field()?,
                    year: self.field()?,
                }
            })
        }
    }

    #[inline(never)]
    pub fn parse(line: &[u8]) -> Reply {
        At(line).sentence().unwrap_or(Reply::Unknown)
    }
}
