//! The `lex` suite.

use anyhow::{Result, ensure};
use harness::{Comparison, Role, Tokenizer, Work};
use workloads::{
    json::{Layout, document},
    rebar,
};

use crate::Report;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

mod veryl {
    include!(concat!(env!("OUT_DIR"), "/veryl.rs"));
}

type Lex = fn(&str) -> Tokenizer<'_>;
type Source = fn() -> Result<String>;

/// A name, an input, our lexer as `tokens` and as a cursor, and that of logos.
#[rustfmt::skip]
const ROWS: [(&str, Source, [Lex; 2], Lex); 3] = [
    ("JSON, compact", || document(Layout::Compact), JSON, peers::lex::json),
    ("JSON, indented", || document(Layout::Indented), JSON, peers::lex::json),
    ("Veryl", || rebar::text(workloads::SOURCE_CODE), VERYL, peers::lex::veryl),
];

pub fn run(report: &mut Report) -> Result<()> {
    let mut comparison = Comparison::new("Lexing");
    for (name, source, [ours, cursor], logos) in ROWS.into_iter().filter(|row| report.wants(row.0))
    {
        let text = source()?;
        let logos = logos(&text);
        let expected = logos.tokens().to_vec();
        ensure!(expected.iter().all(Option::is_some), "{name}: the rules do not cover the input");
        let contenders = vec![
            ours(&text).enter("automata", Role::Ours, &expected),
            cursor(&text).enter("as a cursor", Role::Variant, &expected),
            logos.enter("logos", Role::Peer, &expected),
        ];
        comparison.race(name, Work::Bytes(text.len()), contenders);
    }
    report.add(comparison);
    Ok(())
}

macro_rules! both_ways {
    ($lexer:path) => {
        [
            |text| Tokenizer::new(text, |text| $lexer.tokens(text).map(plain)),
            |text| Tokenizer::new(text, |text| $lexer.cursor(text).map(plain)),
        ]
    };
}

const JSON: [Lex; 2] = both_ways!(json::LEXER);
const VERYL: [Lex; 2] = both_ways!(veryl::LEXER);

fn plain<E>(token: Result<automata_runtime::Token<u16>, E>) -> harness::Token {
    token.ok().map(|token| (token.kind, token.span))
}
