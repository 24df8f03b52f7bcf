//! The macros of `compat`, which the modules export under their proper names.

/// Compiles a pattern to a [`compat::Regex`](crate::compat::Regex). It takes what
/// [`regex!`](crate::regex!) takes.
///
/// ```
/// use automata_runtime::compat::{Regex, regex};
///
/// static GREETING: Regex = regex!("(hello|hi) (.+)", case_insensitive = true);
/// assert_eq!(&GREETING.captures("Hi you").unwrap()[2], "you");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __compat_regex {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, compat_regex, $($input)* } };
}

/// Compiles patterns to a [`compat::RegexSet`](crate::compat::RegexSet). It takes what
/// [`regex_set!`](crate::regex_set!) takes.
///
/// ```
/// assert!(automata_runtime::compat::regex_set!(["a", "b"]).is_match("cab"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __compat_regex_set {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, compat_regex_set, $($input)* } };
}

/// Compiles a pattern to a [`compat::bytes::Regex`](crate::compat::bytes::Regex). As in `regex::bytes`,
/// a string starts with Unicode on.
///
/// ```
/// assert!(automata_runtime::compat::bytes::regex!(r"\w(?-u:\xFF)").is_match(b"\xC3\xA9\xFF"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __compat_bytes_regex {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, compat_bytes_regex, $($input)* } };
}

/// Compiles patterns to a [`compat::bytes::RegexSet`](crate::compat::bytes::RegexSet).
///
/// ```
/// assert!(automata_runtime::compat::bytes::regex_set!(["a", r"(?-u:\xFF)"]).is_match(b"\xFF"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __compat_bytes_regex_set {
    ($($input:tt)*) => { $crate::__private::expand! { $crate, compat_bytes_regex_set, $($input)* } };
}

/// Takes the error for a call that needs a heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __compat_needs_heap {
    ($($error:tt)*) => { $($error)* };
}

/// Takes the error for a call that needs a heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __compat_needs_heap {
    ($($error:tt)*) => {};
}
