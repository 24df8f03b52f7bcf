//! `regex_match!`.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use automata_runtime::{field, regex_match};

/// What the call gives, which has to be the same for each `optimize` setting.
macro_rules! matched {
    ($($arguments:tt)*) => {{
        let [speed, size] = both!(regex_match!($($arguments)*));
        assert_eq!(speed, size);
        speed
    }};
}

#[test]
fn the_first_arm_wins_that_matches_converts_and_holds() {
    let parse = |line| {
        matched!(line, {
            "0" => "zero".into(),
            r"(\d+)" as (n: u8) if n % 2 == 0 => format!("even {n}"),
            r"(\d+)" as (n: u8) => format!("odd {n}"),
            r"(\d+)" as (n: i16) => format!("wide {n}"),
            _ if line.is_empty() => "empty".into(),
            r"\d+" => "huge".into(),
            _ => String::from("other"),
        })
    };
    let lines = ["0", "00", "255", "256", "32768", "٣", "", "1\n", " 1"];
    let expected =
        ["zero", "even 0", "odd 255", "wide 256", "huge", "huge", "empty", "other", "other"];
    assert_eq!(lines.map(parse), expected);
}

#[test]
fn the_input_and_each_guard_are_evaluated_once_and_in_order() {
    let mut log = Vec::new();
    let mut note = |name| {
        log.push(name);
        name
    };
    let won = regex_match!(note("ab"), {
        "a." if note("first").is_empty() => 0,
        "x" if note("never").is_empty() => 1,
        ".b" if note("second").is_empty() => 2,
        "ab" => 3,
        ".*" if note("late").is_empty() => 4,
        _ => 5,
    });
    assert_eq!((won, log), (3, vec!["ab", "first", "second"]));
}

#[test]
fn a_field_without_a_type_is_text() {
    let (key, value): (&str, Option<&str>) =
        matched!("é=", { "([^=]+)=(.+)?" as (key, value) => (key, value), _ => ("", Some("")) });
    assert_eq!((key, value), ("é", None));
    let tail: &[u8] = matched!(b"\xFF\x00\x01", { br"\xFF(.)(.)" as (_, tail) => tail, _ => b"" });
    assert_eq!(tail, [1]);
}

