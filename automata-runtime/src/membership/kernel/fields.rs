//! The step that both shift kernels take.

use automata_layout::membership::SHIFT_FIELD_BITS;

/// Fields with the position of `state` in the lowest.
#[inline(always)]
pub(super) fn fields_of(state: u8) -> u64 {
    u64::from(state) * u64::from(SHIFT_FIELD_BITS)
}

/// One step, by the row with this number.
#[inline(always)]
pub(super) fn shifted(fields: u64, rows: &[u8], row: u8) -> u64 {
    let row = rows[usize::from(row) * 8..].first_chunk().copied().unwrap_or_default();
    u64::from_le_bytes(row).wrapping_shr(fields as u32)
}

/// The state whose position is in the lowest field.
#[inline(always)]
pub(super) fn state_of(fields: u64) -> u8 {
    (fields as u8 & 63) / SHIFT_FIELD_BITS
}
