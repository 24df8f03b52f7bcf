//! What a second pattern, a rule for comments and a byte of a stream cost, what links a panic, and where tables go.

use anyhow::Result;

use crate::probe::{Profile, RUNTIME, Scale, Subject};
use crate::table::{self, with_commas};

const ANCHORED: [&str; 2] = ["^([a-z]+)=([0-9]+),([0-9]+)$", "^([A-Z]+):([0-9]+);([a-f]+)$"];
const G_CODE: &str =
    r#"b"[A-Z]" => 0_u8, br"-?[0-9]+(?:\.[0-9]+)?" => 1, b"\n" => 2, b" +" => skip,"#;
const COMMENT: &str = r#"br"\([^)]*\)" => skip"#;
const NMEA: &str = r"\$[A-Z]{5}(,[0-9A-Za-z.-]*)+\*[0-9A-F]{2}\r\n";
const SENTENCE: &str = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47";
const WORDS: &str = "CONNECT|NO CARRIER|NO DIALTONE|NO ANSWER|SEND OK|SEND FAIL";

/// Prints the tables, and returns the targets that were missed.
pub fn report() -> Result<Vec<String>> {
    let scale = Scale::new(RUNTIME, Profile::Release)?;
    Ok([flash(&scale)?, streams()?, panics(&scale)?, section(&scale)?].concat())
}

fn flash(scale: &Scale) -> Result<Vec<String>> {
    table::heading("Bytes of flash that a step adds.", ["Program", "Target", "Flash"]);
    let mut misses = Vec::new();
    let mut measure = |name: &str, target: u64, before: u64, body: String, valid: &str| {
        let subject = Subject::of_runtime(&body);
        let image = scale.weigh(&subject)?.0;
        subject.run(Profile::Release, &[(valid.into(), true), ("(open".into(), false)])?;
        let added = image.flash - before;
        table::row([name.into(), with_commas(target), with_commas(added)]);
        misses.extend((added > target).then(|| format!("{name}: too much flash")));
        misses.extend(image.faults().map(|fault| format!("{name}: {fault}")));
        anyhow::Ok(image.flash)
    };

    let captures =
        ANCHORED.map(|pattern| format!("black_box(regex!({pattern:?}).captures(input)).is_some()"));
    let one = measure(
        &format!("`captures` of `{}`", ANCHORED[0]),
        600,
        0,
        captures[0].clone(),
        "pin=13,1",
    )?;
    measure(&format!("and of `{}`", ANCHORED[1]), 200, one, captures.join(" | "), "LED:7;ff")?;

    let tokens = |more| {
        format!("lexer! {{ {G_CODE} {more} }}.tokens(input).all(|token| black_box(token).is_ok())")
    };
    let plain = measure("`tokens` of G-code", 700, 0, tokens(""), "G1 X-2.5")?;
    measure(r"and the rule `\([^)]*\)`", 400, plain, tokens(COMMENT), "G1 (move) X-2.5")?;
    Ok(misses)
}

/// The optimizer is not told which matcher a stream is of, as when that is a field of a driver.
fn streams() -> Result<Vec<String>> {
    let header = ["", "`accepts`", "`feed`", "`push`", "Target for `push`"];
    table::heading("Instructions a byte of an NMEA sentence.", header);
    let mut misses = Vec::new();
    for (goal, target) in [("size", 25.0), ("speed", 12.0)] {
        let streamed =
            |read| format!("let mut stream = black_box(DFA.stream()); {read}; !stream.is_dead()");
        let bodies = [
            "!DFA.accepts(input)".into(),
            streamed("stream.feed(input)"),
            streamed("for byte in input.bytes() { stream.push(byte) }"),
        ];
        let mut counts = Vec::new();
        for body in bodies {
            let subject = Subject::of_runtime(&format!(
                "static DFA: Dfa = dfa!({NMEA:?}, optimize = {goal}); {body}"
            ));
            counts.push(
                subject.run(Profile::Release, &[(SENTENCE.into(), true)])?.instructions
                    / SENTENCE.len() as f64,
            );
        }
        misses.extend(
            (counts[2] > target).then(|| format!("`push` with `{goal}`: too many instructions")),
        );
        counts.push(target);
        table::row(
            [format!("`{goal}`")]
                .into_iter()
                .chain(counts.iter().map(|count| format!("{count:.1}"))),
        );
    }
    Ok(misses)
}

/// The calls that the manual says link a panic do, and those that it offers in their place do not.
fn panics(scale: &Scale) -> Result<Vec<String>> {
    let cursor = format!("let mut cursor = lexer! {{ {G_CODE} }}.cursor(input);");
    let groups = format!(
        "let Some(groups) = regex!({:?}).captures(input) else {{ return false }};",
        ANCHORED[0]
    );
    let set = r#"let found = regex_set!(["OK", "ERROR"]).matches(input);"#;
    let calls = [
        (format!("{cursor} cursor.bump(black_box(1)); cursor.next().is_some()"), true),
        (format!("{cursor} cursor.try_bump(black_box(1)) && cursor.next().is_some()"), false),
        (format!("{groups} groups[1].is_empty()"), true),
        (
            format!(
                "{groups} black_box((groups.get(1).map(|group| group.as_str()), groups.extract())); true"
            ),
            false,
        ),
        (format!("{set} found.matched(black_box(1))"), true),
        (format!("{set} found.iter().any(|rule| rule == black_box(1))"), false),
        (
            format!(
                "black_box(black_box(lexer! {{ {G_CODE} {COMMENT} }}.scanner()).scan(input)); true"
            ),
            false,
        ),
        (
            format!("regex!({WORDS:?}).find_iter(input).any(|found| black_box(found).is_empty())"),
            false,
        ),
    ];
    let mut misses = Vec::new();
    for (body, expected) in calls {
        let panics = scale.weigh(&Subject::of_runtime(&body))?.0.panics_or_formats();
        misses
            .extend((panics != expected).then(|| format!("links a panic is {panics} for: {body}")));
    }
    Ok(misses)
}

/// Every macro's tables are in the section that it names, those of `\w` too.
fn section(scale: &Scale) -> Result<Vec<String>> {
    let calls = [
        format!(r"dfa!({WORDS:?}, OPTION).accepts(input)"),
        r#"black_box(regex!(r"(\w+)=(\d+)", OPTION).captures(input)).is_some()"#.into(),
        r#"regex_set!(["ab+", "^c"], OPTION).is_match(input)"#.into(),
        format!(r"lexer! {{ {G_CODE} OPTION }}.classify(input).is_some()"),
    ];
    let body = calls.join(" | ").replace("OPTION", r#"link_section = ".tables""#);
    let image = scale.weigh(&Subject::of_runtime(&body))?.0;
    let sections = image.sections_of("TABLE_");
    Ok(Vec::from_iter((sections != [".tables"]).then(|| format!("the tables are in {sections:?}"))))
}
