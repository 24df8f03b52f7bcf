//! How each crate is asked whether a whole input matches.

use anyhow::Result;
use regex_automata::dfa::{StartKind, dense};

use crate::probe::Subject;

/// The minimizer of regex-automata is too slow for a larger dense DFA.
const MAX_BYTES_TO_MINIMIZE: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Matcher {
    Size,
    Speed,
    Logos,
    ProcMacroRegex,
    RegexAutomata,
}

impl Matcher {
    pub fn name(self) -> &'static str {
        match self {
            Self::Size => "`size`",
            Self::Speed => "`speed`",
            peer => peer.dependency(),
        }
    }

    pub fn is_peer(self) -> bool {
        !matches!(self, Self::Size | Self::Speed)
    }

    pub fn dependency(self) -> &'static str {
        match self {
            Self::Size | Self::Speed => "automata-runtime",
            Self::Logos => "logos",
            Self::ProcMacroRegex => "proc-macro-regex",
            Self::RegexAutomata => "regex-automata",
        }
    }

    pub fn subject(self, pattern: &str) -> Result<Subject> {
        let body = match self {
            Self::Size => automata(pattern, "size"),
            Self::Speed => automata(pattern, "speed"),
            Self::Logos => logos(pattern),
            Self::ProcMacroRegex => proc_macro_regex(pattern),
            Self::RegexAutomata => regex_automata(pattern)?,
        };
        Ok(Subject { dependency: self.dependency(), body })
    }
}

fn automata(pattern: &str, goal: &str) -> String {
    format!(
        "static DFA: automata_runtime::Dfa = automata_runtime::dfa!({pattern:?}, optimize = {goal});
        DFA.accepts(input)"
    )
}

fn logos(pattern: &str) -> String {
    // A token cannot be empty.
    let pattern = pattern.strip_suffix('*').map_or(pattern.into(), |rest| format!("{rest}+"));
    format!(
        "#[derive(logos::Logos)]
        enum Token {{ #[regex({pattern:?})] Whole }}
        let mut lexer = <Token as logos::Logos>::lexer(input);
        matches!(lexer.next(), Some(Ok(Token::Whole))) && lexer.span().end == input.len()"
    )
}

fn proc_macro_regex(pattern: &str) -> String {
    format!("proc_macro_regex::regex!(is_match {:?}); is_match(input)", format!("^(?:{pattern})$"))
}

/// Its smallest form: a sparse DFA, loaded without validation.
fn regex_automata(pattern: &str) -> Result<String> {
    let build = |minimize| {
        let config = dense::Config::new().start_kind(StartKind::Anchored).minimize(minimize);
        anyhow::Ok(dense::Builder::new().configure(config).build(&format!(r"(?:{pattern})\z"))?)
    };
    let dfa = build(build(false)?.memory_usage() <= MAX_BYTES_TO_MINIMIZE)?;
    let bytes = dfa.to_sparse()?.to_bytes_little_endian();
    Ok(format!(
        r#"use regex_automata::{{Anchored, Input, dfa::{{Automaton, sparse::DFA}}}};
        let Ok((dfa, _)) = (unsafe {{ DFA::from_bytes_unchecked(b"{}") }}) else {{ return false }};
        matches!(dfa.try_search_fwd(&Input::new(input).anchored(Anchored::Yes)), Ok(Some(_)))"#,
        bytes.escape_ascii(),
    ))
}