#[test]
fn named_groups_are_bound_under_their_names() {
    let date = matched!("2031-04-09", {
        r"(?<year>\d+)-(?<type>\d+)-(?<day>\d+)" as (mut year: u16, r#type: u8, _day: u8) => {
            year += 1;
            (year, r#type)
        }
        _ => (0, 0),
    });
    assert_eq!(date, (2032, 4));
    assert!(matched!("7", { r"(?<unread>\d)" => true, _ => false }));
}

#[test]
fn an_array_takes_each_turn_and_any_other_type_the_last() {
    const TURNS: usize = 3;
    let address = |line| matched!(line, { r"(\d+)(?:\.(\d+)){3}" as (a: u8, rest: [u8; TURNS]) => Some((a, rest)), _ => None });
    assert_eq!(
        ["10.0.1.255", "10.0.1.256", "10.0.1"].map(address),
        [Some((10, [0, 1, 255])), None, None]
    );

    let seen = |line| matched!(line, { r"S(?:,(\d+)?){0,4}" as (seen: [Option<u8>; 4]) => seen, _ => [Some(0); 4] });
    assert_eq!(["S", "S,1,,3"].map(seen), [[None; 4], [Some(1), None, Some(3), None]]);

    let color = |line| matched!(line, { "x(?:#(?:(..)){3})?" as (rgb: Option<[u8; 3]> = field::hex) => Some(rgb), _ => None });
    assert_eq!(
        ["x", "x#ff8000", "x#ff80zz"].map(color),
        [Some(None), Some(Some([255, 128, 0])), None]
    );

    assert_eq!(
        matched!("ab;cd;", { "(?:(.){2};){2}" as (all: [char; 4]) => all, _ => ['?'; 4] }),
        ['a', 'b', 'c', 'd']
    );
    assert_eq!(matched!("1,2,3,", { r"(?:(\d),)+" as (last: u8) => last, _ => 0 }), 3);
}

#[test]
fn the_longest_array_has_every_turn() {
    let line = String::from_iter((0..200).map(|number| format!("{number},")));
    let all = matched!(&line, { "(?:([0-9]+),){0,256}" as (all: [Option<u8>; 256]) => all, _ => [None; 256] });
    assert_eq!(all, std::array::from_fn(|turn| (turn < 200).then_some(turn as u8)));
}

#[test]
fn a_converter_is_any_function_to_an_option() {
    fn switch(text: &str) -> Option<bool> {
        ["off", "on"].iter().position(|&word| word == text).map(|place| place == 1)
    }
    fn unless_empty(text: &str) -> Option<Option<u8>> {
        if text.is_empty() { Some(None) } else { text.parse().ok().map(Some) }
    }
    let offset = 100;
    let parse = |line| {
        matched!(line, {
            "([a-z]+),([0-9]*),([0-9]+)(?:,(.+))?(?:;(.+))?" as (
                is_on = switch,
                level: Option<u8> = unless_empty,
                shifted: u8 = |text| text.parse::<u8>().ok()?.checked_add(offset),
                id: Option<u16> = field::hex,
                other = field::hex::<i8>,
            ) => Some((is_on, level, shifted, id, other)),
            _ => None,
        })
    };
    assert_eq!(parse("on,,1"), Some((true, None, 101, None, None)));
    assert_eq!(parse("off,5,155,Ff"), Some((false, Some(5), 255, Some(255), None)));
    assert_eq!(parse("on,,0;-80"), Some((true, None, 100, None, Some(-128))));
    assert_eq!(["maybe,,1", "on,256,1", "on,,156", "on,,1,g"].map(parse), [None; 4]);
}

#[test]
fn a_search_takes_the_first_arm_and_its_first_match() {
    let find = |line| {
        matched!(line, {
            r"id=(\d+)" as (id: u8) => id.to_string(),
            r"^(\w+):" as (word) => word.into(),
            r"\b(a+?)\B" as (run) => run.into(),
            _ => String::new(),
        }, search = true)
    };
    assert_eq!(["x: id=7 id=8", "x: id=300 id=8", "baa aaa", "id="].map(find), ["7", "x", "a", ""]);
}

#[test]
fn patterns_may_be_named_literal_and_look_around() {
    let parse = |line| {
        matched!(let number = "[0-9]+"; line, {
            let pair = "((?&number)):((?&number))";
            literal("1+1") => 2,
            /// The hours are not zero.
            "(?!0:)(?&pair)" as (hours: u32, minutes: u32) => hours * 60 + minutes,
            pair as (_, minutes: u32) => minutes + 1000,
            concat!("[a-z]+", "(?<!ing)") => 1,
            _ => 0,
        }, case_insensitive = true)
    };
    assert_eq!(["1+1", "11", "2:05", "0:05", "RUN", "runnING"].map(parse), [2, 0, 125, 1005, 1, 0]);
}

#[test]
fn arms_that_cannot_fail_may_cover_every_input() {
    let split = |line| matched!(line, { "([^=]*)=(?s:(.*))" as (key: &str, value: String) => (key, value), "([^=]*)" as (key) => (key, String::new()) });
    assert_eq!(["a=b=\n", "a"].map(split), [("a", "b=\n".into()), ("a", String::new())]);
    assert_eq!(matched!(b"\xFF", { b"" => 0, b"(?s)(.).*" as (first: &[u8]) => first[0] }), 255);
    assert!(matched!("x", { "" => true }, search = true));
}

#[test]
fn an_arm_may_be_switched_off() {
    let parse = |line: &[u8]| {
        matched!(line, {
            #[cfg(not(test))]
            let missing = b"a";
            #[cfg(not(test))]
            missing as (none: Missing) if none.is_missing::<A, B>() => { Missing }
            #[cfg(test)]
            b"a" => 1,
            #[cfg(all(test, not(test)))]
            _ => 2,
            _ => 3,
        })
    };
    assert_eq!([parse(b"a"), parse(b"b")], [1, 3]);
    assert_eq!(regex_match!(b"a", { #[cfg(not(test))] b"a" => 1, _ => 2 }), 2);
}

#[test]
fn a_body_is_code_of_the_caller() {
    fn total(lines: &[&str]) -> Result<u32, String> {
        let mut sum = 0;
        'lines: for &line in lines {
            sum += regex_match!(line, {
                "stop" => break,
                "skip" => continue 'lines,
                "=(.*)" as (text) => text.parse::<u32>().map_err(|error| error.to_string())?,
                _ => return Err(line.into()),
            });
        }
        Ok(sum)
    }
    assert_eq!(total(&["=1", "skip", "=2", "stop", "?"]), Ok(3));
    assert_eq!(total(&["?"]), Err("?".into()));
    assert!(total(&["=x"]).is_err());

    let future = async { regex_match!("7", { "(.)" as (n: u8) => async { n + 1 }.await, _ => 0 }) };
    fn is_send<T: Send>(value: T) -> T {
        value
    }
    assert_eq!(pin!(is_send(future)).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(8));
}

#[test]
fn bodies_end_where_those_of_match_do() {
    fn pair<A: Default, B: Default>() -> (A, B) {
        Default::default()
    }
    let parse = |line: &str| -> fn(u8, u8) -> u8 {
        regex_match!(line, {
            "a" => |a, _| a,
            "b" if pair::<u8, u8>() == (0, 0) => { |_, b| b }
            "c" => if line.len() < 2 { |a, b| a + b } else if line.is_empty() { |_, _| 0 } else { |_, _| 1 }
            literal("d") => match pair::<u8, bool>() { (0, _) => |a, b| a * b, _ => |_, _| 2 }
            _ => |_, _| 9
        })
    };
    assert_eq!(["a", "b", "c", "d", "e"].map(|line| parse(line)(3, 4)), [3, 4, 7, 12, 9]);
}

#[test]
fn the_input_is_coerced_and_may_be_a_temporary() {
    assert_eq!(matched!(&"AB".to_lowercase(), { "a(.)" as (b) => b.len(), _ => 0 }), 1);
    assert!(matched!(&Vec::from(*b"a"), { b"a" => true, _ => false }));
    assert!(matched!("é".as_bytes(), { "é" => true, _ => false }, bytes = true));
}

#[test]
fn types_may_be_generic_or_forwarded() {
    fn after_colon<'h, T: automata_runtime::Field<'h>>(line: &'h str) -> Option<T> {
        regex_match!(line, { "[^:]*:(.*)" as (value: T) => Some(value), _ => None }, optimize = size)
    }
    assert_eq!(
        (after_colon("a:-5"), after_colon("a:b"), after_colon::<u8>("a:-5")),
        (Some(-5_i8), Some("b"), None)
    );

    macro_rules! parse {
        ($line:expr, $pattern:literal, $name:ident: $type:ty => $body:expr) => {
            matched!($line, { $pattern as ($name: $type) => Some($body), _ => None })
        };
    }
    assert_eq!(parse!("12", "(.){2}", digits: [u8; 2] => digits), Some([1, 2]));
    assert_eq!(parse!("", "(?:(.){2})?", digits: Option<[u8; 2]> => digits), Some(None));
}

#[test]
fn arms_that_are_too_large_for_a_dfa_fall_back() {
    let parse = |line: &[u8]| {
        matched!(line, {
            b"([ab]*)a([ab]{24})" as (before, _) => before.len(),
            br"(?u)(\w+)\b!" as (word) => word.len() + 100,
            _ => 0,
        })
    };
    assert_eq!(
        [parse(&[b"bba", &[b'b'; 24][..]].concat()), parse("éa!".as_bytes()), parse(b"a")],
        [2, 103, 0]
    );
}

/// So many that several share a `match`, and that they take more than one program. An optimized build of it is slow.
#[test]
#[cfg(debug_assertions)]
fn a_thousand_arms() {
    macro_rules! arms {
        ($line:ident [] $([$($digit:tt)*])*) => {
            regex_match!($line, {
                $(concat!($($digit,)* "=([0-9]+)") as (n: u8) if n > 0 => Some((concat!($($digit),*), n)),)*
                _ => None,
            }, optimize = size)
        };
        ($line:ident [$turn:tt $($turns:tt)*] $([$($digit:tt)*])*) => {
            arms!($line [$($turns)*] $([$($digit)* 0] [$($digit)* 1] [$($digit)* 2] [$($digit)* 3])*)
        };
    }
    let parse = |line: &str| arms!(line [a b c d e] []);
    assert_eq!(
        ["00000=1", "21032=7", "33333=255"].map(parse),
        [Some(("00000", 1)), Some(("21032", 7)), Some(("33333", 255))]
    );
    assert_eq!(["21032=0", "21032=256", "21042=1"].map(parse), [None; 3]);
}
