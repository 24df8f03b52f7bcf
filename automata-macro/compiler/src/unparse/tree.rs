//! Patterns that are simplified as they are built. Equal parts share one id.

use std::collections::BTreeMap;

use super::too_long;
use crate::Error;
use crate::id::NodeId;
use crate::letters::LetterSet;
use crate::parse::MAX_NESTING;

/// Leaves the parser room for the levels inside a class.
const MAX_DEPTH: u32 = MAX_NESTING - 10;
/// Bounds time and memory whatever the limit on length. A unit is one part of one node.
const MAX_WORK: usize = 1 << 25;
const WORK_PER_NODE: usize = 16;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    Letters(LetterSet),
    /// With no parts, the empty string.
    Concat(Vec<NodeId>),
    Union(Vec<NodeId>),
    Repeat(Repeat),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Repeat {
    pub(super) body: NodeId,
    pub(super) min: usize,
    pub(super) max: Option<usize>,
}

struct Entry {
    node: Node,
    /// The number of classes written, so no text for the node is shorter.
    size: usize,
    /// As the parser counts it, where brackets are a level too.
    depth: u32,
}

pub(super) struct Tree {
    pub(super) max_len: usize,
    entries: Vec<Entry>,
    ids: BTreeMap<Node, NodeId>,
    work: usize,
}

impl Tree {
    pub(super) fn new(max_len: usize) -> Self {
        let empty = Node::Concat(Vec::new());
        let entries = vec![Entry { node: empty.clone(), size: 0, depth: 0 }];
        Self { max_len, entries, ids: [(empty, NodeId::EMPTY)].into(), work: 0 }
    }

    pub(super) fn node(&self, id: NodeId) -> &Node {
        &self.entries[id.index()].node
    }

    pub(super) fn size(&self, id: NodeId) -> usize {
        self.entries[id.index()].size
    }

    pub(super) fn letters(&mut self, letters: LetterSet) -> Result<NodeId, Error> {
        self.intern(Node::Letters(letters))
    }

    pub(super) fn repeat(
        &mut self,
        body: NodeId,
        min: usize,
        max: Option<usize>,
    ) -> Result<NodeId, Error> {
        match *self.node(body) {
            _ if body == NodeId::EMPTY || (min, max) == (1, Some(1)) => Ok(body),
            // `(x+)?` is `x*`, but `(x{2,})?` has a gap.
            Node::Repeat(inner) if inner.min <= 1 => {
                let max = max.zip(inner.max).map(|(outer, inner)| outer.saturating_mul(inner));
                self.repeat(inner.body, min * inner.min, max)
            }
            _ => self.intern(Node::Repeat(Repeat { body, min, max })),
        }
    }

    pub(super) fn concat(&mut self, left: NodeId, right: NodeId) -> Result<NodeId, Error> {
        let (mut left, right) = (self.parts(left), self.parts(right));
        let mut right = right.as_slice();
        while let Some((from_left, from_right, joined)) = self.repeat_across(&left, right) {
            left.truncate(left.len() - from_left);
            left.push(self.repeat(joined.body, joined.min, joined.max)?);
            right = &right[from_right..];
        }
        self.sequence(&[&left, right].concat())
    }

    /// Finds repeats of one body either side of a seam, as in `ab` and `(ab)*`. Returns how many
    /// parts they take from each side, and their sum.
    fn repeat_across(&self, left: &[NodeId], right: &[NodeId]) -> Option<(usize, usize, Repeat)> {
        let (before, after) = (self.as_repeat(*left.last()?), self.as_repeat(*right.first()?));
        let plus = |repeat: Repeat, min, max: Option<usize>| Repeat {
            min: repeat.min + min,
            max: repeat.max.zip(max).map(|(a, b)| a + b),
            ..repeat
        };
        if before.body == after.body {
            return Some((1, 1, plus(before, after.min, after.max)));
        }
        if left == right {
            let twice = |&body| (left.len(), right.len(), Repeat { body, min: 2, max: Some(2) });
            return self.ids.get(&Node::Concat(left.to_vec())).map(twice);
        }
        let (before_body, after_body) = (self.parts(before.body), self.parts(after.body));
        if left.ends_with(&after_body) {
            return Some((after_body.len(), 1, plus(after, 1, Some(1))));
        }
        right.starts_with(&before_body).then(|| (1, before_body.len(), plus(before, 1, Some(1))))
    }

