//! The `profiles` suite: searches from an unoptimized crate whose dependencies are optimized.

use anyhow::{Context, Result};
use harness::Table;
use workloads::{ENGLISH, rebar};

use crate::Report;
use crate::build_times::{Scratch, automata_dependency};

const OPTIMIZED: &str = r#"--config=profile.dev.package."*".opt-level=3"#;
const UNCHECKED: &str = "--config=profile.dev.package.automata-runtime.debug-assertions=false";

const SEARCHES: [(&str, &str); 4] = [
    ("find_iter", "Sherlock Holmes"),
    ("find_iter", r"\w+"),
    ("find_iter", r"(?i)\b[a-z]+ing\b"),
    ("captures_iter", r"(\w+)=(\d+)"),
];

pub fn run(report: &mut Report) -> Result<()> {
    let scratch = Scratch::new(&format!("{}\nregex = \"1\"", automata_dependency()))?;
    let header = ["Search of 2 MB", "regex", "automata", "Without debug assertions in the runtime"];
    let mut table = Table::new("A dev profile with `opt-level = 3` for all dependencies", header);
    let searches = Vec::from_iter(SEARCHES.iter().filter(|(_, pattern)| report.wants(pattern)));
    if searches.is_empty() {
        return Ok(());
    }
    let text = rebar::text(ENGLISH)?;
    let source = program(&searches, &text.replace(". ", " n=1 "));
    let checked = scratch.output(&["run", OPTIMIZED], &source)?;
    let unchecked = scratch.output(&["run", OPTIMIZED, UNCHECKED], &source)?;
    for (((method, pattern), checked), unchecked) in
        searches.iter().zip(checked.lines()).zip(unchecked.lines())
    {
        let (peer, ours) = checked.split_once(' ').context("expected two times")?;
        let (_, unchecked) = unchecked.split_once(' ').context("expected two times")?;
        let times = [peer, ours, unchecked].map(|time| format!("{time} ms"));
        table.row([format!("`{method}` of `{pattern}`")].into_iter().chain(times));
    }
    report.print(&table);
    Ok(())
}

/// Prints the best milliseconds of regex and of automata for each search, which take turns.
fn program(searches: &[&(&str, &str)], text: &str) -> String {
    let race = |(method, pattern): &&(&str, &str)| {
        // To count captures, regex finds no groups.
        let read =
            if *method == "find_iter" { "count()" } else { "map(|groups| groups[1].len()).sum()" };
        format!(
            "let (peer, ours) = (regex::Regex::new({pattern:?}).unwrap(), automata_runtime::regex!({pattern:?}));
             race([&|| peer.{method}(&text).{read}, &|| ours.{method}(&text).{read}]);\n"
        )
    };
    let races = String::from_iter(searches.iter().map(race));
    format!(
        r#"fn race(jobs: [&dyn Fn() -> usize; 2]) {{
            assert_eq!(jobs[0](), jobs[1]());
            let mut best = [f64::INFINITY; 2];
            for turn in 0..30 {{
                let start = std::time::Instant::now();
                jobs[turn % 2]();
                best[turn % 2] = best[turn % 2].min(start.elapsed().as_secs_f64() * 1e3);
            }}
            println!("{{:.2}} {{:.2}}", best[0], best[1]);
        }}
        fn main() {{
            let text = String::from_iter({text:?}.chars().cycle().take(2_000_000));
            {races}
        }}"#
    )
}
