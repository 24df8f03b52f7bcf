//! Checks the matchers for input in pieces against their answers on the whole of it. A difference panics.

mod frames;
mod search;
mod watcher;

use fastrand::Rng;

pub use self::frames::Rules;
pub use self::search::{Outcome, search_in};

/// The longest input that is cut at every place.
const SHORT: usize = 12;

/// Ways to cut an input: not at all, at every byte, at random, and if it is short at each one place.
pub fn cuttings<'i>(input: &'i [u8], rng: &mut Rng) -> Vec<Vec<&'i [u8]>> {
    let mut at_random = |most: usize| {
        let mut rest = input;
        Vec::from_iter(std::iter::from_fn(|| {
            let chunk;
            (chunk, rest) = rest.split_at(rng.usize(..=most).min(rest.len()));
            (!chunk.is_empty() || !rest.is_empty()).then_some(chunk)
        }))
    };
    let mut all = vec![vec![input], input.chunks(1).collect(), at_random(5), at_random(150)];
    let places = if input.len() <= SHORT { 1..input.len() } else { 0..0 };
    all.extend(places.map(|at| vec![&input[..at], &input[at..]]));
    all
}

/// The size of a fixed buffer, often a very small one, or `None` for one that grows.
pub fn capacity(rng: &mut Rng) -> Option<usize> {
    let most = crate::generate::pick(rng, &[0, 4, 4, 12, 12, 80]);
    (most > 0).then(|| rng.usize(..=most))
}

fn show(chunks: &[&[u8]], capacity: Option<usize>) -> String {
    format!(
        "in chunks of {:?} with room for {capacity:?}",
        Vec::from_iter(chunks.iter().map(|chunk| chunk.len()))
    )
}
