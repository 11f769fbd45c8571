//! The `automata` command.
//!
//! `spec` turns each kind of input into a macro call, which automata-core parses. Each module of
//! `commands` takes it from there.

#![forbid(unsafe_code)]

mod answer;
mod commands;
mod error;
mod groups;
mod output;
mod progress;
mod sentences;
mod spec;
mod text;
mod transducers;
mod verdict;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::answer::Answer;
use crate::commands::Command;
use crate::error::Error;

/// Try, search, explain, draw, convert and compare automata, grammars, word lists and regexes
#[derive(Parser)]
#[command(name = "automata", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// When to use colour; `auto` heeds NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", alias = "colour")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto", display_order = 900)]
    color: clap::ColorChoice,
}

const AFTER_HELP: &str = "\
A SPEC is a file of macro calls (any Rust source file will do), an ABNF grammar or a JFLAP file.
`-e REGEX` or `--words FILE` may stand in its place. Exit status: 0 yes, 1 no, 2 error.

Examples:
  automata match src/lib.rs --name Ipv4 10.0.0.1 10.0.0.256
  automata explain --steps -e '(a|b)*abb'
  automata convert homework.jff --to regex
  automata compare uri.abnf --start port -e '[0-9]*'";

fn main() -> ExitCode {
    let outcome = Arguments::try_parse().map_err(bad_usage).and_then(|arguments| {
        output::choose_colour(arguments.color);
        arguments.command.run(Arguments::command)
    });
    match outcome {
        Ok(Answer::Yes) | Err(Error::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(error) => {
            error.report();
            ExitCode::from(2)
        }
    }
}

/// Ends the program as clap does, unless there is more to say.
fn bad_usage(error: clap::Error) -> Error {
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let words: Vec<String> = words.skip_while(|word| word.starts_with('-')).collect();
    let of_search = words.split_first().filter(|(command, _)| *command == "search");
    of_search
        .and_then(|(_, rest)| commands::explain_grep_flag(&error, rest))
        .unwrap_or_else(|| error.exit())
}
