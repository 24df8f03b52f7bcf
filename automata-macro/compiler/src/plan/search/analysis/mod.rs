//! What can be known of a pattern before any table is built.

pub(super) mod anchors;
pub(super) mod atoms;
pub(super) mod prefixes;
pub(super) mod probe_sites;
pub(super) mod probes;
pub(super) mod relaxation;
pub(super) mod screen;
pub(super) mod subject;
pub(super) mod threads;
