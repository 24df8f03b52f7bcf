//! From the ends of a group to the value of a binding. `None` hands the input on to the later arms.

use core::marker::PhantomData;

use super::Ends;
use super::words::is_converted;
use crate::search::Span;
use crate::search::api::Sealed;
use crate::{Field, Haystack};

/// The types that a group which can be absent may be bound to.
#[diagnostic::on_unimplemented(
    message = "this group can be absent from a match, and `{Self}` has no value for that",
    label = "write `Option<{Self}>`",
    note = "a group can be absent if it is in one of several alternatives, or in a turn that its repeat need not take"
)]
pub trait MayBeAbsent {
    /// The value for a group that took no part.
    const ABSENT: Self;
}

#[diagnostic::do_not_recommend]
impl<T> MayBeAbsent for Option<T> {
    const ABSENT: Self = None;
}

/// The text of a group that took part.
#[inline(always)]
pub fn text<'h, const FOR_SIZE: bool, H: Haystack + ?Sized>(
    input: &'h H,
    &[start, end]: &Ends,
) -> &'h H {
    #[inline(never)]
    fn apart<H: Haystack + ?Sized>(input: &H, span: Span) -> &H {
        input.part(span)
    }
    if FOR_SIZE { apart(input, Span { start, end }) } else { input.part(Span { start, end }) }
}

/// Whether a group took part.
#[inline(always)]
pub const fn is_set(ends: &Ends) -> bool {
    ends[1] != Span::NOWHERE
}

/// The value of a group that took part. `FOR_SIZE` says that its round has converted its [words](super::words).
#[inline(always)]
pub fn field<'h, const FOR_SIZE: bool, T: Field<'h>>(
    input: &'h (impl Haystack + ?Sized),
    ends: &Ends,
) -> Option<T> {
    match FOR_SIZE && T::WORD_BITS != 0 {
        true => T::from_word(ends[0]),
        false => convert::<FOR_SIZE, _, _>(input, ends, Sealed::field),
    }
}

/// The value of a group that can be absent.
#[inline(always)]
pub fn optional<'h, const FOR_SIZE: bool, T: Field<'h> + MayBeAbsent>(
    input: &'h (impl Haystack + ?Sized),
    ends: &Ends,
) -> Option<T> {
    let is_set = if FOR_SIZE && T::WORD_BITS != 0 { is_converted(ends) } else { is_set(ends) };
    if is_set { field::<FOR_SIZE, T>(input, ends) } else { Some(T::ABSENT) }
}

/// The `WORD_BITS` of a type.
pub const fn word_bits<'h, T: Field<'h>>() -> u8 {
    T::WORD_BITS
}

/// Calls a converter on a group that took part. For size, all calls of one converter share their code.
#[inline(always)]
pub fn convert<'h, const FOR_SIZE: bool, H: Haystack + ?Sized, T>(
    input: &'h H,
    ends: &Ends,
    converter: impl FnOnce(&'h H) -> Option<T>,
) -> Option<T> {
    #[inline(never)]
    fn apart<'h, H: Haystack + ?Sized, T>(
        input: &'h H,
        ends: &Ends,
        converter: impl FnOnce(&'h H) -> Option<T>,
    ) -> Option<T> {
        converter(text::<true, H>(input, ends))
    }
    if FOR_SIZE { apart(input, ends, converter) } else { converter(text::<false, H>(input, ends)) }
}

/// The values of an array whose turns can be absent, by a loop. `value` gives that of a turn which took part.
#[inline(always)]
pub fn turns<T: MayBeAbsent, const N: usize>(
    turns: &[Ends],
    mut value: impl FnMut(&Ends) -> Option<T>,
) -> Option<[T; N]> {
    let mut all = [const { T::ABSENT }; N];
    for (place, ends) in all.iter_mut().zip(turns) {
        if is_set(ends) {
            *place = value(ends)?;
        }
    }
    Some(all)
}

/// The registers of an array, from its first slot on.
#[inline(always)]
pub fn slots(registers: &[Ends], first: usize, count: usize) -> &[Ends] {
    registers.get(first..first + count).unwrap_or_default()
}

/// Whether any turn took part.
#[inline]
pub fn has_any(turns: &[Ends]) -> bool {
    turns.iter().any(is_set)
}

/// The value of a group that took no part.
#[inline(always)]
pub const fn absent<T: MayBeAbsent>() -> T {
    T::ABSENT
}

/// What a converter gave, on its way to a binding of the type `Bound`. That is a `T` or an `Option<T>`.
///
/// rustc prefers an inherent method. So a converter that is generic in its result gives what is inside an `Option`.
#[derive(Debug)]
pub struct Converted<Bound, T>(Option<T>, PhantomData<Bound>);

/// Makes a [`Converted`].
#[inline(always)]
pub const fn converted<Bound, T>(value: Option<T>) -> Converted<Bound, T> {
    Converted(value, PhantomData)
}

impl<T> Converted<Option<T>, T> {
    /// The value of the binding.
    #[inline(always)]
    pub fn __bound(self) -> Option<Option<T>> {
        self.0.map(Some)
    }
}

/// For a converter that gives the type of the binding.
pub trait AsItIs<T> {
    /// The value of the binding.
    fn __bound(self) -> Option<T>;
}

impl<Bound, T> AsItIs<T> for Converted<Bound, T> {
    #[inline(always)]
    fn __bound(self) -> Option<T> {
        self.0
    }
}
