//! Searches with the regex crate.

use std::hint::black_box;

use bstr::ByteSlice;
use harness::{Job, search_job};
use workloads::search::{Model, Search};

use crate::refusal;

/// As in rebar, which has patterns too large for the default.
const SIZE_LIMIT: usize = 100 << 20;

/// One body for `regex` and `regex::bytes`, which differ only in their types.
macro_rules! job_with {
    ($($module:ident)::+, $search:ident, $haystack:ident) => {{
        use ::$($module)::+::{RegexBuilder, RegexSet};

        let regex = RegexBuilder::new(&$search.alternation())
            .unicode($search.unicode)
            .case_insensitive($search.case_insensitive)
            .size_limit(SIZE_LIMIT)
            .build()
            .map_err(refusal)?;
        match $search.model {
            Model::Count => search_job!(Count, regex, $haystack),
            Model::CountSpans => search_job!(CountSpans, regex, $haystack),
            Model::Grep => search_job!(Grep, regex, $haystack),
            Model::GrepSet => {
                let set = RegexSet::new(&$search.patterns).map_err(refusal)?;
                search_job!(GrepSet, set, $haystack)
            }
            Model::CountCaptures | Model::GrepCaptures => {
                let mut groups = regex.capture_locations();
                let mut count_groups = move |text| {
                    let (mut at, mut count) = (0, 0);
                    while let Some(found) = regex.captures_read_at(&mut groups, text, at) {
                        count += (0..groups.len()).filter_map(|i| groups.get(i)).map(black_box).count();
                        // rebar's capture benchmarks have no empty matches.
                        at = found.end();
                    }
                    count
                };
                if $search.model == Model::GrepCaptures {
                    Box::new(move || black_box($haystack).lines().map(&mut count_groups).sum())
                } else {
                    Box::new(move || count_groups(black_box($haystack)))
                }
            }
        }
    }};
}

pub fn job(search: &Search) -> Result<Job<'_>, String> {
    let bytes = search.haystack.as_slice();
    Ok(match search.text() {
        Some(text) => job_with!(regex, search, text),
        None => job_with!(regex::bytes, search, bytes),
    })
}
