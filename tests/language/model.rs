//! Random language expressions, and what each means by definition.

use automata_compiler::{Expression, Letter, Literal, Machine, Options, Term, TermId};
use fastrand::Rng;
use regex::bytes::{Regex, RegexBuilder};

const MAX_WORD_LEN: usize = 4;
const STATES: u8 = 3;

/// Where the letters are bytes, each `char` stands for the byte with its number.
pub(crate) type Word = Vec<char>;
type Map = Vec<(char, Word)>;

/// Three letters, and the options to compile with. The last letter is outside any `alphabet`.
pub(crate) struct World {
    letters: [char; 3],
    pub(crate) options: Options,
    /// Every short word, the shortest first.
    pub(crate) words: Vec<Word>,
}

impl World {
    pub(crate) fn all() -> [Self; 5] {
        [
            Self::new(['a', 'é', '\n'], false, None),
            Self::new(['a', '💥', 'b'], false, Some("[a💥]")),
            Self::new(['a', '\u{FF}', '\n'], true, None),
            Self::new(['\u{80}', 'a', 'b'], true, Some(r"[a\x80]")),
            Self::new(['a', 'b', '-'], false, None),
        ]
    }

    fn new(letters: [char; 3], bytes: bool, alphabet: Option<&str>) -> Self {
        let mut options = Options::default();
        (options.bytes, options.unicode) = (bytes, !bytes);
        options.alphabet = alphabet.map(String::from);
        Self { letters, options, words: words_over(&letters, MAX_WORD_LEN) }
    }

    pub(crate) fn admits(&self, word: &[char]) -> bool {
        self.options.alphabet.is_none() || word.iter().all(|c| self.letters[..2].contains(c))
    }

    pub(crate) fn encode(&self, word: &[char]) -> Vec<u8> {
        if self.options.bytes {
            word.iter().map(|&c| c as u8).collect()
        } else {
            String::from_iter(word).into()
        }
    }

    pub(crate) fn decode(&self, input: &[u8]) -> Word {
        if self.options.bytes {
            input.iter().map(|&byte| byte.into()).collect()
        } else {
            std::str::from_utf8(input).unwrap().chars().collect()
        }
    }

    fn letter(&self, c: char) -> Letter {
        if self.options.bytes { Letter::Byte(c as u8) } else { Letter::Char(c) }
    }

    fn literal(&self, word: &[char]) -> Literal {
        match self.options.bytes {
            true => Literal::Bytes(self.encode(word)),
            false => Literal::Text(word.iter().collect()),
        }
    }

    fn random_letter(&self, rng: &mut Rng) -> char {
        self.letters[rng.usize(..3)]
    }

    fn random_word(&self, rng: &mut Rng, max_len: usize) -> Word {
        (0..rng.usize(..=max_len)).map(|_| self.random_letter(rng)).collect()
    }

    pub(crate) fn random_map(&self, rng: &mut Rng) -> Map {
        let replace = |c| (rng.u8(..3) > 0).then(|| (c, self.random_word(rng, 2)));
        self.letters.into_iter().filter_map(replace).collect()
    }

