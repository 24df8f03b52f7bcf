//! Forces each kernel and prefilter, and compares it with the plain walk at every length and
//! alignment, on input that lies against an unreadable page.

mod fenced;
mod membership;
mod search;

/// Past the widest vector, a group, two more vectors and the reach of a site. Past a packed chunk too.
const MAX_LEN: usize = 330;
