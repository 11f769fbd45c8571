//! A throwaway crate in the temporary folder, built as a user would build it.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::time::Instant;
use std::{env, fs, mem};

use object::{Object, ObjectSection};

use crate::timing::median;

pub const LOGOS_DEPENDENCY: &str = r#"logos = "0.16""#;
/// Variables that start like this would change how, or where, the crate is built.
const OVERRIDES: [&str; 8] = [
    "CARGO_PROFILE_",
    "CARGO_BUILD_",
    "CARGO_TARGET_",
    "CARGO_INCREMENTAL",
    "CARGO_ENCODED_RUSTFLAGS",
    "OUT_DIR",
    "RUSTFLAGS",
    "RUSTC_WRAPPER",
];
/// Where ELF and Mach-O files keep constants.
const DATA_SECTIONS: [&str; 5] = [".rodata", ".data.rel.ro", ".data", "__const", "__data"];

pub struct Build {
    pub seconds: f64,
    /// Of the largest process, which is rustc or the linker.
    pub peak_bytes: f64,
}

/// In bytes.
pub struct Size {
    pub file: f64,
    pub data: f64,
}

/// The line of a manifest that depends on this checkout.
pub fn automata_dependency() -> String {
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    format!("automata = {{ path = {library:?} }}")
}

pub struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    /// Also downloads the dependency, so that no build is timed with a download in it.
    pub fn new(name: &str, dependency: &str) -> io::Result<Self> {
        let folder = env::temp_dir().join(format!("automata-costs-{}-{name}", process::id()));
        fs::create_dir(&folder)?;
        let scratch = Self { folder };
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\n\
             [workspace]\n\n[dependencies]\n{dependency}\n"
        );
        fs::write(scratch.folder.join("Cargo.toml"), manifest)?;
        fs::create_dir(scratch.folder.join("src"))?;
        scratch.cargo("fn main() {}", &["fetch"])?;
        Ok(scratch)
    }

    /// Compiles the program from nothing, but not its dependencies.
    pub fn debug_build(&self, program: &str) -> io::Result<Build> {
        remove(&self.folder.join("target/debug/incremental"))?;
        // static-regular-grammar keeps its automata here.
        remove(&self.folder.join("target/regular-grammar"))?;
        self.cargo(program, &["build", "--offline"])
    }

    /// The median of what `program` adds to the debug build of `baseline`.
    pub fn added_seconds(&self, program: &str, baseline: &str) -> io::Result<f64> {
        self.debug_build(baseline)?;
        let round =
            |_| Ok(self.debug_build(program)?.seconds - self.debug_build(baseline)?.seconds);
        Ok(median((0..3).map(round).collect::<io::Result<_>>()?))
    }

    /// Cargo builds a dependency incrementally, which takes longer, only if it comes from a path.
    pub fn clean_build(&self, program: &str, incremental: bool) -> io::Result<Build> {
        remove(&self.folder.join("target"))?;
        let setting = format!("--config=build.incremental={incremental}");
        self.cargo(program, &["build", "--offline", &setting])
    }

    pub fn release_build(&self, program: &str) -> io::Result<Build> {
        self.cargo(program, &["rustc", "--offline", "--release", "--", "-Cstrip=symbols"])
    }

    pub fn stripped_release(&self, program: &str) -> io::Result<Size> {
        self.release_build(program)?;
        let bytes = fs::read(self.folder.join("target/release/scratch"))?;
        let binary = object::File::parse(bytes.as_slice()).map_err(io::Error::other)?;
        let data: u64 = binary
            .sections()
            .filter(|section| section.name().is_ok_and(|name| DATA_SECTIONS.contains(&name)))
            .map(|section| section.size())
            .sum();
        Ok(Size { file: bytes.len() as f64, data: data as f64 })
    }

    fn cargo(&self, program: &str, arguments: &[&str]) -> io::Result<Build> {
        fs::write(self.folder.join("src/main.rs"), program)?;
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(&self.folder).arg("--quiet").args(arguments);
        for (name, _) in env::vars_os() {
            if OVERRIDES.iter().any(|start| name.to_string_lossy().starts_with(start)) {
                cargo.env_remove(name);
            }
        }
        cargo.env("CARGO_TARGET_DIR", self.folder.join("target"));
        measure(&mut cargo)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Err(error) = remove(&self.folder) {
            eprintln!("cannot remove {}: {error}", self.folder.display());
        }
    }
}

fn remove(folder: &Path) -> io::Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        outcome => outcome,
    }
}

/// Waits with `wait4`, because the standard library does not report a child's memory.
fn measure(command: &mut Command) -> io::Result<Build> {
    let started = Instant::now();
    let child = command.spawn()?.id() as libc::pid_t;
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, for which all zeros is a value.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to live locals, and nothing else waits for this child.
    if unsafe { libc::wait4(child, &mut status, 0, &mut usage) } != child {
        return Err(io::Error::last_os_error());
    }
    if status != 0 {
        return Err(io::Error::other("cargo failed on a scratch crate"));
    }
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Ok(Build {
        seconds: started.elapsed().as_secs_f64(),
        peak_bytes: usage.ru_maxrss as f64 * unit,
    })
}
