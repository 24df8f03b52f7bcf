//! Textbook syntax against a matcher that works on the tree from which the text was printed.

use automata_compiler::{Automaton, ErrorKind, Options, Syntax};
use fastrand::Rng;

use crate::model::words_over;

const LETTER_SETS: [[char; 3]; 4] =
    [['0', '1', 'é'], ['+', 'ε', ' '], ['\\', '(', '*'], ['.', '?', '[']];

#[derive(Debug)]
enum Tree {
    Nothing,
    Empty,
    Letter(char),
    Union(Box<[Self; 2]>),
    Concat(Box<[Self; 2]>),
    Star(Box<Self>),
}

impl Tree {
    fn random(rng: &mut Rng, letters: [char; 3], depth: u32) -> Self {
        let part = |rng: &mut Rng| Self::random(rng, letters, depth - 1);
        match if depth == 0 { rng.u8(..8) } else { rng.u8(7..16) } {
            0 => Self::Nothing,
            1 => Self::Empty,
            2..=7 => Self::Letter(letters[rng.usize(..3)]),
            8..=10 => Self::Union([part(rng), part(rng)].into()),
            11..=13 => Self::Concat([part(rng), part(rng)].into()),
            _ => Self::Star(part(rng).into()),
        }
    }

    fn has(&self, word: &[char]) -> bool {
        let splits = |head: &Self, tail: &Self, least: usize| {
            (least..=word.len()).any(|cut| head.has(&word[..cut]) && tail.has(&word[cut..]))
        };
        match self {
            Self::Nothing => false,
            Self::Empty => word.is_empty(),
            Self::Letter(c) => word == [*c],
            Self::Union(pair) => pair[0].has(word) || pair[1].has(word),
            Self::Concat(pair) => splits(&pair[0], &pair[1], 0),
            Self::Star(body) => word.is_empty() || splits(body, self, 1),
        }
    }

    /// Any spelling, with brackets only where the precedence `needed` asks for them.
    fn print(&self, rng: &mut Rng, needed: u8) -> String {
        let any = |rng: &mut Rng, spellings: &[&str]| rng.choice(spellings).unwrap().to_string();
        let infix = |rng: &mut Rng, pair: &[Self; 2], signs: &[&str], level| {
            (pair[0].print(rng, level) + &any(rng, signs) + &pair[1].print(rng, level), level)
        };
        let (text, level) = match self {
            Self::Nothing => (any(rng, &["∅", "Ø"]), 2),
            Self::Empty => (any(rng, &["ε", "λ", "ϵ"]), 2),
            Self::Letter(c) if "+ε \\(*".contains(*c) || rng.u8(..8) == 0 => (format!("\\{c}"), 2),
            Self::Letter(c) => (c.to_string(), 2),
            Self::Union(pair) => infix(rng, pair, &["+", "|", "∪", " + "], 0),
            Self::Concat(pair) => infix(rng, pair, &["", "", "·", "\n\t", "\u{A0}"], 1),
            Self::Star(body) => (body.print(rng, 2) + &any(rng, &["*", "∗", " *"]), 2),
        };
        if level < needed { format!("({text})") } else { text }
    }
}

fn textbook(bytes: bool) -> Options {
    let mut options = Options::default();
    (options.syntax, options.bytes) = (Syntax::Textbook, bytes);
    options
}

#[test]
fn every_spelling_means_its_tree() {
    for (seed, letters) in (0..1_500).zip(LETTER_SETS.into_iter().cycle()) {
        let rng = &mut Rng::with_seed(seed);
        let tree = Tree::random(rng, letters, 4);
        let text = tree.print(rng, 0);
        let automaton = Automaton::new(&text, &textbook(rng.bool())).unwrap();
        for word in words_over(&letters, 4) {
            let input = String::from_iter(&word);
            assert_eq!(automaton.accepts(&input), tree.has(&word), "{text:?} on {input:?}");
        }
    }
}

#[test]
fn exactly_the_well_formed_texts_are_read() {
    for symbols in words_over(&['a', '+', '·', '*', '(', ')'], 5) {
        // Reduces by the rules of the grammar, until one expression is left or none applies.
        let text = String::from_iter(symbols);
        let reduce = |text: String, _| {
            ["a*", "(a)", "aa", "a·a", "a+a"]
                .iter()
                .fold(text, |text, rule| text.replace(rule, "a"))
        };
        let is_well_formed = (0..text.len()).fold(text.clone(), reduce) == "a";
        let error = Automaton::new(&text, &textbook(false)).err().map(|error| error.kind());
        assert_eq!(error, (!is_well_formed).then_some(ErrorKind::Syntax), "{text:?}");
    }
}
