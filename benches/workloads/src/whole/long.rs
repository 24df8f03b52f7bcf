//! Valid inputs of 1 MiB.

use std::iter::repeat_with;

use anyhow::Result;
use fastrand::Rng;

use super::language::{MONTHS, SQL_KEYWORDS};
use crate::{
    ENGLISH, RUSSIAN, UNICODE_DATA, json, mebibyte, pick, random_string, rebar, seeded, vocabulary,
};

const BASE64: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Inside a block, each next bit is a coin toss.
pub fn blocks() -> Result<String> {
    Ok(generated(|rng| {
        let more_zeros = repeat_with(|| rng.bool()).take_while(|&heads| heads).count();
        format!("10{}1", "0".repeat(more_zeros))
    }))
}

pub fn multiple_of<const DIVISOR: u32>() -> Result<String> {
    let bits = random_bits();
    let remainder = bits.bytes().fold(0, |r, bit| (2 * r + u32::from(bit - b'0')) % DIVISOR);
    let last_byte = (DIVISOR - (remainder << 8) % DIVISOR) % DIVISOR;
    Ok(format!("{bits}{last_byte:08b}"))
}

pub fn ninth_from_end() -> Result<String> {
    Ok(random_bits() + "101100101")
}

pub fn russian() -> Result<String> {
    Ok(mebibyte(rebar::text(RUSSIAN)?.split_inclusive('\n')))
}

pub fn unicode_data() -> Result<String> {
    Ok(mebibyte(rebar::text(UNICODE_DATA)?.split_inclusive('\n')))
}

pub fn access_log() -> Result<String> {
    let mut words = vocabulary(ENGLISH)?;
    words.retain(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
    let months: Vec<_> = MONTHS.split('|').collect();
    Ok(generated(|rng| {
        let host = super::short::random_ipv4(rng);
        let user = if rng.u8(..5) == 0 { pick(rng, &words) } else { "-" };
        let date = format!("{:02}/{}/2024", rng.u8(1..29), pick(rng, &months));
        let time = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
        let method = pick(rng, &["GET", "GET", "GET", "GET", "POST", "HEAD", "PUT", "DELETE"]);
        let path: Vec<_> = (0..rng.u8(1..5)).map(|_| pick(rng, &words)).collect();
        let request = format!("{method} /{} HTTP/1.1", path.join("/"));
        let status = pick(rng, &["200", "200", "200", "304", "404", "500"]);
        let size = rng.u16(..);
        format!("{host} - {user} [{date}:{time} +0000] \"{request}\" {status} {size}\n")
    }))
}

pub fn keywords() -> Result<String> {
    let keywords: Vec<_> = SQL_KEYWORDS.split('|').collect();
    Ok(generated(|rng| format!("{} ", pick(rng, &keywords))))
}

pub fn base64() -> Result<String> {
    Ok(random_string(&mut seeded(), BASE64, (1 << 20) - 4) + "QQ==")
}

/// Subtitles as they come: short lines, so many a `\n`.
pub fn escaped_lines() -> Result<String> {
    let text = rebar::text(ENGLISH)?;
    Ok(mebibyte(text.split_inclusive('\n').cycle().map(json::escape)))
}

/// Subtitles without their quotes, and with one line break in 137 left.
pub fn escaped_pages() -> Result<String> {
    let text = rebar::text(ENGLISH)?.replace(['"', '\\'], "");
    let lines: Vec<_> = text.lines().collect();
    let pages = lines.chunks(137).map(|page| page.join(" ") + "\n");
    Ok(mebibyte(pages.cycle().map(|page| json::escape(&page))))
}

fn random_bits() -> String {
    random_string(&mut seeded(), "01", 1 << 20)
}

fn generated(mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let mut rng = seeded();
    mebibyte(repeat_with(|| piece(&mut rng)))
}
