//! Random patterns with look-around and atomic groups, as trees that `definition` can read without a parser.

use fastrand::Rng;

pub type Class = fn(char) -> bool;
/// Takes the input and a position.
pub type Check = fn(&[u8], usize) -> bool;

pub enum Tree {
    Letter(&'static str, Class),
    Check(&'static str, Check),
    Both(Box<Tree>, Box<Tree>),
    Either(Box<Tree>, Box<Tree>),
    Repeat { body: Box<Tree>, min: usize, max: Option<usize>, is_lazy: bool },
    Group(Box<Tree>),
    Atomic(Box<Tree>),
    Around { is_behind: bool, is_negated: bool, body: Box<Tree> },
}

/// The letters of inputs.
pub const LETTERS: [&str; 7] = ["a", "b", "é", " ", "\n", "日", "𝛃"];
const WORD_LETTERS: [&str; 5] = ["a", "b", "é", "日", "𝛃"];

/// A letter of each width, and classes that mix them.
const DENSE_CLASSES: [(&str, Class); 10] = [
    ("a", |c| c == 'a'),
    ("b", |c| c == 'b'),
    ("é", |c| c == 'é'),
    ("日", |c| c == '日'),
    ("𝛃", |c| c == '𝛃'),
    (" ", |c| c == ' '),
    ("[abé日𝛃]", char::is_alphabetic),
    ("[a日]", |c| c == 'a' || c == '日'),
    ("[^é]", |c| c != 'é'),
    (".", |c| c != '\n'),
];

const CLASSES: [(&str, Class); 10] = [
    ("a", |c| c == 'a'),
    ("a", |c| c == 'a'),
    ("b", |c| c == 'b'),
    ("b", |c| c == 'b'),
    ("é", |c| c == 'é'),
    (" ", |c| c == ' '),
    ("[^a]", |c| c != 'a'),
    ("[ab]", |c| c == 'a' || c == 'b'),
    (".", |c| c != '\n'),
    ("(?s:.)", |_| true),
];

/// The last two need characters.
const CHECKS: [(&str, Check); 7] = [
    ("^", |_, at| at == 0),
    ("$", |input, at| at == input.len()),
    ("(?m:^)", |input, at| at == 0 || input[at - 1] == b'\n'),
    ("(?m:$)", |input, at| input.get(at).is_none_or(|&byte| byte == b'\n')),
    (r"(?-u:\b)", |input, at| is_boundary(&LETTERS[..2], input, at)),
    (r"\b", |input, at| is_boundary(&WORD_LETTERS, input, at)),
    (r"\B", |input, at| {
        let before = input[..at].utf8_chunks().last().is_none_or(|last| last.invalid().is_empty());
        let after = input[at..].utf8_chunks().next().is_none_or(|next| !next.valid().is_empty());
        before && after && !is_boundary(&WORD_LETTERS, input, at)
    }),
];

fn is_boundary(word: &[&str], input: &[u8], at: usize) -> bool {
    let (before, after) = input.split_at(at);
    word.iter().any(|letter| before.ends_with(letter.as_bytes()))
        != word.iter().any(|letter| after.starts_with(letter.as_bytes()))
}

/// What a tree may have.
#[derive(Clone, Copy)]
pub struct Grammar {
    pub unicode_boundaries: bool,
    /// Engines differ on which match they prefer for a loop that can turn without reading.
    pub empty_loops: bool,
    pub groups: bool,
    /// Those around a repeat are written as possessive.
    pub atomic_groups: bool,
}

impl Tree {
    pub fn random(rng: &mut Rng, depth: u32, grammar: Grammar) -> Self {
        let part = |rng: &mut Rng, grammar| Box::new(Self::random(rng, depth - 1, grammar));
        match if depth == 0 { rng.u8(..8) } else { rng.u8(6..24) } {
            0..=6 => {
                let (text, fits) = CLASSES[rng.usize(..CLASSES.len())];
                Self::Letter(text, fits)
            }
            7 => {
                let (text, holds) =
                    CHECKS[rng.usize(..5 + usize::from(grammar.unicode_boundaries))];
                Self::Check(text, holds)
            }
            8..=13 => Self::Both(part(rng, grammar), part(rng, grammar)),
            14 | 15 => Self::Either(part(rng, grammar), part(rng, grammar)),
            16..=18 => {
                let body = part(rng, grammar);
                let (min, max) = [(0, None), (1, None), (0, Some(1)), (1, Some(3)), (2, Some(2))]
                    [rng.usize(..5)];
                if body.may_be_empty() && !grammar.empty_loops && max != Some(1) {
                    return *body;
                }
                Self::Repeat { body, min, max, is_lazy: rng.u8(..4) == 0 }
            }
            19 if grammar.groups => Self::Group(part(rng, grammar)),
            20..=22 if grammar.atomic_groups => Self::Atomic(part(rng, grammar)),
            _ => {
                let body = part(rng, Grammar { groups: false, ..grammar });
                Self::Around { is_behind: rng.bool(), is_negated: rng.bool(), body }
            }
        }
    }

    /// One in four is far-sighted.
    pub fn of_any_kind(rng: &mut Rng, depth: u32, grammar: Grammar) -> Self {
        if rng.u8(..4) == 0 {
            Self::far_sighted(rng, grammar)
        } else {
            Self::random(rng, depth, grammar)
        }
    }

    /// A few short branches, in which look-around, boundaries and letters of every width meet often.
    pub fn dense(rng: &mut Rng) -> Self {
        fn joined(
            rng: &mut Rng,
            most: usize,
            join: fn(Box<Tree>, Box<Tree>) -> Tree,
            part: fn(&mut Rng) -> Tree,
        ) -> Tree {
            let parts = (0..rng.usize(1..=most)).map(|_| part(rng));
            parts.reduce(|first, second| join(first.into(), second.into())).unwrap()
        }
        fn letter(rng: &mut Rng) -> Tree {
            let (text, fits) = DENSE_CLASSES[rng.usize(..DENSE_CLASSES.len())];
            Tree::Letter(text, fits)
        }
        fn item(rng: &mut Rng) -> Tree {
            match rng.u8(..12) {
                0..=3 => letter(rng),
                4 => Tree::Group(letter(rng).into()),
                5 => {
                    let (min, max) = [(0, Some(2)), (1, Some(3)), (1, None)][rng.usize(..3)];
                    Tree::Repeat { body: letter(rng).into(), min, max, is_lazy: rng.u8(..4) == 0 }
                }
                6 | 7 => {
                    let (text, holds) = CHECKS[[0, 1, 4, 5, 5, 6, 6][rng.usize(..7)]];
                    Tree::Check(text, holds)
                }
                _ => {
                    let word = |rng: &mut Rng| joined(rng, 2, Tree::Both, letter);
                    let most = 1 + usize::from(rng.u8(..4) == 0);
                    let body = joined(rng, most, Tree::Either, word).into();
                    Tree::Around { is_behind: rng.u8(..3) > 0, is_negated: rng.u8(..3) == 0, body }
                }
            }
        }
        joined(rng, 3, Self::Either, |rng| joined(rng, 3, Self::Both, item))
    }

    /// Look-around with loops that count, among loops and groups. It is asked at many places, and reads far.
    pub fn far_sighted(rng: &mut Rng, grammar: Grammar) -> Self {
        let plain = Grammar { groups: false, empty_loops: false, ..grammar };
        let both = |first, second| Self::Both(Box::new(first), Box::new(second));
        let letter = |rng: &mut Rng| {
            let (text, fits) = DENSE_CLASSES[[0, 2, 6, 7, 8, 8, 9, 9][rng.usize(..8)]];
            Self::Letter(text, fits)
        };
        let looping = |rng: &mut Rng| {
            let body = (0..rng.usize(1..4)).map(|_| letter(rng)).reduce(both).unwrap().into();
            Self::Repeat { body, min: rng.usize(..2), max: None, is_lazy: rng.u8(..4) == 0 }
        };
        let item = |rng: &mut Rng| match rng.u8(..8) {
            0 => Self::Group(looping(rng).into()),
            1 => Self::Group(letter(rng).into()),
            2 => Self::random(rng, 1, plain),
            _ => {
                let (is_behind, far, end) = (rng.bool(), looping(rng), Self::random(rng, 1, plain));
                let body = if is_behind { both(end, far) } else { both(far, end) };
                Self::Around { is_behind, is_negated: rng.bool(), body: body.into() }
            }
        };
        let branch = |rng: &mut Rng| (0..rng.usize(1..4)).map(|_| item(rng)).reduce(both).unwrap();
        if rng.bool() { branch(rng) } else { Self::Either(branch(rng).into(), branch(rng).into()) }
    }

    /// A letter, beside a look-around with a Unicode word boundary at one end.
    pub fn around_a_boundary(rng: &mut Rng) -> Self {
        let [outer, inner] = [(); 2].map(|()| DENSE_CLASSES[rng.usize(..DENSE_CLASSES.len())]);
        let (check, (min, max)) =
            (CHECKS[rng.usize(5..7)], [(0, None), (1, Some(2))][rng.usize(..2)]);
        let joined = |rng: &mut Rng, mut parts: [Self; 2]| {
            rng.shuffle(&mut parts);
            let [first, second] = parts.map(Box::new);
            Self::Both(first, second)
        };
        let run =
            Self::Repeat { body: Self::Letter(inner.0, inner.1).into(), min, max, is_lazy: false };
        let body = joined(rng, [Self::Check(check.0, check.1), run]).into();
        let around = Self::Around { is_behind: rng.bool(), is_negated: rng.bool(), body };
        joined(rng, [around, Self::Letter(outer.0, outer.1)])
    }

    /// One that takes at least a letter, as a lexer's rule must.
    pub fn random_rule(rng: &mut Rng, depth: u32, grammar: Grammar) -> Self {
        let [before, letter, after] = [1, 0, depth].map(|depth| Self::random(rng, depth, grammar));
        let letter =
            if letter.may_be_empty() { Self::Letter(CLASSES[0].0, CLASSES[0].1) } else { letter };
        let rest = Self::Both(Box::new(letter), Box::new(after));
        if rng.bool() { rest } else { Self::Both(Box::new(before), Box::new(rest)) }
    }

    /// The body of a look-around is none.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Both(first, second) | Self::Either(first, second) => vec![first, second],
            Self::Repeat { body, .. } | Self::Group(body) | Self::Atomic(body) => vec![body],
            _ => Vec::new(),
        }
    }

