//! Writes each list of rules as macro calls: one for each rule, and one set.

use std::{env, fs, path::PathBuf};

use anyhow::Result;
use automata_compiler::{Options, plan};
use workloads::rules::{self, Rule};

/// Calls that differ only in their patterns give Clippy nothing new, and take minutes to expand.
const MOST_RULES: usize = if cfg!(clippy) { 4 } else { usize::MAX };

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed=RULES_DIR");
    let mut lists = String::new();
    for name in rules::WITH_LINES {
        let list =
            Vec::from_iter(rules::patterns(name)?.into_iter().flat_map(Rule::new).take(MOST_RULES));
        let wanted = list.iter().filter(|_| cfg!(feature = "each-rule"));
        let each: String = wanted.map(call).collect();
        lists += &format!(
            "{{ {} list!({name:?}, SET, [{each}]) }},",
            rules::set_declaration(&list, "SET")
        );
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("lists.rs"), format!("[{lists}]"))?;

    let grok = rules::patterns("grok")?.into_iter().filter(|_| cfg!(feature = "look-around"));
    let grok: String =
        grok.filter_map(with_look_around).take(MOST_RULES).map(|rule| call(&rule)).collect();
    Ok(fs::write(out.join("grok.rs"), format!("&[{grok}]"))?)
}

fn call(rule: &Rule) -> String {
    format!("{{ {} rule!(RULE) }},", rule.declaration("RULE"))
}

/// Leaves out the few that either engine refuses.
fn with_look_around(pattern: String) -> Option<Rule> {
    ["(?=", "(?!", "(?<=", "(?<!"].iter().find(|opener| pattern.contains(**opener))?;
    fancy_regex::Regex::new(&pattern).ok()?;
    let compiled =
        plan::regex(&pattern.as_str().into(), &Options::default(), &plan::Tuning::default());
    Some(Rule { groups: compiled.ok()?.groups.len(), pattern })
}
