//! Strict UTF-8 decoding that tells a cut character from an invalid one.

use core::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decoded {
    /// A code point, and the length of its spelling.
    Char(u32, usize),
    /// No valid character begins like this.
    Invalid,
    /// The input ends within a character that may yet be valid.
    Cut,
}

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that `lead` begins, and the least and greatest second byte.
/// Those bounds rule out overlong spellings, surrogates and numbers past U+10FFFF.
#[cfg_attr(optimized, inline(always))]
const fn form(lead: u8) -> Option<(usize, u8, u8)> {
    if lead < 0xC2 || lead > 0xF4 {
        return None;
    }
    let len = 2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize;
    let least = if lead == 0xE0 {
        0xA0
    } else if lead == 0xF0 {
        0x90
    } else {
        0x80
    };
    let greatest = if lead == 0xED {
        0x9F
    } else if lead == 0xF4 {
        0x8F
    } else {
        0xBF
    };
    Some((len, least, greatest))
}

/// Decodes the non-ASCII character that `bytes` begin with.
#[cfg_attr(optimized, inline(always))]
pub(crate) const fn decode(bytes: &[u8]) -> Decoded {
    let [lead, ..] = *bytes else { return Decoded::Cut };
    let Some((len, mut least, mut greatest)) = form(lead) else { return Decoded::Invalid };
    let mut code = (lead & 0x7F >> len) as u32;
    let mut at = 1;
    while at < len {
        if at >= bytes.len() {
            return Decoded::Cut;
        }
        if bytes[at] < least || bytes[at] > greatest {
            return Decoded::Invalid;
        }
        code = code << 6 | (bytes[at] & 0x3F) as u32;
        (least, greatest) = (0x80, 0xBF);
        at += 1;
    }
    Decoded::Char(code, len)
}

/// The code points whose spelling begins with `partial`, which `decode` found to be cut.
pub(crate) fn completions(partial: &[u8]) -> Range<u32> {
    let Some((len, least, greatest)) = partial.first().and_then(|&lead| form(lead)) else {
        return 0..0;
    };
    let complete = |second: u8, later: u8| {
        let mut bytes = [0, second, later, later];
        bytes.iter_mut().zip(partial).for_each(|(byte, known)| *byte = *known);
        let rest = bytes.iter().take(len).skip(1);
        rest.fold(u32::from(bytes[0] & 0x7F >> len), |code, byte| {
            code << 6 | u32::from(byte & 0x3F)
        })
    };
    complete(least, 0x80)..complete(greatest, 0xBF) + 1
}

/// The first position from `at` on that is not within a character of `text`.
#[cfg_attr(optimized, inline(always))]
pub(crate) const fn next_boundary(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && is_continuation(text[at]) {
        at += 1;
    }
    at
}
