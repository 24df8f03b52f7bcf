//! Whether the caller's crate is optimized. No `cfg` tells, but a macro runs inside the rustc that was told.

/// `false` also where that cannot be seen, as in an editor.
pub(crate) fn is_caller_optimized() -> bool {
    asks_for_optimization(std::env::args_os().filter_map(|argument| argument.into_string().ok()))
}

/// The last flag counts.
fn asks_for_optimization(arguments: impl Iterator<Item = String>) -> bool {
    let optimizes = |argument: String| match argument.trim_start_matches("-C") {
        "-O" => Some(true),
        option => option.strip_prefix("opt-level=").map(|level| level != "0"),
    };
    arguments.filter_map(optimizes).last() == Some(true)
}

#[test]
fn the_flags_are_read_as_rustc_reads_them() {
    let reads = |line: &str| asks_for_optimization(line.split(' ').map(String::from));
    assert!(
        ["rustc -C opt-level=s", "rustc -Copt-level=3 a.rs", "rustc -O"].into_iter().all(reads)
    );
    assert!(!["rustc", "rustc @flags", "rustc -O -C opt-level=0"].into_iter().any(reads));
}
