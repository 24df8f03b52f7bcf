//! Searches with the JIT compiler of PCRE2.

use std::hint::black_box;

use ::pcre2::bytes::RegexBuilder;
use bstr::ByteSlice;
use harness::Job;
use workloads::search::{Model, Search};

use crate::refusal;

/// The default is too small for long matches of a repeated group.
const STACK_BYTES: usize = 10 << 20;

pub fn job(search: &Search) -> Result<Job<'_>, String> {
    let regex = RegexBuilder::new()
        .jit(true)
        .max_jit_stack_size(Some(STACK_BYTES))
        .ucp(search.unicode)
        .utf(search.unicode)
        .caseless(search.case_insensitive)
        .build(&search.alternation())
        .map_err(refusal)?;
    let (haystack, model) = (search.haystack.as_slice(), search.model);
    if model == Model::GrepSet {
        return Err("has no sets".to_owned());
    }
    let mut groups = regex.capture_locations();
    // An error counts as no match, which the check of the count then reports.
    let mut count = move |text: &[u8]| {
        let (mut at, mut count) = (0, 0);
        while let Ok(Some(found)) = regex.captures_read_at(&mut groups, text, at) {
            count += match model {
                Model::Grep | Model::GrepSet => return 1,
                Model::Count => 1,
                Model::CountSpans => found.end() - found.start(),
                Model::CountCaptures | Model::GrepCaptures => {
                    (0..groups.len()).filter_map(|group| groups.get(group)).map(black_box).count()
                }
            };
            at = found.end() + usize::from(found.start() == found.end());
            if at > text.len() {
                break;
            }
        }
        count
    };
    Ok(match model.is_by_line() {
        true => Box::new(move || black_box(haystack).lines().map(&mut count).sum()),
        false => Box::new(move || count(black_box(haystack))),
    })
}
