//! Watches the log of an engine controller with two patterns whose exact DFAs would not fit the flash.

use automata_runtime::{Regex, regex};

use crate::buffer::Buffer;

const MAX_LINE: usize = 96;

// The DFA of this has no bound on the gap, and each match is checked against it.
static HEAT: Regex<1> = regex!("temp.{0,30}=([0-9]+)C");
// This one is simulated. `max_stack` fails the build if that takes more than the firmware can spare.
static FAULT: Regex =
    regex!("oil.*low|fuel.*empty|belt.*torn|pump.*stuck|fan.*slow|cell.*weak", max_stack = 512,);

#[derive(Debug, PartialEq)]
pub enum Alarm {
    Heat(u16),
    /// Where the words are in the line.
    Fault(usize, usize),
}

pub struct Alarms {
    line: Buffer<u8, MAX_LINE>,
}

impl Alarms {
    pub fn new() -> Self {
        Self { line: Buffer::new() }
    }

    pub fn receive(&mut self, byte: u8) -> Option<Alarm> {
        if byte != b'\n' {
            // The end of a line that is too long is not read.
            let _ = self.line.push(byte);
            return None;
        }
        let alarm = core::str::from_utf8(self.line.as_slice()).ok().and_then(alarm);
        self.line.clear();
        alarm
    }
}

fn alarm(line: &str) -> Option<Alarm> {
    match HEAT.captures(line) {
        Some(heat) => heat[1].parse().ok().map(Alarm::Heat),
        None => FAULT.find(line).map(|fault| Alarm::Fault(fault.start(), fault.end())),
    }
}
