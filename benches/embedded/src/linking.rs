//! A program should pay only for the methods that it calls, and once for a Unicode class.

use anyhow::Result;

use crate::image::Image;
use crate::probe::{Profile, RUNTIME, Scale, Subject};
use crate::table::{self, with_commas};

/// Parts of the names that an expansion gives to its tables and to its stream.
const TABLES: &str = "TABLE_";
const STREAM: &str = "STREAMER";
/// Parts of the mangled names of the functions of each engine. In an unoptimized crate, none of those is inlined.
const ENGINES: [&str; 6] = ["forward", "tdfa", "screened", "pikevm", "meta6filter", "kernel"];

/// Finding the start of a match of this takes a reverse scan.
const SETTING: &str = "([a-z]+)=([0-9]+),([0-9]+)";
const SCREENED: &str = "temp.{0,30}=([0-9]+)C";
const SIMULATED: &str = "oil.*low|fuel.*empty|belt.*torn|pump.*stuck|fan.*slow|cell.*weak";
const LOOPS: [&str; 8] =
    ["a.*b.*c", "d.*e.*f", "g.*h.*i", "j.*k.*l", "m.*n.*o", "p.*q.*r", "s.*t.*u", "v.*w.*x"];
const WORDS: [&str; 3] = [r"\w+", r"\w{3,32}", r"\w+@\w+\.\w+"];

/// Prints the tables, and returns the targets that were missed.
pub fn report() -> Result<Vec<String>> {
    Ok([by_method()?, by_engine()?].concat())
}

fn search(method: &str, pattern: &str) -> String {
    format!("black_box(regex!({pattern:?}).{method}(input)).is_some()")
}

fn filtered_set() -> String {
    format!("regex_set!({LOOPS:?}).is_match(input)")
}

fn by_method() -> Result<Vec<String>> {
    let (scale, mut misses) = (Scale::new(RUNTIME, Profile::Release)?, Vec::new());
    let header = ["Program", "Target", "Flash", "Of it tables", "Stack"];
    table::heading("Bytes by what a program calls.", header);
    let mut measure = |name: &str, target: u64, body: &str, valid: &str| -> Result<Image> {
        let subject = Subject::of_runtime(body);
        let (image, _) = scale.weigh(&subject)?;
        let cases = [(valid.into(), true), ("№ 13".into(), false)];
        let stack = subject.run(Profile::Release, &cases)?.stack;
        let figures = [target, image.flash, image.bytes_named(TABLES), stack].map(with_commas);
        table::row([name.into()].into_iter().chain(figures));
        misses.extend((image.flash > target).then(|| format!("{name}: too much flash")));
        Ok(image)
    };

    let (dfa, pin) = (|calls| format!("static DFA: Dfa = dfa!({SETTING:?}); {calls}"), "pin=13,1");
    let accepts = measure("`Dfa::accepts`", 200, &dfa("DFA.accepts(input)"), pin)?;
    let pushes = dfa("let mut stream = black_box(DFA.stream());
        input.bytes().for_each(|byte| stream.push(byte));
        stream.is_accepting()");
    let stream = measure("`Stream::push` and `is_accepting`", 428, &pushes, pin)?;
    measure("a `&Dfa` chosen at run time", 548, &dfa("black_box(&DFA).accepts(input)"), pin)?;

    let regex = |calls: &str| format!("static RE: Regex<3> = regex!({SETTING:?}); {calls}");
    let is_match = measure("`Regex::is_match`", 240, &regex("RE.is_match(input)"), pin)?;
    let find = measure("`Regex::find`", 440, &regex("black_box(RE.find(input)).is_some()"), pin)?;
    let captures = regex("black_box(RE.captures(input)).is_some()");
    let captures = measure("`Regex::captures`", 1_300, &captures, pin)?;

    let counted = |method| regex(&format!("RE.{method}(input).map(black_box).count() > 0"));
    measure("`Regex::find_iter`", 600, &counted("find_iter"), pin)?;
    measure("`Regex::captures_iter`", 1_300, &counted("captures_iter"), pin)?;
    let late = "temp=98C, and a good while after it limit=120C";
    measure("screened: `find`", 2_500, &search("find", SCREENED), late)?;
    measure("screened: `captures`", 2_900, &search("captures", SCREENED), late)?;
    measure("PikeVM: `find`", 1_750, &search("find", SIMULATED), "fan is slow")?;
    measure("a filtered set of 8 rules", 8_500, &filtered_set(), "g h i")?;

    let calls = WORDS.map(|pattern| format!("dfa!({pattern:?}).accepts(input)"));
    for (index, target) in [2_900, 3_400, 4_000].into_iter().enumerate() {
        let name = format!("{}`{}`", if index > 0 { "the same and " } else { "" }, WORDS[index]);
        measure(&name, target, &calls[..=index].join(" | "), "größe")?;
    }

    let [is_match, find, captures] =
        [is_match, find, captures].map(|image| image.bytes_named(TABLES));
    let targets = [
        (stream.bytes_named(STREAM) > 0, "the code of a stream was not recognized"),
        (accepts.bytes_named(STREAM) == 0, "`accepts` links the code of a stream"),
        (is_match < find, "`is_match` links the reverse table"),
        (find < captures, "`find` links the tables of the groups"),
    ];
    misses.extend(targets.into_iter().filter(|(is_met, _)| !is_met).map(|(_, miss)| miss.into()));
    Ok(misses)
}

/// Each program has to link its own engines, which shows that their names are recognized, and no others.
fn by_engine() -> Result<Vec<String>> {
    let (checked, unoptimized) =
        (Scale::new(RUNTIME, Profile::Checked)?, Scale::new(RUNTIME, Profile::Unoptimized)?);
    let header = ["Program", "Target", "Optimized", "Only its dependencies optimized"];
    table::heading("Bytes of flash with debug assertions, and without LTO.", header);
    let mut misses = Vec::new();
    let reply =
        r#"black_box(regex!(br"^\+CSQ: (\d+),(\d+)").captures(input.as_bytes())).is_some()"#;
    let programs: [(_, u64, _, &[&str]); 5] = [
        ("`Dfa::accepts`", 200, format!("dfa!({SETTING:?}).accepts(input)"), &[]),
        (r"`captures` of `^\+CSQ: (\d+),(\d+)`", 1_500, reply.into(), &["forward", "tdfa"]),
        ("screened: `find`", 10_500, search("find", SCREENED), &["forward", "screened", "pikevm"]),
        ("PikeVM: `find`", 10_000, search("find", SIMULATED), &["pikevm"]),
        ("a filtered set of 8 rules", 14_000, filtered_set(), &["forward", "meta6filter"]),
    ];
    for (name, target, body, expected) in programs {
        let (flash, image) = (
            checked.weigh(&Subject::of_runtime(&body))?.0.flash,
            unoptimized.weigh(&Subject::of_runtime(&body))?.0,
        );
        table::row([name.into()].into_iter().chain([target, flash, image.flash].map(with_commas)));
        misses.extend((flash > target).then(|| format!("{name}, checked: too much flash")));
        let linked = Vec::from_iter(ENGINES.into_iter().filter(|part| image.bytes_named(part) > 0));
        misses.extend(
            (linked != expected).then(|| format!("{name} links {linked:?}, not {expected:?}")),
        );
    }
    Ok(misses)
}
