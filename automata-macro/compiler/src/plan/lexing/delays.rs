//! Turns a language of marked tokens into the automaton that a lexer walks.
//!
//! That walk has no marker for the end of a token. So each state carries the *candidates*: the places
//! where the token may have ended, each with the state that the text since then has led to.

use automata_layout::lexing::{End, MARKS};

use crate::Error;
use crate::automata::Dfa;
use crate::budget::Budget;
use crate::id::{ClassId, RuleId, StateId};
use crate::interner::Interner;

const WORK_PER_MOVE: usize = 100;
const WORK_PER_CANDIDATE: usize = 60;

/// What a lexer does on entering a state.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Actions {
    /// A token that beats all earlier ones.
    pub(super) confirmed: Option<(RuleId, End)>,
    /// One that beats that too, if the input ends here.
    pub(super) at_end: Option<(RuleId, End)>,
    /// The mark that notes this position, after both have been read.
    pub(super) mark: Option<usize>,
}

impl Actions {
    /// For rules that do not look ahead.
    pub(super) fn prompt(rule: Option<RuleId>) -> Self {
        Self { confirmed: rule.map(|rule| (rule, End::Back(0))), ..Self::default() }
    }

    pub(super) fn has_token(&self) -> bool {
        self.confirmed.is_some() || self.at_end.is_some()
    }

    pub(super) fn is_prompt(&self) -> bool {
        *self == Self::prompt(self.confirmed.map(|(rule, _)| rule))
    }
}

#[derive(Clone)]
struct Node {
    has_begun: bool,
    /// In the marked language.
    state: StateId,
    /// From the shortest token to the longest.
    candidates: Vec<(StateId, End)>,
    actions: Actions,
}

/// `marked` gives the rule that wins. The result keeps the marker for the start of a token.
pub(super) fn with_delays(
    marked: &Dfa<Option<RuleId>>,
    marker: ClassId,
    budget: &mut Budget,
) -> Result<Dfa<Actions>, Error> {
    let is_settled = Vec::from_iter(marked.states().map(|state| marked.ignores_letters(state)));
    let is_unbounded =
        marked.can_stay_open(marked.states().collect(), |state| !is_settled[state.index()]);
    let steps = Steps { marked, marker, is_settled, is_unbounded };

    let first = Node {
        has_begun: false,
        state: marked.start(),
        candidates: Vec::new(),
        actions: Actions::default(),
    };
    let (mut keys, mut nodes, mut next) = (Interner::new(), Vec::new(), Vec::new());
    keys.intern(&first.key());
    nodes.push(first);
    while let Some(node) = nodes.get(next.len() / marked.class_count).cloned() {
        let work =
            marked.class_count * (WORK_PER_MOVE + node.candidates.len() * WORK_PER_CANDIDATE);
        budget
            .spend(work)
            .map_err(|error| error.exploded_if(nodes.len() > 2 * marked.state_count()))?;
        for class in (0..marked.class_count).map(ClassId::new) {
            next.push(steps.take(&node, class)?.map_or(StateId::DEAD, |target| {
                let id = StateId(keys.intern(&target.key()));
                nodes.extend((id.index() == nodes.len()).then_some(target));
                id
            }));
        }
    }
    let labels = nodes.iter().map(|node| node.actions).collect();
    Ok(Dfa { class_count: marked.class_count, next: next.into(), labels, starts: vec![StateId(0)] })
}

impl Node {
    fn key(&self) -> Vec<u32> {
        let Actions { confirmed, mark, .. } = self.actions;
        let (rule, end) = confirmed.map_or((0, 0), |(rule, end)| (rule.0 + 1, end.cell() as u32));
        let mut key = vec![
            self.has_begun.into(),
            self.state.0,
            rule,
            end,
            mark.map_or(0, |mark| mark as u32 + 1),
        ];
        key.extend(self.candidates.iter().flat_map(|(state, end)| [state.0, end.cell() as u32]));
        key
    }
}

struct Steps<'a> {
    marked: &'a Dfa<Option<RuleId>>,
    marker: ClassId,
    /// For each state of a candidate, whether no further letter can change its rule.
    is_settled: Vec<bool>,
    /// Whether it can stay unsettled for any number of letters.
    is_unbounded: Vec<bool>,
}

impl Steps<'_> {
    fn take(&self, node: &Node, class: ClassId) -> Result<Option<Node>, Error> {
        let (marked, is_marker) = (self.marked, class == self.marker);
        let state = marked.step(node.state, class);
        if !node.has_begun || is_marker {
            let is_live = !node.has_begun && state.is_live();
            return Ok(is_live.then(|| Node { has_begun: is_marker, state, ..node.clone() }));
        }
        let older = node.candidates.iter().map(|&(state, end)| {
            let end = if let End::Back(letters) = end { End::Back(letters + 1) } else { end };
            (marked.step(state, class), end)
        });
        let mut candidates: Vec<(StateId, End)> = Vec::new();
        let mut actions = Actions::default();
        let newest = (marked.step(state, self.marker), End::Back(0));
        for (state, end) in older.chain([newest]).filter(|(state, _)| state.is_live()) {
            if self.is_settled[state.index()] {
                actions.confirmed = marked.label(state).map(|rule| (rule, end));
                candidates.clear();
            } else {
                // Two that are in one state win or fail together.
                candidates.retain(|&(other, _)| other != state);
                candidates.push((state, end));
            }
        }
        if let [older @ .., (state, end @ End::Back(0))] = &mut candidates[..] {
            if self.is_unbounded[state.index()] {
                let is_free = |&mark: &usize| older.iter().all(|(_, end)| *end != End::Mark(mark));
                let mark = (0..MARKS).find(is_free).ok_or_else(too_many_marks)?;
                (*end, actions.mark) = (End::Mark(mark), Some(mark));
            }
        }
        actions.at_end =
            candidates.iter().rev().find_map(|&(state, end)| Some(((*marked.label(state))?, end)));
        let is_live = state.is_live() || !candidates.is_empty() || actions.has_token();
        Ok(is_live.then_some(Node { has_begun: true, state, candidates, actions }))
    }
}

fn too_many_marks() -> Error {
    Error::limit(
        MARKS,
        format!(
            "more than {MARKS} ends of one token can wait at once for a look-ahead of no bounded length"
        ),
        "look less far, as with `\\s{0,8}`, or look at the next token in code",
    )
}
