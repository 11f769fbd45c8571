//! `automata draw`.
//!
//! ```text
//! Definition ──machines──> Diagram ──svg, dot or mermaid──> text
//! ```

mod diagram;
mod dot;
mod layout;
mod machines;
mod mermaid;
mod svg;

use std::path::PathBuf;

use clap::ValueEnum;

use self::machines::Stage;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::spec::{self, FormatValue, SpecArguments};
use crate::{output, progress};

/// The most states and arrows. Beyond them nobody could read the picture, and Mermaid would refuse it.
const LIMITS: [usize; 2] = [200, 500];
const DOT_LIMITS: [usize; 2] = [5_000, 20_000];
const STATES: usize = 0;
const ARROWS: usize = 1;

const FORMAT_HELP: &str = "The format of the picture, or of SPEC; give it twice for both \
[default: by the names of the files; dot on standard output]";

/// Draw the state diagram, as SVG, DOT or Mermaid
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automata draw src/lib.rs --name EndsIn01 -o nfa.svg
  automata draw -e '(a|b)*abb' --stage dfa -o subsets.svg
  automata draw homework.jff --format mermaid")]
#[command(mut_arg("format", |format| format.help(FORMAT_HELP)))]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments<AnyFormat>,

    /// The file to write: .svg, .dot or .mmd; `-` is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// Which automaton [default: the states that were written, or else minimal]
    #[arg(long)]
    stage: Option<Stage>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Svg,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "mmd")]
    Mermaid,
}

/// Here `--format` takes those of a picture as well as those of a SPEC.
#[derive(Clone, Copy)]
enum AnyFormat {
    Picture(Format),
    Spec(spec::Format),
}

impl ValueEnum for AnyFormat {
    fn value_variants<'a>() -> &'a [Self] {
        use {Format::*, spec::Format::*};
        &[
            Self::Picture(Svg),
            Self::Picture(Dot),
            Self::Picture(Mermaid),
            Self::Spec(Abnf),
            Self::Spec(Jflap),
            Self::Spec(Rust),
        ]
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        match self {
            Self::Picture(format) => format.to_possible_value(),
            Self::Spec(format) => format.to_possible_value(),
        }
    }
}

impl FormatValue for AnyFormat {
    fn of_spec(&self) -> Option<spec::Format> {
        if let Self::Spec(format) = self { Some(*format) } else { None }
    }
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let format = self.format()?;
        let definition = self.spec.spec()?.load()?;
        let limits = if format == Format::Dot { DOT_LIMITS } else { LIMITS };
        let check = |count: usize, kind: usize| {
            if count <= limits[kind] {
                return Ok(());
            }
            let (what, limit) = (["states", "arrows"][kind], limits[kind]);
            let problem = format!(
                "the machine is too large to draw: it has {count} {what}, and the limit is {limit}"
            );
            let first = match self.stage {
                Some(Stage::Nfa | Stage::Dfa) => "try --stage minimal",
                _ => "draw a smaller part of it",
            };
            let second = if count <= DOT_LIMITS[kind] { ", or write a .dot file" } else { "" };
            Err(Error::new(problem, format_args!("{first}{second}")))
        };
        let text = progress::during("drawing", || -> Result<String> {
            let diagram =
                machines::diagram(&definition, self.stage, &|count| check(count, STATES))?;
            check(diagram.arrows.len(), ARROWS)?;
            Ok(match format {
                Format::Svg => svg::write(&diagram),
                Format::Dot => dot::write(&diagram),
                Format::Mermaid => mermaid::write(&diagram),
            })
        })?;
        output::write_file(&self.output, text)?;
        Ok(Answer::Yes)
    }

    fn format(&self) -> Result<Format> {
        let extension = self.output.extension().unwrap_or_default().to_string_lossy();
        let implied = Format::from_str(&extension, true).ok();
        let given = self.spec.format.iter().filter_map(|format| match format {
            AnyFormat::Picture(format) => Some(*format),
            AnyFormat::Spec(_) => None,
        });
        spec::only("--format", given)?
            .or(implied)
            .or((self.output == *"-").then_some(Format::Dot))
            .ok_or_else(|| {
                Error::new(
                    format_args!("the name {} does not tell a format", self.output.display()),
                    "end it in .svg, .dot or .mmd, or give --format",
                )
            })
    }
}
