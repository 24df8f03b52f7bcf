//! Integers, as `from_str_radix` reads them. All types up to 32 bits share one loop, in either radix.

use core::num::NonZero;

use super::Field;

/// The primitive integers, which [`hex`](super::hex) reads. It cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(message = "`field::hex` gives an integer, and `{Self}` is none")]
pub trait Integer: FromDigits {}

pub trait FromDigits: Sized {
    /// `radix` is 10 or 16.
    fn from_digits(text: &[u8], radix: u8) -> Option<Self>;
}

/// An unsigned type in which the digits are summed.
trait Magnitude: Sized {
    /// The digits may follow a `sign`.
    fn of(text: &[u8], sign: u8, radix: u8) -> Option<Self>;
}

macro_rules! magnitudes {
    ($($type:ty),*) => {$(
        impl Magnitude for $type {
            #[cfg_attr(target_os = "none", inline(never))]
            #[cfg_attr(not(target_os = "none"), inline)]
            fn of(text: &[u8], sign: u8, radix: u8) -> Option<Self> {
                let mut digits = match text {
                    [first, rest @ ..] if *first == sign => rest,
                    _ => text,
                };
                let mut sum: Self = 0;
                loop {
                    let (&letter, rest) = digits.split_first()?;
                    sum = sum.checked_mul(radix.into())?.checked_add(digit(letter, radix)?.into())?;
                    digits = rest;
                    if digits.is_empty() {
                        return Some(sum);
                    }
                }
            }
        }
    )*};
}

magnitudes!(u32, u64, u128);

#[inline(always)]
fn digit(letter: u8, radix: u8) -> Option<u8> {
    match (letter.wrapping_sub(b'0'), (letter | 0x20).wrapping_sub(b'a')) {
        (digit @ 0..10, _) => Some(digit),
        (_, past_a @ 0..6) if radix == 16 => Some(past_a + 10),
        _ => None,
    }
}

#[cfg(not(target_pointer_width = "64"))]
type Word = u32;
#[cfg(target_pointer_width = "64")]
type Word = u64;

macro_rules! integers {
    ($($unsigned:ty, $signed:ty => $magnitude:ty;)*) => {$(
        impl FromDigits for $unsigned {
            #[inline]
            fn from_digits(text: &[u8], radix: u8) -> Option<Self> {
                <$magnitude>::of(text, b'+', radix)?.try_into().ok()
            }
        }

        impl FromDigits for $signed {
            #[inline]
            fn from_digits(text: &[u8], radix: u8) -> Option<Self> {
                let is_negative = text.first() == Some(&b'-');
                let magnitude = <$magnitude>::of(text, if is_negative { b'-' } else { b'+' }, radix)?;
                let fits = magnitude <= Self::MAX as $magnitude + <$magnitude>::from(is_negative);
                fits.then_some(if is_negative { magnitude.wrapping_neg() } else { magnitude } as Self)
            }
        }

        integers!(@each $unsigned, $signed);
    )*};
    (@each $($type:ty),*) => {$(
        impl Integer for $type {}

        impl Field<'_> for $type {
            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                Self::from_digits(bytes, 10)
            }
        }

        impl Field<'_> for NonZero<$type> {
            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                Self::new(Field::from_bytes(bytes)?)
            }
        }
    )*};
}

integers! {
    u8, i8 => u32;
    u16, i16 => u32;
    u32, i32 => u32;
    u64, i64 => u64;
    u128, i128 => u128;
    usize, isize => Word;
}
