//! From the tokens of a macro call to a language.

mod abnf;
mod ambiguity;
mod ascii_case;
mod entries;
pub(crate) mod grammar;
mod head;
mod label;
pub(crate) mod lexer;
mod list_shape;
pub(crate) mod machines;
mod named_file;
mod nfa;
mod options;
#[cfg(feature = "theory")]
pub mod parse;
mod pcre;
mod regex;
mod regex_cost;
mod statements;
mod suggest;
pub mod text_file;
mod words;

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};

pub(crate) use head::{Head, head};

use crate::plan::{Language, Options};

/// The macros that declare a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Macro {
    /// `nfa!`
    Nfa,
    /// `grammar!`
    Grammar,
    /// `words!`
    Words,
    /// `regex!`
    Regex,
    /// `two_way!`
    TwoWay,
    /// `mealy!`
    Mealy,
    /// `moore!`
    Moore,
    /// `pda!`
    Pda,
}

/// What the body of a macro call says.
pub(crate) struct Definition {
    pub(crate) language: Language,
    pub(crate) warnings: Vec<(Span, String)>,
    /// The files that it was read from.
    pub(crate) files: Vec<PathBuf>,
}

/// Parses `body`. What is wrong with the definition as a whole is reported at `span`.
pub(crate) fn definition(
    kind: Macro,
    options: &Options,
    body: TokenStream,
    span: Span,
) -> syn::Result<Definition> {
    match kind {
        Macro::Nfa => nfa::parse(body, options, span),
        Macro::Grammar => grammar::parse(body, options, span),
        Macro::Words => words::parse(body, options),
        Macro::Regex => regex::parse(body, options),
        Macro::TwoWay => machines::two_way::parse(body, options, span),
        Macro::Mealy | Macro::Moore | Macro::Pda => {
            Err(syn::Error::new(span, "this macro declares no finite automaton"))
        }
    }
}

/// An error with a way out.
fn error(span: Span, problem: impl std::fmt::Display, help: impl std::fmt::Display) -> syn::Error {
    syn::Error::new(span, format!("{problem}\nhelp: {help}"))
}

/// The error for a construction that ran out of its budget while a definition was being read.
fn too_large(span: Span, problem: crate::algorithms::TooLarge) -> syn::Error {
    error(span, problem, RAISE_LIMIT)
}

const RAISE_LIMIT: &str = "raise the limit with #[automaton(max_states = N)]";
