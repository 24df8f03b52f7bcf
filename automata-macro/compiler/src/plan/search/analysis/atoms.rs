//! Finds what every match of a rule must have: words, and for an anchored rule a way to begin.

use std::collections::BTreeMap;

use super::anchors::Anchors;
use super::prefixes::Shapes;
use crate::id::SetId;
use crate::letters::{ASCII_END, Alphabet};
use crate::parse::{Expr, Repeat};
use crate::plan::vector::ByteSet;

/// Letters in a row, each of some set.
pub(crate) type Word = Vec<SetId>;
/// Words of which a match has at least one.
pub(crate) type Atom = Vec<Word>;

const MAX_WORDS: usize = 24;
/// Only a short stretch of a word is used, and copying long ones would take quadratic time.
const MAX_LETTERS: usize = 64;
/// An atom that passes more of the positions of a text is seen in nearly every line.
const MAX_RATE: f64 = 0.001;
/// A set that holds more of the letters of a text is a gap between words.
const MAX_NARROW_RATE: f64 = 0.2;
const MAX_COPIES: u32 = 8;

pub(crate) struct AtomFinder<'a> {
    alphabet: &'a Alphabet,
    rates: BTreeMap<SetId, f64>,
    /// In letters.
    pub(crate) max_len: usize,
}

/// The atoms so far, and the words that end at the part being read.
struct Reading {
    atoms: Vec<Atom>,
    open: Atom,
}

impl Reading {
    fn close(&mut self) {
        self.atoms.push(std::mem::replace(&mut self.open, vec![Word::new()]));
    }

    fn append(&mut self, words: &[Word]) {
        if self.open.len() * words.len() > MAX_WORDS
            || self.open.iter().any(|word| word.len() >= MAX_LETTERS)
        {
            self.close();
        }
        self.open = product(&self.open, words);
    }
}

fn product(firsts: &[Word], seconds: &[Word]) -> Atom {
    firsts
        .iter()
        .flat_map(|first| seconds.iter().map(move |second| [first.as_slice(), second].concat()))
        .collect()
}

impl<'a> AtomFinder<'a> {
    pub(crate) fn new(alphabet: &'a Alphabet) -> Self {
        Self { alphabet, rates: BTreeMap::new(), max_len: usize::MAX }
    }

    /// The atoms that are worth a look, the rarest first. The work grows with the size of `expr` with its
    /// repeats written out.
    pub(crate) fn atoms(&mut self, expr: &Expr) -> Vec<Atom> {
        let mut reading = Reading { atoms: Vec::new(), open: vec![Word::new()] };
        self.read(expr, &mut reading);
        reading.close();
        let mut rated: Vec<(f64, Atom)> =
            reading.atoms.into_iter().map(|atom| self.shortened(atom)).collect();
        rated.retain(|&(rate, _)| rate <= MAX_RATE);
        rated.sort_by(|a, b| a.0.total_cmp(&b.0).then_with(|| a.1.cmp(&b.1)));
        rated.dedup();
        rated.into_iter().map(|(_, atom)| atom).collect()
    }

    fn read(&mut self, expr: &Expr, reading: &mut Reading) {
        if let Expr::Concat(parts) = expr {
            return parts.iter().for_each(|part| self.read(part, reading));
        }
        if let Some(words) = self.words(expr) {
            return reading.append(&words);
        }
        match expr {
            Expr::Repeat(repeat) if repeat.min > 0 => {
                (0..repeat.min.min(MAX_COPIES)).for_each(|_| self.read(&repeat.body, reading));
                reading.close();
                // The last turn also begins what follows.
                reading.open = self.words(&repeat.body).unwrap_or_else(|| vec![Word::new()]);
            }
            Expr::Alternate(branches) => {
                reading.close();
                let each: Option<Vec<Atom>> =
                    branches.iter().map(|branch| self.atoms(branch).into_iter().next()).collect();
                reading.atoms.extend(each.map(|atoms| atoms.concat()));
            }
            _ => reading.close(),
        }
    }

