//! The patterns of the whole-input workloads.

use super::divisibility;

pub(super) const MONTHS: &str = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec";

pub(super) const SQL_KEYWORDS: &str = "\
    ABORT|ACTION|ADD|AFTER|ALL|ALTER|ANALYZE|AND|AS|ASC|ATTACH|AUTOINCREMENT|BEFORE|BEGIN|BETWEEN|\
    BY|CASCADE|CASE|CAST|CHECK|COLLATE|COLUMN|COMMIT|CONFLICT|CONSTRAINT|CREATE|CROSS|CURRENT|\
    DATABASE|DEFAULT|DEFERRABLE|DELETE|DESC|DETACH|DISTINCT|DROP|EACH|ELSE|END|ESCAPE|EXCEPT|\
    EXCLUSIVE|EXISTS|EXPLAIN|FILTER|FOLLOWING|FOREIGN|FROM|FULL|GENERATED|GROUP|HAVING|IGNORE|\
    IMMEDIATE|IN|INDEX|INITIALLY|INNER|INSERT|INSTEAD|INTERSECT|INTO|IS|JOIN|KEY|LEFT|LIKE|LIMIT|\
    MATCH|MATERIALIZED|NATURAL|NOT|NOTHING|NULL|OFFSET|ON|OR|ORDER|OUTER|OVER|PARTITION|PRAGMA|\
    PRECEDING|PRIMARY|QUERY|RANGE|RECURSIVE|REFERENCES|RELEASE|RENAME|REPLACE|RESTRICT|RETURNING|\
    RIGHT|ROLLBACK|ROW|SAVEPOINT|SELECT|SET|TABLE|TEMPORARY|THEN|TRANSACTION|TRIGGER|UNBOUNDED|\
    UNION|UNIQUE|UPDATE|USING|VACUUM|VALUES|VIEW|VIRTUAL|WHEN|WHERE|WINDOW|WITH|WITHOUT";

const OCTET: &str = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

const UNICODE_DATA_LINE: &str = concat!(
    "[0-9A-F]{4,6};[^;\n]+;[A-Z][a-z];[0-9]+;[A-Z]{1,3};[^;\n]*;[0-9]?;[0-9]?;[-0-9/]*;[YN];",
    "[^;\n]*;[^;\n]*;[0-9A-F]*;[0-9A-F]*;[0-9A-F]*",
);

const UTF8: &str = concat!(
    r"(?:[\x00-\x7F]|[\xC2-\xDF][\x80-\xBF]",
    r"|(?:\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]",
    r"|(?:\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2})*",
);

/// The position fix, GGA.
const NMEA: &str = concat!(
    r"\$G[PLN]GGA,[0-9]{6}(?:\.[0-9]+)?,[0-9]{4}\.[0-9]+,[NS],[0-9]{5}\.[0-9]+,[EW],[0-8],",
    r"[0-9]{2},[0-9]+\.[0-9]+,-?[0-9]+\.[0-9]+,M,-?[0-9]+\.[0-9]+,M,[0-9.]*,[0-9]*\*[0-9A-F]{2}",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Blocks,
    MultipleOf3,
    Utf8,
    UnicodeDataFile,
    AccessLog,
    MultipleOf23,
    Keywords,
    NinthFromEnd,
    Base64,
    StrictBase64,
    JsonString,
    Ipv4,
    Uuid,
    Email,
    Identifier,
    Nmea,
    Semver,
    UnicodeDataLine,
}

impl Language {
    pub fn all() -> Vec<Self> {
        let workloads = super::GROUPS.iter().flat_map(|group| group.workloads);
        crate::distinct(workloads.map(|workload| workload.language)).collect()
    }

    /// Whether the pattern's letters are bytes and not characters.
    pub fn is_over_bytes(self) -> bool {
        self == Self::Utf8
    }

    pub fn pattern(self) -> String {
        match self {
            Self::Blocks => "(?:10+1)*".into(),
            Self::MultipleOf3 => "(?:0|1(?:01*0)*1)*".into(),
            Self::Utf8 => UTF8.into(),
            Self::UnicodeDataFile => format!("(?:{UNICODE_DATA_LINE}\n)*"),
            Self::AccessLog => access_log(),
            Self::MultipleOf23 => divisibility::binary_multiples_of(23),
            Self::Keywords => format!("(?:(?:{SQL_KEYWORDS}) )*"),
            Self::NinthFromEnd => "[01]*1[01]{8}".into(),
            Self::Base64 => "[A-Za-z0-9+/]*={0,2}".into(),
            Self::StrictBase64 => {
                "(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?".into()
            }
            Self::JsonString => r#"(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"#.into(),
            Self::Ipv4 => format!(r"(?:{OCTET}\.){{3}}{OCTET}"),
            Self::Uuid => "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}".into(),
            Self::Email => r"[-a-zA-Z0-9_.+]+@[-a-zA-Z0-9]+\.[-a-zA-Z0-9.]+".into(),
            Self::Identifier => r"[\p{XID_Start}_]\p{XID_Continue}*".into(),
            Self::Nmea => NMEA.into(),
            Self::Semver => semver(),
            Self::UnicodeDataLine => UNICODE_DATA_LINE.into(),
        }
    }
}

/// Lines in the Common Log Format.
fn access_log() -> String {
    let host = Language::Ipv4.pattern();
    let time = format!("[0-3][0-9]/(?:{MONTHS})/[0-9]{{4}}(?::[0-9]{{2}}){{3}} [-+][0-9]{{4}}");
    let request = r"(?:GET|HEAD|POST|PUT|DELETE) /[!#-~]* HTTP/1\.[01]";
    format!("(?:{host} - (?:-|[a-z]+) \\[{time}\\] \"{request}\" [1-5][0-9]{{2}} [0-9]+\n)*")
}

/// The grammar of Semantic Versioning 2.0.0.
fn semver() -> String {
    let number = "(?:0|[1-9][0-9]*)";
    let label = format!("(?:{number}|[0-9]*[-a-zA-Z][-0-9a-zA-Z]*)");
    let build = "[-0-9a-zA-Z]+";
    format!(r"{number}\.{number}\.{number}(?:-{label}(?:\.{label})*)?(?:\+{build}(?:\.{build})*)?")
}
