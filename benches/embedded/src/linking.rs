//! A program should pay only for the methods that it calls, and once for a Unicode class.

use anyhow::Result;

use crate::image::Image;
use crate::probe::{Profile, Scale, Subject};
use crate::table::{self, with_commas};

const RUNTIME: &str = "automata-runtime";
/// Parts of the names that an expansion gives to its tables and to its stream.
const TABLES: &str = "TABLE_";
const STREAM: &str = "STREAMER";

/// Finding the start of a match of this takes a reverse scan.
const SETTING: &str = "([a-z]+)=([0-9]+),([0-9]+)";
const WORDS: [&str; 3] = [r"\w+", r"\w{3,32}", r"\w+@\w+\.\w+"];

/// Prints the table, and returns the targets that were missed.
pub fn report() -> Result<Vec<String>> {
    let scale = Scale::new(RUNTIME)?;
    table::heading("Bytes by what a program calls.", ["Program", "Flash", "Of it tables", "Stack"]);
    let measure = |name: &str, (body, valid): (String, &str)| -> Result<Image> {
        let body = format!("use {{automata_runtime::*, core::hint::black_box}};\n{body}");
        let subject = Subject { dependency: RUNTIME, body };
        let (image, _) = scale.weigh(&subject)?;
        let cases = [(valid.into(), true), ("№ 13".into(), false)];
        let stack = subject.run(Profile::Release, &cases)?.stack;
        let figures = [image.flash, image.bytes_named(TABLES), stack].map(with_commas);
        table::row([name.into()].into_iter().chain(figures));
        Ok(image)
    };

    let dfa = |calls: &str| (format!("static DFA: Dfa = dfa!({SETTING:?}); {calls}"), "pin=13,1");
    let accepts = measure("`Dfa::accepts`", dfa("DFA.accepts(input)"))?;
    let stream = measure(
        "`Stream::push` and `is_accepting`",
        dfa("let mut stream = black_box(DFA.stream());
            input.bytes().for_each(|byte| stream.push(byte));
            stream.is_accepting()"),
    )?;
    measure("a `&Dfa` chosen at run time", dfa("black_box(&DFA).accepts(input)"))?;

    let regex =
        |calls: &str| (format!("static RE: Regex<3> = regex!({SETTING:?}); {calls}"), "pin=13,1");
    let is_match = measure("`Regex::is_match`", regex("RE.is_match(input)"))?;
    let find = measure("`Regex::find`", regex("black_box(RE.find(input)).is_some()"))?;
    let captures = measure("`Regex::captures`", regex("black_box(RE.captures(input)).is_some()"))?;

    let words = |count: usize| {
        let calls = WORDS.map(|pattern| format!("dfa!({pattern:?}).accepts(input)"));
        (calls[..count].join(" | "), "größe")
    };
    let one = measure(&format!("`{}`", WORDS[0]), words(1))?;
    measure(&format!("the same and `{}`", WORDS[1]), words(2))?;
    let three = measure(&format!("the same and `{}`", WORDS[2]), words(3))?;

    let [is_match_tables, find_tables, captures_tables] =
        [&is_match, &find, &captures].map(|image| image.bytes_named(TABLES));
    let targets = [
        (stream.bytes_named(STREAM) > 0, "the code of a stream was not recognized"),
        (accepts.bytes_named(STREAM) == 0, "`accepts` links the code of a stream"),
        (is_match_tables < find_tables, "`is_match` links the reverse table"),
        (find_tables < captures_tables, "`find` links the tables of the groups"),
        (three.flash < 2 * one.flash, r"patterns do not share the map of `\w`"),
    ];
    Ok(targets.into_iter().filter(|(is_met, _)| !is_met).map(|(_, miss)| miss.into()).collect())
}
