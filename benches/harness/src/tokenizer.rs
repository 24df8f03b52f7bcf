//! Engines that cut a text into tokens.

use std::{hint::black_box, ops::Range};

use crate::{Contender, Job, Role};

/// A kind and a span, or `None` for input that no rule matches.
pub type Token = Option<(u16, Range<usize>)>;

pub struct Tokenizer<'a> {
    tokens: Vec<Token>,
    job: Job<'a>,
}

impl<'a> Tokenizer<'a> {
    pub fn new<I>(text: &'a str, tokenize: impl Fn(&'a str) -> I + 'a) -> Self
    where
        I: Iterator<Item = Token>,
    {
        let tokens = tokenize(text).collect();
        // A parser asks for one token at a time, and looks at all of it.
        let job = move || {
            let mut digest = 0usize;
            for token in tokenize(black_box(text)) {
                let Some((kind, span)) = token else { break };
                digest = digest.wrapping_add(usize::from(kind) + span.start + span.end);
            }
            digest
        };
        Self { tokens, job: Box::new(job) }
    }

    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// Enters a race, provided that it found exactly the `expected` tokens.
    pub fn enter(self, engine: &'static str, role: Role, expected: &[Token]) -> Contender<'a> {
        if self.tokens == expected {
            return Contender::new(engine, role, Ok(self.job));
        }
        let fault = match self.tokens.iter().zip(expected).find(|(found, wanted)| found != wanted) {
            Some((found, wanted)) => format!("finds {found:?}, not {wanted:?}"),
            None => format!("finds {} tokens, not {}", self.tokens.len(), expected.len()),
        };
        Contender::wrong(engine, role, fault)
    }
}
