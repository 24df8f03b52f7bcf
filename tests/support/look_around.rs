//! Checks every answer for patterns with look-around against the definition. A difference panics.

use automata_compiler::plan::Tuning;
use automata_compiler::{Error, Optimize, Options};
use automata_runtime::Regex;
use fastrand::Rng;

use crate::compare::{Case, group_ranges};
use crate::definition::{Groups, Reader};
use crate::generate::{self, pick};
use crate::load::{self, MAX_GROUPS, MAX_PATTERNS};
use crate::tree::{Grammar, LETTERS, Tree};

/// Patterns, and how to compile them.
pub struct Trial {
    pub trees: Vec<Tree>,
    pub options: Options,
    pub tuning: Tuning,
}

impl Trial {
    pub fn random(rng: &mut Rng, trees: impl Fn(&mut Rng, Grammar) -> Vec<Tree>) -> Self {
        let mut options = Options::default();
        options.bytes = rng.u8(..4) == 0;
        options.optimize = Some(pick(rng, &[Optimize::Speed, Optimize::Size]));
        options.in_context = rng.bool();
        options.possessive = true;
        let grammar = Grammar {
            unicode_boundaries: !options.bytes,
            empty_loops: false,
            groups: true,
            // The definition has no atomic group whose assertions stop at a token.
            atomic_groups: options.in_context && rng.bool(),
        };
        Self { trees: trees(rng, grammar), options, tuning: generate::tuning(rng) }
    }

