//! Splits the neighbours of a position into the few contexts that assertions can tell apart.

use std::collections::{BTreeMap, BTreeSet};

use crate::id::{ClassId, ContextId, SetId};
use crate::letters::{Guard, Kind, Partition};
use crate::parse::Opener;

/// Pairs of contexts are tabled.
const MAX_CONTEXTS: usize = 64;

/// An assertion that sees one letter on each side at most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Condition {
    /// `^`, `\b` and their kin.
    Kinds(Guard),
    /// A look-around whose body is one letter.
    Neighbour(Opener, SetId),
}

impl Condition {
    pub(crate) fn tells_apart(self, a: Kind, b: Kind) -> bool {
        matches!(self, Self::Kinds(guard) if guard.tells_apart(a, b))
    }

    fn holds(self, before: &Traits, after: &Traits) -> bool {
        match self {
            Self::Kinds(guard) => guard.allows(before.kind, after.kind),
            Self::Neighbour(Opener { is_behind, is_negated }, set) => {
                if is_behind { before } else { after }.sets.contains(&set) != is_negated
            }
        }
    }
}

type Guards = BTreeMap<Condition, Guard>;

/// What the conditions know of a context.
#[derive(PartialEq)]
struct Traits {
    kind: Kind,
    sets: Vec<SetId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Contexts {
    /// One kind of letter from each context.
    pub(crate) kinds: Vec<Kind>,
    /// The context of each kind, for a letter that no look-around names.
    pub(crate) of_kinds: [ContextId; Kind::ALL.len()],
    pub(crate) of_classes: Box<[ContextId]>,
    /// The situation of each pair of contexts.
    situations: Box<[Guard]>,
    guards: Guards,
}

impl Contexts {
    /// `None` if the conditions tell more situations apart than a guard has bits.
    pub(super) fn new(
        conditions: &BTreeSet<Condition>,
        partition: &Partition,
        is_in: impl Fn(ClassId, SetId) -> bool,
    ) -> Option<Self> {
        let named =
            BTreeSet::from_iter(conditions.iter().filter_map(|condition| match condition {
                Condition::Neighbour(_, set) => Some(*set),
                Condition::Kinds(_) => None,
            }));
        let mut all: Vec<Traits> = Vec::new();
        let mut number = |traits: Traits| {
            let known = all.iter().position(|other| *other == traits).unwrap_or(all.len());
            all.extend((known == all.len() && known <= MAX_CONTEXTS).then_some(traits));
            ContextId::new(known)
        };
        let (mut of_kinds, mut likes) = ([ContextId::EDGE; Kind::ALL.len()], Kind::ALL);
        for kind in Kind::ALL {
            let is_like =
                |&other: &Kind| !conditions.iter().any(|one| one.tells_apart(kind, other));
            let like = Kind::ALL.into_iter().find(is_like).unwrap_or(kind);
            likes[kind as usize] = like;
            of_kinds[kind as usize] = number(Traits { kind: like, sets: Vec::new() });
        }
        let mut of_classes = Vec::new();
        for (run, class) in partition.runs() {
            if class.index() == of_classes.len() {
                let kind = likes[Kind::of(run.start, partition.unit) as usize];
                let sets = named.iter().copied().filter(|&set| is_in(class, set)).collect();
                of_classes.push(number(Traits { kind, sets }));
            }
        }

        let pairs = || all.iter().flat_map(|before| all.iter().map(move |after| (before, after)));
        let (situations, guards) = match all.len() {
            _ if named.is_empty() => {
                let situations = pairs().map(|(a, b)| Guard::between(a.kind, b.kind));
                (situations.collect(), BTreeMap::new())
            }
            ..=MAX_CONTEXTS => number_situations(conditions, pairs())?,
            _ => return None,
        };
        let kinds = all.iter().map(|traits| traits.kind).collect();
        Some(Self { kinds, of_kinds, of_classes: of_classes.into(), situations, guards })
    }

    pub(crate) fn count(&self) -> usize {
        self.kinds.len()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = ContextId> + use<> {
        (0..self.count()).map(ContextId::new)
    }

    /// The situations in which a condition of the vocabulary holds.
    pub(crate) fn guard(&self, condition: Condition) -> Guard {
        match condition {
            Condition::Kinds(guard) if self.guards.is_empty() => guard,
            _ => self.guards[&condition],
        }
    }

    #[inline(always)]
    pub(crate) fn between(&self, before: ContextId, after: ContextId) -> Guard {
        self.situations[before.index() * self.kinds.len() + after.index()]
    }

    pub(crate) fn allows(&self, guard: Guard, before: ContextId, after: ContextId) -> bool {
        guard.and(self.between(before, after)).is_possible()
    }

    /// The contexts for input that is read backwards.
    pub(super) fn mirrored(&self) -> Self {
        let pairs = self.all().flat_map(|before| self.all().map(move |after| (before, after)));
        Self {
            situations: pairs.map(|(before, after)| self.between(after, before)).collect(),
            ..self.clone()
        }
    }
}

/// Pairs on which all conditions agree are one situation.
fn number_situations<'a>(
    conditions: &BTreeSet<Condition>,
    pairs: impl Iterator<Item = (&'a Traits, &'a Traits)>,
) -> Option<(Box<[Guard]>, Guards)> {
    let mut known = BTreeMap::<Vec<bool>, Guard>::new();
    let mut situations = Vec::new();
    for (before, after) in pairs {
        let truths = conditions.iter().map(|one| one.holds(before, after)).collect();
        let unused = Guard::situation(known.len());
        situations.push(match known.get(&truths) {
            Some(&situation) => situation,
            None => *known.entry(truths).or_insert(unused?),
        });
    }
    let guard = |index: usize| {
        let holding = known.iter().filter(|(truths, _)| truths[index]);
        holding.fold(Guard::NEVER, |guard, (_, &situation)| guard.or(situation))
    };
    let guards = conditions.iter().enumerate().map(|(index, &one)| (one, guard(index)));
    Some((situations.into(), guards.collect()))
}
