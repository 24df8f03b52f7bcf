//! Checks every answer for a pattern against the `regex` crate. A difference panics.

use std::ops::Range;

use automata_compiler::plan::{self, Plan, Tuning};
use automata_compiler::{Automaton, Error, Expression, Options, Term, TermId};
use automata_runtime::{Captures, Haystack, Lexer, Regex, RegexSet, Scan, Stream};

use crate::load::{self, MAX_GROUPS, MAX_PATTERNS};

/// A pattern, or several, and how to compile it.
#[derive(Debug)]
pub struct Case<'a> {
    pub patterns: &'a [String],
    pub options: &'a Options,
    pub tuning: Tuning,
}

/// A rule, or `None` for an unmatched letter, and its span.
type Lexeme = (Option<usize>, Range<usize>);

impl Case<'_> {
    /// Over bytes, the oracle reads any input. Without `bytes` its patterns match only UTF-8.
    pub fn oracle(&self, pattern: &str) -> regex::bytes::Regex {
        regex::bytes::RegexBuilder::new(pattern).size_limit(1 << 30).build().unwrap()
    }

    pub fn whole_input_oracle(&self, pattern: &str) -> impl Fn(&[u8]) -> bool + use<> {
        let (oracle, bytes) = (self.oracle(&format!(r"\A(?:{pattern})\z")), self.options.bytes);
        move |input| (bytes || std::str::from_utf8(input).is_ok()) && oracle.is_match(input)
    }

    pub fn show(&self, input: &[u8]) -> String {
        format!("on b\"{}\" with {self:?}", input.escape_ascii())
    }

    pub fn dfa_plan(&self) -> Result<Plan, Error> {
        plan::dfa(&Automaton::new(&self.patterns[0], self.options)?, self.options, &self.tuning)
    }

    pub fn regex_plan(&self) -> Result<plan::CompiledRegex, Error> {
        plan::regex(&self.patterns[0].as_str().into(), self.options, &self.tuning)
    }

    pub fn set_plan(&self) -> Result<plan::CompiledSet, Error> {
        plan::regex_set(&self.expression().0, self.options, &self.tuning)
    }

    pub fn lexer_plan(&self) -> Result<Plan, Error> {
        let (expression, terms) = self.expression();
        Ok(plan::lexer(&expression, &terms, self.options, &self.tuning)?.plan)
    }

    /// `accepts`, the const path, `longest_prefix`, and a stream cut at any byte.
    pub fn check_dfa(&self, inputs: &[impl AsRef<[u8]>]) -> Result<(), Error> {
        let accepts = self.whole_input_oracle(&self.patterns[0]);
        load::with_dfa(&self.dfa_plan()?, |dfa| {
            for input in inputs.iter().map(AsRef::as_ref) {
                let expected = accepts(input);
                assert_eq!(dfa.accepts(input), expected, "accepts {}", self.show(input));
                assert_eq!(
                    dfa.accepts_const(input),
                    expected,
                    "accepts_const {}",
                    self.show(input)
                );
                let (mut by_byte, mut pushed) = (dfa.stream(), 0);
                for cut in (0..=input.len()).step_by(input.len() / 24 + 1) {
                    let mut stream = dfa.stream();
                    stream.feed(&input[..cut]);
                    input[pushed..cut].iter().for_each(|&byte| by_byte.push(byte));
                    pushed = cut;
                    let course = |stream: &Stream| (stream.is_accepting(), stream.is_dead());
                    assert_eq!(
                        course(&by_byte),
                        course(&stream),
                        "push to {cut} {}",
                        self.show(input)
                    );
                    assert!(!(expected && stream.is_dead()), "dead at {cut} {}", self.show(input));
                    stream.feed(&input[cut..]);
                    assert_eq!(
                        stream.is_accepting(),
                        expected,
                        "cut at {cut} {}",
                        self.show(input)
                    );
                }
                if input.len() <= 24 {
                    let longest = (0..=input.len()).rfind(|&len| accepts(&input[..len]));
                    assert_eq!(
                        dfa.longest_prefix(input),
                        longest,
                        "longest_prefix {}",
                        self.show(input)
                    );
                }
            }
        });
        Ok(())
    }

    /// Spans and groups of every match, from several starts. Without `bytes`, inputs are text.
    pub fn check_regex(&self, inputs: &[impl AsRef<[u8]>]) -> Result<(), Error> {
        // The two APIs are alike in all but their types.
        macro_rules! check {
            ($haystack:ty, $oracle:expr, $convert:expr) => {{
                let oracle = $oracle;
                load::with_regex(&self.regex_plan()?, |ours: Regex<MAX_GROUPS, $haystack>| {
                    for input in inputs.iter().map(AsRef::as_ref) {
                        let text: &$haystack = $convert(input);
                        let expected: Vec<_> =
                            oracle.find_iter(text).map(|found| found.range()).collect();
                        let found: Vec<_> =
                            ours.find_iter(text).map(|found| found.range()).collect();
                        assert_eq!(found, expected, "find_iter {}", self.show(input));
                        let first = ours.find_const(text).map(|found| found.range());
                        assert_eq!(
                            first.as_ref(),
                            expected.first(),
                            "find_const {}",
                            self.show(input)
                        );
                        let any = [ours.is_match(text), ours.is_match_const(text)];
                        assert_eq!(any, [first.is_some(); 2], "is_match {}", self.show(input));

                        let expected = oracle.captures_iter(text).map(|groups| {
                            (0..=MAX_GROUPS)
                                .map(|group| groups.get(group).map(|found| found.range()))
                                .collect()
                        });
                        let found: Vec<_> = ours.captures_iter(text).map(group_ranges).collect();
                        assert_eq!(
                            found,
                            expected.collect::<Vec<Vec<_>>>(),
                            "captures_iter {}",
                            self.show(input)
                        );

                        for start in (1..=input.len()).step_by(input.len() / 8 + 1) {
                            let expected = oracle.find_at(text, start).map(|found| found.range());
                            assert_eq!(
                                ours.is_match_at(text, start),
                                expected.is_some(),
                                "at {start} {}",
                                self.show(input)
                            );
                            let found = ours.find_at(text, start).map(|found| found.range());
                            assert_eq!(found, expected, "find_at {start} {}", self.show(input));
                        }
                    }
                })
            }};
        }
        if self.options.bytes {
            check!([u8], self.oracle(&self.patterns[0]), std::convert::identity);
        } else {
            let oracle =
                regex::RegexBuilder::new(&self.patterns[0]).size_limit(1 << 30).build().unwrap();
            check!(str, oracle, |input| std::str::from_utf8(input).unwrap());
        }
        Ok(())
    }

    /// Without `bytes`, inputs are text.
    pub fn check_set(&self, inputs: &[impl AsRef<[u8]>]) -> Result<(), Error> {
        let set = self.set_plan()?;
        let in_bytes =
            regex::bytes::RegexSetBuilder::new(self.patterns).size_limit(1 << 30).build().unwrap();
        let in_text = regex::RegexSetBuilder::new(self.patterns).size_limit(1 << 30).build();
        load::with_set(&set, |set: RegexSet<MAX_PATTERNS>| {
            for input in inputs.iter().map(AsRef::as_ref) {
                let expected: Vec<_> = match self.options.bytes {
                    true => in_bytes.matches(input).iter().collect(),
                    false => in_text
                        .as_ref()
                        .unwrap()
                        .matches(std::str::from_utf8(input).unwrap())
                        .iter()
                        .collect(),
                };
                self.assert_set(&set, input, &expected);
            }
        });
        load::with_set_engine(&set, |engine| {
            let set = engine.uncounted::<[u8]>(&[""; MAX_PATTERNS][..self.patterns.len()]);
            for input in inputs.iter().map(AsRef::as_ref) {
                let (start, text) = (input.len() / 3, std::str::from_utf8(input));
                let expected = match text.ok().filter(|_| !self.options.bytes) {
                    None => Vec::from_iter(in_bytes.matches_at(input, start)),
                    Some(text) if !text.is_char_boundary(start) => continue,
                    Some(text) => Vec::from_iter(in_text.as_ref().unwrap().matches_at(text, start)),
                };
                let found =
                    (set.is_match_at(input, start), Vec::from_iter(set.matches_at(input, start)));
                assert_eq!(
                    found,
                    (!expected.is_empty(), expected),
                    "at {start} {}",
                    self.show(input)
                );
            }
        });
        Ok(())
    }

    pub fn assert_set(&self, set: &RegexSet<MAX_PATTERNS>, input: &[u8], expected: &[usize]) {
        assert_eq!(Vec::from_iter(set.matches(input)), expected, "matches {}", self.show(input));
        assert_eq!(
            set.first_match(input),
            expected.first().copied(),
            "first_match {}",
            self.show(input)
        );
        assert_eq!(set.is_match(input), !expected.is_empty(), "is_match {}", self.show(input));
    }

    pub fn expression(&self) -> (Expression, Vec<TermId>) {
        let mut expression = Expression::new();
        let terms = self
            .patterns
            .iter()
            .map(|pattern| expression.add(Term::Pattern(pattern.as_str().into())))
            .collect();
        (expression, terms)
    }

    /// Longest match by brute force.
    pub fn check_lexer(&self, inputs: &[impl AsRef<[u8]>]) -> Result<(), Error> {
        let plan = self.lexer_plan()?;
        let rules: Vec<_> =
            self.patterns.iter().map(|pattern| self.whole_input_oracle(pattern)).collect();
        let classify = |token: &[u8]| rules.iter().position(|accepts| accepts(token));
        load::with_lexer(&plan, rules.len(), |lexer| {
            for input in inputs.iter().map(AsRef::as_ref) {
                self.assert_tokens(lexer, input, |start| {
                    (start + 1..=input.len())
                        .rev()
                        .find_map(|end| Some((classify(&input[start..end])?, end)))
                });
            }
        });
        Ok(())
    }

    /// Lexes input that is whole, and that arrives in pieces. `longest` gives the rule and the end of the
    /// token at a start.
    pub fn assert_tokens(
        &self,
        lexer: Lexer<usize>,
        input: &[u8],
        longest: impl Fn(usize) -> Option<(usize, usize)>,
    ) {
        let (mut expected, mut at) = (Vec::new(), 0);
        while at < input.len() {
            let character =
                input[at..].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
            let letter_len = character.filter(|_| !self.options.bytes).map_or(1, char::len_utf8);
            let (rule, end) =
                longest(at).map_or((None, at + letter_len), |(rule, end)| (Some(rule), end));
            expected.push((rule, at..end));
            at = end;
        }
        let found = lexer.tokens(input).map(|item| {
            item.map_or_else(|error| (None, error.span), |token| (Some(token.kind), token.span))
        });
        assert_eq!(found.collect::<Vec<_>>(), expected, "tokens {}", self.show(input));
        let mut cursor = lexer.cursor(input);
        while let Some(item) = cursor.next() {
            let (start, found) =
                (cursor.span().start, item.ok().map(|token| (token.kind, token.span.end)));
            assert_eq!(found, longest(start), "cursor at {start} {}", self.show(input));
            // A jump must leave what the lexer remembers true.
            if start % 5 == 3 && cursor.remainder().first().is_some_and(u8::is_ascii) {
                cursor.bump(1);
            } else if start % 7 == 5 {
                cursor = cursor.switch(&lexer);
            }
        }
        let whole = if let [(rule, _)] = expected[..] { rule } else { None };
        assert_eq!(lexer.classify(input), whole, "classify {}", self.show(input));

        let by_byte = scan_in_pieces(lexer, input, 0..=input.len());
        assert_eq!(by_byte, expected, "byte by byte {}", self.show(input));
        for cut in (0..=input.len()).step_by(input.len() / 60 + 1) {
            assert_eq!(
                scan_in_pieces(lexer, input, [cut]),
                expected,
                "cut at {cut} {}",
                self.show(input)
            );
        }
    }
}

