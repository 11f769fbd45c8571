//! Why a command fails, and how that is shown.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use automata_core::algorithms::TooLarge;
use automata_core::source::{Diagnostic, Place, find_calls};

/// The result of a command, or of a step of one.
pub type Result<T> = std::result::Result<T, Error>;

/// What ends a command early.
#[derive(Debug)]
pub enum Error {
    /// Something to tell the user. Exit status 2.
    Diagnostic(Diagnostic),
    /// The user has been told. Exit status 2.
    Reported,
    /// Nobody reads the output any more, which is no fault.
    ClosedPipe,
}

impl Error {
    /// What is wrong, and the way out.
    pub fn new(problem: impl Display, help: impl Display) -> Self {
        Diagnostic::new(problem).with_help(help).into()
    }

    /// A file that cannot be used. `action` is a verb, such as "read".
    pub fn file(action: &str, path: &Path, error: &io::Error) -> Self {
        Diagnostic::new(format_args!("cannot {action} {}: {error}", path.display())).into()
    }

    /// The same error, with its way out reworded.
    pub fn map_help(mut self, reword: impl FnOnce(String) -> String) -> Self {
        if let Self::Diagnostic(diagnostic) = &mut self {
            diagnostic.help = diagnostic.help.take().map(reword);
        }
        self
    }

    /// Writes it to standard error.
    pub fn report(&self) {
        if let Self::Diagnostic(diagnostic) = self {
            show(Level::ERROR, diagnostic);
        }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Diagnostic(diagnostic)
    }
}

/// For standard output. A named file goes through [`Error::file`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Diagnostic::new(format_args!("cannot write the output: {error}")).into(),
        }
    }
}

impl From<TooLarge> for Error {
    fn from(error: TooLarge) -> Self {
        Self::new(error, "raise the limits with #[automaton(max_states = N)]")
    }
}

/// Writes a warning to standard error.
pub fn warn(diagnostic: &Diagnostic) {
    show(Level::WARNING, diagnostic);
}

fn show(level: Level<'_>, diagnostic: &Diagnostic) {
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    if let Some(place) = &diagnostic.place {
        let caret = AnnotationKind::Primary.span(place.range.clone());
        let snippet = Snippet::source(&place.source.text).path(place.source.name.as_deref());
        group = group.element(snippet.annotation(caret));
    }
    if let Some(help) = &diagnostic.help {
        // Without a macro call in sight, there is nowhere to put an attribute.
        let with_flags = as_flags(help);
        let has_calls =
            |place: &Place| find_calls(&place.source).is_ok_and(|calls| !calls.is_empty());
        let is_as_written = with_flags == *help || diagnostic.place.as_ref().is_some_and(has_calls);
        group = group.element(Level::HELP.message(if is_as_written {
            help.clone()
        } else {
            with_flags
        }));
    }
    let text = Renderer::styled().render(&[group]);
    // There is nobody left to tell if this fails.
    _ = writeln!(anstream::stderr(), "{text}");
}

/// `help` with flags of the command in place of what would be written in a macro call.
fn as_flags(help: &str) -> String {
    let replace = |text: &str, [open, close]: [&str; 2], [new_open, new_close]: [&str; 2]| {
        let mut parts = text.split(open);
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |text, part| text + new_open + &part.replacen(close, new_close, 1))
    };
    let help = replace(help, ["#[automaton(", ")]"], ["--option '", "'"]);
    replace(&help, ["file(..., encoding = \"", "\")"], ["--encoding ", ""])
}
