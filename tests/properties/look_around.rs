//! Look-around in whole-input matching, against its definition and against fancy-regex.

use std::collections::BTreeSet;

use automata_compiler::plan::{self, Tuning};
use automata_compiler::{Automaton, Expression, Optimize, Options, Term};
use fastrand::Rng;
use support::generate::{Flavour, all_strings};
use support::load::with_dfa;

/// Takes a text and a position.
type Test = fn(&[char], usize) -> bool;

enum Node {
    Letter(&'static str, Test),
    Check(&'static str, Test),
    Both(Box<Node>, Box<Node>),
    Either(Box<Node>, Box<Node>),
    Star(Box<Node>),
    Around { is_behind: bool, is_negated: bool, body: Box<Node> },
}

fn is_word(letter: Option<&char>) -> bool {
    letter.is_some_and(|letter| letter.is_alphabetic())
}

impl Node {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        let part = |rng: &mut Rng| Box::new(Self::random(rng, depth - 1));
        match if depth == 0 { rng.u8(..8) } else { rng.u8(6..20) } {
            0 | 1 => Self::Letter("a", |text, at| text[at] == 'a'),
            2 => Self::Letter("é", |text, at| text[at] == 'é'),
            3 => Self::Letter(" ", |text, at| text[at] == ' '),
            4 => Self::Letter("[^a]", |text, at| text[at] != 'a'),
            5 | 6 => Self::Letter(".", |_, _| true),
            7 => match rng.u8(..3) {
                0 => Self::Check("^", |_, at| at == 0),
                1 => Self::Check("$", |text, at| at == text.len()),
                _ => Self::Check(r"\b", |text, at| {
                    is_word(text[..at].last()) != is_word(text.get(at))
                }),
            },
            8..=12 => Self::Both(part(rng), part(rng)),
            13 => Self::Either(part(rng), part(rng)),
            14 | 15 => Self::Star(part(rng)),
            _ => Self::Around { is_behind: rng.bool(), is_negated: rng.bool(), body: part(rng) },
        }
    }

    fn pattern(&self) -> String {
        match self {
            Self::Letter(text, _) | Self::Check(text, _) => text.to_string(),
            Self::Both(first, second) => first.pattern() + &second.pattern(),
            Self::Either(first, second) => format!("(?:{}|{})", first.pattern(), second.pattern()),
            Self::Star(body) => format!("(?:{})*", body.pattern()),
            Self::Around { is_behind, is_negated, body } => {
                let (side, sign) =
                    (if *is_behind { "<" } else { "" }, if *is_negated { '!' } else { '=' });
                format!("(?{side}{sign}{})", body.pattern())
            }
        }
    }

    /// Where the matches that begin at `at` end, by the definition.
    fn ends(&self, text: &[char], at: usize) -> BTreeSet<usize> {
        let only_if = |holds: bool, end| BTreeSet::from_iter(holds.then_some(end));
        match self {
            Self::Letter(_, fits) => only_if(at < text.len() && fits(text, at), at + 1),
            Self::Check(_, holds) => only_if(holds(text, at), at),
            Self::Both(first, second) => first
                .ends(text, at)
                .into_iter()
                .flat_map(|middle| second.ends(text, middle))
                .collect(),
            Self::Either(first, second) => &first.ends(text, at) | &second.ends(text, at),
            Self::Star(body) => {
                let further = body.ends(text, at).into_iter().filter(|&end| end > at);
                further.flat_map(|end| self.ends(text, end)).chain([at]).collect()
            }
            Self::Around { is_behind, is_negated, body } => {
                let matches = match is_behind {
                    true => (0..=at).any(|start| body.ends(text, start).contains(&at)),
                    false => !body.ends(text, at).is_empty(),
                };
                only_if(matches != *is_negated, at)
            }
        }
    }
}

fn has_match(pattern: &str, options: &Options) -> Automaton {
    let mut expression = Expression::new();
    let pattern = expression.add(Term::Pattern(pattern.into()));
    let term = expression.add(Term::HasMatch(pattern));
    expression.compile(term, options).unwrap()
}

#[test]
fn random_patterns_agree_with_the_definition_whole_and_in_streams() {
    let (strings, options) = (all_strings(&["a", "é", " "], 4), &Options::default());
    let (mut accepted, seeds) = (0, support::cases(600));
    for seed in seeds.clone() {
        let node = Node::random(&mut Rng::with_seed(seed), 4);
        let pattern = node.pattern();
        let (whole, search) =
            (Automaton::new(&pattern, options).unwrap(), has_match(&pattern, options));
        with_dfa(&plan::dfa(&whole, options, &Tuning::default()).unwrap(), |dfa| {
            for string in &strings {
                let text = Vec::from_iter(string.chars());
                let expected = node.ends(&text, 0).contains(&text.len());
                let mut stream = dfa.stream();
                string.bytes().for_each(|byte| stream.push(byte));
                assert_eq!(
                    [dfa.accepts(string), stream.is_accepting()],
                    [expected; 2],
                    "{pattern} on {string:?}"
                );
                let occurs = (0..=text.len()).any(|at| !node.ends(&text, at).is_empty());
                assert_eq!(search.accepts(string), occurs, "has_match of {pattern} on {string:?}");
                accepted += u64::from(expected);
            }
        });
    }
    assert!(accepted > seeds.end, "only {accepted} strings were accepted");
}

#[test]
fn random_patterns_agree_with_fancy_regex() {
    let (strings, seeds) = (all_strings(&["a", "é", " "], 4), support::cases(600));
    let compared = seeds.clone().filter(|&seed| {
        let rng = &mut Rng::with_seed(seed);
        let pattern = Node::random(rng, 3).pattern();
        // It refuses some look-behinds of no fixed length, and repeats of nothing.
        let Ok(oracle) = fancy_regex::Regex::new(&pattern) else { return false };
        let ours = has_match(&pattern, &Options::default());
        for string in &strings {
            assert_eq!(
                ours.accepts(string),
                oracle.is_match(string).unwrap(),
                "{pattern} on {string:?}"
            );
        }
        true
    });
    let compared = compared.count() as u64;
    assert!(compared * 2 > seeds.end, "only {compared} patterns were compared");
}

#[test]
fn has_match_agrees_with_the_regex_crate_on_text_and_bytes() {
    for seed in support::cases(400) {
        let rng = &mut Rng::with_seed(seed);
        let flavour = Flavour::random(rng);
        let (pattern, options) = (flavour.pattern(rng), flavour.options(Optimize::Speed));
        // A look-ahead that always holds sends the pattern through the other construction.
        let both =
            [has_match(&pattern, &options), has_match(&format!("(?=)(?:{pattern})"), &options)];
        let oracle = regex::bytes::Regex::new(&pattern).unwrap();
        let in_text = regex::Regex::new(&pattern);
        for input in crate::inputs(rng, flavour) {
            let expected = match options.bytes {
                true => oracle.is_match(&input),
                false => in_text.as_ref().unwrap().is_match(std::str::from_utf8(&input).unwrap()),
            };
            assert_eq!(
                both.each_ref().map(|dfa| dfa.accepts(&input)),
                [expected; 2],
                "{pattern} on {input:?}"
            );
        }
    }
}
