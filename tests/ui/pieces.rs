#![deny(deprecated)]

use automata_runtime::{dfa, lexer, regex, watcher};

fn main() {
    watcher! {};
    watcher! { "a*" => 1 };
    watcher! { "OK$" => 1, r"ERROR\b" => 2, "(?m)^> " => 3 };
    watcher! { "a" => 1, in_context = true };
    watcher! { "OK" => 1, "OK\r" => 2 };
    watcher! { "a.{30}b" => 1 };

    watcher! { eager("a") => 1 };
    dfa!(eager("a"));
    lexer! { eager("a") | "b" => 1 };
    lexer! { eager("a", "b") => 1 };
    lexer! { eager("> ") => 1, "> [a-z]+" => 2 };

    let _ = regex!("a").buffered(64);
}
