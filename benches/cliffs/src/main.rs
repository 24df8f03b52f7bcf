//! Times searches beside the regex crate, to find those that are much slower. Prints Markdown tables.

mod known;
mod loaded;
mod shapes;
mod texts;

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use harness::{Table, Work};

const USAGE: &str = "\
usage: cargo run --release -p cliffs -- [SEED [COUNT [ROWS]]]

Times the known hard searches, and COUNT patterns (1000) that are drawn from SEED (1). Prints the worst ROWS (10).";

/// Each engine has its best of so many passes, or of as many as fit the time.
const PASSES: usize = 9;
const TIME: Duration = Duration::from_millis(100);
/// A pass is repeated until it has read so many bytes, so that the clock's own cost vanishes.
const LEAST_BYTES: usize = 10_000;

struct Row {
    pattern: String,
    haystack: String,
    techniques: String,
    bytes: usize,
    /// Ours, and that of regex.
    seconds: [f64; 2],
}

fn main() -> Result<()> {
    ensure!(!cfg!(debug_assertions), "timings need `cargo run --release`");
    let numbers: Vec<usize> =
        std::env::args().skip(1).map(|word| word.parse().context(USAGE)).collect::<Result<_>>()?;
    let (seed, count, shown) = match numbers[..] {
        [] => (1, 1000, 10),
        [seed] => (seed, 1000, 10),
        [seed, count] => (seed, count, 10),
        [seed, count, shown] => (seed, count, shown),
        _ => bail!(USAGE),
    };

    let mut rows = Vec::new();
    for (pattern, over_bytes, name, haystack) in known::searches()? {
        rows.push(Row::measure(pattern, over_bytes, name, &haystack)?.context("regex refuses it")?);
    }
    print!("{}", table("Searches that are hard for tables built in advance", &rows));

    let (texts, rng) = (texts::Text::all()?, &mut Rng::with_seed(seed as u64));
    rows.clear();
    while rows.len() < count {
        let text = &texts[rng.usize(..texts.len())];
        let (pattern, over_bytes) = shapes::draw(text, rng);
        rows.extend(Row::measure(pattern, over_bytes, text.name, &text.haystack)?);
    }
    rows.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    let title = format!("The worst of {count} patterns that are drawn from seed {seed}");
    let mut worst = table(&title, &rows[..shown.min(count)]);
    let mean = (rows.iter().map(|row| row.ratio().ln()).sum::<f64>() / count as f64).exp();
    let [half, whole] = [0.5, 1.0].map(|bar| rows.partition_point(|row| row.ratio() < bar));
    worst.note(&format!("Geometric mean: {mean:.2}×. Under 1×: {whole}. Under 0.5×: {half}."));
    print!("{worst}");
    Ok(())
}

fn table(title: &str, rows: &[Row]) -> Table {
    let header = ["`find_iter` of", "In", "Techniques", "automata", "regex", "Times regex"];
    let mut table = Table::new(title, header);
    for row in rows {
        let [ours, theirs] = row.seconds.map(|seconds| Work::Bytes(row.bytes).rate(seconds));
        let (pattern, ratio) = (format!("`{}`", abridged(&row.pattern)), format!("{:.2}×", row.ratio()));
        table.row([pattern, row.haystack.clone(), row.techniques.clone(), ours, theirs, ratio]);
    }
    table
}

/// With only the first words of each long list.
fn abridged(pattern: &str) -> String {
    let list = regex::Regex::new(r"(\w+\|\w+\|)(?:\w+\|){5,}\w+").expect("it is valid");
    list.replace_all(pattern, "${1}…").into_owned()
}

impl Row {
    /// `None` if regex refuses the pattern for its size.
    fn measure(pattern: String, over_bytes: bool, name: &str, text: &str) -> Result<Option<Self>> {
        let (Ok(of_text), Ok(of_bytes)) =
            (regex::Regex::new(&pattern), regex::bytes::Regex::new(&pattern))
        else {
            return Ok(None);
        };
        let (ours, techniques) = loaded::load(&pattern, over_bytes).context(pattern.clone())?;
        let by_ours = || checksum(ours.find_iter(black_box(text.as_bytes())).map(|found| found.range()));
        let by_regex = || match over_bytes {
            true => checksum(of_bytes.find_iter(black_box(text.as_bytes())).map(|found| found.range())),
            false => checksum(of_text.find_iter(black_box(text)).map(|found| found.range())),
        };
        ensure!(by_ours() == by_regex(), "automata is wrong on {pattern} in {name}");
        let repeats = LEAST_BYTES.div_ceil(text.len());
        let (mut seconds, started) = ([f64::INFINITY; 2], Instant::now());
        for _ in (0..PASSES).take_while(|_| started.elapsed() < TIME) {
            for (best, job) in seconds.iter_mut().zip([&by_ours as &dyn Fn() -> u64, &by_regex]) {
                let start = Instant::now();
                (0..repeats).for_each(|_| _ = black_box(job()));
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        let haystack = format!("{name}{}", if over_bytes { ", as bytes" } else { "" });
        Ok(Some(Self { pattern, haystack, techniques, bytes: text.len() * repeats, seconds }))
    }

    fn ratio(&self) -> f64 {
        self.seconds[1] / self.seconds[0]
    }
}

fn checksum(matches: impl Iterator<Item = Range<usize>>) -> u64 {
    let ends = matches.flat_map(|span| [span.start, span.end]);
    ends.fold(1, |sum, end| sum.wrapping_mul(31).wrapping_add(end as u64))
}
