//! A queue of fixed capacity.

pub struct Buffer<T, const CAPACITY: usize> {
    items: [T; CAPACITY],
    len: usize,
}

impl<T: Copy + Default, const CAPACITY: usize> Buffer<T, CAPACITY> {
    pub fn new() -> Self {
        Self { items: [T::default(); CAPACITY], len: 0 }
    }

    pub fn as_slice(&self) -> &[T] {
        &self.items[..self.len]
    }

    /// Returns whether there was room.
    pub fn push(&mut self, item: T) -> bool {
        let Some(slot) = self.items.get_mut(self.len) else { return false };
        *slot = item;
        self.len += 1;
        true
    }

    pub fn remove_front(&mut self, count: usize) {
        self.items.copy_within(count..self.len, 0);
        self.len -= count;
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }
}
