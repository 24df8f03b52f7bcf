//! Replacement, with and without an allocator.

use std::borrow::Cow;
use std::fmt;

use automata_runtime::{Captures, NoExpand, Regex, bytes, regex};

use crate::random_text;

const TEMPLATE_PIECES: &[&str] =
    &["$", "$", "${", "{", "}", "0", "1", "2", "9", "x", "x_", "_", "é", " ", "+", "$1", "${x}"];
const TEXT_PIECES: &[&str] = &["a", "b", "é", " "];

#[test]
fn templates_agree_with_the_regex_crate() {
    let mut rng = fastrand::Rng::with_seed(2);
    for ours in [regex!("(?<x>a+)(b)?"), regex!("(a*)(?<x_>é*)"), regex!(r"(?<é>\b)|(b)")] {
        let theirs = ::regex::Regex::new(ours.as_str()).unwrap();
        for _ in support::cases(3000) {
            let text = &random_text(&mut rng, TEXT_PIECES, 5);
            let (template, limit) = (&random_text(&mut rng, TEMPLATE_PIECES, 6), rng.usize(..4));
            let expected = [1, 0, limit].map(|limit| theirs.replacen(text, limit, template));
            let allocated = [
                ours.replace(text, template),
                ours.replace_all(text, template),
                ours.replacen(text, limit, template),
            ];
            assert_eq!(allocated, expected, "{ours:?} in {text:?} by {template:?}");

            let mut written = [const { String::new() }; 3];
            ours.replace_into(text, template, &mut written[0]).unwrap();
            ours.replace_all_into(text, template, &mut written[1]).unwrap();
            ours.replacen_into(text, limit, template, &mut written[2]).unwrap();
            assert_eq!(written, expected, "{ours:?} in {text:?} by {template:?}");
        }
    }
}

#[test]
fn templates_of_bytes_agree_with_the_regex_crate() {
    let ours = regex!(r"(?<x>a*)((?-u:\xC3))?", bytes = true);
    let theirs = ::regex::bytes::Regex::new(ours.as_str()).unwrap();
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in support::cases(5000) {
        let text = random_text(&mut rng, TEXT_PIECES, 5).into_bytes();
        let mut template = random_text(&mut rng, TEMPLATE_PIECES, 6).into_bytes();
        template.insert(rng.usize(..=template.len()), if rng.bool() { 0xFF } else { b'$' });
        assert_eq!(
            ours.replace_all(&text, &template),
            theirs.replace_all(&text, &template),
            "in {} by {}",
            text.escape_ascii(),
            template.escape_ascii(),
        );
    }
}

static WORD: Regex<1> = regex!(r"(\w)\w*");

#[test]
fn the_haystack_is_borrowed_if_nothing_matches() {
    assert!(matches!(WORD.replace_all("...", "$1"), Cow::Borrowed("...")));
    assert!(matches!(WORD.replace_all("...", "x"), Cow::Borrowed("...")));
}

#[test]
fn every_kind_of_replacer() {
    assert_eq!(WORD.replace_all("to be", String::from("$1")), "t b");
    assert_eq!(WORD.replace_all("to be", Cow::from("$1")), "t b");
    assert_eq!(WORD.replace_all("to be", NoExpand("$1")), "$1 $1");
    let mut count = 0;
    let numbered = WORD.replace_all("to be", |groups: &Captures<1>| {
        count += 1;
        format!("{count}{}", &groups[1])
    });
    assert_eq!(numbered, "1t 2b");
}

#[test]
fn every_kind_of_replacer_of_bytes() {
    let high = regex!(br"([\x80-\xFF])");
    assert_eq!(*high.replace_all(b"a\xFF", b"<$1>"), *b"a<\xFF>");
    assert_eq!(*high.replace_all(b"a\xFF", bytes::NoExpand(b"$1")), *b"a$1");
    let low = high.replace_all(b"a\xE2", |groups: &bytes::Captures<1>| [groups[1][0] & 0x7F]);
    assert_eq!(*low, *b"ab");
}

#[test]
fn a_full_writer_stops_the_replacement() {
    struct Room(usize);
    impl fmt::Write for Room {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = self.0.checked_sub(text.len()).ok_or(fmt::Error)?;
            Ok(())
        }
    }
    for template in ["<$1>", "<x>"] {
        for room in 0..=9 {
            let result = WORD.replace_all_into(" to be.", template, &mut Room(room));
            assert_eq!(result.is_ok(), room == 9, "{template} in {room} bytes");
        }
    }
}

#[test]
fn an_array_is_a_template_of_bytes() {
    assert_eq!(&*automata_runtime::regex!(b"(a)").replace_all(b"ab", *b"<$1>"), b"<a>b");
}

#[test]
fn compat_takes_the_forms_of_the_manual() {
    use automata_runtime::compat::{self, NoExpand, Regex};

    let (word, plain) = (compat::regex!("b"), std::sync::Arc::new(String::from("$0")));
    #[allow(clippy::clone_on_copy)]
    let cloned = NoExpand("$0").clone();
    for plain in [cloned, NoExpand::<str>(&plain), NoExpand::<str>((*plain).as_ref())] {
        assert_eq!(<Regex>::replace_all(&word, "ab", plain), "a$0");
    }
    let plain: compat::bytes::NoExpand = compat::bytes::NoExpand(b"$0");
    assert_eq!(*compat::bytes::regex!("b").replace(b"ab", plain), *b"a$0");
}