pub fn group_ranges<H: Haystack + ?Sized>(
    groups: Captures<'_, MAX_GROUPS, H>,
) -> Vec<Option<Range<usize>>> {
    groups.iter().map(|group| group.map(|found| found.range())).collect()
}

/// Lexes the input as it has arrived at each of `cuts`, and then all of it.
fn scan_in_pieces(
    lexer: Lexer<usize>,
    input: &[u8],
    cuts: impl IntoIterator<Item = usize>,
) -> Vec<Lexeme> {
    let (mut scanner, mut lexemes, mut at) = (lexer.scanner(), Vec::new(), 0);
    for cut in cuts.into_iter().map(Some).chain([None]) {
        loop {
            let scan = match cut {
                Some(cut) => scanner.scan(&input[at..cut]),
                None => scanner.finish(&input[at..]),
            };
            let (rule, len) = match scan {
                Scan::Token { kind, len } => (Some(kind), len),
                Scan::Unmatched { len } => (None, len),
                Scan::Skip { .. } => unreachable!("no rule skips"),
                Scan::NeedMore => break,
            };
            lexemes.push((rule, at..at + len));
            at += len;
        }
    }
    lexemes
}

impl crate::arms::Call {
    /// What a call is to give, by the `regex` crate.
    pub fn oracle(&self) -> impl Fn(&[u8]) -> crate::arms::Answer {
        let is_text = self.flavour != crate::generate::Flavour::Bytes;
        let regexes = Vec::from_iter(self.oracle_patterns().map(|pattern| match is_text {
            true => Ok(regex::Regex::new(&pattern).unwrap()),
            false => Err(regex::bytes::Regex::new(&pattern).unwrap()),
        }));
        move |input| {
            self.answer(input, |arm| match &regexes[arm] {
                Ok(text) => {
                    let groups = text.captures(std::str::from_utf8(input).unwrap())?;
                    Some(groups.iter().skip(1).map(|group| Some(&input[group?.range()])).collect())
                }
                Err(bytes) => Some(
                    bytes
                        .captures(input)?
                        .iter()
                        .skip(1)
                        .map(|group| Some(group?.as_bytes()))
                        .collect(),
                ),
            })
        }
    }
}
