//! Writes the workloads' patterns as calls of automata's macros.

use std::{env, fs, path::PathBuf};

use anyhow::Result;
use automata_compiler::{Options, plan};
use workloads::{
    everyday,
    lexers::Grammar,
    rebar,
    search::{Model, Search},
    whole::Language,
};

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed={}", rebar::FOLDER);
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let arms: String = Language::all().into_iter().map(language_arm).collect();
    fs::write(out.join("whole.rs"), format!("match language {{\n{arms}}}\n"))?;

    let searches = [rebar::curated()?, everyday::searches()?];
    let arms: String = searches.iter().flatten().map(search_arm).collect::<Result<_>>()?;
    let otherwise = r#"_ => Err("was built before this benchmark was added".to_owned())"#;
    fs::write(
        out.join("search.rs"),
        format!("match search.name.as_str() {{\n{arms}{otherwise}}}\n"),
    )?;

    fs::write(out.join("json.rs"), Grammar::json().automata_source())?;
    fs::write(out.join("veryl.rs"), Grammar::veryl()?.automata_source())?;
    Ok(())
}

fn language_arm(language: Language) -> String {
    let prefix = if language.is_over_bytes() { "b" } else { "" };
    format!("Language::{language:?} => matchers!({prefix}{:?}),\n", language.pattern())
}

fn search_arm(search: &Search) -> Result<String> {
    let body = match refusal(search) {
        Some(reason) => format!("Err({reason:?}.to_owned())"),
        None => {
            let haystack = match search.text() {
                Some(_) => r#"search.text().expect("it was text when this was built")"#,
                None => "search.haystack.as_slice()",
            };
            let job = match search.model {
                Model::CountCaptures => "Box::new(move || count_groups!(MATCHER, haystack))".into(),
                Model::GrepCaptures => {
                    "Box::new(move || count_groups_by_line!(MATCHER, haystack))".into()
                }
                model => format!("search_job!({model:?}, MATCHER, haystack)"),
            };
            let in_pieces = match search.model.is_by_line() {
                true => "",
                false => {
                    "if in_pieces { return Ok(pieces::job(MATCHER.buffered(Vec::new()), search)) }"
                }
            };
            format!(
                "{{\n{}\n{in_pieces}\nlet haystack = {haystack};\nOk({job})\n}}",
                matcher(search)?
            )
        }
    };
    Ok(format!("{:?} => {body},\n", search.name))
}

/// Declares `static MATCHER`.
fn matcher(search: &Search) -> Result<String> {
    if search.model == Model::GrepSet {
        let (patterns, count) = (&search.patterns, search.patterns.len());
        return Ok(format!("static MATCHER: RegexSet<{count}> = regex_set!({patterns:?});"));
    }
    let Search { unicode, case_insensitive, .. } = search;
    let bytes = search.text().is_none();
    let module = if bytes { "bytes::" } else { "" };
    let captures = search.model.needs_captures();
    let groups = if captures { search.group_count()? } else { 0 };
    Ok(format!(
        "static MATCHER: {module}Regex<{groups}> = regex!({:?}, bytes = {bytes}, \
         unicode = {unicode}, case_insensitive = {case_insensitive}, captures = {captures});",
        search.alternation()
    ))
}

/// Asks the compiler first, so that a pattern it refuses costs one row and not the whole build.
fn refusal(search: &Search) -> Option<String> {
    let mut options = Options::default();
    options.bytes = search.text().is_none();
    options.unicode = search.unicode;
    options.case_insensitive = search.case_insensitive;
    options.captures = search.model.needs_captures();
    let pattern = search.alternation();
    let error = plan::regex(&pattern.as_str().into(), &options, &plan::Tuning::default()).err()?;
    Some(format!("refuses it: {}", error.to_string().lines().next().unwrap_or_default()))
}