    pub fn count(&self, test: fn(&Self) -> bool) -> usize {
        usize::from(test(self)) + self.parts().iter().map(|part| part.count(test)).sum::<usize>()
    }

    pub fn groups(&self) -> usize {
        self.count(|tree| matches!(tree, Self::Group(_)))
    }

    /// An atomic group has one match, lazy or not.
    pub fn is_lazy(&self) -> bool {
        match *self {
            Self::Repeat { is_lazy: true, min, max, .. } if max != Some(min) => true,
            Self::Atomic(_) => false,
            _ => self.parts().iter().any(|part| part.is_lazy()),
        }
    }

    /// Whether every look-around and atomic group reads a bounded distance.
    pub fn is_bounded(&self) -> bool {
        let loops = |tree: &Self| matches!(tree, Self::Repeat { max: None, .. });
        match self {
            Self::Around { body, .. } | Self::Atomic(body) => {
                body.count(loops) == 0 && body.is_bounded()
            }
            _ => self.parts().iter().all(|part| part.is_bounded()),
        }
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Self::Letter(..) => false,
            Self::Repeat { min: 0, .. } => true,
            Self::Either(first, second) => first.may_be_empty() || second.may_be_empty(),
            _ => self.parts().iter().all(|part| part.may_be_empty()),
        }
    }

    pub fn pattern(&self) -> String {
        match self {
            Self::Letter(text, _) | Self::Check(text, _) => text.to_string(),
            Self::Both(first, second) => first.pattern() + &second.pattern(),
            Self::Either(first, second) => format!("(?:{}|{})", first.pattern(), second.pattern()),
            Self::Repeat { body, min, max, is_lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", body.pattern(), if *is_lazy { "?" } else { "" })
            }
            Self::Group(body) => format!("({})", body.pattern()),
            Self::Atomic(body) => match **body {
                Self::Repeat { is_lazy: false, .. } => body.pattern() + "+",
                _ => format!("(?>{})", body.pattern()),
            },
            Self::Around { is_behind, is_negated, body } => {
                let (side, sign) =
                    (if *is_behind { "<" } else { "" }, if *is_negated { '!' } else { '=' });
                format!("(?{side}{sign}{})", body.pattern())
            }
        }
    }
}
