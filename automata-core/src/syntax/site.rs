//! Where something was written, and how a mistake there is reported.

use std::fmt::Display;
use std::rc::Rc;

use proc_macro2::Span;

/// Each with the token to point at.
pub(crate) type Warnings = Vec<(Span, String)>;

/// An error with a way out.
pub(crate) fn error(span: Span, problem: impl Display, help: impl Display) -> syn::Error {
    syn::Error::new(span, format!("{problem}\nhelp: {help}"))
}

#[derive(Clone)]
pub(crate) enum Site {
    Token(Span),
    /// A line of a file. The span is the name of that file in the macro.
    Line {
        span: Span,
        file: Option<Rc<str>>,
        line: usize,
    },
}

impl Site {
    /// The token to point at, and `text` with what that token does not show.
    pub(crate) fn locate(&self, text: impl Display) -> (Span, String) {
        match self {
            Site::Token(span) => (*span, text.to_string()),
            Site::Line { span, file: Some(file), line } => {
                (*span, format!("{file}:{line}: {text}"))
            }
            Site::Line { span, file: None, line } => (*span, format!("line {line}: {text}")),
        }
    }

    pub(crate) fn error(&self, problem: impl Display, help: impl Display) -> syn::Error {
        let (span, problem) = self.locate(problem);
        error(span, problem, help)
    }
}
