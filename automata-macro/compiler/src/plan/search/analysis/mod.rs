//! What can be known of a pattern before any table is built.

mod anchors;
mod atoms;
mod core;
mod extents;
mod prefixes;
mod probe_sites;
mod probes;
mod relaxation;
mod subject;
mod threads;

pub(in crate::plan) use self::anchors::Anchors;
pub(super) use self::atoms::{Atom, AtomFinder};
pub(super) use self::core::Core;
pub(super) use self::prefixes::{Extent, Prefix, Shapes};
pub(super) use self::probe_sites::ProbeSites;
pub(in crate::plan) use self::probes::loops_in_place;
pub(super) use self::probes::{Probes, Walk};
pub(super) use self::relaxation::{Looseness, Relaxation, has_gap};
pub(in crate::plan) use self::subject::Subject;
pub(super) use self::threads::{most_deferred, most_queued};
