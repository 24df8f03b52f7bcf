//! Replacement without an allocator.

use core::fmt;

use super::{Captures, Haystack, Match, ReadGroups, Regex};
use crate::search::Span;

impl<const GROUPS: usize> Regex<GROUPS, str> {
    /// Writes the haystack with its first match replaced. See [`Captures::expand_into`] for `$`.
    ///
    /// ```
    /// let mut out = String::new();
    /// automata_runtime::regex!(r"\d+").replace_into("1 and 2", "<$0>", &mut out)?;
    /// assert_eq!(out, "<1> and 2");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `out` fails.
    #[cfg_attr(optimized, inline(always))]
    pub fn replace_into<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        replacement: &str,
        out: &mut W,
    ) -> fmt::Result {
        self.replacen_into(haystack, 1, replacement, out)
    }

    /// Writes the haystack with every match replaced. See [`Captures::expand_into`] for `$`.
    ///
    /// ```
    /// let pair = automata_runtime::regex!(r"(?<key>\w+)=(\w+)");
    /// let mut out = String::new();
    /// pair.replace_all_into("a=1 b=2", "$2:${key}", &mut out)?;
    /// assert_eq!(out, "1:a 2:b");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `out` fails.
    #[cfg_attr(optimized, inline(always))]
    pub fn replace_all_into<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        replacement: &str,
        out: &mut W,
    ) -> fmt::Result {
        self.replacen_into(haystack, 0, replacement, out)
    }

    /// Writes the haystack with the first `limit` matches replaced, or all if `limit` is 0.
    ///
    /// ```
    /// let mut out = String::new();
    /// automata_runtime::regex!("a").replacen_into("aaa", 2, "b", &mut out)?;
    /// assert_eq!(out, "bba");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `out` fails.
    #[cfg_attr(optimized, inline(always))]
    pub fn replacen_into<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        limit: usize,
        replacement: &str,
        out: &mut W,
    ) -> fmt::Result {
        let mut gaps = Gaps::new(haystack);
        if replacement.contains('$') {
            for groups in self.captures_iter(haystack).take(at_most(limit)) {
                out.write_str(gaps.before(groups.get_match()))?;
                groups.expand_into(replacement, out)?;
            }
        } else {
            for found in self.find_iter(haystack).take(at_most(limit)) {
                out.write_str(gaps.before(found))?;
                out.write_str(replacement)?;
            }
        }
        out.write_str(gaps.rest())
    }
}

impl<const GROUPS: usize> Captures<'_, GROUPS, str> {
    /// Writes `template` with each `$1`, `$name` and `${name}` replaced by that group.
    ///
    /// A name without braces is as long as it can be, so write `${1}a` and not `$1a`. A group that
    /// is missing is empty, and `$$` is a dollar sign.
    ///
    /// ```
    /// let mut out = String::new();
    /// automata_runtime::regex!(r"(\d+)").captures("5").unwrap().expand_into("$$${1}0", &mut out)?;
    /// assert_eq!(out, "$50");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn expand_into<W: fmt::Write + ?Sized>(&self, template: &str, out: &mut W) -> fmt::Result {
        expand_with(self, template, |piece| out.write_str(piece))
    }
}

pub(super) fn expand_with<'h, H: Haystack + ?Sized, E>(
    groups: &impl ReadGroups<'h, H>,
    template: &H,
    mut emit: impl FnMut(&H) -> Result<(), E>,
) -> Result<(), E> {
    let bytes = template.as_ref();
    // Past the last `}` no brace can close, and looking for one each time would be quadratic.
    let last_brace = bytes.iter().rposition(|&byte| byte == b'}').unwrap_or(0);
    let (mut start, mut at) = (0, 0);
    while let Some((&byte, after)) = bytes.get(at..).and_then(<[u8]>::split_first) {
        at += 1;
        if byte != b'$' {
            continue;
        }
        if after.first() == Some(&b'$') {
            emit(template.part(Span { start, end: at }))?;
            (start, at) = (at + 1, at + 1);
        } else if let Some((name, len)) = reference(after, at < last_brace) {
            emit(template.part(Span { start, end: at - 1 }))?;
            if let Some(group) =
                name.parse().map_or_else(|_| groups.named(name), |number| groups.group(number))
            {
                emit(group.part())?;
            }
            (start, at) = (at + len, at + len);
        }
    }
    emit(template.part(Span { start, end: bytes.len() }))
}

/// The name that follows a `$`, and the bytes that it takes with its braces.
fn reference(bytes: &[u8], brace_follows: bool) -> Option<(&str, usize)> {
    let (name, braces) = match bytes {
        [b'{', inside @ ..] if brace_follows => (inside.split(|&byte| byte == b'}').next()?, 2),
        _ => (
            bytes
                .split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_')
                .next()
                .filter(|name| !name.is_empty())?,
            0,
        ),
    };
    Some((core::str::from_utf8(name).ok()?, name.len() + braces))
}

/// A limit of 0 means no limit.
pub(super) const fn at_most(limit: usize) -> usize {
    if limit == 0 { usize::MAX } else { limit }
}

/// Hands out the parts of a haystack that replacement keeps.
pub(super) struct Gaps<'h, H: ?Sized> {
    haystack: &'h H,
    start: usize,
}

impl<'h, H: Haystack + ?Sized> Gaps<'h, H> {
    pub(super) const fn new(haystack: &'h H) -> Self {
        Self { haystack, start: 0 }
    }

    pub(super) fn before(&mut self, found: Match<'_, H>) -> &'h H {
        let start = core::mem::replace(&mut self.start, found.end());
        self.haystack.part(Span { start, end: found.start() })
    }

    pub(super) fn rest(self) -> &'h H {
        self.haystack.part(Span { start: self.start, end: self.haystack.as_ref().len() })
    }
}
