//! The `release` suite: what many patterns add to the release build of a program, and to its size.

use anyhow::{Result, ensure};
use harness::Table;
use workloads::{ENGLISH, rules, rules::Rule, vocabulary};

use crate::Report;
use crate::build_times::{Scratch, automata_dependency};

/// The patterns that are measured come after so many others, which bring in the code that all share.
const FIRST: usize = 20;
const MEASURED: usize = 100;

/// Each `KEY` becomes a word, so that all patterns differ.
const ORDINARY: [&str; 10] = [
    r"KEY=(\w+)",
    r"^KEY: (\d+) (\w+)$",
    r"(\d{4})-(\d\d)-(\d\d) KEY",
    r"(?i)\bKEY\s+([a-z_]+)",
    r#"KEY="([^"]*)""#,
    r"([\w.+-]+)@KEY\.([a-z]{2,6})",
    r"^KEY/v(\d+)\.(\d+)(?:\.(\d+))?",
    r"(?m)^\s*KEY\s*=\s*(.*)$",
    r"([a-z0-9_]+)\.KEY$",
    r"(GET|POST|PUT) /KEY/([^ ?]+)(\?\S*)?",
];

pub fn run(report: &mut Report) -> Result<()> {
    let scratch = Scratch::new(&automata_dependency())?;
    let header =
        ["Patterns", "Processor time, each", "Code, each", "Data, each", "Code that they share"];
    let mut table =
        Table::new("Added to a release build by a `regex!` whose `captures` is called", header);
    for (name, rules) in [
        ("100 ordinary patterns", ordinary as fn() -> _),
        ("100 user-agent rules", || rules::load("user-agents")),
    ] {
        if !report.wants(name) {
            continue;
        }
        let rules = rules()?;
        let build = |count: usize| {
            scratch.program(&program(
                &rules[..count],
                "captures(line).map_or(0, |groups| black_box(groups).len())",
            ))
        };
        let (empty, few, many) = (build(0)?, build(FIRST)?, build(FIRST + MEASURED)?);
        let code = (many.code_bytes - few.code_bytes) / MEASURED;
        table.row([
            name.to_owned(),
            format!("{:.0} ms", (many.seconds - few.seconds) * 1e3 / MEASURED as f64),
            format!("{code} bytes"),
            format!("{} bytes", (many.data_bytes - few.data_bytes) / MEASURED),
            format!(
                "{} kB",
                (few.code_bytes - empty.code_bytes).saturating_sub(FIRST * code) / 1000
            ),
        ]);
    }
    report.print(&table);

    let header = ["Patterns", "Data", "Code", "Processor time"];
    let mut table =
        Table::new("Added to a program by a whole list, whose `is_match` is called", header);
    if report.wants("schemas") {
        let rules = rules::load("schemas")?;
        let build = |rules| scratch.program(&program(rules, "is_match(line) as usize"));
        let (empty, all) = (build(&[])?, build(&rules)?);
        let megabytes = |bytes: usize| format!("{:.2} MB", bytes as f64 / 1e6);
        table.row([
            format!("schemas, all {}", rules.len()),
            megabytes(all.data_bytes - empty.data_bytes),
            megabytes(all.code_bytes - empty.code_bytes),
            format!("{:.1} s", all.seconds - empty.seconds),
        ]);
    }
    report.print(&table);
    Ok(())
}

fn ordinary() -> Result<Vec<Rule>> {
    let mut words = vocabulary(ENGLISH)?;
    words.retain(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic()));
    ensure!(words.len() >= FIRST + MEASURED, "{ENGLISH} has too few words");
    let patterns =
        words.iter().zip(ORDINARY.iter().cycle()).map(|(word, shape)| shape.replace("KEY", word));
    patterns.take(FIRST + MEASURED).map(Rule::new).collect()
}

/// Calls a method of each rule, in a function of its own.
fn program(rules: &[Rule], call: &str) -> String {
    let function = |(index, rule): (usize, &Rule)| {
        format!(
            "#[inline(never)] fn rule_{index}(line: &str) -> usize {{ {} RULE.{call} }}\n",
            rule.declaration("RULE")
        )
    };
    let functions: String = rules.iter().enumerate().map(function).collect();
    let calls: String =
        (0..rules.len()).map(|index| format!("sum += rule_{index}(&line);\n")).collect();
    format!(
        "#![allow(warnings)]
         use std::hint::black_box;
         {functions}
         fn main() {{
             let (line, mut sum) = (std::env::args().collect::<String>(), 0);
             {calls}
             black_box((line, sum));
         }}"
    )
}
