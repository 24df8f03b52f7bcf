//! Instructions a byte of input.

use anyhow::Result;

use crate::matcher::Matcher::{Logos, ProcMacroRegex, Size, Speed};
use crate::probe::Profile;
use crate::{table, workload};

/// Prints the tables, and returns the targets that were missed.
pub fn report() -> Result<Vec<String>> {
    let matchers = [Size, Speed, Logos, ProcMacroRegex];
    let mut misses = Vec::new();
    for (profile, level) in [(Profile::Release, r#""s""#), (Profile::Fast, "3")] {
        table::heading(
            &format!("Instructions a byte with `opt-level = {level}`."),
            ["Pattern"].into_iter().chain(matchers.map(|matcher| matcher.name())),
        );
        for workload in workload::ALL.iter().filter(|workload| !workload.is_slow_for_peers) {
            let cases = workload.cases()?;
            let bytes: usize = cases.iter().map(|(input, _)| input.len()).sum();
            let mut counts = matchers.map(|_| 0.0);
            for (count, matcher) in counts.iter_mut().zip(matchers) {
                let run = matcher.subject(workload.pattern)?.run(profile, &cases)?;
                *count = run.instructions / bytes as f64;
            }
            let cells = counts.map(|count| format!("{count:.1}"));
            table::row([workload.name.into()].into_iter().chain(cells));

            let [_, speed, peers @ ..] = counts;
            if workload.must_be_fastest && peers.iter().any(|&peer| peer <= speed) {
                misses.push(format!("{}, opt-level {level}: a peer is faster", workload.name));
            }
        }
    }
    Ok(misses)
}
