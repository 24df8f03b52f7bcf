//! Integers, as `from_str_radix` reads them. All types up to 32 bits share one loop, in either radix.

use core::num::NonZero;

use super::Field;

/// The primitive integers, which [`hex`](super::hex) reads. It cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(message = "`field::hex` gives an integer, and `{Self}` is none")]
pub trait Integer: FromDigits {}

pub trait FromDigits: Sized {
    /// `radix` is 10 or 16.
    fn from_digits(text: &[u8], radix: u32) -> Option<Self>;
}

/// Declares the loops, each of which sums the digits in an unsigned type.
macro_rules! loops {
    ($($name:ident: $type:ty),*) => {$(
        /// The value in two's complement, if it fits `bits`. Those are odd for a signed type.
        #[cfg_attr(not(target_os = "none"), inline)]
        fn $name(text: &[u8], radix: u32, bits: u32) -> Option<$type> {
            let (mut letters, mut sum) = (text.iter(), 0 as $type);
            let mut letter = *letters.next()?;
            let minus = <$type>::from(u32::from(letter == b'-') & bits);
            if minus == 1 || letter == b'+' {
                letter = *letters.next()?;
            }
            loop {
                sum = sum.checked_add(digit(letter, radix)?.into())?;
                let Some(&next) = letters.next() else { break };
                (sum, letter) = (sum.checked_mul(radix.into())?, next);
            }
            let greatest = (<$type>::MAX >> (<$type>::BITS - bits)).wrapping_add(minus);
            (sum <= greatest).then_some((sum ^ minus.wrapping_neg()).wrapping_add(minus))
        }
    )*};
}

loops!(up_to_32: u32, up_to_64: u64, up_to_128: u128);

#[inline(always)]
pub(crate) fn word(text: &[u8], bits: u8) -> Option<u32> {
    up_to_32(text, 10, bits.into())
}

#[inline(always)]
fn digit(letter: u8, radix: u32) -> Option<u32> {
    let digit = match u32::from(letter).wrapping_sub(b'0'.into()) {
        digit @ 0..10 => digit,
        _ => u32::from((letter | 0x20).wrapping_sub(b'a')) + 10,
    };
    (digit < radix).then_some(digit)
}

#[cfg(not(target_pointer_width = "64"))]
use up_to_32 as up_to_usize;
#[cfg(target_pointer_width = "64")]
use up_to_64 as up_to_usize;

macro_rules! integers {
    ($($($type:ty),* => $read:ident;)*) => {$($(
        impl Integer for $type {}

        impl FromDigits for $type {
            #[inline]
            fn from_digits(text: &[u8], radix: u32) -> Option<Self> {
                Some($read(text, radix, Self::MAX.count_ones())? as Self)
            }
        }

        impl Field<'_> for $type {
            const WORD_BITS: u8 = match size_of::<Self>() {
                size @ ..=4 if size <= size_of::<usize>() => Self::MAX.count_ones() as u8,
                _ => 0,
            };

            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                Self::from_digits(bytes, 10)
            }

            #[inline]
            fn from_word(word: usize) -> Option<Self> {
                Some(word as Self)
            }
        }

        impl Field<'_> for NonZero<$type> {
            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                Self::new(Field::from_bytes(bytes)?)
            }
        }
    )*)*};
}

integers! {
    u8, i8, u16, i16, u32, i32 => up_to_32;
    u64, i64 => up_to_64;
    u128, i128 => up_to_128;
    usize, isize => up_to_usize;
}
