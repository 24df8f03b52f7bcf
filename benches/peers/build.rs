//! Writes the workloads' patterns as calls of the peers' macros.

use std::{env, fs, path::PathBuf};

use anyhow::Result;
use workloads::{lexers::Grammar, whole::Language};

/// Above its default of 64 KiB proc-macro-regex gives up its table for a slower search tree.
const TABLE_LIMIT: usize = 1 << 20;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let arms: String = Language::all().into_iter().map(match_arm).collect();
    fs::write(out.join("whole.rs"), format!("match language {{\n{arms}}}\n"))?;
    fs::write(out.join("json.rs"), Grammar::json().logos_source())?;
    fs::write(out.join("veryl.rs"), Grammar::veryl()?.logos_source())?;
    Ok(())
}

fn match_arm(language: Language) -> String {
    let validators = [logos(language), proc_macro_regex(language), safe_regex(language)];
    format!("Language::{language:?} => [\n{}\n],\n", validators.join(",\n"))
}

fn logos(language: Language) -> String {
    // A token cannot be empty. No input is, so the first `*` of such a pattern may become `+`.
    let pattern = language.pattern();
    let pattern = match (language, pattern.strip_suffix(")*")) {
        (Language::Base64 | Language::StrictBase64, _) => pattern.replacen('*', "+", 1),
        (_, Some(body)) => format!("{body})+"),
        (_, None) => pattern,
    };
    let (utf8, prefix) = if language.is_over_bytes() { (false, "b") } else { (true, "") };
    format!(
        "{{
            #[derive(logos::Logos)]
            #[logos(utf8 = {utf8})]
            enum Whole {{ #[regex({prefix}{pattern:?}, allow_greedy = true)] Input }}
            Validator::new(\"logos\", Role::Peer, |text| {{
                let mut lexer = logos::Lexer::<Whole>::new(text.as_ref());
                matches!(lexer.next(), Some(Ok(_))) && lexer.span().end == text.len()
            }})
        }}"
    )
}

/// Its byte mode is the fast one, and on valid UTF-8 only `\p` reads differently there.
fn proc_macro_regex(language: Language) -> String {
    let prefix = if language == Language::Identifier { "" } else { "b" };
    let pattern = format!("^(?:{})$", language.pattern());
    format!(
        "{{
            proc_macro_regex::regex!(accepts {prefix}{pattern:?} {TABLE_LIMIT});
            Validator::new(\"proc-macro-regex\", Role::Peer, |text| accepts(text.as_ref()))
        }}"
    )
}

fn safe_regex(language: Language) -> String {
    let absent = |reason| format!("Validator::absent(\"safe-regex\", Role::Peer, {reason:?})");
    match language {
        Language::Identifier => absent("cannot express it: no Unicode classes"),
        Language::MultipleOf23 => absent("cannot build it: the macro overflows rustc's stack"),
        _ => format!(
            "Validator::new(\"safe-regex\", Role::Peer, |text| {{
                safe_regex::regex!(br#\"{}\"#).is_match(text.as_bytes())
            }})",
            language.pattern()
        ),
    }
}
