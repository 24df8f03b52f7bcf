//! What the bytes of a pattern's matches can look like: how they begin, how many, and which.

use std::collections::BTreeMap;

use crate::Error;
use crate::budget::Budget;
use crate::letters::{Alphabet, LetterSet, Unit};
use crate::parse::{Expr, Repeat};
use crate::plan::vector::{ByteSet, Nibbles};

const MAX_PREFIX_BYTES: usize = 16;
const MAX_PREFIXES: usize = 200;
/// The share of text that a class like `.` matches.
const COMMON: f64 = 0.9;
const WORK_PER_PREFIX: usize = 30;

/// The bytes that may stand at each position from the start of a match.
#[derive(Clone)]
pub(crate) struct Prefix {
    pub(crate) bytes: Vec<Nibbles>,
    /// Nothing is known of what follows.
    closed: bool,
}

/// Bounds on the matches of an expression.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) bytes: ByteSet,
    pub(crate) min_len: usize,
    /// `usize::MAX` if there is no bound.
    pub(crate) max_len: usize,
}

impl Extent {
    pub(crate) fn empty() -> Self {
        Self { bytes: ByteSet::default(), min_len: 0, max_len: 0 }
    }

    pub(crate) fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes.union(next.bytes),
            min_len: self.min_len.saturating_add(next.min_len),
            max_len: self.max_len.saturating_add(next.max_len),
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.union(other.bytes),
            min_len: self.min_len.min(other.min_len),
            max_len: self.max_len.max(other.max_len),
        }
    }
}

/// The spellings of one set of letters.
struct Spellings {
    /// One for each length that occurs.
    by_length: Vec<Vec<Nibbles>>,
    extent: Extent,
}

impl Spellings {
    fn of(letters: &LetterSet, unit: Unit) -> Self {
        /// The characters of each length, and the marker bits of their first byte.
        const FORMS: [(u32, u32, u32); 4] = [
            (0, 0x80, 0),
            (0x80, 0x800, 0xC0),
            (0x800, 0x1_0000, 0xE0),
            (0x1_0000, 0x11_0000, 0xF0),
        ];
        let forms: &[_] = if unit == Unit::Byte { &[(0, 256, 0)] } else { &FORMS };
        let (mut by_length, mut bytes) = (Vec::new(), ByteSet::default());
        for (continuations, &(start, end, marker)) in forms.iter().enumerate() {
            let mut sets = vec![ByteSet::default(); continuations + 1];
            let ranges = letters.ranges().map(|range| range.start.max(start)..range.end.min(end));
            for range in ranges.filter(|range| !range.is_empty()) {
                for (position, set) in sets.iter_mut().enumerate() {
                    let shift = 6 * (continuations - position);
                    let (first, last) = (range.start >> shift, (range.end - 1) >> shift);
                    set.insert(match position {
                        0 => marker + first..marker + last + 1,
                        _ if first / 64 == last / 64 => 0x80 + first % 64..0x80 + last % 64 + 1,
                        _ => 0x80..0xC0,
                    });
                }
            }
            if !sets[0].is_empty() {
                bytes = sets.iter().fold(bytes, |all, &set| all.union(set));
                by_length.push(sets.iter().map(ByteSet::nibbles).collect::<Vec<_>>());
            }
        }
        let length = |spelling: Option<&Vec<Nibbles>>| spelling.map_or(1, Vec::len);
        let extent =
            Extent { bytes, min_len: length(by_length.first()), max_len: length(by_length.last()) };
        Self { by_length, extent }
    }
}

pub(crate) struct Shapes<'a> {
    alphabet: &'a Alphabet,
    /// By the address of the set, which is shared by all that mention it.
    spellings: BTreeMap<*const LetterSet, Spellings>,
}

impl<'a> Shapes<'a> {
    pub(crate) fn new(alphabet: &'a Alphabet) -> Self {
        Self { alphabet, spellings: BTreeMap::new() }
    }

    /// The spellings of an expression that is one letter or one encoded character.
    fn spellings(&mut self, expr: &Expr) -> Option<&Spellings> {
        let (letters, unit) = match expr {
            Expr::Letter(set) => (self.alphabet.letters_in(*set), self.alphabet.partition.unit),
            Expr::Encoded(class) => (&class.chars, Unit::Char),
            _ => return None,
        };
        Some(self.spellings.entry(letters).or_insert_with(|| Spellings::of(letters, unit)))
    }

