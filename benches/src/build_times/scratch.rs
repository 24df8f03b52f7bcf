//! A crate in a temporary folder, and what Cargo spends on it.

use std::{
    env, fs,
    path::Path,
    process::Command,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, bail, ensure};
use object::{Object, ObjectSection, SectionKind};
use tempfile::TempDir;

const MOST_RUNS: usize = 9;
/// A crate is not built again after this long.
const REPEAT_TIME: Duration = Duration::from_secs(4);

pub const CHECK: &[&str] = &["check"];
pub const DEBUG_BUILD: &[&str] = &["build"];
pub const RELEASE_BUILD: &[&str] = &["build", "--release"];

pub struct Cost {
    pub seconds: f64,
    /// Summed over all threads.
    processor_seconds: f64,
    /// Of the largest process.
    pub peak_mebibytes: u64,
    /// The first line of the first error, if the crate did not compile.
    pub error: Option<String>,
}

/// What a release build of a program takes, and what it gives.
pub struct Program {
    /// Summed over all threads.
    pub seconds: f64,
    pub code_bytes: usize,
    /// All else that is loaded: tables, plans, relocations and unwinding information.
    pub data_bytes: usize,
}

pub struct Scratch {
    folder: TempDir,
}

impl Scratch {
    /// Takes the lines of its `[dependencies]`.
    pub fn new(dependencies: &str) -> Result<Self> {
        let folder = TempDir::new()?;
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\n\
             [workspace]\n\n[dependencies]\n{dependencies}\n"
        );
        fs::write(folder.path().join("Cargo.toml"), manifest)?;
        // The versions that the other suites measure, which are therefore downloaded already.
        let lock = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock");
        fs::copy(lock, folder.path().join("Cargo.lock"))?;
        fs::create_dir(folder.path().join("src"))?;
        Ok(Self { folder })
    }

    /// The best of a few runs, less the best of an empty crate that takes turns with them.
    pub fn beyond_empty(&self, command: &[&str], source: &str) -> Result<Cost> {
        // The first run of all builds the dependencies.
        let mut empty = self.once(command, "")?.seconds;
        let start = Instant::now();
        let mut best = self.once(command, source)?;
        for _ in 1..MOST_RUNS {
            empty = empty.min(self.once(command, "")?.seconds);
            if start.elapsed() > REPEAT_TIME {
                break;
            }
            best.seconds = best.seconds.min(self.once(command, source)?.seconds);
        }
        Ok(Cost { seconds: best.seconds - empty, ..best })
    }

    /// The best of a few release builds of `source` as the crate's `main.rs`.
    pub fn program(&self, source: &str) -> Result<Program> {
        let (start, mut seconds) = (Instant::now(), f64::INFINITY);
        for run in 0..MOST_RUNS {
            let cost = self.compile(RELEASE_BUILD, "src/main.rs", source)?;
            if let Some(error) = cost.error {
                bail!("the program does not build: {error}");
            }
            seconds = seconds.min(cost.processor_seconds);
            // The first run of all builds the dependencies.
            if run > 0 && start.elapsed() > REPEAT_TIME {
                break;
            }
        }
        let file = fs::read(self.folder.path().join("target/release/scratch"))?;
        let (mut code_bytes, mut data_bytes) = (0, 0);
        for section in object::File::parse(&*file).context("the program is no ELF file")?.sections()
        {
            match section.kind() {
                SectionKind::Text => code_bytes += section.size() as usize,
                _ if section.address() != 0 => data_bytes += section.size() as usize,
                _ => {}
            }
        }
        Ok(Program { seconds, code_bytes, data_bytes })
    }

    /// What `source` prints, as the crate's `main.rs`.
    pub fn output(&self, command: &[&str], source: &str) -> Result<String> {
        fs::write(self.folder.path().join("src/main.rs"), source)?;
        let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(command)
            .args(["--offline", "--quiet", "--target-dir=target"])
            // Ours comes from a folder, and is to be built as if it came from a registry.
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(self.folder.path())
            .output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Compiles `source` as the crate's `lib.rs`, with whatever dependencies are not built yet.
    pub fn once(&self, command: &[&str], source: &str) -> Result<Cost> {
        self.compile(command, "src/lib.rs", source)
    }

    fn compile(&self, command: &[&str], file: &str, source: &str) -> Result<Cost> {
        let root = self.folder.path();
        fs::write(root.join(file), source)?;
        let start = Instant::now();
        let output = Command::new("time")
            .args(["--quiet", "--format=%M %U %S", "--output=usage"])
            .arg(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(command)
            .args(["--offline", "--color=never", "--target-dir=target"])
            // No cache may stand in for a macro or for the checking of what it wrote.
            .envs([("CARGO_INCREMENTAL", "0"), ("RUSTC_WRAPPER", "")])
            .current_dir(root)
            .output()
            .context("cannot run GNU time, which measures peak memory")?;
        let seconds = start.elapsed().as_secs_f64();

        let log = String::from_utf8_lossy(&output.stderr);
        let was_compiled = log.contains("Checking scratch") || log.contains("Compiling scratch");
        ensure!(was_compiled, "Cargo did not compile the scratch crate:\n{log}");
        let usage = fs::read_to_string(root.join("usage"))?;
        let usage = usage.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        let [peak_kibibytes, user, system] = usage[..] else { bail!("GNU time wrote {usage:?}") };
        let first_error = log.lines().find(|line| line.starts_with("error")).unwrap_or("failed");
        Ok(Cost {
            seconds,
            processor_seconds: user + system,
            peak_mebibytes: peak_kibibytes as u64 / 1024,
            error: (!output.status.success()).then(|| first_error.to_owned()),
        })
    }
}
