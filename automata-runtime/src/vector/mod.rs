//! The vector scans that membership, search and lexing share. The crate's only `unsafe` is in `simd`.

mod byte_set;
pub(crate) mod probes;
pub(crate) mod simd;
pub(crate) mod skip;
