//! Whole parsers that are written with `regex_match!`, beside the same by hand and with nom.

use anyhow::{Context, Result};

use crate::flash::Peers;
use crate::probe::{Profile, Scale, Subject};
use crate::table::{self, flash_and_instructions};

const DEPENDENCIES: &str = "automata-runtime,nom";

/// A file with `LINES`, and a module with a `parse` for each way.
struct Job {
    name: &'static str,
    source: &'static str,
}

const JOBS: [Job; 3] = [
    Job { name: "Twelve modem replies", source: include_str!("../../parsers/modem.rs") },
    Job { name: "Four NMEA sentences", source: include_str!("../../parsers/nmea.rs") },
    Job { name: "Ten shell commands", source: include_str!("../../parsers/shell.rs") },
];

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Size,
    Speed,
    Hand,
    Nom,
}

/// Prints the table, and returns the targets that were missed.
pub fn report(peers: Peers) -> Result<Vec<String>> {
    let scale = Scale::new(DEPENDENCIES, Profile::Release)?;
    let header = ["Parser", "`size`", "`speed`", "By hand", "nom"];
    table::heading("Bytes of flash; instructions a byte.", header);
    let mut misses = Vec::new();
    for job in JOBS {
        // Only the job that has nom has targets for instructions.
        let has_nom = job.source.contains("mod with_nom");
        let is_timed = has_nom || peers != Peers::None;
        let mut measure = |way: Way| {
            let is_weighed = matches!(way, Way::Size | Way::Hand) || peers != Peers::None;
            let subject = job.subject(way, "black_box(&parse(input.as_bytes())); true")?;
            let is_written = has_nom || way != Way::Nom;
            let image = (is_written && is_weighed).then(|| scale.weigh(&subject)).transpose()?;
            let faults = image.iter().flat_map(|(image, _)| image.faults());
            let own = faults.filter(|_| matches!(way, Way::Size | Way::Speed));
            misses.extend(own.map(|fault| format!("{}: {fault}", job.name)));
            let instructions = (is_written && is_timed).then(|| job.instructions(&subject));
            anyhow::Ok((image.map(|(image, _)| image.flash), instructions.transpose()?))
        };
        let all @ [size, speed, hand, nom] =
            [measure(Way::Size)?, measure(Way::Speed)?, measure(Way::Hand)?, measure(Way::Nom)?];
        let cells = all.map(|(flash, instructions)| flash_and_instructions(flash, instructions));
        table::row([job.name.into()].into_iter().chain(cells));
        job.instructions(&job.subject(
            Way::Size,
            "parse(input.as_bytes()) == job::by_hand::parse(input.as_bytes())",
        )?)?;
        let targets = [
            (size.0 > hand.0, "`size` takes more flash than by hand"),
            (has_nom && size.1 > nom.1, "`size` takes more instructions than nom"),
            (has_nom && speed.1 > hand.1, "`speed` takes more instructions than by hand"),
        ];
        let missed = targets.iter().filter(|(is_missed, _)| *is_missed);
        misses.extend(missed.map(|(_, miss)| format!("{}: {miss}", job.name)));
    }
    Ok(misses)
}

impl Job {
    /// `answer` sees the way's `parse`, and all of the file as `job`.
    fn subject(&self, way: Way, answer: &str) -> Result<Subject> {
        const END_OF_CALL: &str = "\n        })\n    }\n}\n";
        let (module, source) = match way {
            Way::Size => ("with_macro", self.source.into()),
            Way::Speed => {
                let (call, rest) =
                    self.source.split_once(END_OF_CALL).context("expected a call")?;
                ("with_macro", format!("{call} }}, optimize = speed) }} }} {rest}"))
            }
            Way::Hand => ("by_hand", self.source.into()),
            Way::Nom => ("with_nom", self.source.into()),
        };
        let body = format!(
            "#[allow(dead_code)] mod job {{\n{source}\n}}\nuse {{core::hint::black_box, job::{module}::parse}};\n{answer}"
        );
        Ok(Subject { dependency: DEPENDENCIES, body })
    }

    /// For a byte of `LINES`, on each of which the subject has to give `true`.
    fn instructions(&self, subject: &Subject) -> Result<f64> {
        let list = self.source.lines().skip_while(|line| !line.contains("const LINES")).skip(1);
        let lines = list.map_while(|line| line.get(line.find('"')? + 1..line.rfind('"')?));
        let cases = Vec::from_iter(lines.map(|line| (line.to_owned(), true)));
        let bytes: usize = cases.iter().map(|(line, _)| line.len()).sum();
        Ok(subject.run(Profile::Release, &cases)?.instructions / bytes as f64)
    }
}
