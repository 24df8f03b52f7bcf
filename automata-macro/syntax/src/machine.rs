//! The body of `nfa { ... }`.

use automata_compiler::{Letter, Machine};
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::{Lit, Result};

use crate::cursor::Cursor;
use crate::error;
use crate::literal::{Literals, peek_literal};

pub(crate) const REMEDY: &str =
    "write `nfa { start: p, accept: [q], p: 'a' => q, q: 'a'..='z' => q, q: eps => p }`";

enum Entry {
    Start(Span, String),
    Accept(Vec<String>),
    Move { from: String, letters: Option<(Letter, Letter)>, to: String },
}

pub(crate) fn parse(body: &mut Cursor, keyword: Span, literals: &mut Literals) -> Result<Machine> {
    let entries = body.list(|cursor| entry(cursor, literals))?;
    let mut starts = entries.iter().filter_map(|entry| match entry {
        Entry::Start(span, state) => Some((*span, state)),
        _ => None,
    });
    let (_, start) =
        starts.next().ok_or_else(|| error(keyword, "the automaton has no `start`", REMEDY))?;
    if let Some((span, _)) = starts.next() {
        return Err(error(
            span,
            "the automaton has a second `start`",
            "add a state with `eps` moves to both, and start there",
        ));
    }
    if !entries.iter().any(|entry| matches!(entry, Entry::Accept(_))) {
        return Err(error(keyword, "the automaton has no `accept`", REMEDY));
    }

    let mut machine = Machine::new(start);
    for entry in &entries {
        match entry {
            Entry::Start(..) => &mut machine,
            Entry::Accept(states) => {
                states.iter().fold(&mut machine, |machine, state| machine.accept(state))
            }
            Entry::Move { from, letters: Some((first, last)), to } => {
                machine.range(from, *first, *last, to)
            }
            Entry::Move { from, letters: None, to } => machine.epsilon(from, to),
        };
    }
    Ok(machine)
}

fn entry(cursor: &mut Cursor, literals: &mut Literals) -> Result<Entry> {
    let span = cursor.span();
    let from = state(cursor)?;
    cursor.expect(":", REMEDY)?;
    // `start` and `accept` may also be the names of states.
    let is_move = cursor.has_symbol_at(1, "=>") || cursor.has_symbol_at(1, "..=");
    if from == "start" && !is_move {
        return Ok(Entry::Start(span, state(cursor)?));
    }
    if from == "accept" && !is_move {
        let mut states = cursor
            .enter(&[Delimiter::Bracket])?
            .ok_or_else(|| cursor.error("expected a list of states", REMEDY))?;
        return states.list(state).map(Entry::Accept);
    }

    let mut letters = None;
    if !cursor.eat_word("eps") && !cursor.eat_word("ε") {
        let first = literals.letter(cursor, REMEDY)?;
        letters =
            Some((first, if cursor.eat("..=") { literals.letter(cursor, REMEDY)? } else { first }));
    }
    cursor.expect("=>", REMEDY)?;
    Ok(Entry::Move { from, letters, to: state(cursor)? })
}

fn state(cursor: &mut Cursor) -> Result<String> {
    let name = match (cursor.peek(), peek_literal(cursor)?) {
        (Some(TokenTree::Ident(name)), _) => name.to_string(),
        (_, Some(Lit::Int(number))) => number.to_string(),
        _ => return Err(cursor.error("expected the name or number of a state", REMEDY)),
    };
    cursor.take();
    Ok(name)
}
