//! Reads typed commands. A comment may be of any length, since skipped text needs no room.

use automata_runtime::{BufferedLexer, Frame, Lexer, lexer, regex_match};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Led(bool),
    ReportEvery(u32),
    Reboot,
    Invalid,
}

#[derive(Clone, Copy)]
enum Part {
    Words,
    End,
}

static LINES: Lexer<Part> = lexer! {
    br"[^#\n]+" => Part::Words,
    br"#[^\n]*" => skip,
    b"\n" => Part::End,
};

pub struct Shell {
    lines: BufferedLexer<Part, [u8; 32]>,
    /// It runs once its line has ended.
    command: Option<Command>,
}

impl Shell {
    pub const fn new() -> Self {
        Self { lines: LINES.buffered([0; 32]), command: None }
    }

    pub fn receive(&mut self, mut chunk: &[u8], handle: &mut dyn FnMut(Command)) {
        while let Some(frame) = self.lines.next(&mut chunk) {
            match frame {
                Frame::Token(Part::Words, words) => self.command = parse(words.trim_ascii()),
                Frame::Token(Part::End, _) => {
                    self.command.take().into_iter().for_each(&mut *handle)
                }
                _ => self.command = Some(Command::Invalid),
            }
        }
    }
}

fn parse(words: &[u8]) -> Option<Command> {
    Some(regex_match!(words, {
        b"" => return None,
        b"led +on" => Command::Led(true),
        b"led +off" => Command::Led(false),
        br"report +every +(\d+)" as (seconds: u32) => Command::ReportEvery(seconds),
        b"reboot" => Command::Reboot,
        _ => Command::Invalid,
    }, case_insensitive = true))
}