    pub(crate) fn extent(&mut self, expr: &Expr) -> Extent {
        match expr {
            Expr::Concat(parts) => {
                parts.iter().fold(Extent::empty(), |all, part| all.then(self.extent(part)))
            }
            Expr::Alternate(branches) => branches
                .iter()
                .map(|branch| self.extent(branch))
                .reduce(Extent::or)
                .unwrap_or_else(Extent::empty),
            Expr::Repeat(repeat) => {
                let Extent { bytes, min_len, max_len } = self.extent(&repeat.body);
                let most = repeat.max.map_or(usize::MAX, |max| max as usize);
                Extent {
                    bytes,
                    min_len: min_len.saturating_mul(repeat.min as usize),
                    max_len: max_len.saturating_mul(most),
                }
            }
            _ => self.spellings(expr).map_or_else(Extent::empty, |spellings| spellings.extent),
        }
    }

    /// Prefixes such that each match of `parts`, one after another, begins with one of them.
    pub(crate) fn prefixes(
        &mut self,
        parts: &[&Expr],
        budget: &mut Budget,
    ) -> Result<Vec<Prefix>, Error> {
        self.extend_by_all(
            vec![Prefix { bytes: Vec::new(), closed: false }],
            parts.iter().copied(),
            budget,
        )
    }

    fn extend_by_all<'e>(
        &mut self,
        mut prefixes: Vec<Prefix>,
        parts: impl Iterator<Item = &'e Expr>,
        budget: &mut Budget,
    ) -> Result<Vec<Prefix>, Error> {
        for part in parts {
            let (closed, open): (Vec<_>, Vec<_>) =
                prefixes.into_iter().partition(|prefix| prefix.closed);
            prefixes = closed;
            if open.is_empty() {
                break;
            }
            budget.spend((prefixes.len() + open.len() * 4) * WORK_PER_PREFIX)?;
            prefixes.extend(self.extend(open, part, budget)?);
            prefixes = merged_if_many(prefixes);
        }
        Ok(prefixes)
    }

    fn extend(
        &mut self,
        open: Vec<Prefix>,
        expr: &Expr,
        budget: &mut Budget,
    ) -> Result<Vec<Prefix>, Error> {
        let mut longer = Vec::new();
        match expr {
            Expr::Concat(parts) => return self.extend_by_all(open, parts.iter(), budget),
            Expr::Repeat(repeat) => return self.extend_by_repeat(open, repeat, budget),
            Expr::Alternate(branches) => {
                for branch in branches {
                    longer.extend(self.extend_by_all(
                        open.clone(),
                        std::iter::once(branch),
                        budget,
                    )?);
                }
            }
            _ => {
                let Some(spellings) = self.spellings(expr) else { return Ok(open) };
                // Each length would multiply the prefixes, and such a letter tells little.
                if spellings.by_length.len() > 1 && spellings.extent.bytes.likelihood() > COMMON {
                    return Ok(open
                        .into_iter()
                        .map(|prefix| Prefix { closed: true, ..prefix })
                        .collect());
                }
                for (prefix, spelling) in open.iter().flat_map(|prefix| {
                    spellings.by_length.iter().map(move |spelling| (prefix, spelling))
                }) {
                    let mut bytes = [prefix.bytes.as_slice(), spelling].concat();
                    bytes.truncate(MAX_PREFIX_BYTES);
                    longer.push(Prefix { closed: bytes.len() == MAX_PREFIX_BYTES, bytes });
                }
            }
        }
        Ok(longer)
    }

    fn extend_by_repeat(
        &mut self,
        open: Vec<Prefix>,
        repeat: &Repeat,
        budget: &mut Budget,
    ) -> Result<Vec<Prefix>, Error> {
        let skipped = if repeat.min == 0 { open.clone() } else { Vec::new() };
        let turns = repeat.min.clamp(1, MAX_PREFIX_BYTES as u32);
        let mut prefixes = self.extend_by_all(open, (0..turns).map(|_| &repeat.body), budget)?;
        prefixes.iter_mut().for_each(|prefix| prefix.closed |= repeat.max != Some(turns));
        prefixes.extend(skipped);
        Ok(prefixes)
    }
}

/// Joins the prefixes of each length, position by position, once there are too many.
fn merged_if_many(prefixes: Vec<Prefix>) -> Vec<Prefix> {
    if prefixes.len() <= MAX_PREFIXES {
        return prefixes;
    }
    let mut merged = BTreeMap::<(usize, bool), Prefix>::new();
    for prefix in prefixes {
        let known =
            merged.entry((prefix.bytes.len(), prefix.closed)).or_insert_with(|| prefix.clone());
        known.bytes.iter_mut().zip(prefix.bytes).for_each(|(all, more)| *all = all.union(more));
    }
    merged.into_values().collect()
}
