//! The groups of one match, wherever their spans are kept.

use super::{Haystack, Match, Names};

/// What both kinds of `Captures` can do, given their spans.
pub(crate) trait ReadGroups<'h, H: Haystack + ?Sized> {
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
