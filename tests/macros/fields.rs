//! The conversions, against those of the standard library.

use std::fmt::Debug;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::NonZero;
use std::str::FromStr;

use automata_runtime::{Field, field, regex, regex_match};
use support::generate::all_strings;

fn converts_as_parse<T: for<'h> Field<'h> + FromStr + PartialEq + Debug>(text: &str) {
    let expected = text.parse::<T>().ok();
    assert_eq!(T::from_text(text), expected, "{text:?}");
    assert_eq!(T::from_bytes(text.as_bytes()), expected, "{text:?}");
}

/// Each sign and some leading zeros before each number near a limit of any type, or near a tenth of one.
fn near_limits(spell: fn(u128) -> String) -> Vec<String> {
    let limits = [0, 7, 8, 15, 16, 31, 32, 63, 64, 127, 128]
        .map(|bits| u128::MAX.checked_shr(128 - bits).unwrap_or(0));
    let mut numbers = Vec::new();
    for limit in limits.into_iter().flat_map(|limit| [limit, limit / 10, limit / 16]) {
        let near = (limit.saturating_sub(2)..=limit.saturating_add(2)).map(spell);
        numbers.extend(near.flat_map(|number| {
            ["", "0", "5", "6", "8", "9"].map(|last| format!("{number}{last}"))
        }));
    }
    let prefixes = ["", "+", "-", "0", "+00", "-0", "-0000000000000000000000000000000000000000"];
    numbers.iter().flat_map(|number| prefixes.map(|prefix| format!("{prefix}{number}"))).collect()
}

macro_rules! integers {
    ($($type:ident),*) => {$(
        #[test]
        fn $type() {
            let odd = all_strings(&["0", "9", "+", "-", "/", ":", "a", "F", "g", "`", "@", " ", "٣"], 3);
            for text in odd.iter().chain(&near_limits(|number| number.to_string())) {
                converts_as_parse::<$type>(text);
                converts_as_parse::<NonZero<$type>>(text);
                let bound = both!(regex_match!(text, { "(.*)" as (n: $type) => Some(n), _ => None }));
                assert_eq!(bound, [text.parse().ok(); 2], "{text:?}");
            }
            for text in odd.iter().chain(&near_limits(|number| format!("{number:x}"))) {
                assert_eq!(field::hex(text), $type::from_str_radix(text, 16).ok(), "{text:?}");
            }
        }
    )*};
}

integers!(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, usize, isize);

#[test]
fn every_small_number_and_every_byte() {
    for number in -66_000..66_000 {
        let text = &number.to_string();
        converts_as_parse::<u8>(text);
        converts_as_parse::<i8>(text);
        converts_as_parse::<u16>(text);
        converts_as_parse::<i16>(text);
    }
    for byte in 0..=255 {
        let digit = |radix| char::from(byte).to_digit(radix).map(|digit| radix + digit);
        assert_eq!(
            [u32::from_bytes(&[b'1', byte]), field::hex(&[b'1', byte])],
            [digit(10), digit(16)]
        );
    }
}

#[test]
fn the_other_types() {
    let texts = "true,True,false,,a,é,😀,ab,éa,1,-1.5e3,.5,inf,1e999,1.2.3.4,1.2.3.04,::1,1.2.3.4:80,[::1]:80";
    for text in texts.split(',') {
        converts_as_parse::<bool>(text);
        converts_as_parse::<char>(text);
        converts_as_parse::<f32>(text);
        converts_as_parse::<f64>(text);
        converts_as_parse::<String>(text);
        converts_as_parse::<IpAddr>(text);
        converts_as_parse::<Ipv4Addr>(text);
        converts_as_parse::<Ipv6Addr>(text);
        converts_as_parse::<SocketAddr>(text);
        converts_as_parse::<SocketAddrV4>(text);
        converts_as_parse::<SocketAddrV6>(text);
    }
}

#[test]
fn bytes_that_are_not_utf8_are_no_text() {
    for bytes in [&b"\xFF"[..], b"\x80", b"\xC3", b"\xC0\x80", b"\xED\xA0\x80", b"\xC3\xA9\xA9"] {
        assert_eq!(
            (<&str>::from_bytes(bytes), String::from_bytes(bytes), char::from_bytes(bytes)),
            (None, None, None)
        );
        assert_eq!(
            regex_match!(bytes, { b"(.*)" as (_text: &str) => 0, b"(.*)" as (all) => all.len(), _ => 0 }),
            bytes.len()
        );
    }
}

#[test]
fn captures_parse_to_the_same_fields() {
    let pair = regex!(r"(\w+)(?:=(\d+))?");
    assert_eq!(pair.captures("a=1").unwrap().parse(), Some(("a", 1_u8)));
    assert_eq!(pair.captures("a").unwrap().parse(), Some(('a', None::<u8>)));
    assert_eq!(pair.captures("a").unwrap().parse::<(&str, &str)>(), None);
    assert_eq!(pair.captures("a=256").unwrap().parse::<(&str, Option<u8>)>(), None);
    let one = regex!(br"#(\d+)").captures(b"no #12").unwrap();
    assert_eq!((one.parse(), one.parse()), (Some(12_u8), Some((&b"12"[..],))));
}
