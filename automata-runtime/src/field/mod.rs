//! From the text of a group to a value, for [`regex_match!`](crate::regex_match!) and
//! [`Captures::parse`](crate::Captures::parse).
//!
//! A type converts by its [`Field`]. The functions here are *converters*, which a binding names after `=` to
//! convert in another way. Any function from the group's text to an `Option` is one.
//!
//! ```
//! use automata_runtime::{field, regex_match};
//! use std::path::PathBuf;
//!
//! let load = regex_match!("load 8000 /boot/app", {
//!     r"load (\w+) (.+)" as (address: u32 = field::hex, path: PathBuf = field::from_str) => Some((address, path)),
//!     _ => None,
//! });
//! assert_eq!(load, Some((0x8000, "/boot/app".into())));
//! ```

mod integers;
mod text;
mod tuples;

use core::str::FromStr;

pub use self::integers::Integer;
pub(crate) use self::integers::word;
pub use self::tuples::Fields;
use crate::Haystack;

/// A type that a group can be bound to. It may borrow from the input, which lives for `'h`.
///
/// | Type | Takes |
/// |---|---|
/// | The integers and their `NonZero`, `f32`, `f64`, `bool`, `char`, the addresses of `core::net` | what `str::parse` takes |
/// | `&[u8]` | anything |
/// | `&str`, and `String` with the feature `alloc` | any text, and bytes that are UTF-8 |
/// | `Option<T>` | what `T` takes, and gives `None` for a group that took no part |
///
/// ```
/// use automata_runtime::{Field, regex_match};
///
/// struct Percent(u8);
///
/// impl Field<'_> for Percent {
///     fn from_bytes(bytes: &[u8]) -> Option<Self> {
///         u8::from_bytes(bytes).filter(|&number| number <= 100).map(Percent)
///     }
/// }
///
/// let charge = |line| regex_match!(line, { r"(\d+)%" as (charge: Percent) => Some(charge.0), _ => None });
/// assert_eq!((charge("87%"), charge("101%")), (Some(87), None));
/// ```
#[diagnostic::on_unimplemented(
    message = "the text of a group does not convert to `{Self}`",
    label = "this type does not implement `Field`",
    note = "in `regex_match!`, add `= field::from_str` after a type that implements `FromStr`, or name a function of your own there"
)]
pub trait Field<'h>: Sized {
    /// For an integer that fits a `usize` and a `u32`, the bits of its greatest value. Otherwise 0.
    #[doc(hidden)]
    const WORD_BITS: u8 = 0;

    /// Converts a group of a pattern of bytes. `None` if it is no such value.
    fn from_bytes(bytes: &'h [u8]) -> Option<Self>;

    /// Converts a group of a pattern of text. A type that needs a `str` saves the check of UTF-8 here.
    #[inline]
    fn from_text(text: &'h str) -> Option<Self> {
        Self::from_bytes(text.as_bytes())
    }

    /// If there are `WORD_BITS`, the value that has these in two's complement.
    #[doc(hidden)]
    #[inline]
    fn from_word(_: usize) -> Option<Self> {
        None
    }

    /// The value of a group that took no part. Only `Option` has one.
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }
}

impl<'h, T: Field<'h>> Field<'h> for Option<T> {
    const WORD_BITS: u8 = T::WORD_BITS;

    #[inline]
    fn from_bytes(bytes: &'h [u8]) -> Option<Self> {
        T::from_bytes(bytes).map(Some)
    }

    #[inline]
    fn from_text(text: &'h str) -> Option<Self> {
        T::from_text(text).map(Some)
    }

    #[inline]
    fn from_word(word: usize) -> Option<Self> {
        T::from_word(word).map(Some)
    }

    #[inline]
    fn absent() -> Option<Self> {
        Some(None)
    }
}

/// Reads hexadecimal digits of either case from text or bytes, as `from_str_radix(text, 16)` does.
///
/// ```
/// use automata_runtime::field::hex;
///
/// assert_eq!(hex("fF"), Some(255_u8));
/// assert_eq!(hex(b"-80"), Some(-128_i8));
/// assert_eq!([hex::<u8>("100"), hex("0x1")], [None, None]);
/// ```
#[inline]
pub fn hex<T: Integer>(text: &(impl AsRef<[u8]> + ?Sized)) -> Option<T> {
    T::from_digits(text.as_ref(), 16)
}

/// Reads any type that implements [`FromStr`], from text or from bytes that are UTF-8.
///
/// ```
/// use automata_runtime::field::from_str;
///
/// assert_eq!(from_str("/etc"), Some(std::path::PathBuf::from("/etc")));
/// assert_eq!(from_str::<String>(&b"\xFF"[..]), None);
/// ```
#[inline]
pub fn from_str<T: FromStr>(text: &(impl Haystack + ?Sized)) -> Option<T> {
    text.field::<&str>()?.parse().ok()
}
