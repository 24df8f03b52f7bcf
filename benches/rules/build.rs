//! Writes each list of rules as macro calls: one for each rule, and one set.

use std::{env, fs, path::PathBuf};

use anyhow::Result;
use workloads::rules;

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed=RULES_DIR");
    let mut lists = String::new();
    for name in rules::WITH_LINES {
        let list = rules::load(name)?;
        let wanted = list.iter().filter(|_| cfg!(feature = "each-rule"));
        let each: String =
            wanted.map(|rule| format!("{{ {} rule!(RULE) }},", rule.declaration("RULE"))).collect();
        lists += &format!(
            "{{ {} list!({name:?}, SET, [{each}]) }},",
            rules::set_declaration(&list, "SET")
        );
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("lists.rs"), format!("[{lists}]"))?)
}
