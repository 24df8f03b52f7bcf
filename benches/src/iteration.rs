//! The `iteration` suite: input on which each match or token is settled only at the end.

use anyhow::{Result, ensure};
use automata_runtime::{Lexer, Scan, lexer, regex};
use harness::Growth;

use crate::Report;

const SMALL: usize = 10_000;

struct Case {
    name: &'static str,
    count: fn(&str) -> usize,
    /// With this, the `find_iter` of regex counts the same.
    pattern: &'static str,
    bait: &'static str,
}

macro_rules! search {
    ($name:literal, $pattern:literal, $method:ident, $bait:literal) => {
        Case {
            name: $name,
            count: |text| regex!($pattern).$method(text).count(),
            pattern: $pattern,
            bait: $bait,
        }
    };
}

static STRINGS: Lexer<()> = lexer! { r#""([^"\\]|\\.)*""# => () };
static RUNS: Lexer<()> = lexer! { "a+b" => (), "a" => () };
static AHEAD: Lexer<()> = lexer! { "a(?!.*x)" => () };

#[rustfmt::skip]
const CASES: &[Case] = &[
    search!("find_iter: `.*[^A-Z]|[A-Z]`", ".*[^A-Z]|[A-Z]", find_iter, "A"),
    search!("captures_iter: `(?:a{9})*b|(a)`", "(?:a{9})*b|(a)", captures_iter, "a"),
    search!("find_iter, simulated: `a.*x|b.{30}y+|a`", "a.*x|b.{30}y+|a", find_iter, "a"),
    Case { name: "tokens: an unclosed string", count: |text| STRINGS.tokens(text).count(), pattern: r#""(?:[^"\\]|\\.)*"|."#, bait: r#""\"# },
    Case { name: "tokens: `a+b` and `a`", count: |text| RUNS.tokens(text).count(), pattern: "a+b|a", bait: "a" },
    Case { name: "tokens: `a(?!.*x)`", count: |text| AHEAD.tokens(text).count(), pattern: "a.*x|a", bait: "a" },
    Case { name: "Scanner: an unclosed string", count: |text| scan(&STRINGS, text), pattern: r#""(?:[^"\\]|\\.)*"|."#, bait: r#""\"# },
    Case { name: "Scanner: `a+b` and `a`", count: |text| scan(&RUNS, text), pattern: "a+b|a", bait: "a" },
];

fn scan(lexer: &Lexer<()>, mut pending: &str) -> usize {
    let (mut scanner, mut count) = (lexer.scanner(), 0);
    while let Scan::Token { len, .. } | Scan::Unmatched { len } = scanner.finish(pending) {
        (pending, count) = (&pending[len..], count + 1);
    }
    count
}

pub fn run(report: &mut Report) -> Result<()> {
    let mut growth = Growth::new("Iteration over hostile input", SMALL, ["Case", "regex, n"]);
    for case in CASES.iter().filter(|case| report.wants(case.name)) {
        let inputs = [SMALL, 10 * SMALL].map(|bytes| case.bait.repeat(bytes / case.bait.len()));
        let regex = regex::Regex::new(case.pattern)?;
        let peer = |text: &str| regex.find_iter(text).count();
        let is_right = inputs.iter().all(|text| (case.count)(text) == text.len());
        ensure!(is_right && peer(&inputs[0]) == SMALL, "{}: each byte must count", case.name);
        growth.row(case.name, &inputs, case.count, (peer, 0));
    }
    report.print(&growth.0);
    Ok(())
}
