//! Follows capture tags through the subset construction, which makes it a tagged DFA.
//!
//! Each member of a subset has its own idea of where each tag was passed. The distinct ideas are a
//! tag's *versions*, and each version has a register. Tags sit on letter moves, so a register is
//! written only once the next letter has ruled out the paths that it can: this is TDFA(1).

use std::collections::BTreeMap;

use super::subset::Subset;
use crate::Error;
use crate::automata::Nfa;
use crate::budget::Budget;
use crate::id::{ActionId, ClassId, ContextId, MoveId, RegisterId, RuleId, TagId};
use crate::interner::Interner;
use crate::letters::Alphabet;

const WORK_PER_STEP: usize = 60;
const WORK_PER_VERSION: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// Members that agree on a tag share its register. Updates are rare, but who agrees with whom
    /// is part of the state, and can multiply the states.
    WhereEqual,
    /// Each member has its own registers, as in an NFA simulation. No states are added.
    Never,
}

pub(crate) struct Registers {
    sharing: Sharing,
    tag_count: usize,
    /// Version 0 of a tag is the register with the tag's number, where the result ends up.
    later_versions: BTreeMap<(TagId, usize), RegisterId>,
    /// Lists of raw `RegisterId` pairs, `target, source`, to run in order. A register that is its
    /// own source gets the current position.
    pub(crate) actions: Interner,
    /// For each state, the action on each class.
    pub(crate) steps: Vec<Vec<ActionId>>,
    /// For each state, the rule and the action that end a match before each context, if one can end there.
    pub(crate) finishes: Vec<Vec<Option<(RuleId, ActionId)>>>,
    class_count: usize,
    context_count: usize,
}

/// Where a version gets its value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Version(usize),
    Position,
}

impl Registers {
    pub(crate) fn new(sharing: Sharing, tag_count: usize, alphabet: &Alphabet) -> Self {
        Self {
            sharing,
            tag_count,
            later_versions: BTreeMap::new(),
            actions: Interner::with_empty_list(),
            steps: Vec::new(),
            finishes: Vec::new(),
            class_count: alphabet.class_count(),
            context_count: alphabet.contexts.count(),
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.tag_count + self.later_versions.len()
    }

    pub(super) fn begin_state(&mut self) {
        self.steps.push(vec![ActionId::NOTHING; self.class_count]);
        self.finishes.push(vec![None; self.context_count]);
    }

    /// Records the action for taking `moves` on `class`, and appends the new versions to `key`:
    /// for each tag on which the members differ, the tag and then each member's version.
    pub(super) fn step(
        &mut self,
        nfa: &Nfa,
        from: Subset<'_>,
        moves: &[MoveId],
        class: ClassId,
        key: &mut Vec<u32>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let mut action = Vec::new();
        for (tag, sources) in self.sources(nfa, from, moves, budget)? {
            let mut versions = sources.clone();
            if self.sharing == Sharing::WhereEqual {
                versions.sort_unstable();
                versions.dedup();
                if versions.len() > 1 {
                    key.push(tag.0);
                    key.extend(
                        sources
                            .iter()
                            .map(|source| versions.partition_point(|other| other < source) as u32),
                    );
                }
            }
            self.assign(tag, &versions, &mut action);
        }
        let state = self.steps.len() - 1;
        self.steps[state][class.index()] = ActionId(self.actions.intern(&action));
        Ok(())
    }

    /// Records the action that leaves the tags of the path through `accept` in the result registers.
    pub(super) fn finish(
        &mut self,
        nfa: &Nfa,
        from: Subset<'_>,
        (accept, rule): (MoveId, RuleId),
        context: ContextId,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let mut action = Vec::new();
        for (tag, sources) in self.sources(nfa, from, &[accept], budget)? {
            self.assign(tag, &sources, &mut action);
        }
        let state = self.finishes.len() - 1;
        let contexts = if nfa.has_guards {
            context.index()..context.index() + 1
        } else {
            0..self.context_count
        };
        self.finishes[state][contexts].fill(Some((rule, ActionId(self.actions.intern(&action)))));
        Ok(())
    }

    /// For each tag that may need an update, where each of `moves` gets its value.
    fn sources(
        &self,
        nfa: &Nfa,
        from: Subset<'_>,
        moves: &[MoveId],
        budget: &mut Budget,
    ) -> Result<BTreeMap<TagId, Vec<Source>>, Error> {
        budget.spend(WORK_PER_STEP + from.members.len() * 2)?;
        // The moves come in the order of the members that they leave.
        let mut parent = 0;
        let parents: Vec<usize> = moves
            .iter()
            .map(|id| {
                while from.members[parent] != nfa.moves[id.index()].from.0 {
                    parent += 1;
                }
                parent
            })
            .collect();

        let mut sources = BTreeMap::<TagId, Vec<Source>>::new();
        let work_per_tag = WORK_PER_STEP + moves.len() * WORK_PER_VERSION;
        if self.sharing == Sharing::Never {
            budget.spend(self.tag_count * work_per_tag)?;
            let own: Vec<_> = parents.iter().copied().map(Source::Version).collect();
            sources.extend((0..self.tag_count).map(|tag| (TagId::new(tag), own.clone())));
        }
        for entry in from.versions.chunks_exact(from.members.len() + 1) {
            budget.spend(work_per_tag)?;
            sources.insert(
                TagId(entry[0]),
                parents.iter().map(|&parent| Source::Version(entry[1 + parent] as usize)).collect(),
            );
        }
        for (member, id) in moves.iter().enumerate() {
            for &tag in nfa.tag_sets.get(nfa.moves[id.index()].tags.0) {
                budget.spend(if sources.contains_key(&TagId(tag)) {
                    WORK_PER_VERSION
                } else {
                    work_per_tag
                })?;
                sources
                    .entry(TagId(tag))
                    .or_insert_with(|| vec![Source::Version(0); moves.len()])[member] =
                    Source::Position;
            }
        }
        Ok(sources)
    }

    /// Appends the updates that give each version of `tag` its source.
    ///
    /// The old versions among `sources` never fall. So moving values down in rising order, then up
    /// in falling order, reads every register before it is overwritten.
    fn assign(&mut self, tag: TagId, sources: &[Source], action: &mut Vec<u32>) {
        let versions = || sources.iter().copied().enumerate();
        let down =
            versions().filter(|&(new, source)| matches!(source, Source::Version(old) if old > new));
        let up = versions()
            .rev()
            .filter(|&(new, source)| matches!(source, Source::Version(old) if old < new));
        let fresh = versions().filter(|&(_, source)| source == Source::Position);
        for (new, source) in down.chain(up).chain(fresh) {
            let old = if let Source::Version(old) = source { old } else { new };
            action.extend([self.register(tag, new).0, self.register(tag, old).0]);
        }
    }

    fn register(&mut self, tag: TagId, version: usize) -> RegisterId {
        let unused = RegisterId::new(self.count());
        if version == 0 {
            RegisterId(tag.0)
        } else {
            *self.later_versions.entry((tag, version)).or_insert(unused)
        }
    }
}
