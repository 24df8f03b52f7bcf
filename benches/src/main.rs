//! Measures automata beside its peers, and prints Markdown tables.

mod build_times;
mod compat;
mod iteration;
mod lex;
mod look_around;
mod parse;
mod pieces;
mod profiles;
mod release;
mod scaling;
mod search;
mod simulation;
mod whole;

use std::{env, fs, path::PathBuf, process::ExitCode};

use anyhow::{Context, Result, bail, ensure};
use harness::{Comparison, Table, chart};

const USAGE: &str = "\
usage: cargo run --release [--features hyperscan,pcre2] -- [SUITE [FILTER]] [--chart FILE]

SUITE         whole, search, captures, pieces, compat, parse, lex, look-around, scaling,
              iteration, simulation, build, release, profiles; several joined by commas; or all.
              Without it: all but the last three, which are slow
FILTER        run only the rows whose name contains this text
--chart FILE  draw the ratios of whole, search, captures and lex as SVG";

const LEGEND: &str =
    "In brackets: how many times faster automata is than that peer. Under 1 is a loss.";

type Suite = fn(&mut Report) -> Result<()>;

const SUITES: [(&str, Suite); 14] = [
    ("whole", whole::run),
    ("search", search::run),
    ("captures", search::run_captures),
    ("pieces", pieces::run),
    ("compat", compat::run),
    ("parse", parse::run),
    ("lex", lex::run),
    ("look-around", look_around::run),
    ("scaling", scaling::run),
    ("iteration", iteration::run),
    ("simulation", simulation::run),
    ("build", build_times::run),
    ("release", release::run),
    ("profiles", profiles::run),
];

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run() -> Result<()> {
    let Some(options) = Options::parse(env::args().skip(1))? else {
        println!("{USAGE}");
        return Ok(());
    };
    ensure!(!cfg!(debug_assertions), "timings need `cargo run --release`");

    let mut report = Report { filter: options.filter.to_lowercase(), ..Report::default() };
    for suite in options.suites {
        suite(&mut report)?;
    }
    ensure!(report.has_rows, "no row's name contains {:?}", options.filter);
    if let Some(path) = options.chart {
        fs::write(&path, chart::draw(&report.comparisons))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    ensure!(
        !report.comparisons.iter().any(Comparison::has_our_fault),
        "automata gave a wrong answer"
    );
    Ok(())
}

struct Options {
    suites: Vec<Suite>,
    filter: String,
    chart: Option<PathBuf>,
}

impl Options {
    /// `None` is a request for help.
    fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Option<Self>> {
        let mut chart = None;
        let mut words = Vec::new();
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "-h" | "--help" => return Ok(None),
                "--chart" => chart = Some(arguments.next().context("--chart needs a file")?.into()),
                option if option.starts_with("--") => bail!("unknown option {option}\n\n{USAGE}"),
                _ => words.push(argument),
            }
        }
        ensure!(words.len() <= 2, "too many arguments\n\n{USAGE}");
        let suites = match words.first().map_or(
            "whole,search,captures,pieces,compat,parse,lex,look-around,scaling,iteration,simulation",
            String::as_str,
        ) {
            "all" => SUITES.map(|(_, suite)| suite).into(),
            names => names.split(',').map(suite_named).collect::<Result<_>>()?,
        };
        let filter = words.get(1).cloned().unwrap_or_default();
        Ok(Some(Self { suites, filter, chart }))
    }
}

fn suite_named(name: &str) -> Result<Suite> {
    let (_, suite) = SUITES
        .into_iter()
        .find(|&(known, _)| known == name)
        .with_context(|| format!("unknown suite {name:?}\n\n{USAGE}"))?;
    Ok(suite)
}

/// Tells the suites which rows to run, and prints their tables as they finish.
#[derive(Default)]
struct Report {
    filter: String,
    comparisons: Vec<Comparison>,
    has_rows: bool,
    has_legend: bool,
}

impl Report {
    fn wants(&self, row: &str) -> bool {
        row.to_lowercase().contains(&self.filter)
    }

    fn print(&mut self, table: &Table) {
        self.has_rows |= !table.is_empty();
        print!("{table}");
    }

    fn add(&mut self, comparison: Comparison) {
        let table = comparison.table();
        if !table.is_empty() && !std::mem::replace(&mut self.has_legend, true) {
            println!("{LEGEND}\n");
        }
        self.print(&table);
        self.comparisons.push(comparison);
    }
}
