//! Classifies the replies of a modem with streams, which need no line buffer.

use automata_runtime::{Dfa, Stream, dfa};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply {
    Ok,
    Error,
    Signal,
    Operator,
    Unknown,
}

// On bare metal the default is `optimize = size`.
static REPLIES: [(Reply, Dfa); 4] = [
    (Reply::Ok, dfa!(r"OK\r\n")),
    (Reply::Error, dfa!(r"(ERROR|\+CM[ES] ERROR: [0-9]+)\r\n")),
    (Reply::Signal, dfa!(r"\+CSQ: ([12]?[0-9]|3[01]|99),([0-7]|99)\r\n")),
    // `\w` is Unicode, and a stream takes a character one byte at a time.
    (Reply::Operator, dfa!(r#"\+COPS: [0-4],0,"[\w -]{1,16}"\r\n"#)),
];

pub struct Modem {
    streams: [(Reply, Stream); REPLIES.len()],
}

impl Modem {
    pub fn new() -> Self {
        Self { streams: REPLIES.map(|(reply, pattern)| (reply, pattern.stream())) }
    }

    pub fn receive(&mut self, byte: u8) -> Option<Reply> {
        for (_, stream) in &mut self.streams {
            stream.push(byte);
        }
        if byte != b'\n' {
            return None;
        }
        let accepted = self.streams.iter().find(|(_, stream)| stream.is_accepting());
        let reply = accepted.map_or(Reply::Unknown, |&(reply, _)| reply);
        *self = Self::new();
        Some(reply)
    }
}
