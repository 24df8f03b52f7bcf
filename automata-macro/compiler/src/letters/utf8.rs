//! Turns a map over characters into a tree over the bytes of their UTF-8 spellings.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::interner::Interner;
use crate::letters::{ASCII_END, SURROGATES, position_in};

pub(crate) const CONTINUATION_BYTES: Range<usize> = 0x80..0xC0;

/// The lead bytes and the code points of the spellings with one, two and three continuation bytes.
const FORMS: [(Range<usize>, Range<u32>); 3] =
    [(0xC0..0xE0, 0x80..0x800), (0xE0..0xF0, 0x800..0x1_0000), (0xF0..0xF8, 0x1_0000..0x11_0000)];

/// Where a byte leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Branch {
    Reject,
    /// The character is complete, and has this value in the map.
    Leaf(u32),
    /// More bytes follow, to be looked up in this node.
    Node(u32),
}

impl Branch {
    fn pack(self) -> u32 {
        match self {
            Self::Reject => 0,
            Self::Leaf(value) => value * 2 + 1,
            Self::Node(node) => node * 2 + 2,
        }
    }

    fn unpack(word: u32) -> Self {
        match word {
            0 => Self::Reject,
            _ if word % 2 == 1 => Self::Leaf(word / 2),
            _ => Self::Node(word / 2 - 1),
        }
    }
}

/// A map from characters to leaves, as runs. Neighbouring runs differ.
pub(crate) struct CharMap {
    starts: Vec<u32>,
    leaves: Vec<Branch>,
}

impl CharMap {
    /// Takes the first character and the value of each run, from 0 upwards.
    pub(crate) fn new(runs: impl IntoIterator<Item = (u32, Option<u32>)>) -> Self {
        let mut runs: Vec<_> = runs.into_iter().collect();
        runs.dedup_by_key(|run| run.1);
        let (starts, leaves) = runs
            .into_iter()
            .map(|(start, value)| (start, value.map_or(Branch::Reject, Branch::Leaf)))
            .unzip();
        Self { starts, leaves }
    }

    /// The leaf of all of `chars`, if they share one.
    fn uniform(&self, chars: &Range<u32>) -> Option<Branch> {
        let run = position_in(&self.starts, chars.start);
        self.starts.get(run + 1).is_none_or(|&next| next >= chars.end).then(|| self.leaves[run])
    }
}

/// The inner nodes of any number of trees. Equal subtrees are stored once, children first.
pub(crate) struct Forest {
    nodes: Interner,
    uniform_subtrees: BTreeMap<(Branch, u32), Branch>,
}

impl Forest {
    pub(crate) fn new() -> Self {
        Self { nodes: Interner::new(), uniform_subtrees: BTreeMap::new() }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Where each continuation byte leads from a node.
    pub(crate) fn children(&self, node: usize) -> impl Iterator<Item = Branch> + '_ {
        self.nodes.get(node as u32).iter().map(|&word| Branch::unpack(word))
    }

    /// Adds the tree of a map, and returns where each first byte leads.
    pub(crate) fn plant(&mut self, map: &CharMap) -> [Branch; 256] {
        let mut root = [Branch::Reject; 256];
        for (run, &start) in
            map.starts.iter().enumerate().take_while(|&(_, &start)| start < ASCII_END)
        {
            let end = map.starts.get(run + 1).map_or(ASCII_END, |&next| next.min(ASCII_END));
            root[start as usize..end as usize].fill(map.leaves[run]);
        }
        if map.uniform(&(ASCII_END..u32::MAX)) != Some(Branch::Reject) {
            for ((leads, valid), depth) in FORMS.into_iter().zip(1..) {
                for (branch, high_bits) in root[leads].iter_mut().zip(0..) {
                    *branch = self.subtree(map, high_bits << (6 * depth), depth, &valid);
                }
            }
        }
        root
    }

    /// The subtree for the characters from `first` on that differ in their last `depth` bytes.
    fn subtree(&mut self, map: &CharMap, first: u32, depth: u32, valid: &Range<u32>) -> Branch {
        let chars = first..first + (1 << (6 * depth));
        let all_surrogates = chars.start >= SURROGATES.start && chars.end <= SURROGATES.end;
        if chars.end <= valid.start || chars.start >= valid.end || all_surrogates {
            return Branch::Reject;
        }
        let no_surrogates = chars.end <= SURROGATES.start || chars.start >= SURROGATES.end;
        let all_valid = chars.start >= valid.start && chars.end <= valid.end && no_surrogates;
        match map.uniform(&chars) {
            Some(Branch::Reject) => Branch::Reject,
            Some(leaf) if all_valid => self.uniform_subtree(leaf, depth),
            _ => {
                let child = |n: usize| first + ((n as u32) << (6 * (depth - 1)));
                let children: [u32; 64] =
                    std::array::from_fn(|n| self.subtree(map, child(n), depth - 1, valid).pack());
                if children == [Branch::Reject.pack(); 64] {
                    return Branch::Reject;
                }
                Branch::Node(self.nodes.intern(&children))
            }
        }
    }

    fn uniform_subtree(&mut self, leaf: Branch, depth: u32) -> Branch {
        if depth == 0 {
            return leaf;
        }
        if let Some(&known) = self.uniform_subtrees.get(&(leaf, depth)) {
            return known;
        }
        let child = self.uniform_subtree(leaf, depth - 1);
        let node = Branch::Node(self.nodes.intern(&[child.pack(); 64]));
        self.uniform_subtrees.insert((leaf, depth), node);
        node
    }
}
