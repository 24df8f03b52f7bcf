//! The subset construction, over reachable subsets only.
//!
//! A subset remembers the context of the letter before it, and settles assertions against the next
//! one. A search therefore learns of a match one letter after its end.

use super::registers::Registers;
use super::subset::Subset;
use crate::Error;
use crate::automata::{Dfa, Nfa, Step, Turn};
use crate::budget::Budget;
use crate::id::{ClassId, ContextId, MoveId, NfaStateId, RuleSetId, StateId};
use crate::interner::Interner;
use crate::letters::Alphabet;

const WORK_PER_SUBSET: usize = 100;
const WORK_PER_LOOKUP: usize = 14;
const WORK_PER_SORTED_MEMBER: usize = 6;

/// What the automaton is to answer.
pub(crate) enum Question<'a> {
    /// Which rules accept the input? Priority plays no part.
    WholeInput,
    /// Which rules have a match that ends here? Priority plays no part.
    EveryMatch,
    /// Does the first match to end, end here? Nothing after it counts.
    AnyMatch,
    /// Does the preferred match so far end here? Moves ranked below a match are dropped.
    PreferredMatch,
    /// Where were the tags of the preferred match passed?
    Groups(&'a mut Registers),
}

/// What a state knows about matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Outcome {
    /// The rules that match if the input ends here.
    pub(crate) at_end: RuleSetId,
    /// The rules with a match that ended just before the last letter.
    pub(crate) before_last: RuleSetId,
    /// The NFA is in its start state and in no other.
    pub(crate) only_start: bool,
}

impl Outcome {
    pub(crate) fn matched(&self) -> bool {
        self.before_last != RuleSetId::EMPTY
    }

    pub(crate) fn matches_at_end(&self) -> bool {
        self.at_end != RuleSetId::EMPTY
    }

    pub(crate) fn has_match(&self) -> bool {
        self.matched() || self.matches_at_end()
    }
}

pub(crate) struct Subsets {
    pub(crate) dfa: Dfa<Outcome>,
    pub(crate) rule_sets: Interner,
    keys: Interner,
}

impl Subsets {
    pub(crate) fn members(&self, state: StateId) -> impl Iterator<Item = NfaStateId> + '_ {
        Subset::read(self.keys.get(state.0)).members.iter().copied().map(NfaStateId)
    }

    /// The context of the letter that led to a state.
    #[cfg(feature = "inspect")]
    pub(crate) fn context(&self, state: StateId) -> ContextId {
        Subset::read(self.keys.get(state.0)).context
    }
}

pub(crate) fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    question: Question<'_>,
    budget: &mut Budget,
) -> Result<Subsets, Error> {
    let class_count = alphabet.class_count();
    budget.spend(class_count * 8)?;
    let start_count =
        if let Question::WholeInput = question { 1 } else { alphabet.contexts.count() };
    let mut builder = Builder {
        nfa,
        alphabet,
        question,
        keys: Interner::new(),
        rule_sets: Interner::with_empty_list(),
        moves_by_class: vec![Vec::new(); class_count].into(),
        last_seen: vec![0; nfa.spans.len()].into(),
        best_turns: vec![(0, 0); nfa.turns.len()].into(),
        clock: 0,
        key: Vec::new(),
        taken: Vec::new(),
    };
    let starts = (0..start_count).map(|context| builder.start(ContextId::new(context))).collect();

    let (mut next, mut labels, mut key) = (Vec::new(), Vec::new(), Vec::new());
    let dead_row = [StateId::DEAD].repeat(class_count);
    while labels.len() < builder.keys.len() {
        builder.keys.get(labels.len() as u32).clone_into(&mut key);
        let row = next.len();
        next.extend_from_slice(&dead_row);
        let outcome = builder.expand(Subset::read(&key), &mut next[row..], budget);
        labels.push(
            outcome.map_err(|error| error.exploded_if(builder.keys.len() > 2 * nfa.spans.len()))?,
        );
    }
    let dfa = Dfa { class_count, next: next.into(), labels: labels.into(), starts };
    Ok(Subsets { dfa, rule_sets: builder.rule_sets, keys: builder.keys })
}

struct Builder<'a, 'q> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    question: Question<'q>,
    keys: Interner,
    rule_sets: Interner,
    moves_by_class: Box<[Vec<MoveId>]>,
    /// The `clock` at which each NFA state last joined a subset.
    last_seen: Box<[u64]>,
    /// For each twin, the last `clock` at which one joined, and the most turns that one had left.
    best_turns: Box<[(u64, u32)]>,
    clock: u64,
    key: Vec<u32>,
    taken: Vec<MoveId>,
}

impl Builder<'_, '_> {
    fn start(&mut self, context: ContextId) -> StateId {
        let context = if self.nfa.has_guards { context } else { ContextId::EDGE };
        StateId(self.keys.intern(&[context.0, RuleSetId::EMPTY.0, 1, self.nfa.start.0]))
    }

    fn is_ordered(&self) -> bool {
        matches!(self.question, Question::PreferredMatch | Question::Groups(_))
    }

    fn is_search(&self) -> bool {
        matches!(
            self.question,
            Question::EveryMatch | Question::AnyMatch | Question::PreferredMatch
        )
    }

    /// Drops each member of the new subset that comes after a twin with more turns left. A gap then takes a state
    /// for each count, and not for each set of counts.
    fn drop_dominated(&mut self) {
        self.clock += 1;
        let (key, turns) = (self.key.as_mut_slice(), &*self.nfa.turns);
        let (mut read, mut kept) = (Subset::HEADER, Subset::HEADER);
        while read < key.len() {
            let member = key[read] as usize;
            read += 1;
            if let Some(Turn { twin, left }) =
                if member < turns.len() { turns[member] } else { None }
            {
                let best = &mut self.best_turns[twin.index()];
                if best.0 == self.clock && best.1 > left {
                    continue;
                }
                *best = (self.clock, left);
            }
            key[kept] = member as u32;
            kept += 1;
        }
        self.key.truncate(kept);
    }

