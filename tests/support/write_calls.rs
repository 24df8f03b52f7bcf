//! The build script: writes seeded random lexers and arms as macro calls, each for speed and for size.

#[allow(dead_code, reason = "its answers are not needed here")]
mod arms;
#[allow(dead_code, reason = "only its patterns are needed here")]
mod generate;

use std::path::Path;

use arms::{Arm, Binding, Call, Kind};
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
    let write = |file: &str, calls: String| {
        let path = Path::new(&std::env::var("OUT_DIR").unwrap()).join(file);
        std::fs::write(path, format!("&[{calls}]")).unwrap();
    };
    write("lexers.rs", (0..).filter_map(lexer).take(percent).collect());
    write("arms.rs", (0..).filter_map(arms).take(10 + percent / 5).collect());
}

fn arms(seed: u64) -> Option<String> {
    let call = Call::random(&mut Rng::with_seed(seed), false);
    call.compile(&call.options(Optimize::Size), &Tuning::default()).ok()?;
    let is_bytes = call.flavour == Flavour::Bytes;
    let binding = |(index, &Binding { kind, is_optional, len }): (usize, &Binding)| {
        let (turn, converter) = match kind {
            Kind::Skip => return "_".into(),
            Kind::Text if !is_optional && len.is_none() => return format!("v{index}"),
            Kind::Text => (if is_bytes { "&[u8]" } else { "&str" }.into(), ""),
            Kind::Hex => ("u8".into(), "= field::hex"),
            _ => (format!("{kind:?}").to_lowercase(), ""),
        };
        let turn = if is_optional { format!("Option<{turn}>") } else { turn };
        format!(
            "v{index}: {} {converter}",
            len.map_or(turn.clone(), |len| format!("[{turn}; {len}]"))
        )
    };
    let arm = |(number, Arm { pattern, bindings, has_guard, .. }): (usize, &Arm)| {
        let list = Vec::from_iter(bindings.iter().enumerate().map(binding)).join(", ");
        let named = (0..bindings.len()).filter(|&index| bindings[index].kind != Kind::Skip);
        let values = Vec::from_iter(named.map(|index| format!("&v{index}"))).join(", ");
        let guard = if *has_guard { format!("if holds({number}, input)") } else { String::new() };
        format!("{pattern:?} as ({list}) {guard} => won({number}, &[{values}]),")
    };
    let arms: String = call.arms.iter().enumerate().map(arm).collect();
    let input = if is_bytes { "input" } else { "std::str::from_utf8(input).unwrap()" };
    let options = format!("bytes = {is_bytes}, search = {}", call.extent == plan::Extent::Anywhere);
    let [speed, size] = ["speed", "size"].map(|goal| {
        format!(
            "|input| regex_match!({input}, {{ {arms} _ => None }}, {options}, optimize = {goal})"
        )
    });
    Some(format!("({seed}, [{speed}, {size}]),\n"))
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