    /// Up to so many letters from a random few, and invalid UTF-8 if that is wanted.
    pub fn input(rng: &mut Rng, letters: usize, is_text: bool) -> Vec<u8> {
        let letter = |rng: &mut Rng| match is_text || rng.u8(..6) > 0 {
            true => pick(rng, &LETTERS).as_bytes(),
            false => pick(rng, &[&b"\xFF"[..], b"\xC3", b"\xE2\x82", b"\x80"]),
        };
        let few = Vec::from_iter((0..rng.usize(1..5)).map(|_| letter(rng)));
        let (strangers, len) = (pick(rng, &[3, 60]), rng.usize(..=letters));
        let next = |_| if rng.u8(..strangers) == 0 { letter(rng) } else { pick(rng, &few) };
        let input = Vec::from_iter((0..len).flat_map(next).copied());
        // Stray bytes may join into a letter that the definition does not know.
        let is_known = |chunk: std::str::Utf8Chunk<'_>| {
            chunk.valid().chars().all(|c| LETTERS.concat().contains(c))
        };
        if input.utf8_chunks().all(is_known) { input } else { Vec::new() }
    }

    pub fn with_case<T>(
        &self,
        check: impl FnOnce(&Case<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let patterns = &Vec::from_iter(self.trees.iter().map(Tree::pattern));
        check(&Case { patterns, options: &self.options, tuning: self.tuning })
    }

    fn starts<'a>(&self, input: &'a [u8], from: usize) -> impl Iterator<Item = usize> + use<'a> {
        let bytes = self.options.bytes;
        (from..=input.len())
            .filter(move |&at| bytes || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80))
    }

    /// Without `bytes`, inputs are text.
    pub fn check_regex(&self, inputs: &[Vec<u8>]) -> Result<(), Error> {
        macro_rules! check {
            ($case:ident, $haystack:ty, $convert:expr) => {
                load::with_regex(&$case.regex_plan()?, |ours: Regex<MAX_GROUPS, $haystack>| {
                    for input in inputs {
                        let (text, reader): (&$haystack, _) = ($convert(input), Reader::new(input));
                        let all = self
                            .starts(input, 0)
                            .filter_map(|start| reader.preferred(&self.trees[0], start));
                        let mut all: Vec<Groups> = all.collect();
                        all.iter_mut().for_each(|groups| groups.resize(MAX_GROUPS + 1, None));
                        let span = |groups: &Groups| groups[0].clone().unwrap();
                        let shown = $case.show(input);

                        for from in 0..=input.len() + 1 {
                            let expected = all.iter().find(|groups| span(groups).start >= from);
                            assert_eq!(
                                ours.captures_at(text, from).map(group_ranges).as_ref(),
                                expected,
                                "captures_at {from} {shown}"
                            );
                            assert_eq!(
                                ours.is_match_at(text, from),
                                expected.is_some(),
                                "is_match_at {from} {shown}"
                            );
                        }
                        assert_eq!(
                            ours.find_const(text).map(|found| found.range()),
                            all.first().map(span),
                            "find_const {shown}"
                        );
                        assert_eq!(
                            ours.is_match_const(text),
                            !all.is_empty(),
                            "is_match_const {shown}"
                        );

                        let mut last_end = None;
                        all.retain(|groups| {
                            let is_next = last_end.is_none_or(|end| {
                                span(groups).start >= end && span(groups).end > end
                            });
                            last_end = if is_next { Some(span(groups).end) } else { last_end };
                            is_next
                        });
                        assert_eq!(
                            Vec::from_iter(ours.captures_iter(text).map(group_ranges)),
                            all,
                            "captures_iter {shown}"
                        );
                    }
                })
            };
        }
        self.with_case(|case| {
            match self.options.bytes {
                true => check!(case, [u8], Vec::as_slice),
                false => check!(case, str, |input| std::str::from_utf8(input).unwrap()),
            }
            Ok(())
        })
    }

    /// Without `bytes`, inputs are text.
    pub fn check_set(&self, inputs: &[Vec<u8>]) -> Result<(), Error> {
        self.with_case(|case| {
            load::with_set_engine(&case.set_plan()?, |engine| {
                let names = &[""; MAX_PATTERNS];
                for input in inputs {
                    let reader = Reader::new(input);
                    let last_starts = Vec::from_iter(self.trees.iter().map(|tree| {
                        let matches = |&start: &usize| !reader.ends(tree, start, None).is_empty();
                        self.starts(input, 0).filter(matches).last()
                    }));
                    let rules_from = |from| {
                        let rules = 0..self.trees.len();
                        Vec::from_iter(rules.filter(|&rule| last_starts[rule] >= Some(from)))
                    };
                    case.assert_set(&engine.matcher(names), input, &rules_from(0));
                    for from in 0..=input.len() + 1 {
                        let found = if self.options.bytes {
                            let set = engine.uncounted::<[u8]>(&names[..self.trees.len()]);
                            (set.is_match_at(input, from), set.matches_at(input, from))
                        } else {
                            let set = engine.uncounted::<str>(&names[..self.trees.len()]);
                            let text = std::str::from_utf8(input).unwrap();
                            (set.is_match_at(text, from), set.matches_at(text, from))
                        };
                        let expected = rules_from(from);
                        assert_eq!(
                            (found.0, Vec::from_iter(found.1)),
                            (!expected.is_empty(), expected),
                            "matches_at {from} {}",
                            case.show(input)
                        );
                    }
                }
            });
            Ok(())
        })
    }

    pub fn check_lexer(&self, inputs: &[Vec<u8>]) -> Result<(), Error> {
        self.with_case(|case| {
            load::with_lexer(&case.lexer_plan()?, self.trees.len(), |lexer| {
                for input in inputs {
                    let reader = Reader::new(input);
                    case.assert_tokens(lexer, input, |start| {
                        let ends = self
                            .trees
                            .iter()
                            .map(|tree| self.token_ends(tree, &reader, start, input.len()).pop());
                        let tokens = ends.enumerate().filter_map(|(rule, end)| Some((rule, end?)));
                        tokens.rev().max_by_key(|&(_, end)| end)
                    });
                }
            });
            Ok(())
        })
    }

    /// Where the tokens of a rule can end, in rising order.
    pub fn token_ends(
        &self,
        tree: &Tree,
        reader: &Reader<'_>,
        start: usize,
        len: usize,
    ) -> Vec<usize> {
        let has_checks = tree.count(|tree| matches!(tree, Tree::Check(..))) > 0;
        match self.options.in_context {
            true if tree.is_lazy() => Vec::from_iter(
                reader.preferred(tree, start).and_then(|groups| Some(groups[0].as_ref()?.end)),
            ),
            false if has_checks => (start..=len)
                .filter(|&end| reader.ends(tree, start, Some(&(start..end))).contains(&end))
                .collect(),
            _ => reader.ends(tree, start, None).into_iter().collect(),
        }
    }
}
