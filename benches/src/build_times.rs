//! The `build` suite: what the macros cost a user's build, unoptimized as Cargo runs them.

mod scratch;
mod sources;

use anyhow::Result;
use harness::Table;
use workloads::lexers::Grammar;

pub use self::{scratch::Scratch, sources::automata_dependency};
use self::{
    scratch::{CHECK, Cost, DEBUG_BUILD, RELEASE_BUILD},
    sources::Source,
};
use crate::Report;

pub fn run(report: &mut Report) -> Result<()> {
    let scratch = Scratch::new(&(automata_dependency() + &sources::dependency("logos")))?;
    let checks = [
        ("Added to `cargo check` by one pattern", sources::single_patterns()),
        ("Added to `cargo check` by many patterns or words", sources::large_crates()?),
        ("Added to `cargo check` by an exploding pattern", sources::exploding_patterns()),
        ("Added to `cargo check` by `regex_match!`", sources::arms()?),
    ];
    for (title, sources) in checks {
        added_costs(report, &scratch, title, CHECK, sources)?;
    }
    if report.wants("rules:") || report.filter.starts_with("rules:") {
        added_costs(
            report,
            &scratch,
            "Added to `cargo check` by real rules",
            CHECK,
            sources::real_rules()?,
        )?;
    }
    let (json, veryl) = (("JSON lexer", Grammar::json()), ("Veryl lexer", Grammar::veryl()?));
    let large = ("lexer of 300 rules, Unicode identifiers", Grammar::large()?);
    let lexers = sources::lexers(&[&json, &veryl, &large]);
    added_costs(report, &scratch, "Added to `cargo check` by a lexer", CHECK, lexers)?;
    // The large lexer is left out: logos is slow enough just to check it.
    let lexers = sources::lexers(&[&json, &veryl]);
    added_costs(report, &scratch, "Added to a release build by a lexer", RELEASE_BUILD, lexers)?;
    let title = "Added to a release build by `regex_match!`";
    added_costs(report, &scratch, title, RELEASE_BUILD, sources::arms()?)?;
    clean_builds(report)
}

/// A table of what each source costs beyond an empty crate.
fn added_costs(
    report: &mut Report,
    scratch: &Scratch,
    title: &str,
    command: &[&str],
    mut sources: Vec<Source>,
) -> Result<()> {
    sources.retain(|(name, _)| report.wants(name));
    let mut table = Table::new(title, ["Crate", "Time added", "Peak memory", "Outcome"]);
    for (name, source) in sources {
        let Cost { seconds, peak_mebibytes, error, .. } = scratch.beyond_empty(command, &source)?;
        if let Some(error) = &error {
            table.note(&format!("{name}: {error}"));
        }
        let outcome = if error.is_some() { "refused" } else { "compiles" };
        table.row([name, duration(seconds), format!("{peak_mebibytes} MiB"), outcome.to_owned()]);
    }
    report.print(&table);
    Ok(())
}

fn clean_builds(report: &mut Report) -> Result<()> {
    let title = "Clean build of a crate with one pattern, dependencies included";
    let mut table = Table::new(title, ["Crate", "Debug", "Release"]);
    for (dependency, (name, source)) in sources::one_pattern_crates() {
        if !report.wants(&name) {
            continue;
        }
        let build = |command| -> Result<String> {
            let cost = Scratch::new(&dependency)?.once(command, &source)?;
            Ok(cost.error.unwrap_or_else(|| duration(cost.seconds)))
        };
        table.row([name, build(DEBUG_BUILD)?, build(RELEASE_BUILD)?]);
    }
    report.print(&table);
    Ok(())
}

fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.0} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}
