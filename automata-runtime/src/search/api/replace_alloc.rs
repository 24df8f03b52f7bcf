//! Replacement with the signatures of the `regex` crate.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::replace::{Gaps, at_most, expand_with};
use super::{Captures, Haystack, Match, ReadGroups, Regex};

/// A haystack whose owned form can grow.
pub trait Growable: Haystack + ToOwned<Owned: Default> {
    fn append_to(&self, buffer: &mut Self::Owned);
}

impl Growable for str {
    fn append_to(&self, buffer: &mut String) {
        buffer.push_str(self);
    }
}

impl Growable for [u8] {
    fn append_to(&self, buffer: &mut Vec<u8>) {
        buffer.extend_from_slice(self);
    }
}

/// What can stand in for a match: a template with `$1` and `${name}`, [`NoExpand`], or a closure.
///
/// ```
/// use automata_runtime::{Captures, NoExpand, regex};
///
/// let word = regex!(r"(\w)\w*");
/// assert_eq!(word.replace_all("to be", "$1."), "t. b.");
/// assert_eq!(word.replace_all("to be", NoExpand("$1")), "$1 $1");
/// assert_eq!(word.replace_all("to be", |groups: &Captures<1>| groups[1].to_uppercase()), "T B");
/// ```
#[diagnostic::on_unimplemented(
    note = "a replacement is a string, `NoExpand`, or a closure that takes `&Captures<{GROUPS}>`"
)]
pub trait Replacer<const GROUPS: usize = 0, H: Growable + ?Sized = str> {
    /// Appends the replacement for one match.
    fn replace_append(&mut self, captures: &Captures<'_, GROUPS, H>, buffer: &mut H::Owned);

    /// The replacement, if it is the same for every match. The groups are then not worked out.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }
}

/// A replacement in which `$` is an ordinary character.
#[derive(Debug)]
pub struct NoExpand<'s, S: ?Sized = str>(pub &'s S);

impl<S: ?Sized> Clone for NoExpand<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for NoExpand<'_, S> {}

impl<const GROUPS: usize, H: Growable + ?Sized, S: AsRef<H> + ?Sized> Replacer<GROUPS, H>
    for NoExpand<'_, S>
{
    fn replace_append(&mut self, _: &Captures<'_, GROUPS, H>, buffer: &mut H::Owned) {
        self.0.as_ref().append_to(buffer);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

impl<const GROUPS: usize, H, F, T> Replacer<GROUPS, H> for F
where
    H: Growable + ?Sized,
    F: FnMut(&Captures<'_, GROUPS, H>) -> T,
    T: AsRef<H>,
{
    fn replace_append(&mut self, captures: &Captures<'_, GROUPS, H>, buffer: &mut H::Owned) {
        self(captures).as_ref().append_to(buffer);
    }
}

/// Calls a macro with each type of template for a kind of haystack.
macro_rules! each_template {
    ($then:ident, str) => {
        $then!(str: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);
    };
    ($then:ident, [u8]) => {
        $then!([u8]: &[u8], Vec<u8>, &Vec<u8>, Cow<'_, [u8]>, &Cow<'_, [u8]>, [u8; N] where N, &[u8; N] where N);
    };
}
pub(crate) use each_template;

macro_rules! templates {
    ($haystack:ty: $($template:ty $(where $len:ident)?),*) => {$(
        impl<const GROUPS: usize $(, const $len: usize)?> Replacer<GROUPS, $haystack> for $template {
            fn replace_append(&mut self, captures: &Captures<'_, GROUPS, $haystack>, buffer: &mut <$haystack as ToOwned>::Owned) {
                captures.expand(&self[..], buffer);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                if_plain(&self[..])
            }
        }
    )*};
}

each_template!(templates, str);
each_template!(templates, [u8]);

/// A template that names no group.
pub(crate) fn if_plain<H: Growable + ?Sized>(template: &H) -> Option<Cow<'_, H>> {
    (!template.as_ref().contains(&b'$')).then_some(Cow::Borrowed(template))
}

pub(crate) fn expand<'h, H: Growable + ?Sized>(
    groups: &impl ReadGroups<'h, H>,
    template: &H,
    buffer: &mut H::Owned,
) {
    let Ok(()) = expand_with(groups, template, |piece| {
        piece.append_to(buffer);
        Ok::<(), Infallible>(())
    });
}

impl<const GROUPS: usize, H: Growable + ?Sized> Captures<'_, GROUPS, H> {
    /// Appends `template` with its groups filled in, as [`expand_into`](Captures::expand_into) does.
    ///
    /// ```
    /// let mut out = String::new();
    /// automata_runtime::regex!("(a)(b)").captures("ab").unwrap().expand("$2$1", &mut out);
    /// assert_eq!(out, "ba");
    /// ```
    pub fn expand(&self, template: &H, buffer: &mut H::Owned) {
        expand(self, template, buffer);
    }
}

impl<const GROUPS: usize, H: Growable + ?Sized> Regex<GROUPS, H> {
    /// The haystack with its first match replaced. It is borrowed if nothing matches.
    ///
    /// ```
    /// assert_eq!(automata_runtime::regex!(r"(\w+) (\w+)").replace("a b c", "$2 $1"), "b a c");
    /// ```
    #[must_use]
    pub fn replace<'h, R: Replacer<GROUPS, H>>(&self, haystack: &'h H, replacer: R) -> Cow<'h, H> {
        self.replacen(haystack, 1, replacer)
    }

    /// The haystack with every match replaced. It is borrowed if nothing matches.
    ///
    /// ```
    /// assert_eq!(automata_runtime::regex!(r"\s+").replace_all("a  b \t c", " "), "a b c");
    /// ```
    #[must_use]
    pub fn replace_all<'h, R: Replacer<GROUPS, H>>(
        &self,
        haystack: &'h H,
        replacer: R,
    ) -> Cow<'h, H> {
        self.replacen(haystack, 0, replacer)
    }

    /// The haystack with the first `limit` matches replaced, or all if `limit` is 0.
    ///
    /// ```
    /// assert_eq!(automata_runtime::regex!("a").replacen("aaa", 2, "b"), "bba");
    /// ```
    #[must_use]
    pub fn replacen<'h, R: Replacer<GROUPS, H>>(
        &self,
        haystack: &'h H,
        limit: usize,
        mut replacer: R,
    ) -> Cow<'h, H> {
        if let Some(replacement) = replacer.no_expansion() {
            return splice(
                haystack,
                self.find_iter(haystack),
                limit,
                |found| *found,
                |_, buffer| replacement.append_to(buffer),
            );
        }
        let matches = self.captures_iter(haystack);
        splice(haystack, matches, limit, Captures::get_match, |groups, buffer| {
            replacer.replace_append(groups, buffer)
        })
    }
}

/// The haystack with what `append` gives in place of each match, up to `limit`.
pub(crate) fn splice<'h, H: Growable + ?Sized, T>(
    haystack: &'h H,
    matches: impl Iterator<Item = T>,
    limit: usize,
    whole: impl Fn(&T) -> Match<'h, H>,
    mut append: impl FnMut(&T, &mut H::Owned),
) -> Cow<'h, H> {
    let (mut gaps, mut replaced) = (Gaps::new(haystack), None);
    for found in matches.take(at_most(limit)) {
        let buffer = replaced.get_or_insert_default();
        gaps.before(whole(&found)).append_to(buffer);
        append(&found, buffer);
    }
    replaced.map_or(Cow::Borrowed(haystack), |mut buffer| {
        gaps.rest().append_to(&mut buffer);
        Cow::Owned(buffer)
    })
}
