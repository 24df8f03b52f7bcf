//! Times searches beside the regex crate, to find those that are much slower. Prints Markdown tables.

use std::convert::identity;
use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use automata_runtime::regex;
use harness::{Table, Work};
use workloads::cliffs::{self, Search};

const USAGE: &str = "\
usage: [CLIFFS_SEED=N] cargo run --release -p cliffs -- [ROWS [FILTER]]

Times the known hard searches, and 1,000 patterns that are drawn from the seed.
ROWS    how many of the worst to print, in place of 10
FILTER  time only the patterns that contain this text";

/// Each engine has its best of so many passes, or of as many as fit the time.
const PASSES: usize = 15;
const TIME: Duration = Duration::from_millis(100);
/// A pass is repeated until it has read so many bytes, so that the clock's own cost vanishes.
const LEAST_BYTES: usize = 10_000;

/// Gives a checksum of all matches.
type Job = fn(&str) -> u64;

macro_rules! job {
    ($pattern:literal, $bytes:literal, $view:expr) => {
        |text| {
            let regex = regex!($pattern, bytes = $bytes, captures = false);
            checksum(regex.find_iter($view(text)).map(|found| found.range()))
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/jobs.rs"));

fn checksum(matches: impl Iterator<Item = Range<usize>>) -> u64 {
    matches.fold(1, |sum, span| sum.rotate_left(7) ^ (span.start as u64 * 31 + span.end as u64))
}

fn main() -> Result<()> {
    ensure!(!cfg!(debug_assertions), "timings need `cargo run --release`");
    let mut arguments = std::env::args().skip(1);
    let shown = arguments.next().map_or(Ok(10), |rows| rows.parse()).context(USAGE)?;
    let filter = arguments.next().unwrap_or_default();
    let measure = |searches: Vec<Search>, jobs: &[Job]| -> Result<Vec<Row>> {
        let wanted =
            searches.into_iter().zip(jobs).filter(|(search, _)| search.pattern.contains(&filter));
        wanted.map(|(search, &job)| Row::measure(search, job)).collect()
    };

    let known = measure(cliffs::known()?, KNOWN)?;
    print!("{}", table("Searches that are hard for tables built in advance", &known));

    let mut rows = measure(cliffs::drawn(SEED, DRAWN.len())?, DRAWN)?;
    ensure!(known.len() + rows.len() > 0, "no pattern contains {filter:?}");
    rows.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    let title = format!("The worst of {} patterns that are drawn from seed {SEED}", rows.len());
    let mut worst = table(&title, &rows[..shown.min(rows.len())]);
    let mean = (rows.iter().map(|row| row.ratio().ln()).sum::<f64>() / rows.len() as f64).exp();
    let [tenth, half, whole] =
        [0.1, 0.5, 1.0].map(|bar| rows.partition_point(|row| row.ratio() < bar));
    worst.note(&format!(
        "Geometric mean: {mean:.2}×. Under 1×: {whole}. Under 0.5×: {half}. Under 0.1×: {tenth}."
    ));
    print!("{worst}");
    Ok(())
}

fn table(title: &str, rows: &[Row]) -> Table {
    let mut table = Table::new(title, ["`find_iter` of", "In", "automata", "regex", "Times regex"]);
    let list = regex::Regex::new(r"(\w+\|\w+\|)(?:\w+\|){5,}\w+").expect("it is valid");
    for row @ Row { search, bytes, seconds } in rows {
        let [ours, theirs] = seconds.map(|seconds| Work::Bytes(*bytes).rate(seconds));
        let pattern = format!("`{}`", list.replace_all(&search.pattern, "${1}…"));
        let text = format!("{}{}", search.text, if search.over_bytes { ", as bytes" } else { "" });
        table.row([pattern, text, ours, theirs, format!("{:.2}×", row.ratio())]);
    }
    table
}

struct Row {
    search: Search,
    bytes: usize,
    /// Ours, and that of regex.
    seconds: [f64; 2],
}

impl Row {
    fn measure(search: Search, ours: Job) -> Result<Self> {
        let (pattern, text) = (&search.pattern, &*search.haystack);
        let peer: Box<dyn Fn(&str) -> u64> = if search.over_bytes {
            let regex = regex::bytes::Regex::new(pattern)?;
            Box::new(move |text| {
                checksum(regex.find_iter(text.as_bytes()).map(|found| found.range()))
            })
        } else {
            let regex = regex::Regex::new(pattern)?;
            Box::new(move |text| checksum(regex.find_iter(text).map(|found| found.range())))
        };
        ensure!(ours(text) == peer(text), "automata is wrong on {pattern} in {}", search.text);
        let repeats = LEAST_BYTES.div_ceil(text.len());
        let (mut seconds, started) = ([f64::INFINITY; 2], Instant::now());
        for _ in (0..PASSES).take_while(|_| started.elapsed() < TIME) {
            for (best, job) in seconds.iter_mut().zip([&ours, &*peer]) {
                let start = Instant::now();
                (0..repeats).for_each(|_| _ = black_box(job(black_box(text))));
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        Ok(Self { bytes: text.len() * repeats, search, seconds })
    }

    fn ratio(&self) -> f64 {
        self.seconds[1] / self.seconds[0]
    }
}
