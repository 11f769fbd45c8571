//! From a SPEC to its definition. Whatever it is written in, it becomes a macro call.

use std::path::{Path, PathBuf};

use automata_core::Macro;
use automata_core::model::{Unit, WordList};
use automata_core::source::{Call, Definition, Diagnostic, Machine, jflap};
use automata_core::text_file::Encoding;

use super::format::{Format, mentions_macro};
use super::input::{Input, RegularFile, is_standard_input};
use super::select;
use crate::error::{self, Error, Result};
use crate::{progress, text};

/// One mistake in a generated definition may cause thousands.
const MAX_WARNINGS: usize = 10;
/// As for one list.
const MAX_WORDS: usize = 8_000_000;

/// Where a definition is. A path of `-` is standard input.
#[derive(Clone)]
pub enum Origin {
    /// Macro calls, ABNF or JFLAP.
    File(PathBuf),
    /// `-e`
    Patterns(Vec<String>),
    /// `--words`
    Words(Vec<PathBuf>),
    /// Words that are taken exactly as they are. None is empty, or too long for `words!`.
    Strings(Vec<String>),
}

/// A definition, and how to read it.
#[derive(Clone)]
pub struct Spec {
    /// Where it is.
    pub origin: Origin,
    /// What its file is written in, if the user says.
    pub format: Option<Format>,
    /// ABNF files whose rules it may use.
    pub with: Vec<PathBuf>,
    /// Which call of a source file. For any other origin, the name to give it.
    pub name: Option<String>,
    /// Whether that name is meant for two SPECs, so that one with a single definition may ignore it.
    pub is_name_shared: bool,
    /// The axiom of an ABNF file.
    pub start: Option<String>,
    /// The code page of its files.
    pub encoding: Option<Encoding>,
    /// Options as in `#[automaton(...)]`. A later one replaces an earlier one of the same name.
    pub options: Vec<String>,
}

impl Spec {
    /// Reads and parses it, and shows its warnings.
    pub fn load(&self) -> Result<Definition> {
        if self.start.is_some() && !self.is_abnf()? {
            return Err(Error::new(
                "--start names a rule of an .abnf file, and this is none",
                "in `grammar!`, write `start Rule;`; to pick a macro call, use --name",
            ));
        }
        if self.format.is_some() && !matches!(self.origin, Origin::File(_)) {
            return Err(Error::new("--format is for a SPEC, and there is none", "leave it out"));
        }
        match &self.origin {
            Origin::File(path) => self.of_file(path),
            Origin::Patterns(patterns) => {
                self.parse(self.made_up(Macro::Regex, &format!("= {patterns:?};"))?, None)
            }
            Origin::Words(paths) => self.of_lists(paths),
            Origin::Strings(strings) => {
                let empty = self.parse(self.made_up(Macro::Words, "= [];")?, None)?;
                with_words(empty, strings.iter().map(|string| string.clone().into()).collect())
            }
        }
    }

