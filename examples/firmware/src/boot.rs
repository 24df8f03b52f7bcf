//! Follows the console of a computer that is starting, and keeps none of it.

use automata_runtime::{Watcher, watcher};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Kernel,
    Login,
    Failed,
}

pub struct Boot(Watcher<Stage>);

impl Boot {
    pub const fn new() -> Self {
        Self(watcher! {
            b"Starting kernel" => Stage::Kernel,
            b"login: " => Stage::Login,
            b"Kernel panic" | br"ERROR \d+\r" => Stage::Failed,
        })
    }

    pub fn receive(&mut self, chunk: &[u8], handle: &mut dyn FnMut(Stage)) {
        chunk.iter().filter_map(|&byte| self.0.push(byte)).for_each(handle);
    }
}
