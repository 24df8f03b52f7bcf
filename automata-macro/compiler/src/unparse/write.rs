//! Writes a pattern in either syntax, with no more brackets than it needs.

use std::collections::BTreeMap;

use super::class::prints;
use super::tree::{Node, Repeat, Tree};
use super::{Speller, too_long};
use crate::id::NodeId;
use crate::letters::{LetterSet, Unit};
use crate::parse::is_textbook_symbol;
use crate::{Error, Syntax};

/// The largest class that is written out as a union of its letters.
const MAX_LISTED_LETTERS: usize = 128;

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

#[derive(Clone)]
struct Piece {
    text: String,
    binding: Binding,
}

impl Piece {
    fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), binding: Binding::Atom }
    }

    /// The text, in brackets if it holds less tightly than its place needs.
    fn at(&self, needed: Binding) -> String {
        if self.binding < needed { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// With no `root`, the empty language.
pub(super) fn pattern(
    tree: &Tree,
    root: Option<NodeId>,
    syntax: Syntax,
    speller: &Speller,
) -> Result<String, Error> {
    let mut writer =
        Writer { tree, syntax, speller, classes: BTreeMap::new(), has_high_bytes: false };
    let piece = match (root, syntax) {
        (Some(root), _) => writer.piece(root)?,
        (None, Syntax::Regex) => Piece::atom(r"[^\s\S]"),
        (None, Syntax::Textbook) => Piece::atom("∅"),
    };
    let flags = if writer.has_high_bytes { "(?-u)" } else { "" };
    let text = match piece.text.strip_suffix(' ').filter(|_| syntax == Syntax::Regex) {
        // A last space would be lost when the pattern is copied.
        Some(front) => format!("{flags}{front}[ ]"),
        None => format!("{flags}{}", piece.text),
    };
    writer.check_len(text.len())?;
    Ok(text)
}

struct Writer<'a> {
    tree: &'a Tree,
    syntax: Syntax,
    speller: &'a Speller,
    classes: BTreeMap<NodeId, Piece>,
    has_high_bytes: bool,
}

impl Writer<'_> {
    fn piece(&mut self, id: NodeId) -> Result<Piece, Error> {
        let is_regex = self.syntax == Syntax::Regex;
        match self.tree.node(id) {
            _ if id == NodeId::EMPTY => Ok(Piece::atom(if is_regex { "()" } else { "ε" })),
            Node::Letters(letters) => self.class(id, letters),
            Node::Concat(parts) => self.joined(parts, "", Binding::Concat),
            Node::Union(all) => self.joined(all, if is_regex { "|" } else { "+" }, Binding::Union),
            Node::Repeat(repeat) if is_regex => self.counted(*repeat),
            Node::Repeat(repeat) => self.unrolled(*repeat),
        }
    }

    fn joined(&mut self, ids: &[NodeId], glue: &str, binding: Binding) -> Result<Piece, Error> {
        let (mut texts, mut len) = (Vec::new(), 0);
        for &id in ids {
            let text = self.piece(id)?.at(binding);
            len += text.len();
            self.check_len(len)?;
            texts.push(text);
        }
        if binding == Binding::Union {
            texts.sort();
        }
        Ok(Piece { text: texts.join(glue), binding })
    }

    fn class(&mut self, id: NodeId, letters: &LetterSet) -> Result<Piece, Error> {
        if let Some(known) = self.classes.get(&id) {
            return Ok(known.clone());
        }
        let high_bytes = self.speller.unit == Unit::Byte && !letters.is_ascii();
        self.has_high_bytes |= high_bytes;
        let piece = match self.syntax {
            Syntax::Regex => Piece::atom(self.speller.spell(letters)),
            Syntax::Textbook => listed(letters).filter(|_| !high_bytes).ok_or_else(|| {
                Error::usage(
                    "textbook syntax has no way to write a large class or a letter that does not print",
                    "ask for regex syntax, or name the letters, as in `alphabet = \"[01]\"`",
                )
            })?,
        };
        self.classes.insert(id, piece.clone());
        Ok(piece)
    }

    fn counted(&mut self, Repeat { body, min, max }: Repeat) -> Result<Piece, Error> {
        let body = self.piece(body)?;
        let suffix = match (min, max) {
            (0, None) => "*".into(),
            (1, None) => "+".into(),
            (0, Some(1)) => "?".into(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if max == min => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
        let (counted, once) = (body.at(Binding::Atom) + &suffix, body.at(Binding::Concat));
        let width = |text: &str| text.chars().count();
        // `hello` is easier to read than `hel{2}o`.
        Ok(if max == Some(min) && width(&once).saturating_mul(min) < width(&counted) {
            Piece { text: once.repeat(min), binding: Binding::Concat }
        } else {
            Piece { text: counted, binding: Binding::Repeat }
        })
    }

    /// Textbook syntax has no repeat but the star.
    fn unrolled(&mut self, Repeat { body, min, max }: Repeat) -> Result<Piece, Error> {
        let body = self.piece(body)?;
        let (optional, count) = match max {
            None => (Piece { text: body.at(Binding::Atom) + "*", binding: Binding::Repeat }, 1),
            Some(max) => {
                (Piece { text: format!("ε+{}", body.text), binding: Binding::Union }, max - min)
            }
        };
        if (min, count) == (0, 1) {
            return Ok(optional);
        }
        self.check_len(body.text.len().saturating_mul(min + count))?;
        let text =
            body.at(Binding::Concat).repeat(min) + &optional.at(Binding::Concat).repeat(count);
        Ok(Piece { text, binding: Binding::Concat })
    }

    fn check_len(&self, len: usize) -> Result<(), Error> {
        if len > self.tree.max_len { Err(too_long(self.tree.max_len)) } else { Ok(()) }
    }
}

/// A class as a textbook union, if its letters are few and print.
fn listed(letters: &LetterSet) -> Option<Piece> {
    let spell = |letter| {
        let c = char::from_u32(letter).filter(|&c| prints(c))?;
        Some(if is_textbook_symbol(c) { format!("\\{c}") } else { c.into() })
    };
    let first_few = letters.ranges().flatten().take(MAX_LISTED_LETTERS + 1);
    let listed: Vec<String> = first_few.map(spell).collect::<Option<_>>()?;
    let binding = if listed.len() == 1 { Binding::Atom } else { Binding::Union };
    (listed.len() <= MAX_LISTED_LETTERS).then(|| Piece { text: listed.join("+"), binding })
}
