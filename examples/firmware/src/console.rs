//! Dispatches typed commands with a scanner, which needs a buffer only for an unfinished token.

use core::str;

use automata_runtime::{Lexer, Scan, Scanner, lexer};

use crate::buffer::Buffer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Led(bool),
    ReportEvery(u32),
    Reboot,
    Invalid,
}

#[derive(Clone, Copy, Default)]
enum Word {
    Led,
    Switch(bool),
    Report,
    Every,
    Reboot,
    Number(u32),
    End,
    #[default]
    Unknown,
}

static WORDS: Lexer<Word> = lexer! {
    "led" => Word::Led,
    "on" => Word::Switch(true),
    "off" => Word::Switch(false),
    "report" => Word::Report,
    "every" => Word::Every,
    "reboot" => Word::Reboot,
    "[a-z]+" => Word::Unknown,
    "[0-9]+" => Word::Number(0),
    r"\r?\n" => Word::End,
    " +" | r"#[^\r\n]*" => skip,
    case_insensitive = true,
    unicode = false,
    bytes = true,
};

pub struct Console {
    scanner: Scanner<Word>,
    pending: Buffer<u8, 16>,
    /// One more than the longest command has, so that a longer line is no command.
    words: Buffer<Word, 4>,
}

impl Console {
    pub fn new() -> Self {
        Self { scanner: WORDS.scanner(), pending: Buffer::new(), words: Buffer::new() }
    }

    pub fn receive(&mut self, byte: u8) -> Option<Command> {
        if !self.pending.push(byte) {
            self.scanner.reset();
            self.pending.clear();
            self.pending.push(byte);
            self.words.push(Word::Unknown);
        }
        // One byte can both end a token and be the next.
        while let Some(word) = self.next_word() {
            if let Word::End = word {
                let command = dispatch(self.words.as_slice());
                self.words.clear();
                return Some(command);
            }
            self.words.push(word);
        }
        None
    }

    fn next_word(&mut self) -> Option<Word> {
        loop {
            let pending = self.pending.as_slice();
            let (word, len) = match self.scanner.scan(pending) {
                Scan::NeedMore => return None,
                Scan::Token { kind: Word::Number(_), len } => (Some(number(&pending[..len])), len),
                Scan::Token { kind, len } => (Some(kind), len),
                Scan::Unmatched { len } => (Some(Word::Unknown), len),
                Scan::Skip { len } => (None, len),
            };
            self.pending.remove_front(len);
            if word.is_some() {
                return word;
            }
        }
    }
}

fn number(digits: &[u8]) -> Word {
    let value = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok());
    value.map_or(Word::Unknown, Word::Number)
}

fn dispatch(words: &[Word]) -> Command {
    match *words {
        [Word::Led, Word::Switch(on)] => Command::Led(on),
        [Word::Report, Word::Every, Word::Number(seconds)] => Command::ReportEvery(seconds),
        [Word::Reboot] => Command::Reboot,
        _ => Command::Invalid,
    }
}
