//! Splits the letters into the few classes that the patterns can tell apart.
//!
//! Every later pass sees class numbers only, so `\w` costs no more than `a`.

use std::collections::BTreeSet;

use crate::Error;
use crate::budget::Budget;
use crate::id::{ClassId, ContextId, SetId};
use crate::interner::Interner;
use crate::letters::{Condition, Contexts, Guard, Kind, LetterSet, Partition, Unit, position_in};

/// The sets and assertions that the patterns of one compilation mention.
pub(crate) struct Vocabulary {
    pub(crate) unit: Unit,
    numbers: Interner,
    sets: Vec<LetterSet>,
    conditions: BTreeSet<Condition>,
}

impl Vocabulary {
    pub(crate) fn new(unit: Unit) -> Self {
        Self { unit, numbers: Interner::new(), sets: Vec::new(), conditions: BTreeSet::new() }
    }

    pub(crate) fn add_set(&mut self, set: LetterSet) -> SetId {
        let id = SetId(self.numbers.intern(set.flips()));
        if id.index() == self.sets.len() {
            self.sets.push(set);
        }
        id
    }

    pub(crate) fn letters_in(&self, set: SetId) -> &LetterSet {
        &self.sets[set.index()]
    }

    pub(crate) fn add_condition(&mut self, condition: Condition) {
        self.conditions.insert(condition);
    }

    fn tells_apart(&self, a: Kind, b: Kind) -> bool {
        self.conditions.iter().any(|condition| condition.tells_apart(a, b))
    }

    /// Adds the sets that keep each class within one context.
    fn add_context_sets(&mut self) {
        for (kind, letter) in [(Kind::LineFeed, b'\n'), (Kind::CarriageReturn, b'\r')] {
            if self.tells_apart(kind, Kind::Other) {
                self.add_set(LetterSet::single(letter.into()));
            }
        }
        if self.tells_apart(Kind::WideWord, Kind::Other) {
            self.add_set(crate::parse::word_letters(true));
        }
        if self.tells_apart(Kind::AsciiWord, Kind::WideWord) {
            self.add_set(crate::parse::word_letters(false));
        }
        if self.tells_apart(Kind::Invalid, Kind::Other) {
            self.add_set(LetterSet::all(self.unit));
        }
    }
}

/// The classes that make up a set, in rising order.
type Members = Box<[ClassId]>;

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub(crate) partition: Partition,
    sets: Vec<LetterSet>,
    /// The classes in each set: those of the vocabulary, then all classes, then each class alone.
    members: Box<[Members]>,
    pub(crate) contexts: Contexts,
}

impl Alphabet {
    pub(crate) fn new(mut vocabulary: Vocabulary, budget: &mut Budget) -> Result<Self, Error> {
        vocabulary.add_context_sets();
        let (partition, mut members) = refine(&vocabulary.sets, vocabulary.unit, budget)?;
        let all = (0..partition.class_count()).map(ClassId::new);
        members.push(all.clone().collect());
        members.extend(all.map(|class| Box::from([class])));

        let is_in = |class, set: SetId| members[set.index()].binary_search(&class).is_ok();
        let contexts =
            Contexts::new(&vocabulary.conditions, &partition, is_in).ok_or_else(|| {
                Error::usage(
                    "the assertions tell too many kinds of letter apart",
                    "use fewer of them",
                )
            })?;
        Ok(Self { partition, sets: vocabulary.sets, members: members.into(), contexts })
    }

    pub(crate) fn class_count(&self) -> usize {
        self.members.len() - self.sets.len() - 1
    }

    /// Adds a class that no letter has, and that no other set holds. To a guard it is an end of the input.
    pub(crate) fn with_marker(&self) -> (Self, ClassId) {
        let (marker, mut marked) = (ClassId::new(self.class_count()), self.clone());
        let mut members = marked.members.into_vec();
        members.push([marker].into());
        marked.members = members.into();
        marked.contexts.of_classes =
            [&*self.contexts.of_classes, &[ContextId::EDGE]].concat().into();
        (marked, marker)
    }

    /// The alphabet for input that is read backwards.
    pub(crate) fn mirrored(&self) -> Self {
        Self { contexts: self.contexts.mirrored(), ..self.clone() }
    }

    /// Whether a guard fails after every letter, as that of `\A` does.
    pub(crate) fn needs_start(&self, guard: Guard) -> bool {
        let contexts = &self.contexts;
        !self.classes_in(self.anything()).iter().any(|class| {
            contexts
                .all()
                .any(|after| contexts.allows(guard, contexts.of_classes[class.index()], after))
        })
    }

    #[inline(always)]
    pub(crate) fn classes_in(&self, set: SetId) -> &[ClassId] {
        &self.members[set.index()]
    }

    /// The letters of a set that a pattern mentions.
    pub(crate) fn letters_in(&self, set: SetId) -> &LetterSet {
        &self.sets[set.index()]
    }

    pub(crate) fn only(&self, class: ClassId) -> SetId {
        SetId::new(self.sets.len() + 1 + class.index())
    }

    /// The set of every class, invalid input included.
    pub(crate) fn anything(&self) -> SetId {
        SetId::new(self.sets.len())
    }
}

/// The coarsest partition in which each set is a union of classes, and those classes for each set.
/// Classes are numbered in the order of their first letters.
fn refine(
    sets: &[LetterSet],
    unit: Unit,
    budget: &mut Budget,
) -> Result<(Partition, Vec<Members>), Error> {
    let mut starts = vec![0];
    for set in sets {
        budget.spend(set.flips().len() * 16)?;
        starts.extend_from_slice(set.flips());
    }
    // The stable sort merges the sorted runs that it is given.
    starts.sort();
    starts.dedup();
    starts.retain(|&start| start < unit.end());

    let mut holders = vec![Vec::new(); starts.len()];
    for (number, set) in sets.iter().enumerate() {
        for range in set.ranges() {
            let runs = position_in(&starts, range.start)..position_in(&starts, range.end - 1) + 1;
            budget.spend(runs.len() * 4)?;
            holders[runs].iter_mut().for_each(|sets| sets.push(number as u32));
        }
    }

    // Two runs share a class when the same sets hold them.
    let mut signatures = Interner::new();
    let classes = holders.iter().map(|sets| ClassId(signatures.intern(sets)));
    let partition = Partition::new(unit, starts.iter().copied().zip(classes));
    let mut members = vec![Vec::new(); sets.len()];
    for class in (0..signatures.len()).map(ClassId::new) {
        for &set in signatures.get(class.0) {
            members[set as usize].push(class);
        }
    }
    Ok((partition, members.into_iter().map(Box::from).collect()))
}
