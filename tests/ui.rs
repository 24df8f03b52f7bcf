//! Each mistake gives one error, at the tokens at fault, with a cause and a remedy.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test ui` and read the difference.

#[test]
fn errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
