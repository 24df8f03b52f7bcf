//! The build script: writes seeded random lexers as macro calls, each for speed and for size.

#[allow(dead_code, reason = "only its patterns are needed here")]
mod generate;

use std::path::Path;

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Expression, Optimize, Term};
use fastrand::Rng;
use generate::{Flavour, pick};

/// Rules that give the shapes of real lexers: blanks, names, keywords, strings and comments.
const TYPICAL: &[&str] = &[
    " +",
    " ",
    r"\s+",
    "[ \n]+%?",
    "[a-k]+",
    r"\w+",
    "ab",
    "abc",
    "a",
    "b",
    "kA",
    "0+(?:%0+)?",
    "%[^%]*%",
    "%(?:[^%c]|c.)*%",
    "cc.*\n",
    "(?:ab|ba|c0)+",
    "A|0|%|k|é",
    "k(?:a(?:b|0a)*c|b(?:a|0b)*c)+k",
    r"0+\b",
    r"\bab\b",
    "(?m)^%.*",
    "%.*?%",
    r" +(?!\S)",
    "a+(?=bé)",
    "(?<=a.)[bc]",
    "[ab]+(?= *0)",
    r"\r|\n0|A%|k |00|c\n|b\r|aA|%k|é€|β",
];

fn main() {
    println!("cargo::rerun-if-env-changed=AUTOMATA_TEST_PERCENT");
    let percent = std::env::var("AUTOMATA_TEST_PERCENT").map_or(100, |text| text.parse().unwrap());
    let lexers: String = (0..).filter_map(lexer).take(percent).collect();
    std::fs::write(
        Path::new(&std::env::var("OUT_DIR").unwrap()).join("lexers.rs"),
        format!("&[{lexers}]"),
    )
    .unwrap();
}

fn lexer(seed: u64) -> Option<String> {
    let rng = &mut Rng::with_seed(seed);
    let flavour = Flavour::random(rng);
    let rule = |rng: &mut Rng| match rng.u8(..3) {
        0 => format!("{}(?:{})", pick(rng, &["a", "b", " ", "[^a]"]), flavour.pattern(rng)),
        _ => pick(rng, TYPICAL).into(),
    };
    let patterns: Vec<String> = (0..rng.usize(1..9)).map(|_| rule(rng)).collect();

    let (mut expression, mut options) = (Expression::new(), flavour.options(Optimize::Speed));
    options.in_context = rng.bool();
    let terms: Vec<_> = patterns
        .iter()
        .map(|pattern| expression.add(Term::Pattern(pattern.as_str().into())))
        .collect();
    let compiled = plan::lexer(&expression, &terms, &options, &Tuning::default()).ok()?;
    if compiled.branches.is_empty() || compiled.plan.table_bytes() > 20_000 {
        return None;
    }

    let rule = |(index, pattern): (usize, &String)| match rng.u8(..8)
        < if pattern.contains([' ', 's']) { 6 } else { 1 }
    {
        true => format!("{pattern:?} => skip,"),
        false => format!("{pattern:?} => {index},"),
    };
    let rules = patterns.iter().enumerate().map(rule).collect::<String>()
        + &format!("bytes = {}, in_context = {}", options.bytes, options.in_context);
    Some(format!(
        "({rules:?}, lexer! {{ {rules}, optimize = speed }}, lexer! {{ {rules}, optimize = size }}),\n"
    ))
}
