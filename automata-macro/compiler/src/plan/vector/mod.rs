//! Sets of bytes for vector scans, and guesses at when those pay.

mod accelerator;
mod byte_set;
mod frequency;

pub(super) use accelerator::{AcceleratorList, pays_to_scan};
pub(super) use byte_set::{ByteSet, Nibbles};
