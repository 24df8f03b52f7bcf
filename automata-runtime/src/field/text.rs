//! The fields that are not integers.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};

use super::Field;
use crate::table::utf8::{self, Decoded};

impl<'h: 'a, 'a> Field<'h> for &'a [u8] {
    #[inline]
    fn from_bytes(bytes: &'h [u8]) -> Option<Self> {
        Some(bytes)
    }
}

impl Field<'_> for bool {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        match bytes {
            b"true" => Some(true),
            b"false" => Some(false),
            _ => None,
        }
    }
}

impl Field<'_> for char {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        match (bytes, utf8::decode(bytes)) {
            (&[byte @ ..0x80], _) => Some(byte.into()),
            (_, Decoded::Char(code, len)) if len == bytes.len() => Self::from_u32(code),
            _ => None,
        }
    }

    #[inline]
    fn from_text(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

impl<'h: 'a, 'a> Field<'h> for &'a str {
    #[inline]
    fn from_bytes(bytes: &'h [u8]) -> Option<Self> {
        core::str::from_utf8(bytes).ok()
    }

    #[inline]
    fn from_text(text: &'h str) -> Option<Self> {
        Some(text)
    }
}

macro_rules! parsed {
    ($($type:ty),*) => {$(
        impl Field<'_> for $type {
            #[inline]
            fn from_bytes(bytes: &[u8]) -> Option<Self> {
                super::from_str(bytes)
            }

            #[inline]
            fn from_text(text: &str) -> Option<Self> {
                super::from_str(text)
            }
        }
    )*};
}

parsed!(f32, f64, IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6);
#[cfg(feature = "alloc")]
parsed!(alloc::string::String);
