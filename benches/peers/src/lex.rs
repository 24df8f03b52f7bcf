//! Lexing with logos.

use harness::Tokenizer;
use logos::Logos;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

#[allow(clippy::duplicated_attributes, reason = "each skip rule has options")]
mod veryl {
    include!(concat!(env!("OUT_DIR"), "/veryl.rs"));
}

pub fn json(text: &str) -> Tokenizer<'_> {
    Tokenizer::new(text, |text| {
        json::Kind::lexer(text).spanned().map(|(kind, span)| Some((kind.ok()? as u16, span)))
    })
}

pub fn veryl(text: &str) -> Tokenizer<'_> {
    Tokenizer::new(text, |text| {
        veryl::Kind::lexer(text).spanned().map(|(kind, span)| Some((kind.ok()? as u16, span)))
    })
}
