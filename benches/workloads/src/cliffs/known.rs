//! One search of each kind that is hard for tables built in advance.

use anyhow::Result;
use fastrand::Rng;

use super::Search;
use crate::{ENGLISH, SOURCE_CODE, rebar, rules};

pub fn known() -> Result<Vec<Search>> {
    let search = |pattern: &str, over_bytes, (text, haystack): (&'static str, &str)| Search {
        pattern: pattern.into(),
        over_bytes,
        text,
        haystack: haystack.into(),
    };
    let english = ("English", &*rebar::text(ENGLISH)?);
    let lorem = "lorem ipsum\n".repeat(80_000) + "zz Holmes";
    Ok(vec![
        search("(?s).{0,100}police.{0,100}", false, english),
        search("(?s).{0,1000}police.{0,1000}", false, english),
        search("(?s).{0,300}doctor", false, english),
        search(r"(?:\S+\s+){0,10}money(?:\s+\S+){0,10}", false, english),
        search(r"father(?:\s*.+\s*){0,8}mother", false, english),
        search(r"(?s)(.{1,200})\.\s", false, english),
        search("a.{1000}b", false, ("`aaa…`", &"a".repeat(100_000))),
        search(r"(?-u)\w+\s+Holmes", true, ("`lorem ipsum`", &lorem)),
        search(r"\b\w+\b", true, english),
        search(r"\b(?:yes|no|maybe)\b", true, english),
        search(&host_names(), false, ("source code", &rebar::text(SOURCE_CODE)?)),
        search(&host_names(), false, ("logs", &rules::lines("logs")?.join("\n"))),
        search(r"\w{100}\d{100}", false, ("150 letters", &"x".repeat(150))),
        search("(?s:.)+?[a-c][^é]{0,24}[^a]a|a", false, ("`aaa…`", &"a".repeat(12_000))),
    ])
}

/// About 10 kB, as with a list of every top-level domain. Most of these are made up.
fn host_names() -> String {
    let mut rng = Rng::with_seed(0);
    let mut domains = Vec::from(["com", "org", "net", "io", "rs"].map(String::from));
    domains.extend(
        (0..1500).map(|_| (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect::<String>()),
    );
    domains.sort_by_key(|domain| std::cmp::Reverse(domain.len()));
    format!(r"(?i)(?:(?:[a-z0-9]-?){{0,62}}[a-z0-9]\.)+(?:{})", domains.join("|"))
}
