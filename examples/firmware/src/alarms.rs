//! Searches the log of an engine controller with two patterns whose exact DFAs would not fit the flash.

use automata_runtime::{BufferedSearch, Regex, regex};

// A DFA without the bound on the gap screens the log, and this is simulated only where that matches.
static HEAT: Regex<1> = regex!("temp.{0,30}=([0-9]{1,3})C");
// This one is simulated. `max_stack` fails the build if that takes more than the firmware can spare.
static FAULT: Regex = regex!(
    "oil.*?low|fuel.*?empty|belt.*?torn|pump.*?stuck|fan.*?slow|cell.*?weak",
    max_stack = 512,
);

#[derive(Debug, PartialEq)]
pub enum Alarm {
    Heat(u16),
    /// Where the words begin in the log.
    Fault(u64),
}

pub struct Alarms {
    heat: BufferedSearch<Regex<1>, [u8; 64]>,
    fault: BufferedSearch<Regex, [u8; 32]>,
}

impl Alarms {
    pub const fn new() -> Self {
        Self { heat: HEAT.buffered([0; 64]), fault: FAULT.buffered([0; 32]) }
    }

    pub fn receive(&mut self, chunk: &[u8], handle: &mut dyn FnMut(Alarm)) {
        let (mut for_heat, mut for_fault) = (chunk, chunk);
        while let Some(found) = self.heat.next(&mut for_heat) {
            if let Some((degrees,)) = found.ok().and_then(|found| found.captures().parse()) {
                handle(Alarm::Heat(degrees));
            }
        }
        // A match that is too long for the buffer is a fault all the same.
        while let Some(found) = self.fault.next(&mut for_fault) {
            handle(Alarm::Fault(
                found.map_or_else(|long| long.offset(), |found| found.span().start),
            ));
        }
    }
}
