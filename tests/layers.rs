//! No module of the search side imports from a layer above its own.

use std::fs;
use std::path::{Path, PathBuf};

/// Each folder, and its layers from the top down.
const STACKS: [(&str, &[&str]); 3] = [
    ("automata-runtime/src", &["compat", "search", "membership", "vector", "table", "policy"]),
    ("automata-runtime/src/search", &["api", "meta", "engine", "prefilter", "window", "input"]),
    ("automata-macro/compiler/src/plan/search", &["choice", "build", "analysis"]),
];

fn files(module: &Path) -> Vec<PathBuf> {
    match fs::read_dir(module) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![module.with_extension("rs")],
    }
}

#[test]
fn each_layer_imports_only_from_those_below() {
    for (folder, layers) in STACKS {
        let parent =
            Path::new(folder).file_name().unwrap().to_str().unwrap().replace("src", "crate");
        for (depth, layer) in layers.iter().enumerate() {
            let module = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(layer);
            for file in files(&module) {
                let text = fs::read_to_string(&file).unwrap();
                let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
                for statement in String::from_iter(code).split(';') {
                    let words =
                        Vec::from_iter(statement.split(|c: char| !c.is_alphanumeric() && c != '_'));
                    let leaves = words.contains(&"use")
                        && (words.contains(&&*parent) || words.contains(&"super"));
                    let above = layers[..depth].iter().find(|above| words.contains(above));
                    assert!(!leaves || above.is_none(), "{}: {statement}", file.display());
                }
            }
        }
    }
}
