//! Writes a sample of each list as macro calls: single patterns, and a set.

#[path = "src/lists.rs"]
mod lists;

use std::path::Path;

/// One pattern in so many is in the sample. Clippy needs fewer.
const SPACING: usize = if cfg!(clippy) { 400 } else { 12 };

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=RULES_DIR");
    let (mut singles, mut sets) = (String::new(), String::new());
    for list in lists::LISTS.into_iter().filter(|_| cfg!(feature = "sample")) {
        let accepted = lists::accepted(list, SPACING)?;
        let sample: Vec<&str> = accepted.iter().map(regex::Regex::as_str).collect();
        singles.extend(
            sample
                .iter()
                .map(|pattern| format!("({list:?}, &automata_runtime::regex!({pattern:?})),\n")),
        );
        sets += &format!("({list:?}, &automata_runtime::regex_set!({sample:?})),\n");
    }
    let out = std::env::var("OUT_DIR")?;
    std::fs::write(Path::new(&out).join("singles.rs"), format!("&[{singles}]"))?;
    Ok(std::fs::write(Path::new(&out).join("sets.rs"), format!("&[{sets}]"))?)
}
