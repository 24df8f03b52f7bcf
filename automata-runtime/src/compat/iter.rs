//! The iterators of a `Regex`, which borrow it as those of the `regex` crate do.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Captures, Regex};
use crate::forward::forward_iterator;
use crate::search::api::GroupFinder;
use crate::{Haystack, Match};

/// The iterator of [`Regex::find_iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'r, 'h, H: Haystack + ?Sized = str>(
    pub(super) crate::Matches<'h, H>,
    pub(super) PhantomData<&'r ()>,
);

forward_iterator!(['h, H: Haystack + ?Sized] Matches<'_, 'h, H> => Match<'h, H>);

/// The iterator of [`Regex::split`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Split<'r, 'h, H: Haystack + ?Sized = str>(
    pub(super) crate::Split<'h, H>,
    pub(super) PhantomData<&'r ()>,
);

forward_iterator!(['h, H: Haystack + ?Sized] Split<'_, 'h, H> => &'h H);

/// The iterator of [`Regex::splitn`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct SplitN<'r, 'h, H: Haystack + ?Sized = str>(
    pub(super) crate::SplitN<'h, H>,
    pub(super) PhantomData<&'r ()>,
);

forward_iterator!(['h, H: Haystack + ?Sized] SplitN<'_, 'h, H> => &'h H);

/// The iterator of [`Regex::captures_iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'r, 'h, H: Haystack + ?Sized = str> {
    pub(super) regex: &'r Regex<H>,
    pub(super) candidates: crate::Matches<'h, H>,
}

impl<'h, H: Haystack + ?Sized> Iterator for CaptureMatches<'_, 'h, H> {
    type Item = Captures<'h, H>;

    #[cfg_attr(optimized, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.candidates.next_with(
            #[inline(always)]
            |haystack, sought| Captures::search(self.regex, haystack, sought),
        )
    }
}

impl<H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, '_, H> {}

/// The iterator of [`Regex::capture_names`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureNames<'r> {
    pub(super) finder: GroupFinder,
    pub(super) groups: Range<usize>,
    pub(super) regex: PhantomData<&'r ()>,
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|group| self.finder.name_of(group))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
