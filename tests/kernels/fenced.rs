//! Memory between two pages that cannot be read.

use region::{Allocation, Protection};

const ALIGNMENTS: usize = 64;
/// The least room for input, in bytes.
const ROOM: usize = 8 << 10;

pub struct Fenced {
    memory: Allocation,
    page: usize,
    room: usize,
}

impl Fenced {
    pub fn new() -> Self {
        let page = region::page::size();
        let room = ROOM.next_multiple_of(page);
        let memory = region::alloc(room + 2 * page, Protection::NONE).unwrap();
        // SAFETY: the middle pages belong to `memory`, and nothing refers to them yet.
        unsafe { region::protect(memory.as_ptr::<u8>().add(page), room, Protection::READ_WRITE) }
            .unwrap();
        Self { memory, page, room }
    }

    /// Runs `test` on copies of `input`: against each fence, and at the alignments that `turn` picks.
    /// Any eight turns in a row cover them all.
    pub fn place(&mut self, input: &[u8], turn: usize, mut test: impl FnMut(&[u8])) {
        // SAFETY: the middle pages are readable, writable and borrowed with `self`.
        let room = unsafe {
            std::slice::from_raw_parts_mut(self.memory.as_mut_ptr::<u8>().add(self.page), self.room)
        };
        for start in
            [0, room.len() - input.len()].into_iter().chain((turn % 8..ALIGNMENTS).step_by(8))
        {
            let copy = &mut room[start..start + input.len()];
            copy.copy_from_slice(input);
            test(copy);
        }
    }
}
