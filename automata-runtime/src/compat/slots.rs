//! A list whose length is a value, and not part of a type.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

/// Most lists are short, and then only `FEW` slots are cleared and copied.
#[derive(Clone, Debug)]
pub(super) enum Slots<T, const FEW: usize, const MANY: usize> {
    Few(usize, [T; FEW]),
    Many(usize, [T; MANY]),
    #[cfg(feature = "alloc")]
    More(Box<[T]>),
}

impl<T: Copy, const FEW: usize, const MANY: usize> Slots<T, FEW, MANY> {
    /// Without a heap, the macros refuse what would need more than `MANY`.
    #[inline(always)]
    pub(super) fn new(len: usize, blank: T) -> Self {
        match len {
            _ if len <= FEW => Self::Few(len, [blank; FEW]),
            #[cfg(feature = "alloc")]
            _ if len > MANY => Self::More(vec![blank; len].into()),
            _ => Self::Many(len, [blank; MANY]),
        }
    }
}

impl<T, const FEW: usize, const MANY: usize> AsRef<[T]> for Slots<T, FEW, MANY> {
    #[inline(always)]
    fn as_ref(&self) -> &[T] {
        match self {
            Self::Few(len, slots) => &slots[..FEW.min(*len)],
            Self::Many(len, slots) => &slots[..MANY.min(*len)],
            #[cfg(feature = "alloc")]
            Self::More(slots) => slots,
        }
    }
}

impl<T, const FEW: usize, const MANY: usize> AsMut<[T]> for Slots<T, FEW, MANY> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [T] {
        match self {
            Self::Few(len, slots) => &mut slots[..FEW.min(*len)],
            Self::Many(len, slots) => &mut slots[..MANY.min(*len)],
            #[cfg(feature = "alloc")]
            Self::More(slots) => slots,
        }
    }
}
