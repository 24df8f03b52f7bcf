//! Whole-input matching: which language is tried on which input.

mod divisibility;
mod language;
mod long;
mod short;

use anyhow::Result;

pub use language::Language;

pub struct Group {
    pub title: &'static str,
    pub workloads: &'static [Workload],
}

pub struct Workload {
    pub name: &'static str,
    pub language: Language,
    pub input: Input,
}

#[derive(Clone, Copy)]
pub enum Input {
    /// One valid string of 1 MiB.
    Long(fn() -> Result<String>),
    /// Tens of thousands of valid strings, to which invalid ones are added.
    Short(fn() -> Result<Vec<String>>),
}

impl Input {
    /// The strings to time. `is_valid` tells a damaged string from one that is merely different.
    pub fn strings(self, is_valid: impl Fn(&str) -> bool) -> Result<Vec<String>> {
        Ok(match self {
            Self::Long(generate) => vec![generate()?],
            Self::Short(generate) => short::with_a_fifth_invalid(generate()?, is_valid),
        })
    }
}

const fn long(
    name: &'static str,
    language: Language,
    generate: fn() -> Result<String>,
) -> Workload {
    Workload { name, language, input: Input::Long(generate) }
}

const fn short(
    name: &'static str,
    language: Language,
    generate: fn() -> Result<Vec<String>>,
) -> Workload {
    Workload { name, language, input: Input::Short(generate) }
}

#[rustfmt::skip]
pub const GROUPS: &[Group] = &[
    Group {
        title: "Whole input, 1 MiB, up to 16 states",
        workloads: &[
            long("(10+1)*, random blocks", Language::Blocks, long::blocks),
            long("divisible by 3, random bits", Language::MultipleOf3, long::multiple_of::<3>),
            long("well-formed UTF-8, Russian text", Language::Utf8, long::russian),
        ],
    },
    Group {
        title: "Whole input, 1 MiB, more states",
        workloads: &[
            long("CSV records, UnicodeData.txt", Language::UnicodeDataFile, long::unicode_data),
            long("access log records", Language::AccessLog, long::access_log),
            long("divisible by 23, random bits", Language::MultipleOf23, long::multiple_of::<23>),
            long("SQL keywords, random order", Language::Keywords, long::keywords),
            long("ninth bit from the end, random bits", Language::NinthFromEnd, long::ninth_from_end),
        ],
    },
    Group {
        title: "Whole input, 1 MiB, long self-loops",
        workloads: &[
            long("base64, any length", Language::Base64, long::base64),
            long("base64, strict groups of four", Language::StrictBase64, long::base64),
            long("JSON string, English, an escape every 30 bytes", Language::JsonString, long::escaped_lines),
            long("JSON string, English, an escape every 4 KiB", Language::JsonString, long::escaped_pages),
        ],
    },
    Group {
        title: "Short validations, a fifth invalid",
        workloads: &[
            short("IPv4 address", Language::Ipv4, short::ipv4),
            short("UUID", Language::Uuid, short::uuid),
            short("e-mail address", Language::Email, short::email),
            short("Unicode identifier, English words", Language::Identifier, short::english_words),
            short("Unicode identifier, Russian words", Language::Identifier, short::russian_words),
            short("NMEA sentence", Language::Nmea, short::nmea),
            short("semver", Language::Semver, short::semver),
            short("line of UnicodeData.txt", Language::UnicodeDataLine, short::unicode_data),
        ],
    },
];
