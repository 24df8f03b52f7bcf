//! Reads the corpus, and decides which macro calls each case needs. The build script shares this.

use std::fs;
use std::path::Path;

use regex_test::{MatchKind, RegexTest, RegexTests, SearchKind};

/// What a matcher reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    Text,
    Bytes,
}

pub const UNITS: [Unit; 2] = [Unit::Text, Unit::Bytes];

/// Why a case is left out.
pub type Reason = &'static str;

pub fn load(folder: &Path) -> Result<RegexTests, String> {
    let unreadable = |error| format!("cannot read {}: {error}", folder.display());
    let mut files = (fs::read_dir(folder).map_err(unreadable)?)
        .map(|entry| entry.map(|entry| entry.path()).map_err(unreadable))
        .collect::<Result<Vec<_>, _>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();

    let mut cases = RegexTests::new();
    for file in files {
        cases.load(file).map_err(|error| format!("{error:#}"))?;
    }
    if cases.iter().next().is_none() {
        return Err(format!("there are no cases in {}", folder.display()));
    }
    Ok(cases)
}

/// Whether the case lists every pattern that matches anywhere, which is what a set answers.
pub fn is_for_set(case: &RegexTest) -> bool {
    case.match_kind() == MatchKind::All
        && case.search_kind() == SearchKind::Overlapping
        && !case.anchored()
        && case.bounds().start == 0
}

/// The source of the macro calls that run the case, one for each `optimize` setting.
pub fn calls(case: &RegexTest, unit: Unit) -> Result<[String; 2], Reason> {
    if let Some(reason) = missing_mode(case).or_else(|| unit_mismatch(case, unit)) {
        return Err(reason);
    }
    let (name, patterns) = if is_for_set(case) {
        ("regex_set", format!("{:?}", case.regexes()))
    } else {
        ("regex", format!("{:?}", case.regexes()[0]))
    };
    let options = format!(
        "case_insensitive = {}, unicode = {}, bytes = {}",
        case.case_insensitive(),
        case.unicode(),
        unit == Unit::Bytes,
    );
    Ok(["speed", "size"].map(|goal| format!("{name}!({patterns}, {options}, optimize = {goal})")))
}

fn missing_mode(case: &RegexTest) -> Option<Reason> {
    let is_leftmost_first =
        case.match_kind() == MatchKind::LeftmostFirst && case.search_kind() == SearchKind::Leftmost;
    if !case.compiles() {
        Some("a pattern that must not compile")
    } else if !is_for_set(case) && !is_leftmost_first {
        Some("another match kind or search kind")
    } else if !is_for_set(case) && case.regexes().len() != 1 {
        Some("another search kind: the leftmost of several patterns")
    } else if case.line_terminator() != b'\n' {
        Some("a custom line terminator")
    } else if case.bounds().end != case.haystack().len() {
        Some("an end bound")
    } else {
        None
    }
}

fn unit_mismatch(case: &RegexTest, unit: Unit) -> Option<Reason> {
    let is_text = case.utf8() && std::str::from_utf8(case.haystack()).is_ok();
    match unit {
        Unit::Text => (!is_text).then_some("a case for bytes only"),
        Unit::Bytes => None,
    }
}
