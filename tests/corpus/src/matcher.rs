//! Asks a compiled matcher everything that a case has an answer for.

use automata_runtime::{Captures, Haystack, Match, Regex, RegexSet};
use regex_test::{RegexTest, Span, TestResult};

pub trait Matcher: Sync {
    /// The fullest answer. Panics, which fails the case, if a lesser method disagrees with it.
    fn answer(&self, case: &RegexTest) -> TestResult;
}

impl<const N: usize> Matcher for RegexSet<N> {
    fn answer(&self, case: &RegexTest) -> TestResult {
        let matches = self.matches(case.haystack());
        assert_eq!(self.is_match(case.haystack()), matches.matched_any(), "is_match");
        TestResult::which(matches)
    }
}

impl<const GROUPS: usize> Matcher for Regex<GROUPS, str> {
    fn answer(&self, case: &RegexTest) -> TestResult {
        let haystack = std::str::from_utf8(case.haystack()).unwrap();
        assert_eq!(self.is_match_const(haystack), self.is_match(haystack), "is_match_const");
        assert_eq!(self.find_const(haystack), self.find(haystack), "find_const");
        search(self, haystack, case, |_| true)
    }
}

impl<const GROUPS: usize> Matcher for Regex<GROUPS, [u8]> {
    fn answer(&self, case: &RegexTest) -> TestResult {
        let haystack = case.haystack();
        assert_eq!(self.is_match_const(haystack), self.is_match(haystack), "is_match_const");
        assert_eq!(self.find_const(haystack), self.find(haystack), "find_const");
        // A pattern for text finds the same in bytes, and also empty matches inside characters.
        let splits_character = |at| matches!(haystack.get(at), Some(0x80..=0xBF));
        search(self, haystack, case, |found| {
            !(case.utf8() && found.is_empty() && splits_character(found.start()))
        })
    }
}

fn search<const GROUPS: usize, H: Haystack + ?Sized>(
    regex: &Regex<GROUPS, H>,
    haystack: &H,
    case: &RegexTest,
    counts: impl Fn(Match<'_, H>) -> bool,
) -> TestResult {
    let all: Vec<_> = regex.captures_iter(haystack).collect();
    let wholes: Vec<_> = all.iter().map(Captures::get_match).collect();
    assert_eq!(regex.find_iter(haystack).collect::<Vec<_>>(), wholes, "find_iter");
    assert_eq!(regex.find(haystack).as_ref(), wholes.first(), "find");
    assert_eq!(regex.is_match(haystack), !wholes.is_empty(), "is_match");
    assert_eq!(regex.captures(haystack).as_ref().map(spans), all.first().map(spans), "captures");

    let is_plain = !case.anchored() && case.bounds().start == 0;
    let matches = if is_plain { all } else { search_by_steps(regex, haystack, case, &counts) };
    let matches = matches.iter().filter(|groups| counts(groups.get_match()));
    TestResult::captures(matches.take(case.match_limit().unwrap_or(usize::MAX)).map(spans))
}

/// Iterates from a start bound. An anchored search is one whose match starts where it was asked to.
fn search_by_steps<'h, const GROUPS: usize, H: Haystack + ?Sized>(
    regex: &Regex<GROUPS, H>,
    haystack: &'h H,
    case: &RegexTest,
    counts: impl Fn(Match<'_, H>) -> bool,
) -> Vec<Captures<'h, GROUPS, H>> {
    let (mut matches, mut from, mut last_end) = (Vec::new(), case.bounds().start, None);
    loop {
        let groups = regex.captures_at(haystack, from);
        let found = groups.as_ref().map(Captures::get_match);
        assert_eq!(regex.find_at(haystack, from), found, "find_at {from}");
        assert_eq!(regex.is_match_at(haystack, from), found.is_some(), "is_match_at {from}");

        let Some(found) = found else { return matches };
        if case.anchored() && (found.start() != from || !counts(found)) {
            return matches;
        }
        if last_end == Some(found.end()) {
            from += 1;
        } else {
            (from, last_end) = (found.end(), Some(found.end()));
            matches.extend(groups);
        }
    }
}

fn spans<const GROUPS: usize, H: Haystack + ?Sized>(
    groups: &Captures<'_, GROUPS, H>,
) -> regex_test::Captures {
    let span = |found: Match<'_, H>| Span { start: found.start(), end: found.end() };
    regex_test::Captures::new(0, groups.iter().map(|group| group.map(span))).unwrap()
}
