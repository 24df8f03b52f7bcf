//! Searches among which the slowest, beside the regex crate, is looked for.

mod known;
mod shapes;
mod texts;

use std::rc::Rc;

use anyhow::Result;
use fastrand::Rng;

pub use self::known::known;

pub struct Search {
    pub pattern: String,
    pub over_bytes: bool,
    /// The name of the haystack.
    pub text: &'static str,
    pub haystack: Rc<str>,
}

/// So many that the regex crate takes with its default limits.
pub fn drawn(seed: u64, count: usize) -> Result<Vec<Search>> {
    let (texts, rng) = (texts::Text::all()?, &mut Rng::with_seed(seed));
    let searches = std::iter::repeat_with(|| {
        let text = &texts[rng.usize(..texts.len())];
        let (pattern, over_bytes) = shapes::draw(text, rng);
        Search { pattern, over_bytes, text: text.name, haystack: text.haystack.clone() }
    });
    Ok(searches.filter(|search| regex::Regex::new(&search.pattern).is_ok()).take(count).collect())
}
