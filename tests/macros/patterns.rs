//! `patterns!`, and `use` in every macro.

use automata_runtime::{
    assert_subset, compat, dfa, lexer, patterns, regex, regex_match, regex_set, watcher,
};

mod syntax {
    automata_runtime::patterns! {
        DIGIT = "[0-9]";
        pub NUMBER = "(?&DIGIT)+";
        let dots = literal("..");
        /// Documented.
        pub RANGE = "(?<from>(?&NUMBER))(?&dots)(?<to>(?&NUMBER))";
        pub(crate) COUNT = NUMBER;
        pub SYNC = b"\xB5b";
        #[cfg(test)]
        pub MODE = "test";
        #[cfg(not(test))]
        pub MODE = "real";
    }

    pub mod nested {
        automata_runtime::patterns! {
            // `COUNT` needs another pattern of this name.
            DIGIT = "[a-f]";
            use super::COUNT;
            pub NUMBER = "(?&DIGIT)+";
            pub PAIR = "(?&COUNT):(?&NUMBER)";
        }
    }
}

use syntax::NUMBER;

assert_subset!(use NUMBER; NUMBER, use syntax::RANGE; prefixes(RANGE));

#[test]
fn each_is_a_constant_that_is_written_out() {
    assert_eq!([NUMBER, syntax::COUNT], ["(?:[0-9])+"; 2]);
    assert_eq!([syntax::SYNC, syntax::MODE], [r"\xB5b", "test"]);
    assert_eq!(regex!(use syntax::RANGE; RANGE).as_str(), syntax::RANGE);
}

#[test]
fn every_macro_takes_them() {
    assert!(dfa!(use syntax::{NUMBER, RANGE}; NUMBER | RANGE).accepts("1..20"));
    assert!(dfa!(use self::syntax::SYNC; concat(SYNC, b"!")).accepts(b"\xB5b!"));
    assert_eq!(&regex!(use syntax::RANGE; "^(?&RANGE)$").captures("1..20").unwrap()["to"], "20");
    assert!(compat::regex!(use syntax::MODE; MODE, case_insensitive = true).is_match("TEST"));
    assert!(regex_set!(use NUMBER as N; [N, "x(?&N)"]).matches("y1").iter().eq([0]));

    let tokens = lexer! {
        "x" => 0,
        use syntax::RANGE;
        RANGE => 1,
        #[cfg(not(test))]
        use nowhere::NOTHING;
        #[cfg(test)]
        use syntax::COUNT;
        COUNT => 2,
    };
    assert!(tokens.tokens("x1..2x3").map(|token| token.unwrap().kind).eq([0, 1, 0, 2]));
    assert_eq!(watcher! { use NUMBER; "=(?&NUMBER);" => 1 }.feed("a=12;"), Some((1, 5)));
}

#[test]
fn arms_keep_their_variables_and_control_flow() {
    fn length(line: &str, most: u8) -> Option<u8> {
        let length = regex_match!(use NUMBER; line, use syntax::MODE; {
            use syntax::RANGE;
            RANGE as (from: u8, to: u8) if to <= most => to.checked_sub(from)?,
            NUMBER => {
                use std::convert::identity;
                identity(1)
            }
            MODE => most,
            _ => return None,
        });
        Some(length)
    }
    let lengths = ["2..5", "5..2", "2..10", "7", "test"].map(|line| length(line, 9));
    assert_eq!(lengths, [Some(3), None, None, Some(1), Some(9)]);
}

#[test]
fn the_names_that_a_pattern_needs_are_its_own() {
    let pair = regex!(let DIGIT = "x"; use syntax::nested::PAIR; "^(?&DIGIT)(?&PAIR)(?&DIGIT)$");
    assert!(pair.is_match("x12:abx") && !pair.is_match("xab:12x") && !pair.is_match("x12:aba"));
}

#[test]
fn they_pass_through_macros_and_stand_in_functions() {
    macro_rules! name {
        ($visibility:vis $name:ident = $pattern:literal) => {
            patterns! { $visibility $name = $pattern; }
        };
    }
    macro_rules! whole {
        ($path:path) => {
            dfa!(use $path as ONE; ONE)
        };
    }
    name!(LOCAL = "a+");
    name!(pub(crate) OTHER = "b+");
    assert!(whole!(LOCAL).accepts("aa") && whole!(OTHER).accepts("b"));
    assert!(whole!(syntax::nested::NUMBER).accepts("ab"));
}

#[test]
fn a_call_survives_rustfmt() {
    assert!(dfa!(use NUMBER;, use syntax::MODE;, NUMBER | MODE).accepts("12"));
}

#[test]
fn use_can_still_be_a_name() {
    assert_eq!(lexer! { let use = "use"; use => 1 }.classify("use"), Some(1));
}
