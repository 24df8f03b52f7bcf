//! Lays a graph out as code: a node that only one edge leads to stands inside the code of that edge.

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

/// The nodes that `start` leads to. Only an edge that closes a cycle leads to an earlier one.
pub(super) fn reverse_postorder<I: Iterator<Item = usize>>(
    count: usize,
    start: usize,
    successors: impl Fn(usize) -> I,
) -> Vec<usize> {
    let (mut is_seen, mut order) = (vec![false; count], Vec::new());
    is_seen[start] = true;
    let mut path = vec![(start, successors(start))];
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&next| !std::mem::replace(&mut is_seen[next], true)) {
            Some(next) => path.push((next, successors(next))),
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// For a graph whose nodes are numbered from 0.
pub(super) struct Nesting {
    entrances: Vec<usize>,
    labels: Vec<Label>,
    is_top_level: Vec<bool>,
    unwritten: Vec<usize>,
}

impl Nesting {
    pub(super) fn new<I: Iterator<Item = usize>>(
        count: usize,
        start: usize,
        successors: impl Fn(usize) -> I,
    ) -> Self {
        let (mut entrances, mut labels) = (vec![0; count], vec![Label::START; count]);
        let mut is_top_level = vec![false; count];
        (entrances[start], is_top_level[start]) = (1, true);
        for (label, node) in reverse_postorder(count, start, &successors).into_iter().enumerate() {
            labels[node] = Label(label);
            successors(node).for_each(|next| entrances[next] += 1);
        }
        Self { entrances, labels, is_top_level, unwritten: vec![start] }
    }

    /// A node of the top level that has no code yet.
    pub(super) fn next_unwritten(&mut self) -> Option<(Label, usize)> {
        self.unwritten.pop().map(|node| (self.labels[node], node))
    }

    /// Where an edge at this depth jumps to, unless the node is to stand inside it.
    pub(super) fn jump_to(&mut self, node: usize, depth: usize) -> Option<Label> {
        if self.entrances[node] == 1 && depth < MAX_DEPTH {
            return None;
        }
        if !std::mem::replace(&mut self.is_top_level[node], true) {
            self.unwritten.push(node);
        }
        Some(self.labels[node])
    }
}
