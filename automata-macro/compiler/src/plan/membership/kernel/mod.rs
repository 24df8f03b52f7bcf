//! Chooses the kernel that reads the input of a `Dfa`.

mod both_ends;
mod direct;
mod long_input;
mod packed;
mod positions;
mod shift;
mod stride;
mod view;

pub(super) use self::packed::Packer;
pub(super) use self::view::{MAX_COVERED, MAX_TABLE_BYTES, View};
use crate::plan::layout::{BothEnds, Choice, Direct, Scope, Shift, Stride};
use crate::plan::tuning::{KernelKind, Target, Tuning};

/// The first kernel that suits the target and fits one of the views.
pub(super) fn choose(
    views: &[View],
    tuning: Tuning,
    max_stride_bytes: usize,
    both_ends: impl Fn(&View) -> Option<BothEnds>,
) -> (Scope, Choice) {
    let preferences: &[KernelKind] = match (&tuning.kernel, tuning.target) {
        (Some(forced), _) => &[*forced],
        (None, Target::Hosted) => &[KernelKind::Shift, KernelKind::Stride4, KernelKind::Stride2],
        (None, Target::Hosted32 | Target::BareMetal | Target::BareMetal64) => &[KernelKind::Direct],
        (None, Target::SixteenBit) => &[],
    };
    let build = |kind, view: &View| {
        let choice = match kind {
            KernelKind::Walk => return None,
            KernelKind::Shift => Choice::Shift { shift: Shift::new(view)? },
            KernelKind::Stride2 => Choice::Stride2 {
                stride: Stride::new(view, 2, max_stride_bytes)?,
                both_ends: both_ends(view),
            },
            KernelKind::Stride4 => {
                Choice::Stride4 { stride: Stride::new(view, 4, max_stride_bytes)? }
            }
            KernelKind::Direct => Choice::Direct { direct: Direct::new(view)? },
        };
        Some((view.scope(), choice))
    };
    let choice =
        preferences.iter().find_map(|&kind| views.iter().find_map(|view| build(kind, view)));
    choice.unwrap_or((Scope { covered: 0, ascii_only: false }, Choice::Walk))
}
