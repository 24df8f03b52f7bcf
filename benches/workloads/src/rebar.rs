//! Reads the curated benchmarks of <https://github.com/BurntSushi/rebar>.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::search::{Model, Search, alternate};

pub const FOLDER: &str = env!(
    "CHECKED_REBAR_DIR",
    "set REBAR_DIR to a checkout of https://github.com/BurntSushi/rebar, \
     or to a folder laid out like its benchmarks/"
);

/// A haystack, by its path under `haystacks/`.
pub fn text(path: &str) -> Result<String> {
    read_text(&locate("haystacks", path))
}

/// The lines of a file under `regexes/`.
pub fn pattern_lines(path: &str) -> Result<Vec<String>> {
    let text = read_text(&locate("regexes", path))?;
    Ok(text.lines().map(str::to_owned).collect())
}

/// Every curated benchmark that counts matches, spans or captures and whose haystack is present.
pub fn curated() -> Result<Vec<Search>> {
    let mut files = fs::read_dir(locate("definitions", "curated"))?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|ending| ending == "toml"));
    files.sort();

    let mut searches = Vec::new();
    for file in files {
        let group: Group = toml::from_str(&read_text(&file)?)
            .with_context(|| format!("cannot parse {}", file.display()))?;
        let group_name = file.file_stem().unwrap_or_default().to_string_lossy();
        for definition in group.bench {
            searches.extend(definition.load(&group_name)?);
        }
    }
    Ok(searches)
}

fn locate(kind: &str, path: &str) -> PathBuf {
    [FOLDER, kind, path].iter().collect()
}

fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

#[derive(Deserialize)]
struct Group {
    bench: Vec<Definition>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Definition {
    model: String,
    name: String,
    regex: Patterns,
    #[serde(default)]
    unicode: bool,
    #[serde(default)]
    case_insensitive: bool,
    haystack: Haystack,
    count: Count,
}

impl Definition {
    fn load(self, group: &str) -> Result<Option<Search>> {
        let model = match self.model.as_str() {
            "count" => Model::Count,
            "count-spans" => Model::CountSpans,
            "count-captures" => Model::CountCaptures,
            "grep-captures" => Model::GrepCaptures,
            _ => return Ok(None),
        };
        let Some(haystack) = self.haystack.load()? else {
            return Ok(None);
        };
        let name = format!("{group}/{}", self.name);
        let count = self.count.for_the_regex_crate();
        Ok(Some(Search {
            stated_count: Some(count.with_context(|| format!("{name} states no count"))?),
            name,
            model,
            patterns: self.regex.load()?,
            unicode: self.unicode,
            case_insensitive: self.case_insensitive,
            haystack,
        }))
    }
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields, rename_all_fields = "kebab-case")]
enum Patterns {
    One(String),
    Several(Vec<String>),
    File {
        path: String,
        #[serde(default)]
        literal: bool,
        per_line: Option<PerLine>,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum PerLine {
    Alternate,
    Pattern,
}

impl Patterns {
    fn load(self) -> Result<Vec<String>> {
        Ok(match self {
            Self::One(pattern) => vec![pattern],
            Self::Several(patterns) => patterns,
            Self::File { path, literal, per_line } => {
                let mut lines = pattern_lines(&path)?;
                if literal {
                    lines = lines.iter().map(|line| regex_syntax::escape(line)).collect();
                }
                match per_line {
                    None => vec![lines.join("\n").trim().to_owned()],
                    Some(PerLine::Alternate) => vec![alternate(&lines)],
                    Some(PerLine::Pattern) => lines,
                }
            }
        })
    }
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields, rename_all_fields = "kebab-case")]
enum Haystack {
    Inline(String),
    Repeated {
        contents: String,
        repeat: Option<usize>,
    },
    File {
        path: String,
        line_end: Option<usize>,
        #[serde(default)]
        utf8_lossy: bool,
    },
}

impl Haystack {
    fn load(self) -> Result<Option<Vec<u8>>> {
        Ok(Some(match self {
            Self::Inline(text) => text.into(),
            Self::Repeated { contents, repeat } => contents.repeat(repeat.unwrap_or(1)).into(),
            Self::File { path, line_end, utf8_lossy } => {
                let path = locate("haystacks", &path);
                if !path.exists() {
                    return Ok(None);
                }
                let mut bytes = fs::read(path)?;
                if utf8_lossy {
                    bytes = String::from_utf8_lossy(&bytes).into_owned().into();
                }
                if let Some(line_end) = line_end {
                    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
                    bytes.truncate(lines.take(line_end).map(<[u8]>::len).sum());
                }
                bytes
            }
        }))
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Count {
    Agreed(usize),
    ByEngine(Vec<EngineCount>),
}

#[derive(Deserialize)]
struct EngineCount {
    engine: String,
    count: usize,
}

impl Count {
    fn for_the_regex_crate(self) -> Option<usize> {
        match self {
            Self::Agreed(count) => Some(count),
            Self::ByEngine(counts) => counts
                .iter()
                .find(|entry| ["rust/regex", "rust/.*", ".*"].contains(&entry.engine.as_str()))
                .map(|entry| entry.count),
        }
    }
}
