//! All groups of a match at once.

use super::Field;
use crate::Haystack;

/// What [`Captures::parse`](crate::Captures::parse) gives for `GROUPS` groups: a tuple of as many [`Field`]s, up
/// to 16, or for one group also the field itself. It cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(
    message = "the groups of this pattern, {GROUPS} in all, do not convert to `{Self}`",
    label = "`parse` gives a tuple with one type for each group, and each implements `Field`",
    note = "write `(?:...)` for a group that is not read"
)]
pub trait Fields<'h, const GROUPS: usize>: FromGroups<'h, GROUPS> {}

pub trait FromGroups<'h, const GROUPS: usize>: Sized {
    fn from_groups<H: Haystack + ?Sized>(groups: [Option<&'h H>; GROUPS]) -> Option<Self>;
}

#[inline]
fn of_group<'h, T: Field<'h>>(group: Option<&'h (impl Haystack + ?Sized)>) -> Option<T> {
    group.map_or_else(T::absent, |text| text.field())
}

#[diagnostic::do_not_recommend]
impl<'h, T: Field<'h>> Fields<'h, 1> for T {}

impl<'h, T: Field<'h>> FromGroups<'h, 1> for T {
    #[inline]
    fn from_groups<H: Haystack + ?Sized>([group]: [Option<&'h H>; 1]) -> Option<Self> {
        of_group(group)
    }
}

/// Implements the traits for the whole list, and for each shorter one.
macro_rules! tuples {
    () => {};
    ($count:literal $first:ident $first_group:ident $(, $counts:literal $type:ident $group:ident)*) => {
        #[diagnostic::do_not_recommend]
        impl<'h, $first: Field<'h>, $($type: Field<'h>),*> Fields<'h, $count> for ($first, $($type),*) {}

        impl<'h, $first: Field<'h>, $($type: Field<'h>),*> FromGroups<'h, $count> for ($first, $($type),*) {
            #[inline]
            fn from_groups<H: Haystack + ?Sized>(groups: [Option<&'h H>; $count]) -> Option<Self> {
                let [$first_group, $($group),*] = groups;
                Some((of_group($first_group)?, $(of_group($group)?),*))
            }
        }

        tuples!($($counts $type $group),*);
    };
}

tuples!(
    16 A a, 15 B b, 14 C c, 13 D d, 12 E e, 11 F f, 10 G g, 9 I i, 8 J j, 7 K k, 6 L l, 5 M m, 4 N n, 3 O o,
    2 P p, 1 Q q
);
