//! Draws a caret under part of a pattern, since stable Rust cannot point inside a literal.

use std::fmt;
use std::ops::Range;

/// Characters shown on each side of the fault, and of the fault itself.
const REACH: usize = 40;

/// It shows as two lines: the pattern around the fault, and carets under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub(crate) pattern: String,
    pub(crate) fault: Range<usize>,
}

pub(crate) fn excerpt(pattern: &str, fault: Range<usize>) -> Excerpt {
    Excerpt { pattern: pattern.into(), fault }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&draw(&self.pattern, self.fault.clone()))
    }
}

fn draw(pattern: &str, fault: Range<usize>) -> String {
    let line_start = pattern[..fault.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end =
        pattern[fault.start..].find('\n').map_or(pattern.len(), |newline| fault.start + newline);
    let fault = fault.start..fault.end.clamp(fault.start, line_end);

    let mut before: Vec<char> =
        pattern[line_start..fault.start].chars().rev().take(REACH + 1).collect();
    if before.len() > REACH {
        before[REACH] = '…';
    }
    let before = visible(before.into_iter().rev());
    let culprit = shortened(&pattern[fault.clone()]);
    let after = shortened(&pattern[fault.end..line_end]);
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&culprit).max(1)));
    format!("    {before}{culprit}{after}\n    {indent}{carets}")
}

fn shortened(text: &str) -> String {
    visible(text.chars().take(REACH).chain(text.chars().nth(REACH).map(|_| '…')))
}

/// Escapes the characters that would move the cursor or reorder the line.
fn visible(chars: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for c in chars {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            text.extend(c.escape_default());
        } else {
            text.push(c);
        }
    }
    text
}

/// Columns in a terminal, near enough for a caret.
fn width(text: &str) -> usize {
    let columns = |c| match c {
        '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' => 0,
        '\u{2E80}'..='\u{D7A3}' | '\u{FF01}'..='\u{FF60}' | '\u{1F300}'..='\u{1FAFF}' => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}
