//! What to search for: a SPEC, or patterns as grep takes them.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use automata_core::model::Expr;
use automata_core::plan::{Matching, Plan};
use automata_core::source::{Definition, Diagnostic, Machine, Source};

use crate::error::{self, Error, Result};
use crate::progress;
use crate::spec::{Input, Origin, Spec, is_standard_input};

/// What `words!` allows.
const MAX_WORD_BYTES: usize = 16_000;
const SPECIAL: &str = r"\.+*?()|[]{}^$";

/// The flags that say what matches.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Patterns {
    /// A file of patterns, one a line, in place of SPEC; there may be several
    #[arg(short = 'f', long = "file", value_name = "FILE", conflicts_with = "words")]
    #[arg(help_heading = "Definition")]
    pattern_files: Vec<PathBuf>,

    /// Take the patterns as plain strings; without -e and -f, the first argument is the string
    #[arg(short = 'F', long)]
    fixed_strings: bool,

    /// Ignore case
    #[arg(short, long)]
    ignore_case: bool,

    /// Match only whole words
    #[arg(short, long)]
    word_regexp: bool,

    /// Match only whole lines
    #[arg(short = 'x', long)]
    pub line_regexp: bool,
}

impl Patterns {
    /// As in grep, the first operand is a path under `-f`, and the pattern under `-F` alone.
    pub fn place_first_operand(&self, spec: &mut Spec, paths: &mut Vec<OsString>) -> Result<()> {
        let Origin::File(first) = &spec.origin else { return Ok(()) };
        if !self.pattern_files.is_empty() {
            paths.insert(0, first.into());
            spec.origin = Origin::Patterns(Vec::new());
        } else if self.fixed_strings {
            let not_text = || {
                let help = r"write its bytes as in --option bytes -e '(?-u)\xFF'";
                Error::new(format_args!("the string {first:?} is not UTF-8"), help)
            };
            spec.origin = Origin::Patterns(vec![first.to_str().ok_or_else(not_text)?.to_owned()]);
        }
        Ok(())
    }

    pub fn reads_standard_input(&self) -> bool {
        self.pattern_files.iter().any(|path| is_standard_input(path))
    }

    pub fn plan(&self, mut spec: Spec, with_groups: bool) -> Result<Plan> {
        if self.ignore_case {
            spec.options.insert(0, "ignore_case".to_owned());
        }
        let mut definition = match &spec.origin {
            Origin::Patterns(arguments) => self.definition(arguments, spec.clone())?,
            _ => spec.load()?,
        };
        definition.options.whole_words |= self.word_regexp;
        // As in grep, the longest match wins. A lazy repetition would then have no meaning.
        let is_greedy = matches!(spec.origin, Origin::Patterns(_))
            && !matches!(&definition.machine, Machine::Regex(all, _) if all.iter().any(is_lazy))
            && !spec.options.iter().any(|option| option.contains("matching"));
        // A line that matches as a whole is its own leftmost, longest match.
        if is_greedy || self.line_regexp {
            definition.options.matching = Matching::Longest;
        }
        Ok(progress::during("building the automaton", || definition.plan_for_lines(with_groups))?)
    }

    /// The patterns of `-e`, and then those of `-f`.
    fn definition(&self, arguments: &[String], mut spec: Spec) -> Result<Definition> {
        let files = self.pattern_files.iter().map(|path| Input::read(path)?.decode(spec.encoding));
        let files: Vec<_> = files.collect::<Result<_>>()?;
        if !self.line_regexp {
            files.iter().filter_map(blank_line).for_each(|warning| error::warn(&warning));
        }
        let mut lines = Vec::new();
        for argument in arguments {
            if !self.fixed_strings && is_free_spacing(argument) {
                lines.push(argument.as_str());
            } else {
                lines.extend(argument.split('\n'));
            }
        }
        lines.extend(files.iter().flat_map(|file| file.text.lines()));

        let is_plain = |line: &&str| !line.contains(|c| SPECIAL.contains(c));
        let are_strings = self.fixed_strings || !files.is_empty() && lines.iter().all(is_plain);
        // A list of words can be far longer than one of regexes.
        if are_strings && lines.iter().all(|line| (1..=MAX_WORD_BYTES).contains(&line.len())) {
            spec.origin = Origin::Strings(lines.into_iter().map(str::to_owned).collect());
            return spec.load();
        }
        let pattern = |line: &&str| if are_strings { escaped(line) } else { (*line).to_owned() };
        spec.origin = Origin::Patterns(lines.iter().map(pattern).collect());
        let mut definition = spec.load().map_err(|error| locate(error, &files, &spec))?;
        if are_strings {
            // The DFA of strings has no more states than they have letters.
            let letters: usize = lines.iter().map(|line| line.len()).sum();
            let limit = definition.max_states().max(letters + 2);
            definition.options.max_states.get_or_insert(limit);
        }
        Ok(definition)
    }
}

/// A warning about the first empty line of `file`, which is seldom meant.
fn blank_line(file: &Arc<Source>) -> Option<Diagnostic> {
    let at = if file.text.starts_with('\n') { 0 } else { file.text.find("\n\n")? + 1 };
    let warning = Diagnostic::new("as in grep, this empty pattern matches every line");
    Some(warning.with_help("remove it, or give a list of words with --words").at(file, at..at))
}

/// Points `error` at the line of `files` that gives the same one alone, if there is such a line.
fn locate(error: Error, files: &[Arc<Source>], spec: &Spec) -> Error {
    let Error::Diagnostic(diagnostic) = error else { return error };
    let mut spec = Spec { origin: Origin::Patterns(Vec::new()), ..spec.clone() };
    // What fails with no pattern at all is the fault of no line.
    if spec.load().is_err() {
        return diagnostic.into();
    }
    for file in files {
        let mut start = 0;
        for line in file.text.lines() {
            spec.origin = Origin::Patterns(vec![line.to_owned()]);
            if matches!(spec.load(), Err(Error::Diagnostic(own)) if own.message == diagnostic.message)
            {
                return diagnostic.at(file, start..start + line.len()).into();
            }
            start += line.len() + 1;
        }
    }
    diagnostic.into()
}

/// Whether it starts with flags such as `(?x)`, under which a line break is only layout.
fn is_free_spacing(pattern: &str) -> bool {
    let flags = pattern.trim_start().strip_prefix("(?").unwrap_or_default();
    flags.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x')
}

fn escaped(string: &str) -> String {
    string
        .chars()
        .flat_map(|c| SPECIAL.contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

fn is_lazy(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat { greedy: false, .. }) || expr.children().iter().any(is_lazy)
}
