//! Public iterators that wrap another.

/// Makes a tuple struct the fused iterator that its first field is.
macro_rules! forward_iterator {
    ([$($generics:tt)*] $wrapper:ty => $item:ty) => {
        impl<$($generics)*> Iterator for $wrapper {
            type Item = $item;

            #[cfg_attr(optimized, inline(always))]
            fn next(&mut self) -> Option<$item> {
                self.0.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($generics)*> core::iter::FusedIterator for $wrapper {}
    };
    ([$($generics:tt)*] $wrapper:ty => $item:ty, DoubleEndedIterator) => {
        forward_iterator!([$($generics)*] $wrapper => $item);

        impl<$($generics)*> DoubleEndedIterator for $wrapper {
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back()
            }
        }
    };
}

pub(crate) use forward_iterator;
