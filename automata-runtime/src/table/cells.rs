//! Arrays of numbers stored as bytes, so that they have no alignment and one byte order.

/// Little-endian numbers of one, two or four bytes each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cells {
    bytes: &'static [u8],
    width: usize,
}

impl Cells {
    pub(super) const fn new(width: usize, bytes: &'static [u8]) -> Self {
        Self { bytes, width }
    }

    #[inline(always)]
    pub(crate) const fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        self.bytes.len() >> (self.width / 2)
    }

    #[inline(always)]
    pub(crate) const fn get_or(self, index: usize, default: usize) -> usize {
        let bytes = self.bytes;
        match self.width {
            1 if index < bytes.len() => bytes[index] as usize,
            2 if index < bytes.len() / 2 => match super::tail(bytes, index * 2).first_chunk() {
                Some(cell) => u16::from_le_bytes(*cell) as usize,
                None => default,
            },
            4 if index < bytes.len() / 4 => match super::tail(bytes, index * 4).first_chunk() {
                Some(cell) => u32::from_le_bytes(*cell) as usize,
                None => default,
            },
            _ => default,
        }
    }

    /// The cell at `index`, or 0 if there is none. A table of zeros can thus be left out.
    #[inline(always)]
    pub(crate) const fn get(self, index: usize) -> usize {
        self.get_or(index, 0)
    }

    /// The `len` cells from `start` on, or none if they are not all there.
    #[inline(always)]
    pub(crate) const fn part(self, start: usize, len: usize) -> Self {
        let (start, len) = (start * self.width, len * self.width);
        let mut bytes: &[u8] = &[];
        if len <= self.bytes.len() && start <= self.bytes.len() - len {
            if let Some((part, _)) = super::tail(self.bytes, start).split_at_checked(len) {
                bytes = part;
            }
        }
        Self { bytes, width: self.width }
    }
}
