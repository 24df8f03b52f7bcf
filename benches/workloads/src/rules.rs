//! Reads lists of patterns that people use, from the folder in `RULES_DIR`.

use std::{env, fs, path::PathBuf};

use anyhow::{Context, Result};

/// Each has a JSON list of patterns.
pub const LISTS: [&str; 4] = ["user-agents", "logs", "grok", "schemas"];
/// These also have a file of lines to search.
pub const WITH_LINES: [&str; 2] = ["user-agents", "logs"];

pub struct Rule {
    pub pattern: String,
    /// Without the whole match.
    pub groups: usize,
}

impl Rule {
    /// Fails if the `regex` crate refuses the pattern.
    pub fn new(pattern: String) -> Result<Self> {
        Ok(Self { groups: regex::Regex::new(&pattern)?.captures_len() - 1, pattern })
    }

    /// An item that declares the rule under a name.
    pub fn declaration(&self, name: &str) -> String {
        let Self { pattern, groups } = self;
        format!(
            "pub static {name}: automata_runtime::Regex<{groups}> = automata_runtime::regex!({pattern:?});\n"
        )
    }
}

/// An item that declares the rules as one set.
pub fn set_declaration(rules: &[Rule], name: &str) -> String {
    let (patterns, count) = (Vec::from_iter(rules.iter().map(|rule| &rule.pattern)), rules.len());
    format!(
        "pub static {name}: automata_runtime::RegexSet<{count}> = automata_runtime::regex_set!({patterns:?});\n"
    )
}

pub fn patterns(list: &str) -> Result<Vec<String>> {
    Ok(serde_json::from_str(&read(&format!("{list}.json"))?)?)
}

/// The patterns of a list that the `regex` crate accepts.
pub fn load(list: &str) -> Result<Vec<Rule>> {
    Ok(patterns(list)?.into_iter().flat_map(Rule::new).collect())
}

pub fn lines(list: &str) -> Result<Vec<String>> {
    Ok(read(&format!("{list}.txt"))?.lines().map(str::to_owned).collect())
}

fn read(file: &str) -> Result<String> {
    let folder = env::var_os("RULES_DIR")
        .context("set RULES_DIR to the folder of rules that docs/performance.md describes")?;
    // Cargo starts build scripts elsewhere, but leaves the shell's idea of the directory alone.
    let path = PathBuf::from(env::var_os("PWD").unwrap_or_default()).join(folder).join(file);
    fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
}