    /// The files that it is read from.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let own = match &self.origin {
            Origin::File(path) => std::slice::from_ref(path),
            Origin::Words(paths) => paths,
            Origin::Patterns(_) | Origin::Strings(_) => &[],
        };
        own.iter().chain(&self.with).map(PathBuf::as_path)
    }

    /// Whether one of them is standard input.
    pub fn reads_standard_input(&self) -> bool {
        self.paths().any(is_standard_input)
    }

    /// Whether it is written in ABNF.
    pub fn is_abnf(&self) -> Result<bool> {
        let Origin::File(path) = &self.origin else { return Ok(false) };
        let source = read_spec(path)?.decode(self.encoding)?;
        Ok(self.format.unwrap_or_else(|| Format::detect(path, &source.text)) == Format::Abnf)
    }

    fn of_file(&self, path: &Path) -> Result<Definition> {
        let input = read_spec(path)?;
        let source = input.decode(self.encoding)?;
        match self.format.unwrap_or_else(|| Format::detect(path, &source.text)) {
            Format::Abnf => {
                let file = input.to_regular_file()?;
                let rest = format!("; {} abnf {};", self.start_statement()?, self.mention(&file));
                let call = self.made_up(Macro::Grammar, &rest)?;
                self.parse(call, Some(file)).map_err(|error| error.map_help(help_for_abnf))
            }
            Format::Jflap => {
                let (call, warnings) = jflap::read(&source, &self.struct_name()?)?;
                warn(&warnings);
                self.parse(call, None)
            }
            Format::Rust if source.text.is_empty() => Err(Error::new(
                format_args!("{} is empty", path.display()),
                "a SPEC holds a macro call, an ABNF grammar or a JFLAP file",
            )),
            Format::Rust => {
                // Where Rust cannot read a file that was never meant for it, that is not the fault.
                let is_meant = path == "-" || self.format.or(Format::of_name(path)).is_some();
                let calls = match automata_core::source::find_calls(&source) {
                    Err(_) if !is_meant && !mentions_macro(&source.text) => Vec::new(),
                    calls => calls?,
                };
                self.parse(
                    select::call(path, &calls, self.name.as_deref(), self.is_name_shared)?,
                    None,
                )
            }
        }
    }

    /// Each list is read alone, so that it has its own encoding mark, line numbers and warnings.
    fn of_lists(&self, paths: &[PathBuf]) -> Result<Definition> {
        let one = |path: &PathBuf| {
            let file = Input::read(path)?.to_regular_file()?;
            let rest = format!("= {};", self.mention(&file));
            self.parse(self.made_up(Macro::Words, &rest)?, Some(file))
        };
        let mut lists = paths.iter().map(one).collect::<Result<Vec<_>>>()?;
        if lists.len() == 1 {
            return Ok(lists.remove(0));
        }
        let words = lists.iter().flat_map(|list| match &list.machine {
            Machine::Words(list) => list.words(),
            _ => &[],
        });
        let words = words.cloned().collect();
        with_words(lists.remove(0), words)
    }

    /// Adds what the flags ask for to `call`, which names `file`.
    fn parse(&self, mut call: Call, file: Option<RegularFile>) -> Result<Definition> {
        let mut files = Vec::from_iter(file);
        for path in &self.with {
            if call.kind() != Macro::Grammar {
                let problem = "--with adds rules to a grammar, and this is none";
                return Err(Error::new(problem, "give an ABNF file or a `grammar!` as the SPEC"));
            }
            let file = Input::read(path)?.to_regular_file()?;
            call.add_abnf(&file.path, self.encoding);
            files.push(file);
        }
        for file in &files {
            file.copy.iter().for_each(|(name, _)| call.show_file_as(file.path.as_ref(), name));
        }
        for options in &self.options {
            call.set_options(options)?;
        }
        // ABNF and JFLAP have no way to ask for `context_free`.
        if call.source().name.is_none() {
            call.allow_nesting()?;
        }
        let definition = progress::during("reading the definition", || call.parse())?;
        warn(&definition.warnings);
        Ok(definition)
    }

    fn start_statement(&self) -> Result<String> {
        match &self.start {
            Some(rule) if is_identifier(&rule.replace('-', "_")) => {
                Ok(format!("start {};", rule.replace('-', "_")))
            }
            Some(rule) => {
                let help = "a rule's name has letters, digits and hyphens";
                Err(Error::new(format_args!("`{rule}` is not the name of a rule"), help))
            }
            None => Ok(String::new()),
        }
    }

    /// `file("...")`
    fn mention(&self, RegularFile { path, .. }: &RegularFile) -> String {
        match &self.encoding {
            Some(encoding) => format!("file({path:?}, encoding = \"{encoding}\")"),
            None => format!("file({path:?})"),
        }
    }

    /// The call that has `rest` after the name of its struct.
    fn made_up(&self, kind: Macro, rest: &str) -> Result<Call> {
        let text = format!("{}! {{ pub struct {} {rest} }}", kind.name(), self.struct_name()?);
        Ok(Call::made_up(text)?)
    }

    /// `--name`, or else the name of the first file in camel case.
    fn struct_name(&self) -> Result<String> {
        match (self.name.as_ref().filter(|_| !self.is_name_shared), self.paths().next()) {
            (Some(name), _) if is_identifier(name) => Ok(name.clone()),
            (Some(name), _) => Err(Error::new(
                format_args!("`{name}` cannot be the name of a struct"),
                "use letters and digits",
            )),
            (None, None) => Ok("Pattern".to_owned()),
            (None, Some(path)) => {
                let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                let words = stem
                    .split(|c: char| !c.is_ascii_alphanumeric())
                    .filter(|word| !word.is_empty());
                let name: String =
                    words.map(|word| word[..1].to_uppercase() + &word[1..]).collect();
                Ok(if is_identifier(&name) && name != "Self" {
                    name
                } else {
                    format!("Machine{name}")
                })
            }
        }
    }
}

/// Those who know grep write the pattern where the SPEC goes.
fn read_spec(path: &Path) -> Result<Input<'_>> {
    let may_be_pattern =
        path != "-" && Format::of_name(path).is_none() && (!path.exists() || path.is_dir());
    Input::read(path).map_err(|error| {
        let pattern = text::for_shell(&path.to_string_lossy());
        let advice = format!("without -e, this argument is the file of a definition; for a pattern, write `-e {pattern}`");
        error.map_help(|help| if may_be_pattern { advice } else { help })
    })
}

/// `help` for a user who has ABNF files, and no `grammar!` to write rules in.
fn help_for_abnf(help: String) -> String {
    if help.starts_with("define it with `") {
        return "give --start a rule of the grammar, or add the file that has it with --with"
            .into();
    }
    match help.rsplit_once(", or ").filter(|(_, last)| last.contains("`grammar!`")) {
        Some((others, _)) => {
            format!("{}; further files go after --with", others.replace(", write", ", or write"))
        }
        None => help,
    }
}

/// `definition`, which is a word list, with `words` in place of its own.
fn with_words(mut definition: Definition, words: Vec<Vec<u8>>) -> Result<Definition> {
    if words.len() > MAX_WORDS {
        let problem = format_args!("the lists have more than {MAX_WORDS} words in all");
        return Err(Error::new(problem, "take fewer of them at a time"));
    }
    let folding = definition.options.folding;
    definition.machine = Machine::Words(match definition.options.unit() {
        Unit::Char => WordList::new(words.into_iter().flat_map(String::from_utf8), folding),
        Unit::Byte => WordList::of_bytes(words, folding),
    });
    Ok(definition)
}

fn warn(warnings: &[Diagnostic]) {
    warnings.iter().take(MAX_WARNINGS).for_each(error::warn);
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
