//! The arguments that give two SPECs, whose order counts however they are spelt.

use std::path::PathBuf;

use automata_core::text_file::Encoding;
use clap::{ArgMatches, Args, Command, FromArgMatches};

use super::Equivalence;
use crate::error::{Error, Result};
use crate::spec::{Format, Origin, Spec};

/// Say whether two definitions are equal, one is included in the other, or neither
#[derive(Args)]
#[command(
    override_usage = "automata compare [OPTIONS] <SPEC> <SPEC>",
    after_help = "\
Given twice, --name, --start, --format and --encoding go to the first and the second definition.
Given once, they go to each that can use them. Exit status: 0 equal, 1 not equal, 2 error or undecided.

Examples:
  automata compare homework.jff -e '(a|b)*abb'
  automata compare src/lib.rs --name Old --name New
  automata compare old.abnf new.abnf --start URI --json
  automata compare machine.jff design.jff --by bisimulation"
)]
pub struct Flags {
    /// A file of macro calls, an ABNF grammar or a JFLAP file; `-` is standard input
    #[arg(value_name = "SPEC")]
    files: Vec<PathBuf>,

    /// What counts as equal
    #[arg(long, value_name = "RELATION", default_value = "language")]
    pub(super) by: Equivalence,

    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,

    /// A regex in place of a SPEC
    #[arg(
        short = 'e',
        long,
        allow_hyphen_values = true,
        alias = "regexp",
        help_heading = "Definitions"
    )]
    regex: Vec<String>,

    /// A file of words, one a line, in place of a SPEC
    #[arg(long, value_name = "FILE", help_heading = "Definitions")]
    words: Vec<PathBuf>,

    /// A further ABNF grammar, whose rules each ABNF SPEC may use; there may be several
    #[arg(long, value_name = "FILE", help_heading = "Definitions")]
    with: Vec<PathBuf>,

    /// What a SPEC is written in, if its name does not tell
    #[arg(long, help_heading = "Definitions")]
    format: Vec<Format>,

    /// Which macro call, by the name of its struct or by its line
    #[arg(long, help_heading = "Definitions")]
    name: Vec<String>,

    /// The rule that an ABNF grammar starts from
    #[arg(long, value_name = "RULE", help_heading = "Definitions")]
    start: Vec<String>,

    /// The code page of a file, such as windows-1252
    #[arg(long, value_name = "NAME", help_heading = "Definitions")]
    encoding: Vec<Encoding>,

    /// An option for both, as in #[automaton(...)]
    #[arg(long, help_heading = "Definitions")]
    option: Vec<String>,
}

pub struct Arguments {
    pub(super) flags: Flags,
    /// In the order of the command line.
    origins: Vec<Origin>,
}

impl Arguments {
    pub(super) fn specs(&self) -> Result<[Spec; 2]> {
        let Flags { with, format, name, start, encoding, option, .. } = &self.flags;
        let counts = [
            ("--format", format.len()),
            ("--name", name.len()),
            ("--start", start.len()),
            ("--encoding", encoding.len()),
        ];
        if let Some((flag, count)) = counts.into_iter().find(|&(_, count)| count > 2) {
            let problem =
                format_args!("`compare` takes two definitions, and {flag} is given {count} times");
            return Err(Error::new(problem, "give it once for both, or once for each"));
        }
        let origins = match &self.origins[..] {
            [only @ Origin::File(_)] if name.len() == 2 || start.len() == 2 => Some([only, only]),
            [left, right] => Some([left, right]),
            _ => None,
        };
        let help = "give two of SPEC, -e and --words, or one SPEC and --name twice";
        let origins = origins.ok_or_else(|| Error::new("`compare` takes two definitions", help))?;
        let mut specs = [0, 1].map(|side| Spec {
            origin: origins[side].clone(),
            format: match (&format[..], origins[side]) {
                ([_, _], Origin::File(_)) => Some(format[side]),
                ([only], Origin::File(path)) if Format::of_name(path).is_none() => Some(*only),
                _ => None,
            },
            with: with.clone(),
            name: name.get(side).or(name.first()).cloned(),
            is_name_shared: name.len() == 1,
            start: start.get(side).or(start.first()).cloned(),
            encoding: encoding.get(side).or(encoding.first()).copied(),
            options: option.clone(),
        });
        if start.len() == 1 || !with.is_empty() {
            let are_abnf = [specs[0].is_abnf()?, specs[1].is_abnf()?];
            if are_abnf[0] != are_abnf[1] {
                let other = &mut specs[usize::from(are_abnf[0])];
                other.with.clear();
                other.start.take_if(|_| start.len() == 1);
            }
        }
        Ok(specs)
    }
}

impl FromArgMatches for Arguments {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let flags = Flags::from_arg_matches(matches)?;
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let mut origins: Vec<_> =
            places("files").zip(flags.files.iter().cloned().map(Origin::File)).collect();
        origins.extend(
            places("regex")
                .zip(flags.regex.iter().map(|regex| Origin::Patterns(vec![regex.clone()]))),
        );
        origins.extend(
            places("words").zip(flags.words.iter().map(|path| Origin::Words(vec![path.clone()]))),
        );
        origins.sort_by_key(|(place, _)| *place);
        Ok(Self { flags, origins: origins.into_iter().map(|(_, origin)| origin).collect() })
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl Args for Arguments {
    fn augment_args(command: Command) -> Command {
        Flags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Flags::augment_args_for_update(command)
    }
}
