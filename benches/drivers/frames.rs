//! A receiver of binary frames, written two ways: two sync bytes, a length, and a payload of that length.

#[derive(Debug, PartialEq)]
pub enum Event<'a> {
    Header(u8),
    Payload(&'a [u8]),
}

/// The input that instructions are counted on.
pub const INPUT: &[u8] =
    b"\xAA\x55\x08\x01\x02\xAA\x55\x05\x06\x07\x08\x00\xAA\xAA\x55\x00\xAA\x55\x10\
    0123456789abcdef\xFF\xFF\xAA\x55\x04ping\xAA\x55\x200123456789abcdef0123456789abcdef";

pub mod with_macro {
    use automata_runtime::{BufferedLexer, Frame, lexer};

    use super::Event;

    pub struct Driver(BufferedLexer<(), [u8; 3]>);

    impl Driver {
        pub const fn new() -> Self {
            Self(lexer! { br"\xAA\x55(?s:.)" => () }.buffered([0; 3]))
        }

        pub fn feed(&mut self, mut chunk: &[u8], mut handle: impl FnMut(Event<'_>)) {
            while let Some(frame) = self.0.next(&mut chunk) {
                match frame {
                    Frame::Token((), &[_, _, len]) => {
                        self.0.take_raw(len.into());
                        handle(Event::Header(len));
                    }
                    Frame::Raw(bytes) => handle(Event::Payload(bytes)),
                    _ => {}
                }
            }
        }
    }
}

pub mod by_hand {
    use super::Event;

    pub enum Driver {
        Idle,
        HalfSynced,
        Synced,
        Payload(u8),
    }

    impl Driver {
        pub const fn new() -> Self {
            Self::Idle
        }

        pub fn feed(&mut self, mut chunk: &[u8], mut handle: impl FnMut(Event<'_>)) {
            while let [byte, ref rest @ ..] = *chunk {
                if let Self::Payload(left @ 1..) = self {
                    let payload;
                    (payload, chunk) = chunk.split_at(usize::from(*left).min(chunk.len()));
                    *left -= payload.len() as u8;
                    handle(Event::Payload(payload));
                    continue;
                }
                chunk = rest;
                *self = match (&self, byte) {
                    (Self::Synced, len) => {
                        handle(Event::Header(len));
                        Self::Payload(len)
                    }
                    (_, 0xAA) => Self::HalfSynced,
                    (Self::HalfSynced, 0x55) => Self::Synced,
                    _ => Self::Idle,
                };
            }
        }
    }
}
