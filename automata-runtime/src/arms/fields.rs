//! From the ends of a group to the value of a binding. `None` hands the input on to the later arms.

use core::marker::PhantomData;

use super::Ends;
use crate::field::of_group;
use crate::search::Span;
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

/// The groups of a match that are not yet read. A call takes little flash, since it has this one argument.
#[derive(Debug)]
pub struct Groups<'r, 'h, H: ?Sized> {
    input: &'h H,
    rest: &'r [Ends],
}

impl<'r, 'h, H: Haystack + ?Sized> Groups<'r, 'h, H> {
    /// All groups of a round.
    #[inline(always)]
    pub const fn new(input: &'h H, registers: &'r [Ends]) -> Self {
        Self { input, rest: registers }
    }

    /// The text of the next group, if it took part.
    #[inline(always)]
    pub fn text<const INLINES: bool>(&mut self) -> Option<&'h H> {
        if INLINES { self.take() } else { self.take_apart() }
    }

    /// The value of the next group.
    #[inline(always)]
    pub fn field<const INLINES: bool, T: Field<'h>>(&mut self) -> Option<T> {
        if INLINES { of_group(self.take()) } else { self.field_apart() }
    }

    /// Whether any of the next `count` groups took part. If not, it passes them.
    #[inline]
    pub fn has_any(&mut self, count: usize) -> bool {
        let Some((turns, rest)) = self.rest.split_at_checked(count) else { return false };
        let has_any = turns.iter().any(|&[_, end]| end != Span::NOWHERE);
        self.rest = if has_any { self.rest } else { rest };
        has_any
    }

    #[inline(always)]
    fn take(&mut self) -> Option<&'h H> {
        let (&[start, end], rest) = self.rest.split_first()?;
        self.rest = rest;
        self.input.try_part(Span { start, end })
    }

    #[inline(never)]
    fn take_apart(&mut self) -> Option<&'h H> {
        self.take()
    }

    #[inline(never)]
    fn field_apart<T: Field<'h>>(&mut self) -> Option<T> {
        of_group(self.take_apart())
    }
}

/// The value of a group that took no part.
#[inline(always)]
pub const fn absent<T: MayBeAbsent>() -> Option<T> {
    Some(T::ABSENT)
}

/// Calls a converter. The bound gives a closure the type of its parameter.
#[inline(always)]
pub fn convert<'h, H: ?Sized, T>(text: &'h H, converter: impl FnOnce(&'h H) -> Option<T>) -> Option<T> {
    converter(text)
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