    fn random_pattern(&self, rng: &mut Rng, depth: u32) -> String {
        let part = |rng: &mut Rng| self.random_pattern(rng, depth - 1);
        let letter = match self.random_letter(rng) {
            c if self.options.bytes => format!(r"\x{:02X}", c as u8),
            c => format!(r"\x{{{:X}}}", c as u32),
        };
        match rng.u8(..if depth == 0 { 6 } else { 16 }) {
            0..=2 => letter,
            3 => format!("[^{letter}]"),
            4 => rng.choice([".", r"\w", "(?s:.)", ""]).unwrap().into(),
            5 => rng.choice([r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)", r"\<"]).unwrap().into(),
            6..=9 => part(rng) + &part(rng),
            10..=12 => format!("(?:{}|{})", part(rng), part(rng)),
            _ => format!("(?:{}){}", part(rng), rng.choice(["*", "+", "?", "{1,2}"]).unwrap()),
        }
    }
}

pub(crate) fn words_over(letters: &[char], max_len: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut extended = 0;
    while words[extended].len() < max_len {
        let stem = words[extended].clone();
        words.extend(letters.iter().map(|&c| [&stem[..], &[c]].concat()));
        extended += 1;
    }
    words
}

#[derive(Clone, Debug)]
pub(crate) enum Language {
    /// With the `regex` crate's matcher for the whole input.
    Pattern(String, Regex),
    /// Starts in state 0. `None` is ε.
    Nfa {
        moves: Vec<(u8, Option<char>, u8)>,
        last: u8,
    },
    Finite(Vec<Word>),
    Union(Vec<Self>),
    Intersection(Vec<Self>),
    AtLeast(usize, Vec<Self>),
    Concat(Vec<Self>),
    Difference(Box<[Self; 2]>),
    SymmetricDifference(Box<[Self; 2]>),
    Complement(Box<Self>),
    Star(Box<Self>),
    Reverse(Box<Self>),
    Contains(Box<Self>),
    Preimage(Box<Self>, Map),
    /// `has` knows this and the next two for a finite operand only.
    Prefixes(Box<Self>),
    Suffixes(Box<Self>),
    Image(Box<Self>, Map),
}

impl Language {
    pub(crate) fn random(rng: &mut Rng, world: &World, depth: u32) -> Self {
        let one = |rng: &mut Rng| Self::random(rng, world, depth - 1);
        let some = |rng: &mut Rng| (0..rng.usize(..4)).map(|_| one(rng)).collect();
        match if depth == 0 { rng.u8(..6) } else { rng.u8(3..17) } {
            0..=3 => {
                let pattern = world.random_pattern(rng, 3);
                let mut whole = RegexBuilder::new(&format!(r"\A(?:{pattern})\z"));
                Self::Pattern(pattern, whole.unicode(world.options.unicode).build().unwrap())
            }
            4 => {
                let random_move = |_| {
                    let letter = (rng.u8(..4) > 0).then(|| world.random_letter(rng));
                    (rng.u8(..STATES), letter, rng.u8(..STATES))
                };
                Self::Nfa { moves: (0..7).map(random_move).collect(), last: rng.u8(..STATES) }
            }
            5 => Self::random_projection(rng, world),
            6 => Self::Union(some(rng)),
            7 => Self::Intersection(some(rng)),
            8 => Self::AtLeast(rng.usize(..3), some(rng)),
            9 => Self::Concat(some(rng)),
            10 => Self::Difference([one(rng), one(rng)].into()),
            11 => Self::SymmetricDifference([one(rng), one(rng)].into()),
            12 => Self::Complement(one(rng).into()),
            13 => Self::Star(one(rng).into()),
            14 => Self::Reverse(one(rng).into()),
            15 => Self::Contains(one(rng).into()),
            _ => Self::Preimage(one(rng).into(), world.random_map(rng)),
        }
    }

    /// The prefixes, suffixes or image of a few words.
    pub(crate) fn random_projection(rng: &mut Rng, world: &World) -> Self {
        let words = (0..rng.usize(..5)).map(|_| world.random_word(rng, 5));
        let finite = Box::new(Self::Finite(words.collect()));
        match rng.u8(..3) {
            0 => Self::Prefixes(finite),
            1 => Self::Suffixes(finite),
            _ => Self::Image(finite, world.random_map(rng)),
        }
    }

    pub(crate) fn has(&self, word: &[char], world: &World) -> bool {
        let has = |language: &Self| language.has(word, world);
        let mut cuts = 0..=word.len();
        match self {
            Self::Pattern(_, whole) => whole.is_match(&world.encode(word)),
            Self::Nfa { moves, last } => runs(moves, (0, word), *last, STATES),
            Self::Finite(words) => words.iter().any(|known| known == word),
            Self::Union(all) => all.iter().any(has),
            Self::Intersection(all) => all.iter().all(has),
            Self::AtLeast(count, all) => all.iter().filter(|one| has(one)).count() >= *count,
            Self::Concat(parts) => splits(parts, word, world),
            Self::Difference(pair) => has(&pair[0]) && !has(&pair[1]),
            Self::SymmetricDifference(pair) => has(&pair[0]) != has(&pair[1]),
            Self::Complement(a) => world.admits(word) && !has(a),
            Self::Star(a) => {
                let turn = |cut| a.has(&word[..cut], world) && self.has(&word[cut..], world);
                word.is_empty() || cuts.skip(1).any(turn)
            }
            Self::Reverse(a) => a.has(&word.iter().rev().copied().collect::<Word>(), world),
            Self::Contains(a) => cuts.any(|end| (0..=end).any(|at| a.has(&word[at..end], world))),
            Self::Preimage(a, map) => a.has(&replaced(word, map), world),
            Self::Prefixes(a) => a.words().any(|whole| whole.starts_with(word)),
            Self::Suffixes(a) => a.words().any(|whole| whole.ends_with(word)),
            Self::Image(a, map) => a.words().any(|source| replaced(source, map) == word),
        }
    }

