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
    /// A text that was put together. There is a first piece, which stands for the whole.
    Pieces(Rc<[Piece]>),
}

/// From the byte `start` on, a text is what was written at `site`, less the first `skipped` bytes.
pub(crate) struct Piece {
    pub(crate) start: usize,
    pub(crate) skipped: usize,
    pub(crate) site: Site,
}

impl Piece {
    pub(crate) fn new(start: usize, site: Site) -> Self {
        Self { start, skipped: 0, site }
    }
}

impl Site {
    /// Where the byte at `offset` of the text was written.
    pub(crate) fn at(&self, offset: usize) -> &Self {
        let Site::Pieces(pieces) = self else { return self };
        let piece = &pieces[pieces.partition_point(|piece| piece.start <= offset) - 1];
        piece.site.at(offset - piece.start + piece.skipped)
    }

    /// The token to point at, and `text` with what that token does not show.
    pub(crate) fn locate(&self, text: impl Display) -> (Span, String) {
        match self {
            Site::Token(span) => (*span, text.to_string()),
            Site::Line { span, file: Some(file), line } => {
                (*span, format!("{file}:{line}: {text}"))
            }
            Site::Line { span, file: None, line } => (*span, format!("line {line}: {text}")),
            Site::Pieces(_) => self.at(0).locate(text),
        }
    }

    pub(crate) fn error(&self, problem: impl Display, help: impl Display) -> syn::Error {
        let (span, problem) = self.locate(problem);
        error(span, problem, help)
    }
}
