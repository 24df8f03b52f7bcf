//! How the time for some work grows with its input.

use std::hint::black_box;

use crate::{Job, Table, Work, best_times};

/// Rows of our time for an input and for ten times as much, and a peer's time for the latter.
pub struct Growth(pub Table);

impl Growth {
    pub fn new(title: &str, small: usize, [subject, peer]: [&str; 2]) -> Self {
        let title =
            format!("{title}, {small} and {} bytes (linear is a time ratio of 10)", 10 * small);
        Self(Table::new(&title, [subject, "n", "10n", "Time ratio", peer]))
    }

    /// The peer gets the input at `peer_input`, since a quadratic one would take minutes for the larger.
    pub fn row(
        &mut self,
        name: &str,
        inputs: &[String; 2],
        ours: impl Fn(&str) -> usize,
        (mut peer, peer_input): (impl FnMut(&str) -> usize, usize),
    ) {
        let texts = [&inputs[0], &inputs[1], &inputs[peer_input]];
        let mut jobs: [Job<'_>; 3] = [
            Box::new(|| ours(black_box(texts[0]))),
            Box::new(|| ours(black_box(texts[1]))),
            Box::new(|| peer(black_box(texts[2]))),
        ];
        let times = best_times(&mut jobs);
        let rate = |job: usize| Work::Bytes(texts[job].len()).rate(times[job]);
        self.0.row([
            name.to_owned(),
            rate(0),
            rate(1),
            format!("{:.1}", times[1] / times[0]),
            rate(2),
        ]);
    }
}
