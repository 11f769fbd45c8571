//! Errors and warnings, with their place in a file.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::file::Source;

/// An error or a warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// What is wrong. It may have several lines.
    pub message: String,
    /// The way out.
    pub help: Option<String>,
    /// Where it is.
    pub place: Option<Place>,
}

/// A part of a file.
#[derive(Clone, Debug)]
pub struct Place {
    /// The file.
    pub source: Arc<Source>,
    /// The bytes of its text.
    pub range: Range<usize>,
}

impl Place {
    /// The line where it starts, counted from 1.
    pub fn line(&self) -> usize {
        1 + self.source.text.bytes().take(self.range.start).filter(|&byte| byte == b'\n').count()
    }
}

impl Diagnostic {
    /// One that has no place. What follows `help:` on a line of its own becomes the help.
    pub fn new(message: impl fmt::Display) -> Self {
        let text = message.to_string();
        match text.rsplit_once("\nhelp: ") {
            Some((message, help)) => {
                Self { message: message.to_owned(), help: Some(help.to_owned()), place: None }
            }
            None => Self { message: text, help: None, place: None },
        }
    }

    /// Sets the way out.
    pub fn with_help(self, help: impl fmt::Display) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// Sets the place, unless `source` has no name.
    pub fn at(self, source: &Arc<Source>, range: Range<usize>) -> Self {
        let place = source.name.is_some().then(|| Place { source: source.clone(), range });
        Self { place, ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{}:{}: ", place.source.name.as_deref().unwrap_or_default(), place.line())?;
        }
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Diagnostic {}
