use automata_compiler::{Error, plan};
use fastrand::Rng;

use super::{cuttings, show};
use crate::compare::Case;
use crate::definition::Reader;
use crate::load;
use crate::look_around::Trial;

impl Case<'_> {
    /// Against the `regex` crate, for patterns without assertions.
    pub fn check_watcher(&self, inputs: &[Vec<u8>], rng: &mut Rng) -> Result<(), Error> {
        let oracles =
            Vec::from_iter(self.patterns.iter().map(|one| self.oracle(&format!(r"(?:{one})\z"))));
        self.check_watcher_with(inputs, rng, |rule, text| oracles[rule].is_match(text))
    }

    /// `ends` tells whether a match of a rule ends some text.
    fn check_watcher_with(
        &self,
        inputs: &[Vec<u8>],
        rng: &mut Rng,
        ends: impl Fn(usize, &[u8]) -> bool,
    ) -> Result<(), Error> {
        let (expression, terms) = self.expression();
        let compiled = plan::watcher(&expression, &terms, self.options, &self.tuning)?;
        load::with_watcher(&compiled.plan, terms.len(), |fresh| {
            for input in inputs {
                let mut expected: Vec<(usize, usize)> = Vec::new();
                for end in 1..=input.len() {
                    let text = &input[expected.last().map_or(0, |hit| hit.1)..end];
                    expected.extend(
                        (0..terms.len()).find(|&rule| ends(rule, text)).map(|rule| (rule, end)),
                    );
                }
                let is_doubted =
                    |rule: usize| compiled.warnings.iter().any(|one| one.term == terms[rule]);
                assert!(!expected.iter().any(|hit| is_doubted(hit.0)), "{}", self.show(input));

                let mut watcher = fresh;
                let pushed = input
                    .iter()
                    .zip(1..)
                    .filter_map(|(&byte, end)| Some((watcher.push(byte)?, end)));
                assert_eq!(Vec::from_iter(pushed), expected, "push {}", self.show(input));
                for chunks in cuttings(input, rng) {
                    let (mut hits, mut at) = (Vec::new(), 0);
                    watcher.reset();
                    for mut chunk in chunks.iter().copied() {
                        while let Some((rule, used)) = watcher.feed(chunk) {
                            (chunk, at) = (&chunk[used..], at + used);
                            hits.push((rule, at));
                        }
                        at += chunk.len();
                    }
                    assert_eq!(hits, expected, "{} {}", show(&chunks, None), self.show(input));
                }
            }
        });
        Ok(())
    }
}

impl Trial {
    /// Against the definition.
    pub fn check_watcher(&self, inputs: &[Vec<u8>], rng: &mut Rng) -> Result<(), Error> {
        self.with_case(|case| {
            case.check_watcher_with(inputs, rng, |rule, text| {
                let reader = Reader::new(text);
                (0..text.len())
                    .any(|start| reader.ends(&self.trees[rule], start, None).contains(&text.len()))
            })
        })
    }
}
