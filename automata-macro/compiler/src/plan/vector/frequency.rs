//! A rough guess at how often each byte occurs in text. A bad guess costs speed, never an answer.

/// Percentages of English letters, from `a` to `z`.
const LETTERS: [f64; 26] = [
    8.2, 1.5, 2.8, 4.3, 12.7, 2.2, 2.0, 6.1, 7.0, 0.15, 0.8, 4.0, 2.4, 6.7, 7.5, 1.9, 0.1, 6.0,
    6.3, 9.1, 2.8, 1.0, 2.4, 0.15, 2.0, 0.07,
];

/// A pattern that mentions a script is likely to meet text in that script, so non-ASCII bytes are
/// rated as if the whole text were made of them.
const fn of_byte(byte: u8) -> f64 {
    match byte {
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize] * 0.007,
        b'A'..=b'Z' => LETTERS[(byte - b'A') as usize] * 0.0003 + 0.0005,
        b' ' => 0.15,
        b'\n' | b'.' | b',' => 0.015,
        // Prose has fewer of these, and logs have more.
        b'0'..=b'9' | b'-' | b'/' | b':' => 0.012,
        b'"' | b'\'' | b'_' => 0.004,
        b'!'..=b'~' | b'\t' | b'\r' => 0.001,
        0x00..=0x7F => 0.0001,
        // Lower-case Cyrillic and Greek end in the outer continuation bytes.
        0x80..=0x8F | 0xB0..=0xBF => 0.02,
        0x90..=0xAF => 0.005,
        0xC2..=0xDF => 0.25,
        0xE0..=0xEF => 0.06,
        _ => 0.005,
    }
}

static BYTES: [f64; 256] = {
    let (mut table, mut byte) = ([0.0; 256], 0);
    while byte < 256 {
        table[byte] = of_byte(byte as u8);
        byte += 1;
    }
    table
};

/// The chance that a byte is in a set, given as one row of low nibbles for each high nibble.
pub(super) fn of_rows(rows: &[u16; 16], non_ascii_share: f64) -> f64 {
    /// Even Russian has its spaces.
    const MOST_NON_ASCII: f64 = 0.8;
    let (mut ascii_and_wide, mut high) = ([0.0_f64; 2], 0);
    while high < 16 {
        let (mut row, mut byte) = (rows[high], high * 16);
        while row != 0 {
            ascii_and_wide[high / 8] += BYTES[byte] * (row & 1) as f64;
            (row, byte) = (row >> 1, byte + 1);
        }
        high += 1;
    }
    let [ascii, wide] = ascii_and_wide;
    let spaces = BYTES[usize::from(b' ')] * f64::from(rows[2] & 1);
    ascii.max(wide.min(MOST_NON_ASCII) * non_ascii_share + spaces).min(1.0)
}