    /// Fills in the row of a subset, and returns its label.
    fn expand(
        &mut self,
        subset: Subset<'_>,
        row: &mut [StateId],
        budget: &mut Budget,
    ) -> Result<Outcome, Error> {
        let reports_matches = self.is_search();
        let has_guards = self.nfa.has_guards;
        let context_count = if has_guards { self.alphabet.contexts.count() } else { 1 };
        let mut at_end = RuleSetId::EMPTY;
        if let Question::Groups(registers) = &mut self.question {
            registers.begin_state();
        }
        for context in (0..context_count).map(ContextId::new) {
            budget.spend(WORK_PER_SUBSET + row.len() * 2)?;
            let accepted = self.gather(subset, context, budget)?;
            if context == ContextId::EDGE {
                at_end = accepted;
            }
            let before_last = if reports_matches { accepted } else { RuleSetId::EMPTY };
            let mut class = 0;
            while class < row.len() {
                let in_context =
                    !has_guards || self.alphabet.contexts.of_classes[class].0 == context.0;
                if in_context
                    && (before_last.0 != RuleSetId::EMPTY.0
                        || !self.moves_by_class[class].is_empty())
                {
                    row[class] =
                        self.successor(subset, ClassId::new(class), context, before_last, budget)?;
                }
                class += 1;
            }
        }
        let only_start = subset.members == [self.nfa.start.0];
        Ok(Outcome { at_end, before_last: subset.before_last, only_start })
    }

    /// Sorts the moves that are open before a letter of `context` into `moves_by_class`, and
    /// returns the rules that accept there.
    fn gather(
        &mut self,
        subset: Subset<'_>,
        context: ContextId,
        budget: &mut Budget,
    ) -> Result<RuleSetId, Error> {
        let (nfa, alphabet, ordered) = (self.nfa, self.alphabet, self.is_ordered());
        let position = alphabet.contexts.between(subset.context, context);
        let mut rules = Vec::new();
        let mut members = subset.members;
        'members: while let [member, rest @ ..] = members {
            members = rest;
            let span = &nfa.spans[NfaStateId(*member).index()];
            budget.spend(1 + span.end - span.start)?;
            let mut index = span.start;
            while index < span.end {
                let (id, candidate) = (MoveId::new(index), &nfa.moves[index]);
                index += 1;
                match candidate.step {
                    _ if !candidate.guard.and(position).is_possible() => {}
                    Step::Letter(set, _) => {
                        let mut classes = alphabet.classes_in(set);
                        budget.spend(classes.len() * 3)?;
                        while let [class, rest @ ..] = classes {
                            classes = rest;
                            if !nfa.has_guards
                                || alphabet.contexts.of_classes[class.index()].0 == context.0
                            {
                                self.moves_by_class[class.index()].push(id);
                            }
                        }
                    }
                    Step::Accept(rule) => {
                        rules.push(rule.0);
                        if let Question::Groups(registers) = &mut self.question {
                            registers.finish(nfa, subset, (id, rule), context, budget)?;
                        }
                        if ordered {
                            break 'members;
                        }
                    }
                }
            }
        }
        if rules.is_empty() {
            return Ok(RuleSetId::EMPTY);
        }
        if let Question::AnyMatch = self.question {
            self.moves_by_class.iter_mut().for_each(Vec::clear);
        }
        budget.spend(WORK_PER_LOOKUP + rules.len() * WORK_PER_SORTED_MEMBER)?;
        rules.sort_unstable();
        rules.dedup();
        Ok(RuleSetId(self.rule_sets.intern(&rules)))
    }

    /// Takes the moves gathered for `class`, and returns the subset that they lead to.
    fn successor(
        &mut self,
        from: Subset<'_>,
        class: ClassId,
        context: ContextId,
        before_last: RuleSetId,
        budget: &mut Budget,
    ) -> Result<StateId, Error> {
        let tracks_groups = matches!(self.question, Question::Groups(_));
        self.clock += 1;
        self.key.clear();
        self.key.extend_from_slice(&[context.0, before_last.0, 0]);
        let mut moves = self.moves_by_class[class.index()].as_slice();
        while let [id, rest @ ..] = moves {
            moves = rest;
            let Step::Letter(_, to) = self.nfa.moves[id.index()].step else { continue };
            if self.last_seen[to.index()] != self.clock {
                self.last_seen[to.index()] = self.clock;
                self.key.push(to.0);
                if tracks_groups {
                    self.taken.push(*id);
                }
            }
        }
        self.moves_by_class[class.index()].clear();

        let ordered = self.is_ordered();
        if !self.nfa.turns.is_empty() && self.is_search() && self.key.len() > Subset::HEADER + 1 {
            budget.spend(self.key.len() * 2)?;
            self.drop_dominated();
            if !ordered {
                self.key[Subset::HEADER..].reverse();
                self.drop_dominated();
            }
        }
        let (header, members) = self.key.split_at_mut(Subset::HEADER);
        header[2] = members.len() as u32;
        budget.spend(WORK_PER_LOOKUP + members.len())?;
        if !ordered && members.len() > 1 {
            budget.spend(members.len() * WORK_PER_SORTED_MEMBER)?;
            members.sort_unstable();
        }
        if let Question::Groups(registers) = &mut self.question {
            registers.step(self.nfa, from, &self.taken, class, &mut self.key, budget)?;
            self.taken.clear();
        }
        Ok(StateId(self.keys.intern(&self.key)))
    }
}
