//! Builds the programs of the package `probe` around a subject, and runs them in QEMU.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::image::Image;

pub const RUNTIME: &str = "automata-runtime";

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");

/// `-icount shift=6` makes an instruction take 64 ns, and the board's clock runs at 25 MHz.
const TICKS_PER_INSTRUCTION: f64 = 1.6;
const QEMU_OPTIONS: &str = "-M mps2-an385 -icount shift=6 -nographic -nic none \
                            -semihosting-config enable=on,target=native -kernel";

/// The code under measurement.
pub struct Subject {
    pub dependency: &'static str,
    /// The body of `fn answer(input: &str) -> bool`.
    pub body: String,
}

/// How a program is built.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    /// As `Release`, with debug assertions and overflow checks, and without LTO.
    Checked,
    /// As `Checked`, and the program's own crate is not optimized.
    Unoptimized,
    Fast,
}

pub struct Run {
    /// The total for all inputs.
    pub instructions: f64,
    /// The most for any input.
    pub stack: u64,
}

/// Weighs subjects that have one dependency against a program that has none.
pub struct Scale {
    profile: Profile,
    empty: Image,
}

impl Scale {
    /// This also builds the dependency, which then does not count towards the time of a subject.
    pub fn new(dependency: &'static str, profile: Profile) -> Result<Self> {
        Ok(Self { profile, empty: Subject::empty(dependency).image(profile)? })
    }

    /// What the subject adds to the program, and how long that takes to build.
    pub fn weigh(&self, subject: &Subject) -> Result<(Image, Duration)> {
        let start = Instant::now();
        Ok((subject.image(self.profile)?.beyond(&self.empty), start.elapsed()))
    }
}

impl Subject {
    /// The body sees all of the runtime, and `black_box`.
    pub fn of_runtime(body: &str) -> Self {
        let body = format!("use {{automata_runtime::*, core::hint::black_box}};\n{body}");
        Self { dependency: RUNTIME, body }
    }

    pub fn empty(dependency: &'static str) -> Self {
        Self { dependency, body: "let _ = input; false".into() }
    }

    /// Fails if an answer is wrong.
    pub fn run(&self, profile: Profile, cases: &[(String, bool)]) -> Result<Run> {
        let inputs: String = cases.iter().map(|(input, _)| format!("{input}\n")).collect();
        let program = self.build("metered", profile, &inputs)?;
        let output =
            output_of(Command::new("qemu-system-arm").args(QEMU_OPTIONS.split(' ')).arg(program))?;
        ensure!(output.lines().count() == cases.len(), "expected a line for each input:\n{output}");

        let mut run = Run { instructions: 0.0, stack: 0 };
        for (line, (input, expected)) in output.lines().zip(cases) {
            let [answer, ticks, stack] = line.split(' ').collect::<Vec<_>>()[..] else {
                bail!("expected an answer and two numbers: {line}");
            };
            ensure!(answer.parse() == Ok(*expected), "{} is wrong on {input:?}", self.dependency);
            run.instructions += (ticks.parse::<f64>()? / TICKS_PER_INSTRUCTION).round();
            run.stack = run.stack.max(stack.parse()?);
        }
        Ok(run)
    }

    fn image(&self, profile: Profile) -> Result<Image> {
        Image::parse(&fs::read(self.build("bare", profile, "")?)?)
    }

    fn build(&self, program: &str, profile: Profile, inputs: &str) -> Result<PathBuf> {
        let source = format!("fn answer(input: &str) -> bool {{\n{}\n}}\n", self.body);
        // A profile of its own would build the macros again.
        let checks = ["probe", "automata-runtime"].map(|package| {
            ["debug-assertions", "overflow-checks"]
                .map(|key| format!("package.{package}.{key}=true"))
        });
        let mut settings = [checks.concat(), vec!["lto=false".into()]].concat();
        match profile {
            Profile::Release | Profile::Fast => settings.clear(),
            Profile::Checked => {}
            Profile::Unoptimized => settings.push("package.probe.opt-level=0".into()),
        }
        let settings = settings.iter().map(|setting| format!("--config=profile.release.{setting}"));
        let profile = if profile == Profile::Fast { "fast" } else { "release" };
        let messages = output_of(
            Command::new(env::var_os("CROSS_CARGO").unwrap_or("cargo".into()))
                .current_dir(Path::new(PACKAGE).join("probe"))
                .env("PROBE_SUBJECT", generate("subject.rs", &source)?)
                .env("PROBE_INPUTS", generate("inputs.txt", inputs)?)
                .args(["build", "--quiet", "--message-format=json-render-diagnostics"])
                .args(settings)
                .args(["--bin", program, "--profile", profile, "--features", self.dependency]),
        )?;
        let executable = |line| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            message["executable"].as_str().map(PathBuf::from)
        };
        messages.lines().find_map(executable).context("cargo built no program")
    }
}

fn generate(name: &str, contents: &str) -> Result<PathBuf> {
    let folder = Path::new(PACKAGE).join("target/generated");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(name), contents)?;
    Ok(folder.join(name))
}

fn output_of(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.stdin(Stdio::null()).output().context(format!("cannot run {name}"))?;
    let (stdout, stderr) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    let printed = stdout.lines().last().unwrap_or_default();
    ensure!(output.status.success(), "{name} failed:\n{stderr}{printed}");
    Ok(stdout)
}
