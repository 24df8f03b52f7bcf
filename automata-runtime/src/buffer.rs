//! Where a matcher keeps the input that it still needs.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// Room for input that arrives in pieces: a `[u8; N]`, a `&mut [u8]`, or with `alloc` a `Vec<u8>`, which grows.
///
/// What it holds at first does not matter. The trait cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(
    note = "a buffer is a `[u8; N]`, a `&mut [u8]`, or with the feature `alloc` a `Vec<u8>`"
)]
pub trait Buffer: Room {}

pub trait Room: AsMut<[u8]> {
    /// Whether [`grow_to`](Self::grow_to) does anything.
    const GROWS: bool = false;
    /// Holds a `T` if it grows.
    type IfGrowing<T: Copy>: Holder<T>;

    #[inline(always)]
    fn grow_to(&mut self, _len: usize) {}
}

pub trait Holder<T>: Copy {
    const EMPTY: Self;

    fn slot(&mut self) -> Option<&mut Option<T>>;
}

impl<T> Holder<T> for () {
    const EMPTY: Self = ();

    #[inline(always)]
    fn slot(&mut self) -> Option<&mut Option<T>> {
        None
    }
}

impl<T: Copy> Holder<T> for Option<T> {
    const EMPTY: Self = None;

    #[inline(always)]
    fn slot(&mut self) -> Option<&mut Option<T>> {
        Some(self)
    }
}

macro_rules! fixed {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Buffer for $type {}

        impl<$($generics)*> Room for $type {
            type IfGrowing<T: Copy> = ();
        }
    )*};
}

fixed!([const N: usize] [u8; N], [const N: usize] &mut [u8; N], [] &mut [u8]);

#[cfg(feature = "alloc")]
impl Buffer for Vec<u8> {}

#[cfg(feature = "alloc")]
impl Room for Vec<u8> {
    const GROWS: bool = true;
    type IfGrowing<T: Copy> = Option<T>;

    #[inline]
    fn grow_to(&mut self, len: usize) {
        if self.len() < len {
            self.resize(len, 0);
        }
    }
}
