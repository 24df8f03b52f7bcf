//! One search of each kind that is hard for tables built in advance.

use anyhow::Result;
use fastrand::Rng;
use workloads::{ENGLISH, SOURCE_CODE, rebar, rules};

/// A pattern, whether it searches bytes, the name of its haystack, and that haystack.
pub type Search = (String, bool, &'static str, String);

pub fn searches() -> Result<Vec<Search>> {
    let english = rebar::text(ENGLISH)?;
    let prose = |(pattern, over_bytes): (&str, _)| (pattern.into(), over_bytes, "English", english.clone());
    let mut searches = Vec::from(
        [
            ("(?s).{0,100}police.{0,100}", false),
            ("(?s).{0,1000}police.{0,1000}", false),
            ("(?s).{0,300}doctor", false),
            (r"(?:\S+\s+){0,10}money(?:\s+\S+){0,10}", false),
            (r"father(?:\s*.+\s*){0,8}mother", false),
            (r"(?s)(.{1,200})\.\s", false),
            (r"\b\w+\b", true),
            (r"\b(?:yes|no|maybe)\b", true),
        ]
        .map(prose),
    );
    let lorem = "lorem ipsum\n".repeat(80_000) + "zz Holmes";
    searches.extend([
        ("a.{1000}b".into(), false, "`aaa…`", "a".repeat(100_000)),
        (r"(?-u)\w+\s+Holmes".into(), true, "`lorem ipsum`", lorem),
        (host_names(), false, "source code", rebar::text(SOURCE_CODE)?),
        (host_names(), false, "logs", rules::lines("logs")?.join("\n")),
        (r"\w{100}\d{100}".into(), false, "150 letters", "x".repeat(150)),
        ("(?s:.)+?[a-c][^é]{0,24}[^a]a|a".into(), false, "`aaa…`", "a".repeat(12_000)),
    ]);
    Ok(searches)
}

/// About 10 kB, as with a list of every top-level domain. Most of these are made up.
fn host_names() -> String {
    let mut rng = Rng::with_seed(0);
    let mut domains = Vec::from(["com", "org", "net", "io", "rs"].map(String::from));
    domains.extend((0..1500).map(|_| (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect::<String>()));
    domains.sort_by_key(|domain| std::cmp::Reverse(domain.len()));
    format!(r"(?i)(?:(?:[a-z0-9]-?){{0,62}}[a-z0-9]\.)+(?:{})", domains.join("|"))
}
