//! Searches with Hyperscan. It reports every end of a match, so its counts often differ.

use std::hint::black_box;

use ::hyperscan::{
    BlockDatabase, Builder, Matching, Pattern, PatternFlags as Flags, Patterns, StreamingDatabase,
};
use bstr::ByteSlice;
use harness::Job;
use workloads::search::{CHUNK, Model, Search};

use crate::refusal;

fn patterns(search: &Search) -> Result<Patterns, String> {
    let mut flags = Flags::empty();
    flags.set(Flags::CASELESS, search.case_insensitive);
    flags.set(Flags::UTF8 | Flags::UCP, search.text().is_some());
    flags.set(Flags::SINGLEMATCH, search.model.is_by_line());
    // Finding starts is costly, so as in rebar it is asked only where the count needs them.
    flags.set(Flags::SOM_LEFTMOST, search.model == Model::CountSpans);

    let patterns = search.patterns.iter().map(|pattern| Pattern::with_flags(pattern, flags));
    patterns.collect::<Result<_, _>>().map_err(refusal)
}

pub fn stream_job(search: &Search) -> Result<Job<'_>, String> {
    if search.model.needs_captures() {
        return Err("has no groups".into());
    }
    let sum_spans = search.model == Model::CountSpans;
    let database: StreamingDatabase = patterns(search)?.build().map_err(refusal)?;
    let scratch = database.alloc_scratch().map_err(refusal)?;
    Ok(Box::new(move || {
        let mut count = 0;
        let mut report = |_, start: u64, end: u64, _| {
            count += if sum_spans { (end - start) as usize } else { 1 };
            Matching::Continue
        };
        let scan = database.open_stream().and_then(|stream| {
            let mut chunks = black_box(&search.haystack).chunks(CHUNK);
            chunks.try_for_each(|chunk| stream.scan(chunk, &scratch, &mut report))?;
            stream.close(&scratch, &mut report)
        });
        scan.map_or(0, |()| count)
    }))
}

pub fn job(search: &Search) -> Result<Job<'_>, String> {
    let (by_line, sum_spans) = (search.model.is_by_line(), search.model == Model::CountSpans);
    let database: BlockDatabase = patterns(search)?.build().map_err(refusal)?;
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
