use automata_runtime::{dfa, patterns, regex};

patterns! {
    BROKEN = "[0-9";
    USER = "x(?&BROKEN)";
}
patterns! { EARLY = "(?&LATE)"; LATE = "a"; }
patterns! { TWICE = "a"; TWICE_ = "b"; let TWICE = "c"; }
patterns! { TYPED: &str = "a"; }
patterns! { LANGUAGE = "a" | "b"; }
patterns! { LOUD = "a", case_insensitive = true }

mod syntax {
    automata_runtime::patterns! {
        HIDDEN = "a(?=b)";
        pub OUTER = "x(?&HIDDEN)";
        pub FRAME = b"\xFF";
    }
}

patterns! { use USER; SECOND_HAND = "y(?&USER)"; }
automata_runtime::assert_subset!(use USER; USER, SECOND_HAND);

fn main() {
    regex!(use USER; USER).is_match("x");
    dfa!(use syntax::OUTER; concat(OUTER, "b"));
    regex!(use syntax::OUTER; "(?&HIDDEN)");
    regex!(use syntax::FRAME; "(?&FRAME)", bytes = true);
    regex!(use syntax::*; OUTER);
    regex!(use syntax::; OUTER);
    regex!(use syntax::OUTER "a");
    regex!("a", use syntax::OUTER;);
}
