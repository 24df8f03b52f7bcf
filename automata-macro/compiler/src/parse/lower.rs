//! Rewrites the tree of regex-syntax over the letters of one compilation.

use std::collections::BTreeMap;
use std::rc::Rc;

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::class_letters;
use super::marks::{Mark, may_be_empty};
use crate::Error;
use crate::budget::Budget;
use crate::id::{SetId, TagId};
use crate::letters::utf8::{Branch, CONTINUATION_BYTES, CharMap, Forest};
use crate::letters::{Condition, Guard, LetterSet, Unit, Vocabulary};
use crate::parse::{AtomicGroup, EncodedClass, Expr, LookAround, Repeat};

const WORK_PER_NODE_OF_BYTES: usize = 4_000;

pub(crate) struct Lowering {
    pub(crate) vocabulary: Vocabulary,
    encoded: BTreeMap<LetterSet, Rc<EncodedClass>>,
    guards: BTreeMap<u32, Guard>,
    /// The haystack need not be UTF-8, although the letters may be characters.
    pub(crate) in_bytes: bool,
    /// What a look-around asks of the nearest letter becomes a condition.
    pub(crate) names_neighbours: bool,
}

impl Lowering {
    pub(crate) fn new(unit: Unit) -> Self {
        Self {
            vocabulary: Vocabulary::new(unit),
            encoded: BTreeMap::new(),
            guards: BTreeMap::new(),
            in_bytes: false,
            names_neighbours: false,
        }
    }

    /// Atomic groups stay, except in look-around.
    pub(super) fn lower(&mut self, hir: &Hir, budget: &mut Budget) -> Result<Expr, Error> {
        Ok(match hir.kind() {
            HirKind::Empty => Expr::Concat(Vec::new()),
            HirKind::Literal(literal) => {
                let letters = self.vocabulary.unit.decode(&literal.0);
                let letters = letters.expect("a pattern over characters holds valid UTF-8 only");
                Expr::Concat(
                    letters
                        .into_iter()
                        .map(|letter| self.letter(LetterSet::single(letter)))
                        .collect(),
                )
            }
            HirKind::Class(class) => {
                let letters = class_letters(class);
                let is_text = matches!(class, Class::Unicode(_));
                if is_text && self.vocabulary.unit == Unit::Byte && !letters.is_ascii() {
                    Expr::Encoded(self.encode(letters, budget)?)
                } else {
                    self.letter(letters)
                }
            }
            HirKind::Look(look) => self.check(*look),
            HirKind::Repetition(repeat) => Expr::Repeat(Box::new(Repeat {
                body: self.lower(&repeat.sub, budget)?,
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
                body_may_be_empty: may_be_empty(&repeat.sub),
            })),
            HirKind::Capture(group) => {
                let body = self.lower(&group.sub, budget)?;
                match Mark::of_group(group.index) {
                    Some((Mark::Around(opener), offset)) => {
                        let body = self.without_atomic_groups(body, budget)?.untagged();
                        self.look_around(LookAround { opener, offset, body })
                    }
                    Some((Mark::Atomic, offset)) => {
                        Expr::Atomic(Box::new(AtomicGroup { offset, body }))
                    }
                    None => {
                        let tag = |side| Expr::Tag(TagId(2 * (group.index - 1) + side));
                        Expr::Concat(vec![tag(0), body, tag(1)])
                    }
                }
            }
            HirKind::Concat(parts) => Expr::Concat(self.lower_all(parts, budget)?),
            HirKind::Alternation(branches) => Expr::Alternate(self.lower_all(branches, budget)?),
        })
    }

    pub(super) fn look_around(&mut self, around: LookAround) -> Expr {
        match self.names_neighbours {
            true => around.with_conditions(&mut self.vocabulary),
            false => Expr::Around(Box::new(around)),
        }
    }

    fn lower_all(&mut self, hirs: &[Hir], budget: &mut Budget) -> Result<Vec<Expr>, Error> {
        hirs.iter().map(|hir| self.lower(hir, budget)).collect()
    }

    fn letter(&mut self, letters: LetterSet) -> Expr {
        Expr::Letter(self.vocabulary.add_set(letters))
    }

    pub(super) fn check(&mut self, look: Look) -> Expr {
        let guard = *self
            .guards
            .entry(look.as_repr())
            .or_insert_with(|| if self.in_bytes { Guard::in_bytes(look) } else { Guard::of(look) });
        self.vocabulary.add_condition(Condition::Kinds(guard));
        if self.in_bytes && self.vocabulary.unit == Unit::Char && guard.sees_wide_words() {
            self.vocabulary.add_condition(Condition::Kinds(guard.or_after_invalid()));
        }
        Expr::Check(Condition::Kinds(guard))
    }

    fn encode(&mut self, chars: LetterSet, budget: &mut Budget) -> Result<Rc<EncodedClass>, Error> {
        if let Some(known) = self.encoded.get(&chars) {
            return Ok(known.clone());
        }
        let before_first = (chars.first() != Some(0)).then_some((0, None));
        let runs = chars.ranges().flat_map(|range| [(range.start, Some(0)), (range.end, None)]);
        let mut forest = Forest::new();
        let root = forest.plant(&CharMap::new(before_first.into_iter().chain(runs)));
        budget.spend((forest.node_count() + 4) * WORK_PER_NODE_OF_BYTES)?;

        let inner = (0..forest.node_count())
            .map(|node| self.moves(CONTINUATION_BYTES.start, forest.children(node)));
        let mut nodes: Vec<_> = inner.collect();
        nodes.push(self.moves(0, root.into_iter()));
        let class = Rc::new(EncodedClass { chars: chars.clone(), nodes });
        self.encoded.insert(chars, class.clone());
        Ok(class)
    }

    /// Gathers the bytes from `first_byte` on that lead to the same place.
    fn moves(
        &mut self,
        first_byte: usize,
        branches: impl Iterator<Item = Branch>,
    ) -> Vec<(SetId, Option<usize>)> {
        let mut bytes_by_target = BTreeMap::<_, Vec<_>>::new();
        for (branch, byte) in branches.zip(first_byte as u32..) {
            let target = match branch {
                Branch::Reject => continue,
                Branch::Leaf(_) => None,
                Branch::Node(node) => Some(node as usize),
            };
            bytes_by_target.entry(target).or_default().push(byte..byte + 1);
        }
        bytes_by_target
            .into_iter()
            .map(|(target, bytes)| (self.vocabulary.add_set(LetterSet::new(bytes)), target))
            .collect()
    }
}
