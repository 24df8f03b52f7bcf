//! What can be known of a pattern before any table is built.

mod anchors;
mod atoms;
mod prefixes;
mod probe_sites;
mod probes;
mod relaxation;
mod screen;
mod subject;
mod threads;

pub(super) use self::anchors::Anchors;
pub(super) use self::atoms::{Atom, AtomFinder};
pub(super) use self::prefixes::{Extent, Prefix, Shapes};
pub(super) use self::probe_sites::ProbeSites;
pub(super) use self::probes::Probes;
pub(super) use self::relaxation::Relaxation;
pub(super) use self::screen::screen;
pub(super) use self::subject::Subject;
pub(super) use self::threads::{most_deferred, most_queued};
