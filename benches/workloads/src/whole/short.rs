//! Short strings, too many and too varied for a branch predictor to learn.

use std::{iter::repeat_with, net::Ipv4Addr};

use anyhow::Result;
use fastrand::Rng;

use crate::{
    ENGLISH, RUSSIAN, UNICODE_DATA, distinct, pick, random_string, rebar, seeded, vocabulary,
};

const GENERATED_STRINGS: usize = 40_000;
const HEX: &str = "0123456789abcdef";

/// Adds one string with a typing error for every four valid ones, and shuffles.
pub fn with_a_fifth_invalid(valid: Vec<String>, is_valid: impl Fn(&str) -> bool) -> Vec<String> {
    let mut rng = seeded();
    let mistyped = repeat_with(|| {
        let original = pick(&mut rng, &valid);
        mistype(&mut rng, original)
    });
    let invalid = distinct(mistyped.filter(|string| !is_valid(string)));
    let invalid: Vec<_> = invalid.take(valid.len() / 4).collect();
    let mut strings = [valid, invalid].concat();
    rng.shuffle(&mut strings);
    strings
}

fn mistype(rng: &mut Rng, original: &str) -> String {
    let mut characters: Vec<_> = original.chars().collect();
    let at = rng.usize(..characters.len());
    match rng.u8(..3) {
        0 => characters[at] = rng.char(' '..='~'),
        1 => characters.insert(at, rng.char(' '..='~')),
        _ => drop(characters.remove(at)),
    }
    characters.into_iter().collect()
}

pub fn random_ipv4(rng: &mut Rng) -> String {
    Ipv4Addr::from(rng.u32(..)).to_string()
}

pub fn ipv4() -> Result<Vec<String>> {
    Ok(generated(random_ipv4))
}

pub fn uuid() -> Result<Vec<String>> {
    Ok(generated(|rng| [8, 4, 4, 4, 12].map(|length| random_string(rng, HEX, length)).join("-")))
}

pub fn email() -> Result<Vec<String>> {
    let mut words = vocabulary(ENGLISH)?;
    words.retain(|word| word.is_ascii());
    Ok(generated(|rng| {
        let mut user = pick(rng, &words).to_owned();
        match rng.u8(..3) {
            0 => user += &rng.u8(..100).to_string(),
            1 => user += &format!("{}{}", pick(rng, &[".", "_", "+"]), pick(rng, &words)),
            _ => {}
        }
        let domain = pick(rng, &words).to_lowercase();
        format!("{user}@{domain}.{}", pick(rng, &["com", "com", "org", "net", "de", "co.uk"]))
    }))
}

pub fn english_words() -> Result<Vec<String>> {
    vocabulary(ENGLISH)
}

pub fn russian_words() -> Result<Vec<String>> {
    vocabulary(RUSSIAN)
}

pub fn nmea() -> Result<Vec<String>> {
    Ok(generated(|rng| {
        let fields = [
            pick(rng, &["GPGGA", "GNGGA", "GLGGA"]).to_owned(),
            format!("{:02}{:02}{:02}.00", rng.u8(..24), rng.u8(..60), rng.u8(..60)),
            format!("{:02}{:07.4}", rng.u8(..90), rng.f32() * 59.0),
            pick(rng, &["N", "S"]).to_owned(),
            format!("{:03}{:07.4}", rng.u8(..180), rng.f32() * 59.0),
            pick(rng, &["E", "W"]).to_owned(),
            format!("{},{:02},{:.1}", rng.u8(1..3), rng.u8(4..13), rng.f32() * 12.0),
            format!("{:.1},M,{:.1},M,,", rng.f32() * 1500.0, rng.f32() * 120.0 - 60.0),
        ];
        let body = fields.join(",");
        format!("${body}*{:02X}", body.bytes().fold(0, |sum, byte| sum ^ byte))
    }))
}

pub fn semver() -> Result<Vec<String>> {
    Ok(generated(|rng| {
        let mut version = format!("{}.{}.{}", rng.u8(..25), rng.u8(..100), rng.u8(..40));
        if rng.u8(..4) == 0 {
            version += &format!("-{}.{}", pick(rng, &["alpha", "beta", "rc"]), rng.u8(..12));
        }
        if rng.u8(..8) == 0 {
            version += &format!("+{}", random_string(rng, HEX, 7));
        }
        version
    }))
}

pub fn unicode_data() -> Result<Vec<String>> {
    Ok(rebar::text(UNICODE_DATA)?.lines().map(str::to_owned).collect())
}

fn generated(mut string: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut rng = seeded();
    distinct(repeat_with(|| string(&mut rng))).take(GENERATED_STRINGS).collect()
}
