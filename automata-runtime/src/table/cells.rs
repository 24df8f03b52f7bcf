//! Arrays of numbers stored as bytes, so that they have no alignment and one byte order.

use crate::layout::Cells;

impl Cells {
    #[inline(always)]
    pub(crate) const fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        self.bytes.len() >> (self.width / 2)
    }

    /// Tells the optimizer what the caller knows: that each cell is a byte.
    #[inline(always)]
    pub(crate) const fn narrow(self) -> Self {
        Self { width: 1, ..self }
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

    /// The cell at `index`, if they have this constant `width`, for the price of one check.
    #[inline(always)]
    pub(crate) fn at(self, width: usize, index: u32) -> Option<usize> {
        let (first, mut cell) = (index as usize * width, [0; 4]);
        cell[..width].copy_from_slice(self.bytes.get(first..first + width)?);
        Some(u32::from_le_bytes(cell) as usize)
    }

    /// The cell at `index`, or 0 if there is none. A table of zeros can thus be left out.
    #[inline(always)]
    pub(crate) const fn get(self, index: usize) -> usize {
        self.get_or(index, 0)
    }

    /// The cells `2 * index` and `2 * index + 1`, of two or four bytes, for the price of one check.
    #[inline(always)]
    pub(crate) const fn pair(self, index: usize) -> (usize, usize) {
        match (self.width, self.bytes.split_at_checked(index * 2 * self.width)) {
            (2, Some((_, &[a, b, c, d, ..]))) => {
                let both = u32::from_le_bytes([a, b, c, d]);
                (both as u16 as usize, (both >> 16) as usize)
            }
            (4, Some((_, &[a, b, c, d, e, f, g, h, ..]))) => (
                u32::from_le_bytes([a, b, c, d]) as usize,
                u32::from_le_bytes([e, f, g, h]) as usize,
            ),
            _ => panic!("an edge of the plan leads out of its table"),
        }
    }

    /// The cell at `row` of `column`, in a table of the given shape.
    ///
    /// The column is found first, so that a step of a DFA waits for one load and nothing else.
    #[inline(always)]
    pub(crate) const fn in_column_or(
        self,
        column: usize,
        [columns, rows]: [usize; 2],
        row: usize,
        default: usize,
    ) -> usize {
        if row >= rows || column >= columns {
            return default;
        }
        let Some((bytes, _)) =
            super::tail(self.bytes, column * rows * self.width).split_at_checked(rows * self.width)
        else {
            return default;
        };
        Self { bytes, width: self.width }.get_or(row, default)
    }
}