    /// Words that together match all that `expr` does, if they are few.
    fn words(&mut self, expr: &Expr) -> Option<Atom> {
        let few = |words: Atom| {
            (words.len() <= MAX_WORDS && words.iter().all(|word| word.len() <= MAX_LETTERS))
                .then_some(words)
        };
        match expr {
            Expr::Letter(set) => (self.rate(*set) <= MAX_NARROW_RATE).then(|| vec![vec![*set]]),
            Expr::Encoded(_) => None,
            Expr::Atomic(_) => unreachable!("it is written out first"),
            Expr::Check(_) | Expr::Around(_) | Expr::Probe(_) | Expr::Tag(_) => {
                Some(vec![Word::new()])
            }
            Expr::Concat(parts) => parts.iter().try_fold(vec![Word::new()], |words, part| {
                few(product(&words, &self.words(part)?))
            }),
            Expr::Alternate(branches) => branches
                .iter()
                .try_fold(Vec::new(), |words, branch| few([words, self.words(branch)?].concat())),
            Expr::Repeat(repeat) => match (repeat.min, repeat.max) {
                (0, Some(1)) => few([vec![Word::new()], self.words(&repeat.body)?].concat()),
                (count @ ..=MAX_COPIES, Some(max)) if count == max => {
                    let turn = self.words(&repeat.body)?;
                    (0..count).try_fold(vec![Word::new()], |words, _| few(product(&words, &turn)))
                }
                _ => None,
            },
        }
    }

    /// Keeps the rarest stretch of each word, and rates the whole.
    fn shortened(&mut self, atom: Atom) -> (f64, Atom) {
        let mut stretches: Vec<(f64, Word)> = Vec::new();
        for word in atom {
            let rates: Vec<f64> = word.iter().map(|&set| self.rate(set)).collect();
            let len = word.len().min(self.max_len);
            let rated = (0..=word.len() - len)
                .map(|start| (rates[start..start + len].iter().product::<f64>(), start));
            let (rate, start) = rated.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((1.0, 0));
            stretches.push((rate, word[start..start + len].to_vec()));
        }
        stretches.sort_by(|a, b| a.1.cmp(&b.1));
        stretches.dedup();
        (
            stretches.iter().map(|stretch| stretch.0).sum(),
            stretches.into_iter().map(|stretch| stretch.1).collect(),
        )
    }

    /// A guess at the share of a text's letters that are in a set.
    fn rate(&mut self, set: SetId) -> f64 {
        /// Any one character beyond ASCII is rare, and all together need not be.
        const PER_WIDE_LETTER: f64 = 0.00005;
        const ONE_WIDE_LETTER: f64 = 0.02;
        *self.rates.entry(set).or_insert_with(|| {
            let (mut ascii, mut wide) = (ByteSet::default(), 0);
            for range in self.alphabet.letters_in(set).ranges() {
                ascii.insert(range.start.min(ASCII_END)..range.end.min(ASCII_END));
                wide += range.end.max(ASCII_END) - range.start.max(ASCII_END);
            }
            let wide =
                if wide == 0 { 0.0 } else { ONE_WIDE_LETTER + f64::from(wide) * PER_WIDE_LETTER };
            ascii.likelihood() + wide
        })
    }

    /// The head of an anchored rule, and the rest. The head ends at the repeat of wide sets that comes
    /// after `wide_repeats` others, and takes at least one letter.
    pub(crate) fn split(&mut self, expr: &Expr, mut wide_repeats: usize) -> (Option<Expr>, Expr) {
        let mut parts = Vec::new();
        expr.flatten(&mut parts);
        let fits = |part: &&&Expr| {
            wide_repeats
                .checked_sub(self.wide_repeats(part))
                .map(|left| wide_repeats = left)
                .is_some()
        };
        let (head, rest) = parts.split_at(parts.iter().take_while(fits).count());
        let head = Expr::Concat(head.iter().copied().map(without_checks).collect());
        if !Anchors::of(&head).start || Shapes::new(self.alphabet).extent(&head).min_len == 0 {
            return (None, expr.clone());
        }
        (Some(head), Expr::Concat(rest.iter().copied().cloned().collect()))
    }

    /// How many repeats in `expr` can pass much of a text. One that passes spaces too counts for many.
    fn wide_repeats(&mut self, expr: &Expr) -> usize {
        const ENDLESS: usize = 1000;
        match expr {
            Expr::Concat(parts) | Expr::Alternate(parts) => {
                parts.iter().map(|part| self.wide_repeats(part)).sum()
            }
            Expr::Repeat(repeat) => match **repeat {
                Repeat { max: Some(..=MAX_COPIES), .. } => self.wide_repeats(&repeat.body),
                Repeat { body: Expr::Letter(set), max: None, .. } => {
                    match self.rate(set) > MAX_NARROW_RATE {
                        true if self.alphabet.letters_in(set).contains(b' '.into()) => ENDLESS,
                        is_wide => is_wide.into(),
                    }
                }
                _ => ENDLESS,
            },
            _ => 0,
        }
    }
}

/// Keeps only `^`. Other assertions would multiply the states of a scan, or suit no DFA at all.
fn without_checks(expr: &Expr) -> Expr {
    expr.keeping_assertions(|assertion| Anchors::of(assertion).start)
}