    fn words(&self) -> impl Iterator<Item = &Word> {
        let Self::Finite(words) = self else { panic!("{self:?} may be infinite") };
        words.iter()
    }

    pub(crate) fn add_to(&self, expression: &mut Expression, world: &World) -> TermId {
        let mut add = |language: &Self| language.add_to(expression, world);
        let pairs =
            |map: &Map| map.iter().map(|(c, to)| (world.letter(*c), world.literal(to))).collect();
        let term = match self {
            Self::Pattern(pattern, _) => Term::Pattern(pattern.as_str().into()),
            Self::Nfa { moves, last } => {
                let mut machine = Machine::new("0");
                machine.accept(&last.to_string());
                for (from, letter, to) in moves {
                    let (from, to) = (&from.to_string(), &to.to_string());
                    match *letter {
                        Some(c) => machine.letter(from, world.letter(c), to),
                        None => machine.epsilon(from, to),
                    };
                }
                Term::Nfa(machine)
            }
            Self::Finite(words) => {
                let spell = |word: &Word| expression.add(Term::Pattern(world.literal(word)));
                Term::Union(words.iter().map(spell).collect())
            }
            Self::Union(all) => Term::Union(all.iter().map(add).collect()),
            Self::Intersection(all) => Term::Intersection(all.iter().map(add).collect()),
            Self::AtLeast(count, all) => Term::AtLeast(*count, all.iter().map(add).collect()),
            Self::Concat(all) => Term::Concat(all.iter().map(add).collect()),
            Self::Difference(pair) => Term::Difference(add(&pair[0]), add(&pair[1])),
            Self::SymmetricDifference(pair) => {
                Term::SymmetricDifference(add(&pair[0]), add(&pair[1]))
            }
            Self::Complement(a) => Term::Complement(add(a)),
            Self::Star(a) => Term::Star(add(a)),
            Self::Reverse(a) => Term::Reverse(add(a)),
            Self::Contains(a) => Term::Contains(add(a)),
            Self::Preimage(a, map) => Term::Preimage(add(a), pairs(map)),
            Self::Prefixes(a) => Term::Prefixes(add(a)),
            Self::Suffixes(a) => Term::Suffixes(add(a)),
            Self::Image(a, map) => Term::Image(add(a), pairs(map)),
        };
        expression.add(term)
    }
}

fn splits(parts: &[Language], word: &[char], world: &World) -> bool {
    let [first, rest @ ..] = parts else { return word.is_empty() };
    (0..=word.len()).any(|cut| first.has(&word[..cut], world) && splits(rest, &word[cut..], world))
}

/// Tries every run that takes fewer than `patience` ε-moves in a row.
fn runs(moves: &[(u8, Option<char>, u8)], at: (u8, &[char]), last: u8, patience: u8) -> bool {
    let (state, word) = at;
    let mut open = moves.iter().filter(|(from, ..)| *from == state);
    (state == last && word.is_empty())
        || open.any(|&(_, letter, to)| match letter {
            None => patience > 1 && runs(moves, (to, word), last, patience - 1),
            Some(c) => word.first() == Some(&c) && runs(moves, (to, &word[1..]), last, STATES),
        })
}

fn replaced(word: &[char], map: &Map) -> Word {
    let image = |c| map.iter().find(|(from, _)| *from == c).map_or(vec![c], |(_, to)| to.clone());
    word.iter().copied().flat_map(image).collect()
}
