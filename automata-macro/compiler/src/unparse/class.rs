//! Spells a set of letters as a short class in regex syntax.

use std::ops::Range;

use crate::letters::{LetterSet, SURROGATES, Unit};
use crate::parse::named_letters;

/// A class of this many ranges is easier to read as a list than through names.
const FEW_RANGES: usize = 6;
/// The search for a spelling takes time in the square of this.
const MAX_PROPERTIES: usize = 6;
const NEGATIVE_NAMES: [&str; 4] = [r"\W", r"\D", r"\S", r"\P"];

#[derive(Clone, Debug)]
pub(crate) struct Speller {
    pub(super) unit: Unit,
    /// `\w` and its kin, from the largest to the smallest.
    named: Vec<(String, LetterSet)>,
}

impl Speller {
    /// `properties` are what may follow `\p`, such as `{Greek}`. Bytes are spelled for `(?-u)`.
    pub(crate) fn new(unit: Unit, properties: &[String]) -> Self {
        let perl = [r"\w", r"\W", r"\d", r"\D", r"\s", r"\S"].map(String::from);
        let properties = properties.iter().take(MAX_PROPERTIES);
        let properties = properties.flat_map(|name| [format!(r"\p{name}"), format!(r"\P{name}")]);
        let names = perl.into_iter().chain(properties).filter(|_| unit == Unit::Char);
        let mut named: Vec<_> =
            names.filter_map(|name| named_letters(&name).map(|set| (name, set))).collect();
        named.sort_by_key(|(_, set)| {
            std::cmp::Reverse(set.ranges().map(|r| r.len()).sum::<usize>())
        });
        Self { unit, named }
    }

    pub(crate) fn spell(&self, letters: &LetterSet) -> String {
        let others = LetterSet::all(self.unit).without(letters);
        if let Some(only) = letters.first().filter(|&first| letters.last() == Some(first)) {
            return self.letter(only, r"\.+*?()|[]{}^$");
        }
        if others.first().is_none() {
            return r"[\s\S]".into();
        }
        if others == LetterSet::single('\n'.into()) {
            return ".".into();
        }
        if let Some((name, _)) = self.named.iter().find(|(_, set)| set == letters) {
            return name.clone();
        }
        // Without `(?-u)`, which ASCII does not ask for, a negation would be one of characters.
        if letters.is_ascii() {
            return format!("[{}]", self.list(letters));
        }
        let plain = format!("[{}]", self.shortest_inside(letters, &others));
        let negated = format!("[^{}]", self.shortest_inside(&others, letters));
        // regex-syntax negates some classes wrongly at the surrogates, and patterns are read as it reads them.
        let is_right = |class: &String| {
            let class = if self.unit == Unit::Byte { &format!("(?-u){class}") } else { class };
            named_letters(class).as_ref() == Some(letters)
        };
        let right = [plain, negated].into_iter().filter(is_right);
        right.reduce(easier).unwrap_or_else(|| format!("[{}]", self.list(letters)))
    }

    /// What goes between the brackets: a list, or a named class with additions and exceptions.
    fn shortest_inside(&self, letters: &LetterSet, others: &LetterSet) -> String {
        if letters.is_ascii() || letters.ranges().count() <= FEW_RANGES {
            return self.list(letters);
        }
        let with_exceptions = self.named.iter().filter_map(|(name, set)| {
            let exceptions = Some(set.without(letters)).filter(|set| set.first().is_some())?;
            let additions = self.cover(letters.without(set), letters);
            let exceptions = self.cover(exceptions, others);
            let is_one_name = self.named.iter().any(|(name, _)| *name == exceptions);
            Some(match exceptions.split_at_checked(2).filter(|_| is_one_name) {
                Some((sign, property)) if NEGATIVE_NAMES.contains(&sign) => {
                    format!("{name}{additions}&&{}{property}", sign.to_lowercase())
                }
                Some(_) => format!("{name}{additions}--{exceptions}"),
                None => format!("{name}{additions}--[{exceptions}]"),
            })
        });
        with_exceptions.fold(self.cover(letters.clone(), letters), easier)
    }

    /// Names and letters that take in all of `needed` and stay within `allowed`.
    fn cover(&self, mut needed: LetterSet, allowed: &LetterSet) -> String {
        let mut names = String::new();
        for (name, set) in
            self.named.iter().filter(|(_, set)| set.without(allowed).first().is_none())
        {
            let rest = needed.without(set);
            if rest.ranges().count() + 1 < needed.ranges().count() {
                names += name;
                needed = rest;
            }
        }
        names + &self.list(&needed)
    }

    fn list(&self, letters: &LetterSet) -> String {
        let mut ranges: Vec<Range<u32>> = Vec::new();
        for range in letters.ranges() {
            match ranges.last_mut() {
                Some(last) if (last.end..range.start) == SURROGATES => last.end = range.end,
                _ => ranges.push(range),
            }
        }
        let letter = |letter| self.letter(letter, r"\[]^-&~");
        let spell = |range: Range<u32>| match range.len() {
            1 => letter(range.start),
            2 => letter(range.start) + &letter(range.end - 1),
            _ => format!("{}-{}", letter(range.start), letter(range.end - 1)),
        };
        ranges.into_iter().map(spell).collect()
    }

    fn letter(&self, letter: u32, special: &str) -> String {
        match char::from_u32(letter).filter(|c| c.is_ascii() || self.unit == Unit::Char) {
            Some('\t') => r"\t".into(),
            Some('\n') => r"\n".into(),
            Some('\r') => r"\r".into(),
            Some(c) if special.contains(c) => format!("\\{c}"),
            Some(c) if prints(c) => c.into(),
            _ if letter <= 0xFF => format!(r"\x{letter:02X}"),
            _ => format!(r"\x{{{letter:X}}}"),
        }
    }
}

/// The shorter spelling, unless it gets there by double negation, as `[^\W\d]` does.
fn easier(first: String, second: String) -> String {
    let effort = |text: &str| {
        text.len() + NEGATIVE_NAMES.map(|name| text.matches(name).count() * 8).iter().sum::<usize>()
    };
    if effort(&second) < effort(&first) { second } else { first }
}

/// Whether a character shows as itself, and leaves its neighbours alone.
pub(super) fn prints(c: char) -> bool {
    c.is_ascii_graphic() || c.escape_debug().len() == 1
}
