//! Finds out whether this crate is optimized, and whether this Rust has the AVX-512 intrinsics.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized, has_avx512)");
    // Forced inlining would give unoptimized code frames too large for firmware.
    if std::env::var("OPT_LEVEL").as_deref() != Ok("0") {
        println!("cargo::rustc-cfg=optimized");
    }
    if version_check::is_min_version("1.89.0") == Some(true) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}
