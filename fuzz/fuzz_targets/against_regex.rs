//! Compares membership, search, groups, sets and lexing with the `regex` crate. The seed
//! picks the tuning, which forces each way to search on these small patterns.
//!
//! ```sh
//! ASAN_OPTIONS=detect_leaks=0 cargo fuzz run against_regex -- -fork=1 -max_len=400 -max_total_time=1200
//! ```
//!
//! Loaded tables are never freed, so `-fork` is there to start a fresh process now and then.

#![no_main]

use automata_compiler::{ErrorKind, Optimize};
use fastrand::Rng;
use support::compare::Case;
use support::generate::{self, Flavour};
use support::load::{MAX_GROUPS, MAX_PATTERNS};

/// Longer patterns find nothing new, and take most of the time.
const MAX_PATTERN_LEN: usize = 60;

// The data is a seed of two bytes, patterns with `~` between them, a 0, and a haystack.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((seed, data)) = data.split_first_chunk() else { return };
    let rng = &mut Rng::with_seed(u16::from_le_bytes(*seed).into());
    let mut parts = data.splitn(2, |&byte| byte == 0);
    let (Some(Ok(text)), Some(haystack)) = (parts.next().map(str::from_utf8), parts.next()) else {
        return;
    };

    let flavour = Flavour::random(rng);
    let options =
        &flavour.options(generate::pick(rng, &[Optimize::Speed, Optimize::Speed, Optimize::Size]));
    // An empty pattern stands for one from the grammar, which is deeper than mutation finds soon.
    let pattern = |text: &str| if text.is_empty() { flavour.pattern(rng) } else { text.into() };
    let patterns: Vec<String> = text.split('~').take(MAX_PATTERNS).map(pattern).collect();
    if text.len() > MAX_PATTERN_LEN
        || !patterns.iter().all(|pattern| is_comparable(pattern, options.bytes))
    {
        return;
    }

    let case = Case { patterns: &patterns, options, tuning: generate::tuning(rng) };
    let short = &haystack[..haystack.len().min(12)];
    let inputs = [haystack.to_vec(), short.to_vec(), haystack.repeat(5), flavour.input(rng, 6)];
    let searchable = inputs.clone().map(|input| {
        if options.bytes { input } else { String::from_utf8_lossy(&input).as_bytes().into() }
    });
    let results = match patterns.len() {
        1 => [case.check_dfa(&inputs), case.check_regex(&searchable)],
        _ => [case.check_lexer(&[short, &inputs[3]]), case.check_set(&searchable)],
    };
    for error in results.into_iter().filter_map(Result::err) {
        let is_documented = error.to_string().starts_with("a DFA needs characters");
        assert!(error.kind() != ErrorKind::Syntax || is_documented, "{error} with {case:?}");
    }
});

/// Whether the oracle takes the pattern, also between anchors, and the harness has room for it.
fn is_comparable(pattern: &str, bytes: bool) -> bool {
    let parses = |pattern: &str| {
        regex_syntax::ParserBuilder::new().utf8(!bytes).build().parse(pattern).is_ok()
    };
    let has_large_count = pattern.contains('{')
        && pattern.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit));
    let most_groups = pattern.matches('(').count() - pattern.matches("(?:").count();
    parses(pattern)
        && parses(&format!("(?:{pattern})"))
        && most_groups <= MAX_GROUPS
        && !has_large_count
}
