//! Rows of engines timed on the same work, and the ratios between them.

use crate::{Contender, Role, Table, best_times, contender::Entry};

/// How much one job does.
#[derive(Clone, Copy)]
pub enum Work {
    Bytes(usize),
    Strings(usize),
}

impl Work {
    /// Throughput for bytes, latency for strings.
    pub fn rate(self, seconds: f64) -> String {
        match self {
            Self::Bytes(count) => {
                let rate = count as f64 / seconds / 1e6;
                format!("{rate:.*} MB/s", usize::from(rate < 100.0))
            }
            Self::Strings(count) => format!("{:.1} ns", seconds * 1e9 / count as f64),
        }
    }
}

/// One table. Every row has the same engines in the same order.
pub struct Comparison {
    pub(crate) title: String,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    pub name: String,
    work: Work,
    cells: Vec<Cell>,
}

struct Cell {
    engine: &'static str,
    role: Role,
    seconds: Entry<f64>,
}

impl Comparison {
    pub fn new(title: &str) -> Self {
        Self { title: title.to_owned(), rows: Vec::new() }
    }

    /// Times the contenders, whose answers have been checked, and adds their row.
    pub fn race(&mut self, name: &str, work: Work, mut contenders: Vec<Contender>) {
        let jobs = contenders.iter_mut().filter_map(|contender| match &mut contender.entry {
            Entry::Present(job) => Some(job),
            _ => None,
        });
        let mut times = best_times(jobs).into_iter();
        let cell = |Contender { engine, role, entry }| Cell {
            engine,
            role,
            seconds: match entry {
                Entry::Present(_) => Entry::Present(times.next().expect("a time for each job")),
                Entry::Absent(reason) => Entry::Absent(reason),
                Entry::Wrong(fault) => Entry::Wrong(fault),
            },
        };
        let cells = contenders.into_iter().map(cell).collect();
        self.rows.push(Row { name: name.to_owned(), work, cells });
    }

    /// Whether automata gave a wrong answer in any row.
    pub fn has_our_fault(&self) -> bool {
        let mut cells = self.rows.iter().flat_map(|row| &row.cells);
        cells.any(|cell| cell.role != Role::Peer && matches!(cell.seconds, Entry::Wrong(_)))
    }

    pub fn table(&self) -> Table {
        let columns = self.rows.first().map_or(&[][..], |row| &row.cells);
        let engines = columns.iter().map(|cell| cell.engine);
        let header = ["Workload"].into_iter().chain(engines).chain(["vs fastest peer"]);
        let mut table = Table::new(&self.title, header);

        for row in &self.rows {
            let cells = row.cells.iter().map(|cell| row.describe(cell));
            let verdict = row.against_fastest().map_or_else(String::new, |(_, ratio)| {
                format!("{}{}", if ratio < 1.0 { "loss: " } else { "" }, times(ratio))
            });
            table.row([row.name.clone()].into_iter().chain(cells).chain([verdict]));
            for cell in &row.cells {
                if let Entry::Absent(why) | Entry::Wrong(why) = &cell.seconds {
                    table.note(&format!("{}: {} {why}", row.name, cell.engine));
                }
            }
        }
        if self.rows.len() > 1 {
            let means =
                columns.iter().map(|cell| self.describe_mean(|row| row.against(cell.engine)));
            let overall = self.describe_mean(|row| Some(row.against_fastest()?.1));
            table.row(["**Geometric mean**".to_owned()].into_iter().chain(means).chain([overall]));
        }
        table
    }

    /// The geometric mean over the rows that have a ratio, and how many have.
    pub(crate) fn mean(&self, ratio: impl Fn(&Row) -> Option<f64>) -> Option<(f64, usize)> {
        let logarithms: Vec<_> = self.rows.iter().filter_map(ratio).map(f64::ln).collect();
        let count = logarithms.len();
        (count > 0).then(|| ((logarithms.iter().sum::<f64>() / count as f64).exp(), count))
    }

    fn describe_mean(&self, ratio: impl Fn(&Row) -> Option<f64>) -> String {
        match self.mean(ratio) {
            None => String::new(),
            Some((mean, count)) if count == self.rows.len() => format!("**{}**", times(mean)),
            Some((mean, count)) => format!("**{}** ({count} of {})", times(mean), self.rows.len()),
        }
    }
}

impl Row {
    /// How many times faster automata is than this peer.
    pub fn against(&self, peer: &str) -> Option<f64> {
        self.ratios().find(|&(engine, _)| engine == peer).map(|(_, ratio)| ratio)
    }

    pub fn against_fastest(&self) -> Option<(&'static str, f64)> {
        self.ratios().min_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn ratios(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let ours = self.timed(Role::Ours).next();
        self.timed(Role::Peer).filter_map(move |(peer, seconds)| Some((peer, seconds / ours?.1)))
    }

    fn timed(&self, role: Role) -> impl Iterator<Item = (&'static str, f64)> {
        self.cells.iter().filter_map(move |cell| match cell.seconds {
            Entry::Present(seconds) if cell.role == role => Some((cell.engine, seconds)),
            _ => None,
        })
    }

    fn describe(&self, cell: &Cell) -> String {
        match (&cell.seconds, cell.role) {
            (&Entry::Present(seconds), _) => match self.against(cell.engine) {
                Some(ratio) => format!("{} ({})", self.work.rate(seconds), times(ratio)),
                None => self.work.rate(seconds),
            },
            (_, Role::Peer) => "n/a".to_owned(),
            (Entry::Absent(_), _) => "refused".to_owned(),
            (Entry::Wrong(_), _) => "WRONG".to_owned(),
        }
    }
}

/// A ratio to about three figures.
pub(crate) fn times(ratio: f64) -> String {
    let decimals = match ratio {
        ..0.1 => 3,
        ..10.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{ratio:.decimals$}×")
}
