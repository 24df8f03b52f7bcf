//! What the types of `compat` hold without a heap.

/// The groups of one pattern, group 0 aside.
pub const MAX_GROUPS: usize = 32;
/// The patterns of one set.
pub const MAX_PATTERNS: usize = 256;
