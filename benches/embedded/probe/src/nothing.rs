fn answer(_: &str) -> bool {
    false
}
