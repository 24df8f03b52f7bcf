//! Reads the lists of patterns. The build script shares this.

use std::path::Path;

pub const LISTS: [&str; 4] = ["user-agents", "logs", "grok", "schemas"];

pub fn patterns(list: &str) -> Result<Vec<String>, String> {
    let file = format!("{list}.json");
    serde_json::from_str(&read(&file)?).map_err(|error| format!("{file}: {error}"))
}

/// Of every `spacing`th pattern of a list, those that the `regex` crate accepts.
pub fn accepted(list: &str, spacing: usize) -> Result<Vec<regex::Regex>, String> {
    Ok(patterns(list)?
        .iter()
        .step_by(spacing)
        .filter_map(|pattern| regex::Regex::new(pattern).ok())
        .collect())
}

pub fn read(file: &str) -> Result<String, String> {
    let remedy = "set RULES_DIR to the absolute path of the folder of rules that docs/performance.md describes";
    let path = Path::new(&std::env::var_os("RULES_DIR").ok_or(remedy)?).join(file);
    std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}; {remedy}", path.display()))
}
