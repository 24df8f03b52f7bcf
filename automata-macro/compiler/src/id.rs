//! Dense ids, each of which indexes one kind of thing.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub(crate) u32);

        // Proc macros run unoptimized, where only `inline(always)` is honoured.
        #[allow(dead_code, reason = "not every id needs both directions")]
        impl $name {
            /// The work budget runs out long before an index could pass `u32::MAX`.
            #[inline(always)]
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A set of letters that a pattern mentions.
    SetId,
    /// Letters that no pattern can tell apart.
    ClassId,
    /// Kinds of neighbour that no assertion can tell apart.
    ContextId,
    /// A state of an `EpsilonNfa`, and the same state of the `Nfa` made from it.
    NfaStateId,
    /// A move of an `Nfa`.
    MoveId,
    /// A state of a `Dfa`.
    StateId,
    /// One of several patterns that share an automaton.
    RuleId,
    /// A sorted list of rules.
    RuleSetId,
    /// An assertion that has a DFA of its own.
    ProbeId,
    /// One end of a capture group: group `g` opens with `2g - 2` and closes with `2g - 1`.
    TagId,
    /// The tags met along one ε-path.
    TagSetId,
    /// A place that holds an input position while groups are captured.
    RegisterId,
    /// A list of register updates.
    ActionId,
    /// An instruction of the program of a round of arms.
    LinkId,
    /// A part of a pattern that state elimination builds.
    NodeId,
}

/// Names a term of one [`Expression`](crate::Expression).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub(crate) usize);

impl StateId {
    /// The state from which nothing is accepted. No automaton stores it.
    pub(crate) const DEAD: Self = Self(u32::MAX);

    #[inline(always)]
    pub(crate) const fn is_live(self) -> bool {
        self.0 != u32::MAX
    }
}

impl ContextId {
    /// The context of the start and the end of the input.
    pub(crate) const EDGE: Self = Self(0);
}

#[cfg(feature = "inspect")]
impl NodeId {
    /// The empty string.
    pub(crate) const EMPTY: Self = Self(0);
}

impl RuleId {
    /// The rule of an automaton that has one pattern.
    pub(crate) const ONLY: Self = Self(0);
}

impl RuleSetId {
    pub(crate) const EMPTY: Self = Self(0);
}

impl ActionId {
    pub(crate) const NOTHING: Self = Self(0);
}

impl TagSetId {
    pub(crate) const EMPTY: Self = Self(0);
}
