//! Sets of bytes for vector scans, and guesses at when those pay.

mod byte_set;
mod frequency;
mod skip;

pub(super) use byte_set::{ByteSet, Nibbles};
pub(super) use skip::{SkipList, is_likely_long};
