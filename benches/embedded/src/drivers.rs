//! Whole drivers for input that arrives in pieces, beside the same by hand.

use anyhow::{Context, Result};

use crate::flash::Peers;
use crate::probe::{Profile, RUNTIME, Scale, Subject};
use crate::table::{self, flash_and_instructions};

const PARSER: &str = include_str!("../../parsers/modem.rs");
const BOOT: &str = include_str!("../../drivers/boot.rs");
const CHUNK: usize = 64;

/// A file with an `INPUT`, and a module with a `Driver` for each way.
struct Job {
    name: &'static str,
    source: &'static str,
    /// The way that uses the macros.
    module: &'static str,
    max_flash: u64,
    /// The most instructions, as a share of those by hand.
    max_share: f64,
    /// The most bytes in its `Driver`.
    max_state: usize,
}

const WATCHER: Job = Job {
    name: "A watcher of eight messages",
    source: BOOT,
    module: "with_macro",
    max_flash: 700,
    max_share: 0.25,
    max_state: 12,
};

const JOBS: [Job; 4] = [
    WATCHER,
    Job { name: "The same with `push`", module: "by_byte", ..WATCHER },
    Job {
        name: "A modem: lines, a prompt, payloads and twelve replies",
        source: include_str!("../../drivers/modem.rs"),
        max_flash: 2_220,
        max_share: f64::INFINITY,
        max_state: 96 + 32,
        ..WATCHER
    },
    Job {
        name: "Binary frames: sync bytes, a length, a payload",
        source: include_str!("../../drivers/frames.rs"),
        max_flash: 680,
        max_share: f64::INFINITY,
        max_state: 4 + 32,
        ..WATCHER
    },
];

/// Prints the table, and returns the targets that were missed.
pub fn report(peers: Peers) -> Result<Vec<String>> {
    let scale = Scale::new(RUNTIME, Profile::Release)?;
    table::heading("Bytes of flash; instructions a byte.", ["Driver", "automata", "By hand"]);
    let mut misses = Vec::new();
    for job in JOBS {
        let is_timed = peers != Peers::None || job.max_share.is_finite();
        let weigh = |module| anyhow::Ok(scale.weigh(&job.subject(module, "input.as_bytes()"))?.0);
        let time = |module| is_timed.then(|| job.instructions(module)).transpose();
        let (ours, our_steps, hand_steps) =
            (weigh(job.module)?, time(job.module)?, time("by_hand")?);
        let hand = (peers != Peers::None).then(|| weigh("by_hand")).transpose()?;
        table::row([
            job.name.into(),
            flash_and_instructions(Some(ours.flash), our_steps),
            flash_and_instructions(hand.map(|image| image.flash), hand_steps),
        ]);
        let share = our_steps.zip(hand_steps).map(|(ours, hand)| ours / hand);
        let targets = [
            (ours.flash > job.max_flash, "too much flash"),
            (share > Some(job.max_share), "too many instructions"),
        ];
        let missed = targets.into_iter().filter_map(|(is_missed, miss)| is_missed.then_some(miss));
        misses.extend(missed.chain(ours.faults()).map(|miss| format!("{}: {miss}", job.name)));
    }
    Ok(misses)
}

impl Job {
    /// The driver is hidden from the optimizer, as one in a `static` would be.
    fn subject(&self, module: &str, input: &str) -> Subject {
        let parser = PARSER.replace("pub mod with_nom", "#[cfg(any())] mod with_nom");
        let Self { source, max_state, module: own, .. } = self;
        let body = format!(
            "#[allow(dead_code)] mod all {{ pub mod parser {{\n{parser}\n}} pub mod job {{\n{source}\n}} }}
            use {{all::job, core::hint::black_box}};
            const _: () = assert!(size_of::<job::{own}::Driver>() <= {max_state});
            let (driver, mut rest, mut events) = (&mut job::{module}::Driver::new(), black_box({input}), 0);
            while let Some((chunk, later)) = rest.split_at_checked(rest.len().clamp(1, {CHUNK})) {{
                rest = later;
                black_box(&mut *driver).feed(chunk, |event| {{ black_box(&event); events += 1 }});
            }}
            let _ = input;
            events > 0"
        );
        Subject { dependency: RUNTIME, body }
    }

    /// For a byte of `INPUT`.
    fn instructions(&self, module: &str) -> Result<f64> {
        let literal =
            self.source.split_once("INPUT: &[u8] =").and_then(|(_, rest)| rest.split_once(";\n"));
        let len = syn::parse_str::<syn::LitByteStr>(literal.context("expected an `INPUT`")?.0)?
            .value()
            .len();
        let run =
            self.subject(module, "job::INPUT").run(Profile::Release, &[("-".into(), true)])?;
        Ok(run.instructions / len as f64)
    }
}