    pub(super) fn union(&mut self, left: NodeId, right: NodeId) -> Result<NodeId, Error> {
        if let Some(factored) = self.factored(left, right)? {
            return Ok(factored);
        }
        let ((mut branches, left_optional), (added, right_optional)) =
            (self.branches(left), self.branches(right));
        'added: for branch in added {
            for known in &mut branches {
                if let Some(factored) = self.factored(*known, branch)? {
                    *known = factored;
                    continue 'added;
                }
            }
            branches.push(branch);
        }
        let union = match branches[..] {
            [only] => only,
            _ => self.intern(Node::Union(branches))?,
        };
        self.repeat(union, usize::from(!left_optional && !right_optional), Some(1))
    }

    /// The union of two patterns as one branch, if they have something in common.
    fn factored(&mut self, left: NodeId, right: NodeId) -> Result<Option<NodeId>, Error> {
        if left == right {
            return Ok(Some(left));
        }
        if let (Node::Letters(a), Node::Letters(b)) = (self.node(left), self.node(right)) {
            return self.letters(a.union(b)).map(Some);
        }
        let (a, b) = (self.as_repeat(left), self.as_repeat(right));
        let reaches = |a: Repeat, b: Repeat| a.max.is_none_or(|max| max + 1 >= b.min);
        if a.body == b.body && reaches(a, b) && reaches(b, a) {
            let max = a.max.zip(b.max).map(|(a, b)| a.max(b));
            return self.repeat(a.body, a.min.min(b.min), max).map(Some);
        }

        let (a, b) = (self.parts(left), self.parts(right));
        self.spend(a.len() + b.len())?;
        let same = |(a, b): &(&NodeId, &NodeId)| a == b;
        let (head, a_rest) = a.split_at(a.iter().zip(&b).take_while(same).count());
        let b_rest = &b[head.len()..];
        let tail_len = a_rest.iter().rev().zip(b_rest.iter().rev()).take_while(same).count();
        if head.is_empty() && tail_len == 0 {
            return Ok(None);
        }
        let (a_middle, tail) = a_rest.split_at(a_rest.len() - tail_len);
        let b_middle = &b_rest[..b_rest.len() - tail_len];
        let (a_middle, b_middle) = (self.sequence(a_middle)?, self.sequence(b_middle)?);
        let middle = self.union(a_middle, b_middle)?;
        let (head, tail) = (self.sequence(head)?, self.sequence(tail)?);
        let front = self.concat(head, middle)?;
        self.concat(front, tail).map(Some)
    }

    fn parts(&self, id: NodeId) -> Vec<NodeId> {
        match self.node(id) {
            Node::Concat(parts) => parts.clone(),
            _ => vec![id],
        }
    }

    /// The alternatives other than the empty string, and whether that is one too.
    fn branches(&self, id: NodeId) -> (Vec<NodeId>, bool) {
        match self.node(id) {
            _ if id == NodeId::EMPTY => (Vec::new(), true),
            Node::Union(branches) => (branches.clone(), false),
            Node::Repeat(Repeat { body, min: 0, max: Some(1) }) => (self.branches(*body).0, true),
            _ => (vec![id], false),
        }
    }

    fn as_repeat(&self, id: NodeId) -> Repeat {
        match *self.node(id) {
            Node::Repeat(repeat) => repeat,
            _ => Repeat { body: id, min: 1, max: Some(1) },
        }
    }

    fn sequence(&mut self, parts: &[NodeId]) -> Result<NodeId, Error> {
        match parts {
            [only] => Ok(*only),
            _ => self.intern(Node::Concat(parts.to_vec())),
        }
    }

    fn intern(&mut self, node: Node) -> Result<NodeId, Error> {
        let (children, words) = match &node {
            Node::Letters(letters) => (&[][..], letters.flips().len() / 8),
            Node::Concat(children) | Node::Union(children) => (&children[..], children.len()),
            Node::Repeat(repeat) => (std::slice::from_ref(&repeat.body), 1),
        };
        self.spend(WORK_PER_NODE + words)?;
        if let Some(&known) = self.ids.get(&node) {
            return Ok(known);
        }
        let depth_of = |&child: &NodeId| {
            let is_bare = matches!(
                (&node, self.node(child)),
                (_, Node::Letters(_)) | (Node::Union(_), _) | (Node::Concat(_), Node::Repeat(_))
            );
            self.entries[child.index()].depth + u32::from(!is_bare)
        };
        let depth = 1 + children.iter().map(depth_of).max().unwrap_or(0);
        let size = children.iter().map(|&child| self.size(child)).sum::<usize>().max(1);
        if size > self.max_len {
            return Err(too_long(self.max_len));
        }
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        let id = NodeId::new(self.entries.len());
        self.ids.insert(node.clone(), id);
        self.entries.push(Entry { node, size, depth });
        Ok(id)
    }

    fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.work += work;
        if self.work > MAX_WORK { Err(too_hard()) } else { Ok(()) }
    }
}

const KEEP_THE_EXPRESSION: &str = "keep the language as an expression, or convert it in parts";

pub(super) fn too_hard() -> Error {
    Error::limit(MAX_WORK, "the automaton is too large for state elimination", KEEP_THE_EXPRESSION)
}

fn too_deep() -> Error {
    let cause = format!("the pattern would nest too deep: the parser reads {MAX_NESTING} levels");
    Error::limit(MAX_NESTING as usize, cause, KEEP_THE_EXPRESSION)
}
