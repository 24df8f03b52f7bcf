//! Finds rebar's folder once, for the build scripts and the benchmark alike.

use std::{env, path::PathBuf};

fn main() {
    println!("cargo::rerun-if-env-changed=REBAR_DIR");
    // Without a folder the library fails to compile, with a message that Cargo prints only once.
    if let Some(folder) = rebar_folder() {
        println!("cargo::rustc-env=CHECKED_REBAR_DIR={}", folder.display());
    }
}

fn rebar_folder() -> Option<PathBuf> {
    // Cargo starts build scripts elsewhere, but leaves the shell's idea of the directory alone.
    let user_directory = PathBuf::from(env::var_os("PWD").unwrap_or_default());
    let given = user_directory.join(env::var_os("REBAR_DIR")?);
    [given.join("benchmarks"), given]
        .into_iter()
        .find(|folder| folder.join("definitions/curated").is_dir())
}
