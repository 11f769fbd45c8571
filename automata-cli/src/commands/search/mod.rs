//! `automata search`.
//!
//! ```text
//! walk ──files──> blocks ──lines──> found ──matches──> scan ──selected lines──> printer
//! ```

mod blocks;
mod failure;
mod found;
mod grep;
mod long_line;
mod patterns;
mod printer;
mod scan;
mod walk;

use std::ffi::OsString;
use std::io::Write;

use clap::ValueHint;

use automata_loader::DynGroups;

use self::failure::Failure;
pub use self::grep::explain as explain_grep_flag;
use self::patterns::Patterns;
use self::printer::{Printer, Show};
use self::scan::{Scanner, Selection};
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::output;
use crate::spec::{Origin, SpecArguments, is_standard_input};

/// Print the lines that hold a match, as grep does
#[derive(clap::Args)]
#[command(
    args_override_self = true,
    after_help = "\
Examples:
  automata search -n -e 'TODO|FIXME' src
  automata search -iw --words blocked.txt comments.txt
  journalctl | automata search -o src/lib.rs --name Ipv4"
)]
#[command(mut_arg("file", |spec| spec.index(1).required_unless_present("pattern_files")))]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments,

    /// Files and folders; `-` or none is standard input
    #[arg(index = 2, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<OsString>,

    #[command(flatten)]
    patterns: Patterns,

    /// Print only how many lines of each file are selected
    #[arg(short, long)]
    count: bool,

    /// Print only the matches, one a line
    #[arg(short, long)]
    only_matching: bool,

    /// Put the number of its line before each result
    #[arg(short = 'n', long)]
    line_number: bool,

    /// Select the lines that hold no match
    #[arg(short = 'v', long)]
    invert_match: bool,

    /// Print only the names of the files in which a line is selected
    #[arg(short = 'l', long, overrides_with = "files_without_match")]
    files_with_matches: bool,

    /// Print only the names of the files in which no line is selected
    #[arg(short = 'L', long)]
    files_without_match: bool,

    /// Stop reading a file after this many selected lines
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    max_count: Option<i64>,

    /// Take a file with a NUL byte to hold no match
    #[arg(short = 'I', overrides_with = "text")]
    skips_binary: bool,

    /// Search every file as text, which is the default
    #[arg(short = 'a', long, hide = true)]
    text: bool,

    /// Print nothing, and stop at the first selected line
    #[arg(short, long, alias = "silent")]
    quiet: bool,

    /// Put the name of its file before each result, even if there is only one
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    with_filename: bool,

    /// Put no name of a file before a result
    #[arg(long)]
    no_filename: bool,

    /// Search the current folder if there is no PATH; folders that are named always are
    #[arg(short, long)]
    recursive: bool,

    /// Print a JSON object in place of each line of output
    #[arg(long)]
    json: bool,

    /// For the fingers of those who know grep: this changes nothing.
    #[arg(short = 'E', long, hide = true, conflicts_with = "fixed_strings")]
    extended_regexp: bool,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let show = match () {
            () if self.quiet => Show::Nothing,
            () if self.files_with_matches => Show::Names,
            () if self.files_without_match => Show::OtherNames,
            () if self.count => Show::Counts,
            () if self.only_matching => Show::Matches,
            () => Show::Lines,
        };
        let (mut spec, mut paths) = self.spec.spec_and_operands(self.paths)?;
        self.patterns.place_first_operand(&mut spec, &mut paths)?;
        let first = match &spec.origin {
            Origin::File(path) => Some(path.as_os_str()),
            _ => paths.first().map(OsString::as_os_str),
        };
        first.and_then(|first| grep::context_flag(first.as_ref())).map_or(Ok(()), Err)?;
        let searches_it = paths.is_empty() && !self.recursive
            || paths.iter().any(|path| is_standard_input(path.as_ref()));
        if searches_it && (spec.reads_standard_input() || self.patterns.reads_standard_input()) {
            let problem = "standard input cannot hold both the definition and the text";
            return Err(Error::new(problem, "name the files to search"));
        }
        let plan = self.patterns.plan(spec, self.json && show.has_text())?;
        let selection = Selection {
            is_inverted: self.invert_match,
            whole_lines: self.patterns.line_regexp,
            skips_binary: self.skips_binary,
            // As in grep, a negative count is no limit.
            max_count: self.max_count.and_then(|count| count.try_into().ok()).unwrap_or(u64::MAX),
        };
        if selection.max_count == 0 && show != Show::OtherNames {
            return Ok(Answer::No);
        }
        let searcher = automata_loader::dyn_searcher(&plan);
        let printer =
            Printer::new(output::stdout(), show, self.line_number, self.json, DynGroups::of(&plan));
        let mut scanner = Scanner::new(&*searcher, selection, printer);

        let (mut has_selected, mut has_failed) = (false, false);
        for input in walk::inputs(&paths, self.recursive) {
            let is_named = !self.no_filename && (self.with_filename || input.is_one_of_many);
            scanner.printer.begin_file(&input.name, is_named);
            let outcome = match input.open(show) {
                Ok((reader, length)) => scanner.file(reader, length),
                Err(error) => Err(Failure::Input(error)),
            };
            match outcome {
                Ok(count) if count > 0 && show == Show::Nothing => return Ok(Answer::Yes),
                Ok(count) => has_selected |= count > 0,
                Err(Failure::Binary) => scanner.printer.end_file(0)?,
                Err(Failure::Output(error)) => return Err(error.into()),
                Err(Failure::Input(error)) => {
                    scanner.printer.out.flush()?;
                    Error::file("search", input.name.as_ref(), &error).report();
                    has_failed = true;
                }
            }
        }
        scanner.printer.out.flush()?;
        if has_failed { Err(Error::Reported) } else { Ok(has_selected.into()) }
    }
}
