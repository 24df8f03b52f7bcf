//! Receives from a modem: lines, a prompt that no line end follows, and payloads that may hold anything.

use automata_runtime::{BufferedLexer, Frame, Lexer, lexer, regex_match};

#[derive(Clone, Copy)]
enum Kind {
    Prompt,
    Header,
    Line,
}

static FRAMES: Lexer<Kind> = lexer! {
    eager(b"> ") => Kind::Prompt,
    eager(br"\+IPD,\d{1,4}:") => Kind::Header,
    br"\r?\n" => skip,
    br"[^\n]*\n" => Kind::Line,
};

#[derive(Debug, PartialEq)]
pub enum Event<'a> {
    Ok,
    Error(Option<u16>),
    Signal(u8),
    Operator(&'a str),
    Prompt,
    /// A payload of so many bytes follows.
    Incoming(usize),
    Payload(&'a [u8]),
    Unknown,
}

pub struct Modem(BufferedLexer<Kind, [u8; 64]>);

impl Modem {
    pub const fn new() -> Self {
        Self(FRAMES.buffered([0; 64]))
    }

    pub fn receive(&mut self, mut chunk: &[u8], handle: &mut dyn FnMut(Event<'_>)) {
        while let Some(frame) = self.0.next(&mut chunk) {
            match frame {
                Frame::Token(Kind::Prompt, _) => handle(Event::Prompt),
                Frame::Token(Kind::Header, header) => {
                    let len =
                        regex_match!(header, { br"\+IPD,(\d+):" as (len: usize) => len, _ => 0 });
                    self.0.take_raw(len);
                    handle(Event::Incoming(len));
                }
                Frame::Token(Kind::Line, line) => handle(reply(line.trim_ascii_end())),
                Frame::Raw(bytes) => handle(Event::Payload(bytes)),
                _ => handle(Event::Unknown),
            }
        }
    }
}

fn reply(line: &[u8]) -> Event<'_> {
    regex_match!(line, {
        b"OK" => Event::Ok,
        br"ERROR|\+CM[ES] ERROR: (\d+)" as (code: Option<u16>) => Event::Error(code),
        br"\+CSQ: (\d+),\d+" as (rssi: u8) if rssi <= 31 => Event::Signal(rssi),
        br#"\+COPS: \d,0,"([^"]*)""# as (name: &str) => Event::Operator(name),
        _ => Event::Unknown,
    })
}
