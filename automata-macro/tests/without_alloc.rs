//! Mistakes that only a crate without the `alloc` feature can make. The workspace's own tests have it.

#[test]
fn errors() {
    trybuild::TestCases::new().compile_fail("tests/without_alloc/*.rs");
}
