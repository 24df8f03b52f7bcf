//! Finds out whether this Rust has the AVX-512 intrinsics.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_avx512)");
    if version_check::is_min_version("1.89.0") == Some(true) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}
