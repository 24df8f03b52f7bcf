//! `defmt::Format` for the results that cannot derive it.

use defmt::{Format, Formatter, write};

use crate::{BufferedMatch, Captures, Haystack, Match, Searcher, SetMatches, compat};

impl<H: Haystack + ?Sized> Format for Match<'_, H> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "{=[u8]:a} at {}", self.as_bytes(), self.range());
    }
}

impl<R: Searcher> Format for BufferedMatch<'_, R> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "{=[u8]:a} at {}", self.as_bytes(), self.span());
    }
}

impl<const GROUPS: usize, H: Haystack + ?Sized> Format for Captures<'_, GROUPS, H> {
    fn format(&self, f: Formatter<'_>) {
        list(f, self.iter());
    }
}

impl<H: Haystack + ?Sized> Format for compat::Captures<'_, H> {
    fn format(&self, f: Formatter<'_>) {
        list(f, self.iter());
    }
}

impl<const N: usize> Format for SetMatches<N> {
    fn format(&self, f: Formatter<'_>) {
        list(f, self.iter());
    }
}

fn list(f: Formatter<'_>, items: impl Iterator<Item: Format>) {
    write!(f, "[");
    for (index, item) in items.enumerate() {
        if index > 0 {
            write!(f, ", ");
        }
        write!(f, "{}", item);
    }
    write!(f, "]");
}
