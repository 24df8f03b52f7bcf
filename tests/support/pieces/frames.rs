use std::collections::BTreeSet;

use automata_compiler::Error;
use automata_compiler::plan::{self, Rule};
use automata_runtime::{Buffer, Frame, Lexer};
use fastrand::Rng;

use super::{capacity, cuttings, show};
use crate::compare::Case;
use crate::definition::Reader;
use crate::load;
use crate::look_around::Trial;

/// Which rules are eager, and which skip.
#[derive(Debug)]
pub struct Rules {
    pub eager: Vec<bool>,
    pub skips: Vec<bool>,
}

impl Rules {
    pub fn random(rng: &mut Rng, count: usize) -> Self {
        let mut some = |one_in| (0..count).map(|_| rng.u8(..one_in) == 0).collect();
        Self { eager: some(4), skips: some(3) }
    }

    /// The rule and the end of a token, given all the ends of each rule.
    fn winner(&self, ends: &[Vec<usize>]) -> Option<(usize, usize)> {
        let eager = ends.iter().zip(&self.eager).filter(|(_, is_eager)| **is_eager);
        let end = eager.flat_map(|(ends, _)| ends).min().or(ends.iter().flatten().max())?;
        Some((ends.iter().position(|ends| ends.contains(end))?, *end))
    }
}

/// A rule, or `None` for an unmatched letter, and its bytes. A token that is too long is `None`.
type Seen = Option<(Option<usize>, Vec<u8>)>;

fn frames_in(lexer: Lexer<usize>, chunks: &[&[u8]], buffer: impl Buffer) -> Vec<Seen> {
    let seen = |frame: Frame<'_, usize>| match frame {
        Frame::Token(rule, bytes) => Some((Some(rule), bytes.to_vec())),
        Frame::Unmatched(bytes) => Some((None, bytes.to_vec())),
        Frame::TooLong => None,
        _ => panic!("no raw bytes were asked for"),
    };
    let (mut lexer, mut frames) = (lexer.buffered(buffer), Vec::new());
    for mut chunk in chunks.iter().copied() {
        while let Some(frame) = lexer.next(&mut chunk) {
            frames.push(seen(frame));
        }
        assert!(chunk.is_empty());
    }
    while let Some(frame) = lexer.finish() {
        frames.push(seen(frame));
    }
    frames
}

impl Case<'_> {
    /// Against the longest match by brute force.
    pub fn check_frames(
        &self,
        rules: &Rules,
        inputs: &[Vec<u8>],
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let oracles = Vec::from_iter(self.patterns.iter().map(|one| self.whole_input_oracle(one)));
        self.check_frames_with(rules, inputs, rng, 0, |input, start| {
            let ends = |accepts: &dyn Fn(&[u8]) -> bool| {
                (start + 1..=input.len()).filter(|&end| accepts(&input[start..end])).collect()
            };
            oracles.iter().map(|accepts| ends(accepts)).collect()
        })
    }

    /// `ends` gives those of each rule from a start. A rule may need so much `slack` for a letter that it looks at.
    fn check_frames_with(
        &self,
        rules: &Rules,
        inputs: &[Vec<u8>],
        rng: &mut Rng,
        slack: usize,
        ends: impl Fn(&[u8], usize) -> Vec<Vec<usize>>,
    ) -> Result<(), Error> {
        let (expression, terms) = self.expression();
        let marked =
            terms.iter().zip(&rules.eager).map(|(&term, &is_eager)| Rule { term, is_eager });
        let plan =
            plan::lexer(&expression, &Vec::from_iter(marked), self.options, &self.tuning)?.plan;
        for input in inputs {
            let winners = Vec::from_iter((0..input.len()).map(|at| rules.winner(&ends(input, at))));
            let steps = load::with_lexer(&plan, terms.len(), |lexer| {
                self.assert_tokens(lexer, input, |start| winners[start]);
                Vec::from_iter((0..input.len()).map(|start| Step::at(lexer, input, start)))
            });
            let kinds = (0..terms.len()).map(|rule| Some(rule).filter(|_| !rules.skips[rule]));
            load::with_kinds(&plan, kinds.collect(), |lexer| {
                for chunks in cuttings(input, rng) {
                    let capacity = capacity(rng).map(|len| len.max(1));
                    let frames = match capacity {
                        Some(len) => frames_in(lexer, &chunks, &mut vec![0xAA; len][..]),
                        None => frames_in(lexer, &chunks, Vec::new()),
                    };
                    let room = capacity.unwrap_or(usize::MAX);
                    let reading = Reading { input, steps: &steps, rules, room, slack };
                    let shown = show(&chunks, capacity);
                    assert!(
                        reading.allows(&frames),
                        "{frames:?} {rules:?} {shown} {}",
                        self.show(input)
                    );
                }
            });
        }
        Ok(())
    }
}

impl Trial {
    /// Against the definition.
    pub fn check_frames(
        &self,
        rules: &Rules,
        inputs: &[Vec<u8>],
        rng: &mut Rng,
    ) -> Result<(), Error> {
        self.with_case(|case| {
            case.check_frames_with(rules, inputs, rng, 4, |input, start| {
                let reader = Reader::new(input);
                self.trees
                    .iter()
                    .map(|tree| self.token_ends(tree, &reader, start, input.len()))
                    .collect()
            })
        })
    }
}

/// What a lexer of the whole input does at one position.
struct Step {
    rule: Option<usize>,
    end: usize,
    /// How far it reads before every rule has failed.
    reach: usize,
}

impl Step {
    fn at(lexer: Lexer<usize>, input: &[u8], start: usize) -> Self {
        let mut cursor = lexer.cursor(input);
        cursor.bump(start);
        let rule = cursor.next().unwrap().ok().map(|token| token.kind);
        Self { rule, end: cursor.span().end, reach: cursor.reach() }
    }
}

/// The frames that the manual allows.
struct Reading<'a> {
    input: &'a [u8],
    steps: &'a [Step],
    rules: &'a Rules,
    room: usize,
    slack: usize,
}

impl Reading<'_> {
    fn allows(&self, frames: &[Seen]) -> bool {
        let mut starts = self.past_skips([0]);
        for frame in frames {
            starts = self.past_skips(starts.into_iter().flat_map(|start| self.after(start, frame)));
        }
        starts.contains(&self.input.len())
    }

    fn skips(&self, step: &Step) -> bool {
        step.rule.is_some_and(|rule| self.rules.skips[rule])
    }

    fn past_skips(&self, starts: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
        let next =
            |&at: &usize| self.steps.get(at).filter(|step| self.skips(step)).map(|step| step.end);
        starts.into_iter().flat_map(|start| std::iter::successors(Some(start), next)).collect()
    }

    /// Where lexing may go on, if a frame can begin at `start`.
    fn after(&self, start: usize, frame: &Seen) -> Vec<usize> {
        let Some(step @ &Step { rule, end, reach }) = self.steps.get(start) else {
            return Vec::new();
        };
        let is_clean = reach == end && self.slack == 0;
        match frame {
            Some(frame)
                if *frame == (rule, self.input[start..end].to_vec()) && !self.skips(step) =>
            {
                vec![end]
            }
            None if reach + self.slack - start <= self.room || (is_clean && self.skips(step)) => {
                Vec::new()
            }
            None => (end..=reach + self.slack).collect(),
            Some(_) => Vec::new(),
        }
    }
}
