//! Draws the patterns, and writes a macro call for each.

use std::{env, fs, path::PathBuf};

use anyhow::{Context, Result};
use workloads::cliffs::{self, Search};

/// Calls that differ only in their patterns give Clippy nothing new, and take minutes to expand.
const COUNT: usize = if cfg!(clippy) { 4 } else { 1000 };

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed=RULES_DIR");
    println!("cargo::rerun-if-env-changed=CLIFFS_SEED");
    let seed = env::var("CLIFFS_SEED").map_or(Ok(1), |seed| seed.parse());
    let seed: u64 = seed.context("CLIFFS_SEED is to be a whole number")?;
    let call = |Search { pattern, over_bytes, .. }: &Search| match over_bytes {
        true => format!("job!({pattern:?}, true, str::as_bytes),\n"),
        false => format!("job!({pattern:?}, false, identity),\n"),
    };
    let [known, drawn] = [cliffs::known()?, cliffs::drawn(seed, COUNT)?]
        .map(|searches| String::from_iter(searches.iter().take(COUNT).map(call)));
    let items = format!(
        "const SEED: u64 = {seed};\nstatic KNOWN: &[Job] = &[{known}];\nstatic DRAWN: &[Job] = &[{drawn}];"
    );
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("jobs.rs"), items)?)
}
