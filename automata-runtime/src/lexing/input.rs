//! What a cursor can be made of. Without `alloc`, `String` and its kin cannot be named here.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::Haystack;

/// `Way` only keeps the implementations apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "a cursor reads `str` or `[u8]`, and `{Self}` leads to neither",
    label = "pass a `&str` or a `&[u8]`"
)]
pub trait Input<Way> {
    type Haystack: Haystack + ?Sized;

    fn haystack(&self) -> &Self::Haystack;
}

pub struct Itself;
pub struct Array;
pub struct Through<Way>(PhantomData<Way>);

impl<H: Haystack + ?Sized> Input<Itself> for H {
    type Haystack = H;

    fn haystack(&self) -> &H {
        self
    }
}

impl<const N: usize> Input<Array> for [u8; N] {
    type Haystack = [u8];

    fn haystack(&self) -> &[u8] {
        self
    }
}

impl<Way, T: Deref<Target: Input<Way>>> Input<Through<Way>> for T {
    type Haystack = <T::Target as Input<Way>>::Haystack;

    fn haystack(&self) -> &Self::Haystack {
        (**self).haystack()
    }
}
