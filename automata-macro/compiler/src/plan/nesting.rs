//! Lays a graph out as code: a node that only one edge leads to stands inside the code of that edge.

use crate::id::StateId;

/// Both bound how deep the code nests.
const MAX_DEPTH: usize = 24;
pub(super) const MAX_TOP_LEVEL: usize = 200;

/// Names a node at the top level. Only a jump that closes a cycle leads to a lower label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label(pub usize);

impl Label {
    /// Where the code begins.
    pub const START: Self = Self(0);
}

pub(super) struct Nesting {
    /// For each node, how many edges lead to it, and where the first comes from.
    entrances: Vec<(usize, Option<StateId>)>,
    labels: Vec<Label>,
    is_top_level: Vec<bool>,
    unwritten: Vec<StateId>,
}

impl Nesting {
    /// Labels the nodes in reverse postorder.
    pub(super) fn new<I: Iterator<Item = StateId>>(
        count: usize,
        start: StateId,
        successors: impl Fn(StateId) -> I,
    ) -> Self {
        let (mut entrances, mut postorder) = (vec![(0, None); count], Vec::new());
        entrances[start.index()].0 = 1;
        let mut path = vec![(start, successors(start))];
        while let Some((node, rest)) = path.last_mut() {
            let Some(next) = rest.next() else {
                postorder.push(*node);
                path.pop();
                continue;
            };
            let (count, first) = &mut entrances[next.index()];
            *count += 1;
            if *count == 1 {
                *first = Some(*node);
                path.push((next, successors(next)));
            }
        }
        let mut labels = vec![Label::START; count];
        for (label, node) in postorder.iter().rev().enumerate() {
            labels[node.index()] = Label(label);
        }
        let mut is_top_level = vec![false; count];
        is_top_level[start.index()] = true;
        Self { entrances, labels, is_top_level, unwritten: vec![start] }
    }

    pub(super) fn label(&self, node: StateId) -> Label {
        self.labels[node.index()]
    }

    /// The node with the only edge that leads to this one.
    pub(super) fn only_entrance(&self, node: StateId) -> Option<StateId> {
        let (count, first) = self.entrances[node.index()];
        first.filter(|_| count == 1)
    }

    /// A node of the top level that has no code yet.
    pub(super) fn next_unwritten(&mut self) -> Option<(Label, StateId)> {
        self.unwritten.pop().map(|node| (self.labels[node.index()], node))
    }

    /// Where an edge at this depth jumps to, unless the node is to stand inside it.
    pub(super) fn jump_to(&mut self, node: StateId, depth: usize) -> Option<Label> {
        if self.only_entrance(node).is_some() && depth < MAX_DEPTH {
            return None;
        }
        if !std::mem::replace(&mut self.is_top_level[node.index()], true) {
            self.unwritten.push(node);
        }
        Some(self.labels[node.index()])
    }
}
