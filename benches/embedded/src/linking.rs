//! A program should pay only for the methods that it calls, and once for a Unicode class.

use anyhow::Result;

use crate::image::Image;
use crate::probe::{Profile, Scale, Subject};
use crate::table::{self, with_commas};

const RUNTIME: &str = "automata-runtime";
/// Parts of the names that an expansion gives to its tables and to its stream.
const TABLES: &str = "TABLE_";
const STREAM: &str = "STREAMER";
/// Parts of the names of the code that only a search without an exact DFA needs.
const FALLBACKS: [&str; 2] = ["simulation", "relaxed"];

/// Finding the start of a match of this takes a reverse scan.
const SETTING: &str = "([a-z]+)=([0-9]+),([0-9]+)";
const RELAXED: &str = "temp.{0,30}=([0-9]+)C";
const SIMULATED: &str = "oil.*low|fuel.*empty|belt.*torn|pump.*stuck|fan.*slow|cell.*weak";
const LOOPS: [&str; 8] =
    ["a.*b.*c", "d.*e.*f", "g.*h.*i", "j.*k.*l", "m.*n.*o", "p.*q.*r", "s.*t.*u", "v.*w.*x"];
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

    let search = |method: &str, pattern: &str, valid| {
        (format!("black_box(regex!({pattern:?}).{method}(input)).is_some()"), valid)
    };
    let late = "temp=98C, and a good while after it limit=120C";
    let relaxed = measure("relaxed: `find`", search("find", RELAXED, late))?;
    measure("relaxed: `captures`", search("captures", RELAXED, late))?;
    let simulated = measure("simulated: `find`", search("find", SIMULATED, "fan is slow"))?;
    let sieved = measure(
        "a sieved set of 8 rules",
        (format!("regex_set!({LOOPS:?}).is_match(input)"), "g h i"),
    )?;
    let falls_back = |image: &Image| FALLBACKS.iter().any(|part| image.bytes_named(part) > 0);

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
        (falls_back(&relaxed) && falls_back(&simulated), "the simulation was not recognized"),
        (
            ![&is_match, &find, &captures, &sieved].into_iter().any(falls_back),
            "an exact DFA links a fallback",
        ),
        (simulated.bytes_named("relaxed") == 0, "a simulation links the relaxed scan"),
        (three.flash < 2 * one.flash, r"patterns do not share the map of `\w`"),
    ];
    Ok(targets.into_iter().filter(|(is_met, _)| !is_met).map(|(_, miss)| miss.into()).collect())
}
