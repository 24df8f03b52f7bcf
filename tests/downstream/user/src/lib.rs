//! A crate that cannot name the runtime, has no `std`, and is as strict as it can be.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![deny(trivial_casts, unreachable_pub, unused_qualifications, unused_results)]

macro_rules! one_of_each {
    () => {
        pub static BITS: ::facade::Dfa = ::facade::dfa!("(10+1)*");
        pub static PAIR: ::facade::Regex<2> = ::facade::regex!(r"(\w+)=(?<value>\d+)");
        pub static FRAME: ::facade::bytes::Regex = ::facade::regex!(br"\xFF+");
        ::facade::patterns! {
            use ::facade::syntax::NUMBER;
            DOT = literal(".");
            pub VERSION = "(?&NUMBER)(?&DOT)(?&NUMBER)";
        }
        pub static RELEASE: ::facade::Dfa = ::facade::dfa!(use self::VERSION; "v(?&VERSION)");
        pub static HALT: ::facade::Regex = ::facade::keyword!("halt");
        pub static REPLIES: ::facade::RegexSet<2> = ::facade::regex_set!(["ok", "error"]);
        pub static LEX: ::facade::Lexer<char> =
            ::facade::lexer! { "[a-z]+" => 'w', #[cfg(unix)] " " => skip };
        pub static BOOT: ::facade::Watcher<i8> =
            ::facade::watcher! { "login:" => 1, #[cfg(unix)] "panic" => skip };
        pub static ANY: ::facade::compat::Regex = ::facade::compat::regex!("(a)");
        pub static ANY_SET: ::facade::compat::bytes::RegexSet =
            ::facade::compat::bytes::regex_set!(["a"]);

        #[must_use]
        pub fn parse(line: &::core::primitive::str) -> ::core::primitive::u8 {
            use ::facade::field::hex;
            type Byte = ::core::primitive::u8;
            let small = ::facade::regex_match!(line, {
                r"(\d+)(?:,(.))?" as (number: Byte, _other) if number > 0 => number,
                "#(..){2}(.){0,2}" as (pair: [Byte; 2] = hex, _more: [::core::option::Option<Byte>; 2]) => pair[0],
                #[cfg(unix)]
                "(?s).*" => 0,
                _ => 1,
            }, optimize = size);
            small & ::facade::regex_match!(line, { r"^(\w+) *(?:-|\s)" as (_word) => 0, "x$" => 0, _ => 255 }, search = true)
        }

        ::facade::assert_equivalent!("a+", "aa*");
        ::facade::assert_subset!("a+", "a*");
        ::facade::assert_disjoint!("a+", "b*");
    };
}

one_of_each!();

/// Each name that an expansion might rely on means something else here.
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
pub mod shadowed {
    mod automata_runtime {}
    mod core {}
    mod std {}

    struct Option;
    struct Some;
    struct None;
    struct bool;
    struct str;
    struct u8;
    struct usize;

    const PLAN: () = ();
    const TABLE_0: () = ();

    // A constant takes over a parameter of the same name, whatever the hygiene.
    const attempt: () = ();
    const byte: () = ();
    const chunk: () = ();
    const engine: () = ();
    const from: () = ();
    const groups: () = ();
    const haystack: () = ();
    const input: () = ();
    const is_last: () = ();
    const matched: () = ();
    const pending: () = ();
    const progress: () = ();
    const regex: () = ();
    const rest: () = ();
    const round: () = ();
    const start: () = ();

    macro_rules! concat {
        () => {};
    }

    one_of_each!();
}
