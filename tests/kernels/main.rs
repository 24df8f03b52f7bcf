//! Forces each kernel and prefilter, and compares it with the plain walk at every length and
//! alignment, on input that lies against an unreadable page.

mod fenced;
mod membership;
mod search;

/// Past a vector, a group of four and a tail, at any alignment.
const MAX_LEN: usize = 230;
