//! Writes one macro call for each way in which a case of the corpus is run.

#[path = "src/cases.rs"]
mod cases;

use std::collections::BTreeSet;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=REGEX_TESTDATA");
    if let Err(error) = generate() {
        println!("cargo::error={error}");
        println!(
            "cargo::error=set REGEX_TESTDATA to the absolute path of the `testdata` folder in a \
             checkout of https://github.com/rust-lang/regex"
        );
    }
}

fn generate() -> Result<(), Box<dyn Error>> {
    let folder = env::var("REGEX_TESTDATA").map_err(|error| format!("REGEX_TESTDATA: {error}"))?;
    println!("cargo::rerun-if-changed={folder}");

    let calls: BTreeSet<String> = cases::load(Path::new(&folder))?
        .iter()
        .flat_map(|case| cases::UNITS.map(|unit| cases::calls(case, unit)))
        .flatten()
        .flatten()
        .collect();
    // Clippy needs only a sample, and would take a minute over all.
    let calls = calls.iter().step_by(if cfg!(clippy) { 100 } else { 1 });
    let entries: String = calls.map(|call| format!("({call:?}, &{call}),\n")).collect();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("matchers.rs"), format!("&[\n{entries}]"))?;
    Ok(())
}
