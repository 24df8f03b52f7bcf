use automata_runtime::{assert_subset, dfa, regex};

fn main() {
    dfa!("a", ignore_case = true);
    dfa!("a", case_insensitive);
    dfa!("a", unicode = true, unicode = false);
    dfa!("a", unicode = true bytes = true);
    dfa!("a", captures = false);
    regex!("a", alphabet = "[ab]");
    assert_subset!("a", "a", optimize = size);
    dfa!("a", bytes = 1);
    dfa!("a", optimize = "size");
    dfa!("a", syntax = pcre);
    dfa!("a", syntax =);
    dfa!("a", max_states = LIMIT);
    dfa!("a", max_states = 1 << 20);
    dfa!("a", max_bytes = 99999999999999999999999);
    dfa!("a", alphabet = 'a');
    dfa!("a", alphabet = "01");
    dfa!("a", alphabet = "[01");
    dfa!("a", link_section = dram1);
    dfa!("a", link_section = "");
    assert_subset!("a", "a", link_section = ".dram1");
}
