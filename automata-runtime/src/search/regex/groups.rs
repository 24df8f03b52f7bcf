//! The groups of one match, wherever their spans are kept.

use super::{Haystack, Match};
use crate::search::{Sought, Span};

pub(super) type CapturesFn = fn(&[u8], Sought, &mut [Span]) -> Option<Span>;
/// The name, if any, of each group from 1 on, up to the last that has one.
pub(crate) type Names = &'static [Option<&'static str>];

/// Finds the groups of one pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Resolver {
    pub(super) search: CapturesFn,
    pub(crate) names: Names,
}

impl Resolver {
    /// Gives the whole match. `spans` has room for each group.
    #[inline(always)]
    pub(crate) fn fill<'h, H: Haystack + ?Sized>(
        self,
        haystack: &'h H,
        sought: Sought,
        spans: &mut [Span],
    ) -> Option<Match<'h, H>> {
        Some(Match::new(haystack, (self.search)(haystack.as_ref(), sought, spans)?))
    }

    pub(crate) fn name_of(self, group: usize) -> Option<&'static str> {
        *self.names.get(group.checked_sub(1)?)?
    }
}

/// What both kinds of `Captures` can do, given their spans.
pub(crate) trait Groups<'h, H: Haystack + ?Sized> {
    fn group(&self, group: usize) -> Option<Match<'h, H>>;

    fn names(&self) -> Names;

    #[inline]
    fn named(&self, name: &str) -> Option<Match<'h, H>> {
        self.group(1 + self.names().iter().position(|&known| known == Some(name))?)
    }

    #[inline]
    #[track_caller]
    fn text(&self, group: usize) -> &'h H {
        let Some(found) = self.group(group) else { panic!("the match has no group {group}") };
        found.part()
    }

    #[inline]
    #[track_caller]
    fn named_text(&self, name: &str) -> &'h H {
        let Some(found) = self.named(name) else { panic!("the match has no group named `{name}`") };
        found.part()
    }
}
