//! Replacement. Text and bytes each have a trait, since an `impl Replacer` names no kind of haystack.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Captures, Regex};
use crate::NoExpand;
use crate::search::api::replace_alloc::{Growable, each_template, expand, if_plain, splice};

/// A replacer that is borrowed, so that it can be used again. `Replacer::by_ref` gives one.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<H: Growable + ?Sized> Captures<'_, H> {
    /// As [`crate::Captures::expand`].
    pub fn expand(&self, replacement: &H, dst: &mut H::Owned) {
        expand(self, replacement, dst);
    }
}

macro_rules! templates {
    ($haystack:ty: $($template:ty $(where $len:ident)?),*) => {$(
        impl<$(const $len: usize)?> Replacer for $template {
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut Owned) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                if_plain(&self[..])
            }
        }
    )*};
}

macro_rules! replacement {
    ($haystack:tt, $owned:ty, $(#[$example:meta])*) => {
        use super::*;

        type Owned = $owned;

        /// What can stand in for a match: a template with `$1` and `${name}`, [`NoExpand`], or a closure.
        ///
        $(#[$example])*
        pub trait Replacer {
            /// Appends the replacement for one match.
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut $owned);

            /// The replacement, if it is the same for every match. The groups are then not worked out.
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                None
            }

            /// Lends this replacer to one call.
            fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
                ReplacerRef(self)
            }
        }

        each_template!(templates, $haystack);

        impl<F: FnMut(&Captures<'_, $haystack>) -> T, T: AsRef<$haystack>> Replacer for F {
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut $owned) {
                self(caps).as_ref().append_to(dst);
            }
        }

        impl<S: AsRef<$haystack> + ?Sized> Replacer for NoExpand<'_, S> {
            fn replace_append(&mut self, _: &Captures<'_, $haystack>, dst: &mut $owned) {
                self.0.as_ref().append_to(dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                Some(Cow::Borrowed(self.0.as_ref()))
            }
        }

        impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
            fn replace_append(&mut self, caps: &Captures<'_, $haystack>, dst: &mut $owned) {
                self.0.replace_append(caps, dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                self.0.no_expansion()
            }
        }

        #[cfg(feature = "std")]
        impl<I: std::io::Read> crate::ReaderSearch<Regex<$haystack>, I> {
            /// The same for a pattern of [`compat`](crate::compat).
            ///
            /// # Errors
            ///
            /// If reading or writing fails, or at the first [`MatchTooLong`](crate::MatchTooLong).
            pub fn replace_all(self, mut rep: impl Replacer, out: impl std::io::Write) -> std::io::Result<u64> {
                use crate::search::api::reader::write_built;
                self.replace_each(out, |found, out| {
                    write_built::<$haystack>(out, |dst| rep.replace_append(&found.captures(), dst))
                })
            }
        }

        impl Regex<$haystack> {
            /// As [`crate::Regex::replace`].
            #[must_use]
            pub fn replace<'h, R: Replacer>(&self, haystack: &'h $haystack, rep: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 1, rep)
            }

            /// As [`crate::Regex::replace_all`].
            #[must_use]
            pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h $haystack, rep: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 0, rep)
            }

            /// As [`crate::Regex::replacen`].
            #[must_use]
            pub fn replacen<'h, R: Replacer>(&self, haystack: &'h $haystack, limit: usize, mut rep: R) -> Cow<'h, $haystack> {
                if let Some(plain) = rep.no_expansion() {
                    return self.inner.replacen(haystack, limit, NoExpand(&*plain));
                }
                splice(haystack, self.captures_iter(haystack), limit, Captures::get_match, |caps, dst| {
                    rep.replace_append(caps, dst)
                })
            }
        }
    };
}

pub(super) mod text {
    replacement! {
        str, String,
        /// ```
        /// use automata_runtime::compat::{Captures, regex};
        ///
        /// let word = regex!(r"(\w)\w*");
        /// assert_eq!(word.replace("to be", "$1."), "t. be");
        /// assert_eq!(word.replace_all("to be", |caps: &Captures| caps[1].to_uppercase()), "T B");
        /// ```
    }
}

pub(super) mod bytes {
    replacement! {
        [u8], Vec<u8>,
        /// ```
        /// let padding = automata_runtime::compat::bytes::regex!(r"(.)\x00+");
        /// assert_eq!(&*padding.replace_all(b"a\0\0b\0", b"$1,"), b"a,b,");
        /// ```
    }
}
