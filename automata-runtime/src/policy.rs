//! How the code of a matcher is generated. An expansion names one [`Policy`], and all else follows from it.
//!
//! | Policy | For | Code |
//! |---|---|---|
//! | [`Small`], [`Fast`] | Firmware, which has few patterns | All is inlined, and the optimizer fits it to the plan |
//! | [`Hosted`] | Programs with hundreds of patterns | One hot loop is inlined. The rest is shared |
//! | [`Shared`] | A crate that is not optimized | All is shared |
//!
//! Shared code is not generic, so it is compiled once, with the settings of this crate.

/// The choices that generic code makes while it is compiled.
///
/// rustc drops a branch before inlining only if its condition is a `bool` constant, or a `const` block.
pub trait Policy: 'static {
    /// Whether a `shared!` function is inlined, or called.
    const INLINES: bool;
    /// Whether the tables of `optimize = speed` are read. The plain walk needs none of them.
    const FOR_SPEED: bool;
    /// Whether prefilters, accelerated states and the kernels for long input run.
    const USES_VECTORS: bool;
    /// How letters are read.
    const READING: Reading;
    /// The width of the cells of a transition table that this code is for.
    const CELL_WIDTH: usize;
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

/// For `optimize = size`.
pub struct Small;
/// For `optimize = speed` on a microcontroller.
pub struct Fast;
/// For `optimize = speed` on a host.
pub struct Hosted;
/// Calls code that all plans share: every fast path, or only the plain walks.
pub struct Shared<const IS_HOSTED: bool>;
/// Within a shared copy that assumes nothing of the plan.
pub(crate) struct General<const IS_HOSTED: bool = false>;
/// Within a shared copy for a plain map and one width of cells. It is nearly as fast as a hot loop.
pub(crate) struct ForWidth<const WIDTH: usize>;

macro_rules! policies {
    ($([$($generics:tt)*] $name:ty: $inlines:tt $speed:tt $vectors:tt $reading:ident $width:tt $rest:ty;)*) => {$(
        impl<$($generics)*> Policy for $name {
            const INLINES: bool = $inlines;
            const FOR_SPEED: bool = $speed;
            const USES_VECTORS: bool = $vectors;
            const READING: Reading = Reading::$reading;
            const CELL_WIDTH: usize = $width;
            type Rest = $rest;
        }
    )*};
}

policies! {
    //                            INLINES  FOR_SPEED  USES_VECTORS  READING         CELL_WIDTH  Rest
    [] Small:                     true     false      false         Inline          ANY_WIDTH   Self;
    [] Fast:                      true     true       false         Inline          ANY_WIDTH   Self;
    [] Hosted:                    true     true       true          PlainIfPlanned  ANY_WIDTH   Shared<true>;
    [const H: bool] Shared<H>:    false    H          H             Bytes           ANY_WIDTH   Self;
    [const H: bool] General<H>:   true     H          H             Bytes           ANY_WIDTH   Shared<H>;
    [const W: usize] ForWidth<W>: true     true       true          Plain           W           Shared<true>;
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
