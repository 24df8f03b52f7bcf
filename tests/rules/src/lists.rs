//! Reads the lists of patterns. The build script shares this.

use std::path::Path;

pub const LISTS: [&str; 4] = ["user-agents", "logs", "grok", "schemas"];

pub fn patterns(list: &str) -> Result<Vec<String>, String> {
    let file = format!("{list}.json");
    serde_json::from_str(&read(&file)?).map_err(|error| format!("{file}: {error}"))
}

/// The patterns of a list that the `regex` crate accepts.
pub fn accepted(list: &str) -> Result<Vec<regex::Regex>, String> {
    Ok(patterns(list)?.iter().filter_map(|pattern| regex::Regex::new(pattern).ok()).collect())
}

pub fn read(file: &str) -> Result<String, String> {
    let remedy = "set RULES_DIR to the absolute path of the folder of rules that docs/performance.md describes";
    let path = Path::new(&std::env::var_os("RULES_DIR").ok_or(remedy)?).join(file);
    std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}; {remedy}", path.display()))
}
