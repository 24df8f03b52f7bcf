//! Searches with Hyperscan. It reports every end of a match, so its counts often differ.

use std::hint::black_box;

use ::hyperscan::{BlockDatabase, Builder, Matching, Pattern, PatternFlags as Flags, Patterns};
use bstr::ByteSlice;
use harness::Job;
use workloads::search::{Model, Search};

use crate::refusal;

pub fn job(search: &Search) -> Result<Job<'_>, String> {
    let by_line = matches!(search.model, Model::Grep | Model::GrepSet);
    let sum_spans = search.model == Model::CountSpans;

    let mut flags = Flags::empty();
    flags.set(Flags::CASELESS, search.case_insensitive);
    flags.set(Flags::UTF8 | Flags::UCP, search.text().is_some());
    flags.set(Flags::SINGLEMATCH, by_line);
    // Finding starts is costly, so as in rebar it is asked only where the count needs them.
    flags.set(Flags::SOM_LEFTMOST, sum_spans);

    let patterns = search.patterns.iter().map(|pattern| Pattern::with_flags(pattern, flags));
    let patterns: Patterns = patterns.collect::<Result<_, _>>().map_err(refusal)?;
    let database: BlockDatabase = patterns.build().map_err(refusal)?;
    let scratch = database.alloc_scratch().map_err(refusal)?;
    let count = move |text: &[u8]| {
        let mut count = 0;
        let scan = database.scan(text, &scratch, |_, start: u64, end: u64, _| {
            count += if sum_spans { (end - start) as usize } else { 1 };
            Matching::Continue
        });
        scan.map_or(0, |()| count)
    };
    Ok(Box::new(move || {
        let haystack = black_box(search.haystack.as_slice());
        if by_line { haystack.lines().map(&count).sum() } else { count(haystack) }
    }))
}
