//! The counting loops of the search benchmarks.
//!
//! They are macros because automata and regex, over text and over bytes, share method names but no
//! trait. Each match passes through `black_box`, so that no engine can skip finding its start.

/// The [`Job`](crate::Job) for one model. A haystack of bytes needs `bstr::ByteSlice` in scope.
#[macro_export]
macro_rules! search_job {
    (Count, $regex:ident, $haystack:ident) => {
        $crate::search_job!(@sum $haystack, $regex.find_iter($haystack), |_| 1)
    };
    (CountSpans, $regex:ident, $haystack:ident) => {
        $crate::search_job!(@sum $haystack, $regex.find_iter($haystack), |found| found.len())
    };
    (Grep, $regex:ident, $haystack:ident) => {
        $crate::search_job!(@sum $haystack, $haystack.lines(), |line| {
            usize::from($regex.is_match(line))
        })
    };
    (GrepSet, $set:ident, $haystack:ident) => {
        $crate::search_job!(@sum $haystack, $haystack.lines(), |line| {
            $set.matches(line).iter().count()
        })
    };
    (@sum $haystack:ident, $items:expr, $weigh:expr) => {
        Box::new(move || {
            let $haystack = ::std::hint::black_box($haystack);
            $items.map(::std::hint::black_box).map($weigh).sum::<usize>()
        }) as $crate::Job<'_>
    };
}
