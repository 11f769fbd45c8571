//! The arguments that give one SPEC.

use std::ffi::OsString;
use std::path::PathBuf;

use automata_core::text_file::Encoding;
use clap::{ValueEnum, ValueHint};

use super::format::Format;
use super::load::{Origin, Spec};
use crate::error::{Error, Result};

/// A value of `--format`, to which a command may add formats of its output.
pub trait FormatValue: ValueEnum + Send + Sync + 'static {
    /// The format of the SPEC, if it names one.
    fn of_spec(&self) -> Option<Format>;
}

impl FormatValue for Format {
    fn of_spec(&self) -> Option<Format> {
        Some(*self)
    }
}

/// To be flattened into a command's arguments, before its other operands.
///
/// Each flag keeps all its values, so that a second one cannot replace the first in silence.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct SpecArguments<F: FormatValue = Format> {
    /// A file of macro calls, an ABNF grammar or a JFLAP file; `-` is standard input
    #[arg(value_name = "SPEC", value_hint = ValueHint::FilePath, allow_negative_numbers = true)]
    #[arg(required_unless_present_any = ["regex", "words"])]
    file: Option<OsString>,

    /// A regex in place of SPEC; several make a list
    #[arg(
        short = 'e',
        long,
        allow_hyphen_values = true,
        alias = "regexp",
        help_heading = "Definition"
    )]
    regex: Vec<String>,

    /// A file of words, one a line, in place of SPEC; several make one list
    #[arg(long, value_name = "FILE", conflicts_with = "regex", help_heading = "Definition")]
    words: Vec<PathBuf>,

    /// A further ABNF grammar, whose rules SPEC may use; there may be several
    #[arg(long, value_name = "FILE", help_heading = "Definition")]
    with: Vec<PathBuf>,

    /// What SPEC is written in [default: by its name, or else by its text]
    #[arg(long, help_heading = "Definition")]
    pub format: Vec<F>,

    /// Which macro call, by the name of its struct or by its line
    #[arg(long, help_heading = "Definition")]
    name: Vec<String>,

    /// The rule that an ABNF grammar starts from [default: its first]
    #[arg(long, value_name = "RULE", help_heading = "Definition")]
    start: Vec<String>,

    /// The code page of the files, such as windows-1252 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME", help_heading = "Definition")]
    encoding: Vec<Encoding>,

    /// An option as in #[automaton(...)], such as ignore_case or 'max_states = 500000'
    #[arg(long, help_heading = "Definition")]
    option: Vec<String>,
}

impl<F: FormatValue> SpecArguments<F> {
    /// The SPEC of a command that has no other operands.
    pub fn spec(self) -> Result<Spec> {
        let (spec, extra) = self.spec_and_operands(Vec::new())?;
        let Some(extra) = extra.first() else { return Ok(spec) };
        Err(Error::new(
            format_args!("there are two definitions, and one is `{}`", extra.display()),
            "give one of SPEC, -e and --words; each further list or pattern needs its own flag",
        ))
    }

    /// The SPEC and the operands after it. With `-e` or `--words`, what stood first is one of those.
    pub fn spec_and_operands(self, mut operands: Vec<OsString>) -> Result<(Spec, Vec<OsString>)> {
        let Self { mut file, regex, words, with, format, name, start, encoding, option } = self;
        let origin = match () {
            () if !words.is_empty() => Origin::Words(words),
            () if !regex.is_empty() => Origin::Patterns(regex),
            () => file.take().map_or(Origin::Patterns(regex), |path| Origin::File(path.into())),
        };
        operands.splice(..0, file);
        let spec = Spec {
            origin,
            format: only("--format", format.iter().filter_map(F::of_spec))?,
            with,
            name: only("--name", name)?,
            is_name_shared: false,
            start: only("--start", start)?,
            encoding: only("--encoding", encoding)?,
            options: option,
        };
        Ok((spec, operands))
    }
}

/// The value of a flag that can have only one.
pub fn only<T: PartialEq>(flag: &str, values: impl IntoIterator<Item = T>) -> Result<Option<T>> {
    let mut values = values.into_iter();
    let first = values.next();
    if values.any(|other| Some(other) != first) {
        let problem = format_args!("{flag} is given twice, and only one value can count");
        return Err(Error::new(problem, "keep one, or run the command once for each"));
    }
    Ok(first)
}
