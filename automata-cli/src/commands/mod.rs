//! One module for each subcommand. Each has its `Arguments`, which `run`.

mod compare;
mod completions;
mod convert;
mod draw;
mod explain;
mod generate;
mod matching;
mod search;
mod trace;

pub use self::search::explain_grep_flag;
use crate::answer::Answer;
use crate::error::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Match(matching::Arguments),
    Search(search::Arguments),
    Explain(explain::Arguments),
    Trace(trace::Arguments),
    Draw(draw::Arguments),
    Convert(convert::Arguments),
    Compare(compare::Arguments),
    Generate(generate::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    /// `describe` gives the arguments of the whole program.
    pub fn run(self, describe: fn() -> clap::Command) -> Result<Answer> {
        match self {
            Self::Match(arguments) => arguments.run(),
            Self::Search(arguments) => arguments.run(),
            Self::Explain(arguments) => arguments.run(),
            Self::Trace(arguments) => arguments.run(),
            Self::Draw(arguments) => arguments.run(),
            Self::Convert(arguments) => arguments.run(),
            Self::Compare(arguments) => arguments.run(),
            Self::Generate(arguments) => arguments.run(),
            Self::Completions(arguments) => arguments.run(describe()),
        }
    }
}
