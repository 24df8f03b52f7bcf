//! How the code of a matcher is generated. An expansion names one [`Policy`], and all else follows from it.
//!
//! | Policy | For | Code |
//! |---|---|---|
//! | [`Small`], [`Fast`] | Firmware, which has few patterns | All is inlined, and the optimizer fits it to the plan |
//! | [`Hosted`] | Programs with hundreds of patterns | One hot loop is inlined. The rest is shared |
//! | [`Shared`] | A crate with debug assertions, which is seldom optimized | All is shared |
//!
//! Shared code is not generic, so it is compiled once, with the settings of this crate.

/// The choices that generic code makes while it is compiled.
///
/// rustc drops a branch before inlining only if its condition is a `bool` constant, or a `const` block.
pub trait Policy: 'static {
    /// Whether a [`shared!`] function is inlined, or called.
    const INLINES: bool = true;
    /// Whether the tables of `optimize = speed` are read. The plain walk needs none of them.
    const FOR_SPEED: bool;
    /// Whether the same goes for prefilters, accelerated states and the kernels for long input.
    const USES_VECTORS: bool;
    /// How letters are read.
    const READING: Reading;
    /// The width of the cells of a transition table that this code is for.
    const CELL_WIDTH: usize = ANY_WIDTH;
    /// The policy for what is not the hot loop.
    type Rest: Policy;
}

/// In place of a width of cells, for code that reads it from the plan.
pub(crate) const ANY_WIDTH: usize = 0;

/// How much of the map from letters to classes a loop has in line.
#[derive(Clone, Copy, Debug)]
pub enum Reading {
    /// All of it.
    Inline,
    /// Single bytes.
    Bytes,
    /// Characters of one or two bytes. The map is known to be plain.
    Plain,
    /// As `Plain` if the map is, and else as `Bytes`. The plan is a constant, so the test is free.
    PlainIfPlanned,
}

impl Reading {
    pub(crate) const fn has_plain_path(self) -> bool {
        matches!(self, Self::Plain | Self::PlainIfPlanned)
    }
}

/// For `optimize = size`.
pub struct Small;

impl Policy for Small {
    const FOR_SPEED: bool = false;
    const USES_VECTORS: bool = false;
    const READING: Reading = Reading::Inline;
    type Rest = Self;
}

/// For `optimize = speed` on a microcontroller.
pub struct Fast;

impl Policy for Fast {
    const FOR_SPEED: bool = true;
    const USES_VECTORS: bool = false;
    const READING: Reading = Reading::Inline;
    type Rest = Self;
}

/// For `optimize = speed` on a host.
pub struct Hosted;

impl Policy for Hosted {
    const FOR_SPEED: bool = true;
    const USES_VECTORS: bool = true;
    const READING: Reading = Reading::PlainIfPlanned;
    type Rest = Shared<true>;
}

/// Calls code that all plans share: every fast path, or only the plain walks.
pub struct Shared<const IS_HOSTED: bool>;

impl<const IS_HOSTED: bool> Policy for Shared<IS_HOSTED> {
    const INLINES: bool = false;
    const FOR_SPEED: bool = IS_HOSTED;
    const USES_VECTORS: bool = IS_HOSTED;
    const READING: Reading = Reading::Bytes;
    type Rest = Self;
}

/// Within a shared copy that assumes nothing of the plan.
pub(crate) struct General<const IS_HOSTED: bool = false>;

impl<const IS_HOSTED: bool> Policy for General<IS_HOSTED> {
    const FOR_SPEED: bool = IS_HOSTED;
    const USES_VECTORS: bool = IS_HOSTED;
    const READING: Reading = Reading::Bytes;
    type Rest = Shared<IS_HOSTED>;
}

/// Within a shared copy for a plain map and one width of cells. It is nearly as fast as a hot loop.
pub(crate) struct ForWidth<const WIDTH: usize>;

impl<const WIDTH: usize> Policy for ForWidth<WIDTH> {
    const FOR_SPEED: bool = true;
    const USES_VECTORS: bool = true;
    const READING: Reading = Reading::Plain;
    const CELL_WIDTH: usize = WIDTH;
    type Rest = Shared<true>;
}

/// Whether code that serves every policy may come in several copies.
pub(crate) const HAS_ROOM_FOR_COPIES: bool =
    !cfg!(any(target_os = "none", target_os = "espidf", target_os = "nuttx"));

/// Declares a function whose body is inlined or shared, as its policy says.
///
/// With `#[by_width(letters, transitions)]`, a host has a copy for each usual width of those tables.
/// Where the plan is a constant, so is the choice among them.
macro_rules! shared {
    (
        $(#[doc = $doc:literal])* $(#[by_width($letters:expr, $transitions:expr)])?
        $visibility:vis fn $name:ident<P: Policy> $parameters:tt -> $output:ty $body:block
    ) => {
        $(#[doc = $doc])*
        #[inline(always)]
        $visibility fn $name<P: Policy> $parameters -> $output {
            use $crate::policy::{self, shared};
            #[cfg_attr(optimized, inline(always))]
            #[allow(clippy::extra_unused_type_parameters)]
            fn body<P: Policy> $parameters -> $output $body

            if P::INLINES {
                shared!(@call body::<P>, $parameters)
            } else if P::FOR_SPEED {
                $(match ($letters.is_plain(), $transitions.cells.width) {
                    (true, 1) => return shared!(@copy narrow, policy::ForWidth<1>, $parameters, $output),
                    (true, 2) => return shared!(@copy wide, policy::ForWidth<2>, $parameters, $output),
                    _ => {}
                })?
                shared!(@copy general, policy::General<true>, $parameters, $output)
            } else {
                shared!(@copy plain, policy::General<false>, $parameters, $output)
            }
        }
    };
    (@copy $name:ident, $policy:ty, $parameters:tt, $output:ty) => {{
        #[inline(never)]
        fn $name $parameters -> $output {
            shared!(@call body::<$policy>, $parameters)
        }
        shared!(@call $name, $parameters)
    }};
    (@call $function:expr, ($($parameter:ident: $type:ty),* $(,)?)) => { $function($($parameter),*) };
}

pub(crate) use shared;
