//! `automata generate`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use automata_core::generate::{Flavor, of_definitions};

use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::spec::SpecArguments;
use crate::{output, progress};

/// Write Rust source to commit in place of the macro call
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automata generate uri.abnf --start URI --name Uri -o src/uri.rs
  automata generate --words keywords.txt --standalone -o src/keywords.rs
  automata generate --words keywords.txt --standalone -o src/keywords.rs --check")]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments,

    /// The file to write; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// Write safe no_std code that depends on no crate
    #[arg(long)]
    standalone: bool,

    /// Write nothing, and exit with 1 if the file is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let (spec, path) = (self.spec.spec()?, &self.output);
        let is_output =
            |input: &Path| input.is_file() && same_file::is_same_file(input, path).unwrap_or(false);
        if path.is_file() && spec.paths().any(is_output) {
            let problem =
                format_args!("{} holds the definition, which would be lost", path.display());
            return Err(Error::new(problem, "write to another file"));
        }
        let flavor = if self.standalone { Flavor::Standalone } else { Flavor::Library };
        let definitions = [spec.load()?];
        let source = progress::during("generating", || of_definitions(&definitions, flavor))?;
        // Git may have given the file other line ends.
        let is_same = |old: &[u8]| String::from_utf8_lossy(old).replace("\r\n", "\n") == source;
        if !self.check {
            // A file that is left alone causes no rebuild.
            if path == "-" || !path.is_file() || !std::fs::read(path).is_ok_and(|old| is_same(&old))
            {
                output::write_file(path, &source)?;
            }
            return Ok(Answer::Yes);
        }
        let state = match std::fs::read(path) {
            Ok(old) if is_same(&old) => return Ok(Answer::Yes),
            Ok(_) => "is stale",
            Err(error) if error.kind() == ErrorKind::NotFound => "is missing",
            Err(error) => return Err(Error::file("read", path, &error)),
        };
        let problem = format_args!("{} {state}", path.display());
        Error::new(problem, "run the same command without --check").report();
        Ok(Answer::No)
    }
}
