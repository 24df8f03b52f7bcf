//! The groups of one match, wherever their spans are kept.

use core::fmt;

use super::{Haystack, Match};
use crate::search::{Sought, Span};

pub(super) type CapturesFn = fn(&[u8], Sought, &mut [Span]) -> Option<Span>;
/// The name, if any, of each group from 1 on, up to the last that has one.
pub(super) type Names = &'static [Option<&'static str>];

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

/// What both kinds of `Captures` are read through.
pub(crate) struct Groups<'c, 'h, H: Haystack + ?Sized> {
    pub(crate) whole: Match<'h, H>,
    pub(crate) spans: &'c [Span],
    pub(crate) names: Names,
}

impl<'h, H: Haystack + ?Sized> Groups<'_, 'h, H> {
    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<Match<'h, H>> {
        let Some(index) = group.checked_sub(1) else { return Some(self.whole) };
        Some(Match::new(self.whole.haystack, self.spans.get(index)?.if_set()?))
    }

    #[inline]
    pub(crate) fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(1 + self.names.iter().position(|&known| known == Some(name))?)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn text(&self, group: usize) -> &'h H {
        let Some(found) = self.get(group) else { panic!("the match has no group {group}") };
        found.part()
    }

    #[inline]
    #[track_caller]
    pub(crate) fn named_text(&self, name: &str) -> &'h H {
        let Some(found) = self.name(name) else { panic!("the match has no group named `{name}`") };
        found.part()
    }
}

impl<H: Haystack + ?Sized> Clone for Groups<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Groups<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures")?;
        f.debug_list().entries((0..=self.spans.len()).map(|group| self.get(group))).finish()
    }
}
