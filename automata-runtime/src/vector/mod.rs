//! The vector scans that membership, search and lexing share. The crate's only `unsafe` is in `simd`.

pub(crate) mod accelerator;
mod byte_set;
pub(crate) mod simd;
pub(crate) mod sites;
