//! Turns a declaration into a type, and into the code that writes or reads it field by field.

/// Declares every layout for one side, which is `writer` or `reader`.
///
/// That side supplies `Bytes` and `Array<N>` for tables, and `SizeSoFar` for the size of those before it.
/// What is `Apart` is held by reference, so that the plans without one stay small.
#[macro_export]
macro_rules! all {
    ($side:ident) => {
        $crate::table!($side);
        $crate::vector!($side);
        $crate::membership!($side);
        $crate::search!($side);
        $crate::nfa!($side);
        $crate::backtrack!($side);
        $crate::set!($side);
        $crate::lexing!($side);
        $crate::watching!($side);
        $crate::arms!($side);
    };
}

/// Takes structs, and enums with named fields. `as "name"` lists a technique in the plans that use it,
/// `costs method` names the compiler's estimate of its code, and `links Name` adds an `Engine` to the plan.
#[macro_export]
macro_rules! declare {
    ($side:ident: $($(#[$doc:meta])* $kind:ident $name:ident $(as $technique:literal)? $(costs $costs:ident)? { $($body:tt)* })*) => {
        $($crate::$side! { $(#[$doc])* $kind $name $(as $technique)? $(costs $costs)? { $($body)* } })*
    };
}

/// The compiler's form of a declaration, which implements its `Write`.
#[macro_export]
macro_rules! writer {
    ($(#[$doc:meta])* struct $name:ident $(as $technique:literal)? $(costs $costs:ident)? {
        $($(#[$field_doc:meta])* $field:ident: $type:ty,)*
    }) => {
        #[derive(Clone)]
        pub(crate) struct $name { $(pub(crate) $field: $type,)* }

        impl Write for $name {
            fn write<'a>(&'a self, out: &mut Writer<'a>) {
                $(out.mention($technique);)?
                $(out.book(self.$costs());)?
                $(self.$field.write(out);)*
            }
        }
    };
    ($(#[$doc:meta])* enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident $(links $engine:ident)? $(as $technique:literal)? $({ $($field:ident: $type:ty),* })?,)*
    }) => {
        #[derive(Clone)]
        pub(crate) enum $name { $($variant $({ $($field: $type),* })?,)* }

        impl Write for $name {
            fn write<'a>(&'a self, out: &mut Writer<'a>) {
                enum Number { $($variant),* }
                match self {$(
                    Self::$variant $({ $($field),* })? => {
                        $(out.link($crate::search::Engine::$engine);)?
                        $(out.mention($technique);)?
                        out.number(Number::$variant as usize);
                        $($($field.write(out);)*)?
                    }
                )*}
            }
        }
    };
}

/// The runtime's form of a declaration, with a `const fn read` from its `Reader`.
#[macro_export]
macro_rules! reader {
    ($(#[$doc:meta])* struct $name:ident $(as $technique:literal)? $(costs $costs:ident)? {
        $($(#[$field_doc:meta])* $field:ident: $type:tt $(<$inner:tt>)?,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name { $(pub(crate) $field: $type $(<$inner>)?,)* }

        impl $name {
            /// Takes the fields in the order in which the compiler wrote them.
            pub const fn read(from: &mut Reader<'_>) -> Self {
                Self { $($field: $crate::reader!(from, $type $(<$inner>)?),)* }
            }
        }
    };
    ($(#[$doc:meta])* enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident $(links $engine:ident)? $(as $technique:literal)?
            $({ $($field:ident: $type:tt $(<$inner:tt>)?),* })?,)*
    }) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum $name { $($variant $({ $($field: $type $(<$inner>)?),* })?,)* }

        impl $name {
            const fn read(from: &mut Reader<'_>) -> Self {
                enum Number { $($variant),* }
                let number = from.number();
                $(if number == Number::$variant as usize {
                    return Self::$variant $({ $($field: $crate::reader!(from, $type $(<$inner>)?)),* })?;
                })*
                panic!("the plan names no variant")
            }
        }
    };
    // A `const fn` cannot call a trait, so the way to read a field goes by how its type is spelled.
    ($from:ident, usize) => { $from.number() };
    ($from:ident, SizeSoFar) => { $from.number() };
    ($from:ident, u8) => { $from.number() as u8 };
    ($from:ident, bool) => { $from.number() != 0 };
    ($from:ident, State) => { State($from.number()) };
    ($from:ident, Class) => { Class($from.number()) };
    ($from:ident, Bytes) => { $from.table() };
    ($from:ident, Array<$len:tt>) => { $from.table().first_chunk().expect("a table is too short") };
    ($from:ident, Apart<DfaPlan>) => { $from.dfas[$from.number()] };
    ($from:ident, Apart<Tried>) => { $from.tried[$from.number()] };
    ($from:ident, Apart<NfaPlan>) => { $from.nfas[$from.number()] };
    ($from:ident, [u8; $len:expr]) => { $from.bytes() };
    ($from:ident, Option<$inner:tt>) => {
        if $from.number() == 0 { None } else { Some($crate::reader!($from, $inner)) }
    };
    ($from:ident, $layout:ident) => { $layout::read($from) };
}
