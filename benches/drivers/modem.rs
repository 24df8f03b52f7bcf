//! The receiving side of a modem driver, written two ways around the parsers of `parsers/modem.rs`. It knows
//! lines, the prompt `> ` that no line end follows, and payloads whose length comes before them.

use super::parser::Reply;

#[derive(Debug, PartialEq)]
pub enum Event<'a> {
    Reply(Reply<'a>),
    Prompt,
    Payload(&'a [u8]),
    TooLong,
}

/// The input that instructions are counted on.
pub const INPUT: &[u8] = b"\r\nOK\r\n\r\n+CSQ: 23,99\r\n\r\n+CREG: 0,5\r\n\r\n+COPS: 1,0,\"Telco North\"\r\n\r\n> \
    \r\n+CMS ERROR: 500\r\n+IPD,3,19:HTTP/1.1 200 OK\r\n\r\n\r\n+CCLK: \"31/04/09,17:05:59\"\r\n\r\n+CBC: 0,87,4012\r\n\
    \r\nRING\r\n\r\n+CLIP: \"+15550100\",145\r\n+IPD,4:OK\r\n\r\n+CPIN: READY\r\n";

const MAX_LINE: usize = 96;

pub mod with_macro {
    use automata_runtime::{BufferedLexer, Frame, Lexer, lexer};

    use super::super::parser::with_macro::parse;
    use super::{Event, MAX_LINE, Reply};

    static IS_PROMPT: Lexer<bool> = lexer! {
        eager(b"> ") => true,
        br"\r?\n" => skip,
        eager(br"\+IPD,[^:\n]*:") => false,
        br"[^\n]*\n" => false,
    };

    pub struct Driver(BufferedLexer<bool, [u8; MAX_LINE]>);

    impl Driver {
        pub const fn new() -> Self {
            Self(IS_PROMPT.buffered([0; MAX_LINE]))
        }

        pub fn feed(&mut self, mut chunk: &[u8], mut handle: impl FnMut(Event<'_>)) {
            while let Some(frame) = self.0.next(&mut chunk) {
                let event = match frame {
                    Frame::Token(true, _) => Event::Prompt,
                    Frame::Token(false, line) => Event::Reply(parse(line.trim_ascii_end())),
                    Frame::Raw(bytes) => Event::Payload(bytes),
                    _ => Event::TooLong,
                };
                let raw = if let Event::Reply(Reply::Data(_, len)) = event { len } else { 0 };
                handle(event);
                if raw > 0 {
                    self.0.take_raw(raw.into());
                }
            }
        }
    }
}

pub mod by_hand {
    use super::super::parser::by_hand::parse;
    use super::{Event, MAX_LINE, Reply};

    pub struct Driver {
        line: [u8; MAX_LINE],
        /// It goes on counting in a line that is too long.
        len: usize,
        raw: usize,
    }

    impl Driver {
        pub const fn new() -> Self {
            Self { line: [0; MAX_LINE], len: 0, raw: 0 }
        }

        pub fn feed(&mut self, mut chunk: &[u8], mut handle: impl FnMut(Event<'_>)) {
            while let [byte, rest @ ..] = chunk {
                if self.raw > 0 {
                    let payload;
                    (payload, chunk) = chunk.split_at(self.raw.min(chunk.len()));
                    self.raw -= payload.len();
                    handle(Event::Payload(payload));
                    continue;
                }
                chunk = rest;
                if let Some(cell) = self.line.get_mut(self.len) {
                    *cell = *byte;
                }
                self.len = self.len.saturating_add(1);
                let event = match (byte, self.line.get(..self.len)) {
                    (_, Some(b"> ")) => Some(Event::Prompt),
                    (_, Some(b"\n" | b"\r\n")) => None,
                    (b':', _) if self.len <= 5 || !self.line.starts_with(b"+IPD,") => continue,
                    (b':' | b'\n', Some(line)) => Some(Event::Reply(parse(line.trim_ascii_end()))),
                    (b':' | b'\n', None) => Some(Event::TooLong),
                    _ => continue,
                };
                if let Some(Event::Reply(Reply::Data(_, len))) = event {
                    self.raw = len.into();
                }
                event.map(&mut handle);
                self.len = 0;
            }
        }
    }
}
