//! Compares the answers of a matcher with those of the `regex` crate. A difference panics.

use std::ops::Range;

use automata_runtime::{Regex, RegexSet};

pub trait Single: Sync {
    fn pattern(&self) -> &str;
    /// Returns how many of the haystacks have a match.
    fn compare(&self, oracle: &regex::Regex, haystacks: &[&str]) -> usize;
}

impl<const GROUPS: usize> Single for Regex<GROUPS> {
    fn pattern(&self) -> &str {
        self.as_str()
    }

    fn compare(&self, oracle: &regex::Regex, haystacks: &[&str]) -> usize {
        type Groups = Vec<Option<Range<usize>>>;
        let count = oracle.captures_len();
        let has_match = |text: &&&str| {
            let expected = oracle
                .captures_iter(text)
                .map(|all| all.iter().map(|group| Some(group?.range())).collect());
            let expected: Vec<Groups> = expected.collect();
            assert_eq!(
                self.is_match(text),
                !expected.is_empty(),
                "is_match of {oracle} on {text:?}"
            );
            let found = self
                .captures_iter(text)
                .map(|all| all.iter().take(count).map(|group| Some(group?.range())).collect());
            assert_eq!(found.collect::<Vec<Groups>>(), expected, "groups of {oracle} on {text:?}");
            if let Some(first) = expected.first() {
                let found =
                    [self.find(text), self.find_const(text)].map(|found| Some(found?.range()));
                assert_eq!(
                    found,
                    [first[0].clone(), first[0].clone()],
                    "find of {oracle} on {text:?}"
                );
            }
            !expected.is_empty()
        };
        haystacks.iter().filter(has_match).count()
    }
}

pub trait Set: Sync {
    fn patterns(&self) -> &[&str];
    fn compare(&self, oracles: &[regex::Regex], haystacks: &[&str]);
}

impl<const N: usize> Set for RegexSet<N> {
    fn patterns(&self) -> &[&str] {
        self.patterns()
    }

    fn compare(&self, oracles: &[regex::Regex], haystacks: &[&str]) {
        for text in haystacks {
            let expected: Vec<usize> =
                (0..oracles.len()).filter(|&rule| oracles[rule].is_match(text)).collect();
            assert_eq!(Vec::from_iter(self.matches(text)), expected, "matches on {text:?}");
            assert_eq!(
                self.first_match(text),
                expected.first().copied(),
                "first_match on {text:?}"
            );
            assert_eq!(self.is_match(text), !expected.is_empty(), "is_match on {text:?}");
        }
    }
}
