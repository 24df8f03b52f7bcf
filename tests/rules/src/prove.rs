//! Proves the table of a `dfa!` equal to the DFA of regex-automata, by walking their product.

use std::collections::{HashMap, HashSet};

use automata_layout::table::{Class, State};
use automata_runtime::__private::DfaPlan;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

const SIZE_LIMIT: usize = 32 << 20;

/// Where a byte leads in the table's map of letters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Branch {
    /// No character is spelled like this.
    Invalid,
    Letter(usize),
    /// Within a character.
    Node(usize),
}

/// The map as a tree over bytes, in which equal subtrees are one. It is read off for every character.
struct Tree<'a> {
    plan: &'a DfaPlan,
    nodes: Vec<Vec<Branch>>,
    numbers: HashMap<Vec<Branch>, usize>,
}

impl Tree<'_> {
    fn branch(&mut self, bytes: &mut Vec<u8>) -> Branch {
        // A table over bytes takes any byte as a letter.
        let is_over_bytes = self.plan.letter("é".as_bytes()).is_some_and(|(_, len)| len == 1);
        match std::str::from_utf8(bytes).map_err(|error| error.error_len()) {
            Err(None) if !is_over_bytes => {
                let child = |byte| {
                    bytes.push(byte);
                    (self.branch(bytes), bytes.pop()).0
                };
                let children: Vec<Branch> = (0x80..0xC0).map(child).collect();
                let unused = self.nodes.len();
                let number = *self.numbers.entry(children.clone()).or_insert(unused);
                self.nodes.extend((number == unused).then_some(children));
                Branch::Node(number)
            }
            Err(Some(_)) if !is_over_bytes => Branch::Invalid,
            _ => {
                let (class, len) = self.plan.letter(bytes).expect("a letter");
                assert_eq!(len, bytes.len(), "the length of {bytes:X?}");
                Branch::Letter(class.0)
            }
        }
    }
}

/// Returns `false` if regex-automata cannot build the DFA, and panics if the two differ.
pub fn equal(pattern: &str, plan: &DfaPlan) -> bool {
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .dfa_size_limit(Some(SIZE_LIMIT))
        .determinize_size_limit(Some(SIZE_LIMIT));
    let Ok(theirs) = dense::Builder::new().configure(config).build(pattern) else { return false };
    let their_start =
        theirs.start_state(&start::Config::new().anchored(Anchored::Yes)).expect("an anchored DFA");

    let mut tree = Tree { plan, nodes: Vec::new(), numbers: HashMap::new() };
    let root: Vec<Branch> = (0..=u8::MAX).map(|byte| tree.branch(&mut vec![byte])).collect();
    let invalid = plan.letter(b"\xFF").expect("a letter").0;

    // A state of the table, the node within a character if any, and their state.
    let mut pending = vec![(plan.start().0, None::<usize>, their_start)];
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    while let Some((state, node, their_state)) = pending.pop() {
        let accepts = node.is_none() && plan.is_accepting(State(state));
        assert_eq!(accepts, theirs.is_match_state(theirs.next_eoi_state(their_state)), "{pattern}");
        for byte in 0..=u8::MAX {
            let branch = match (node, byte) {
                (None, _) => root[usize::from(byte)],
                (Some(node), 0x80..0xC0) => tree.nodes[node][usize::from(byte - 0x80)],
                _ => Branch::Invalid,
            };
            let (next, node) = match branch {
                Branch::Invalid => (plan.step(State(state), invalid).0, None),
                Branch::Letter(class) => (plan.step(State(state), Class(class)).0, None),
                Branch::Node(node) => (state, Some(node)),
            };
            let triple = (next, node, theirs.next_state(their_state, byte));
            pending.extend(seen.insert(triple).then_some(triple));
        }
    }
    true
}
