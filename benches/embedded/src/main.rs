//! Measures automata and its peers on a Cortex-M3. docs/embedded.md has the method and the results.

mod drivers;
mod flash;
mod image;
mod instructions;
mod jobs;
mod linking;
mod matcher;
mod parsers;
mod probe;
mod table;
mod word_lists;
mod words;
mod workload;

use anyhow::{Result, bail};

use crate::flash::Peers;

const USAGE: &str = "expected one of these commands:
  flash           flash, RAM and stack, lists of words, parsers, drivers and streams, beside the peers
  flash --slow    the same, with the builds of peers that take minutes
  check           the same without the peers
  parsers         only the parsers
  drivers         only the drivers
  instructions    instructions a byte, beside the peers
Each fails if automata misses a target.";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let misses = match arguments.join(" ").as_str() {
        "flash" => sizes(Peers::Quick)?,
        "flash --slow" => sizes(Peers::All)?,
        "check" => sizes(Peers::None)?,
        "parsers" => parsers::report(Peers::Quick)?,
        "drivers" => drivers::report(Peers::Quick)?,
        "instructions" => instructions::report()?,
        _ => bail!(USAGE),
    };
    if !misses.is_empty() {
        bail!("targets were missed:\n{}", misses.join("\n"));
    }
    Ok(())
}

fn sizes(peers: Peers) -> Result<Vec<String>> {
    Ok([
        flash::report(peers)?,
        words::report(peers)?,
        parsers::report(peers)?,
        drivers::report(peers)?,
        jobs::report()?,
        linking::report()?,
    ]
    .concat())
}
