//! Lowering: from definitions as they were written to languages.
//!
//! This stage looks up names, works out the operators on languages, proves assertions, and warns
//! about what can never be used. What it hands on has no spans.

mod ambiguity;
pub(crate) mod grammar;
mod label;
pub(crate) mod lexer;
pub(crate) mod nfa;
pub(crate) mod pda;
pub(crate) mod regex;
mod states;
pub(crate) mod transducer;
pub(crate) mod two_way;
mod words;

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};

use self::grammar::Class;
use crate::algorithms::TooLarge;
use crate::model::{Groups, Language};
use crate::syntax::entries::{Entries, Kind};
use crate::syntax::machines::Automaton;
use crate::syntax::{self, Head, Macro, Warnings, error};

const RAISE_LIMIT: &str = "raise the limit with #[automaton(max_states = N)]";

/// What the compiler must be told beside a language.
#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) warnings: Warnings,
    /// The files that the definition was read from.
    pub(crate) files: Vec<PathBuf>,
    /// Those of `regex!`, and of a `grammar!` with `capture`.
    pub(crate) groups: Option<Groups>,
}

impl Notes {
    fn add(&mut self, entries: Entries) {
        self.warnings.extend(entries.warnings);
        self.files.extend(entries.file.map(|(_, path)| path));
    }
}

/// Reads and lowers the body of a call. What is wrong with it as a whole is reported at `span`.
pub(crate) fn language(
    kind: Macro,
    head: &Head,
    body: TokenStream,
    span: Span,
) -> syn::Result<(Language, Notes)> {
    let (options, unit) = (&head.options, head.options.unit());
    let (nfa, warnings) = match kind {
        Macro::Words | Macro::Regex => return list(kind, head, body),
        Macro::Grammar => {
            let class = if options.context_free { Class::ContextFree } else { Class::Regular };
            let written = syntax::grammar::Body::parse(body, options)?;
            let (grammar, notes) = grammar::lower(written, options, span, class)?;
            return Ok((Language::Grammar(grammar), notes));
        }
        Macro::Nfa => nfa::lower(&Automaton::parse(kind, body, unit)?, options, span)?,
        Macro::TwoWay => {
            let (machine, states) =
                two_way::lower(&Automaton::parse(kind, body, unit)?, options, span)?;
            (two_way::one_way(&machine, options, span)?, states.warnings)
        }
        Macro::Mealy | Macro::Moore | Macro::Pda => {
            return Err(syn::Error::new(span, "this macro declares no finite automaton"));
        }
    };
    Ok((Language::Nfa(nfa), Notes { warnings, ..Notes::default() }))
}

fn list(kind: Macro, head: &Head, body: TokenStream) -> syn::Result<(Language, Notes)> {
    let options = &head.options;
    let entry = if kind == Macro::Regex { Kind::Patterns } else { Kind::words(options.unit()) };
    let (mut entries, mut notes) = (Entries::parse_all(body, entry)?, Notes::default());
    if let Some((name, _)) = entries.file.as_ref().filter(|_| entries.texts.is_empty()) {
        notes
            .warnings
            .push((entries.span, format!("{name:?} has no entries, so nothing will match")));
    }
    let language = if kind == Macro::Regex {
        regex::subpatterns::expand(&mut entries, &head.subpatterns)?;
        let hirs = regex::translate(&mut entries, options)?;
        let unit = regex::unit_of(&hirs);
        notes.groups = Some(regex::groups(&hirs, &entries.texts, unit));
        Language::Patterns(hirs.iter().map(|hir| regex::to_expr(hir, unit)).collect(), unit)
    } else {
        if head.values().is_some() {
            words::check_keys(&entries, options.folding)?;
        }
        Language::Words(words::lower(&mut entries, options)?)
    };
    notes.add(entries);
    Ok((language, notes))
}

/// The error for a construction that ran out of its budget.
fn too_large(span: Span) -> impl Fn(TooLarge) -> syn::Error {
    move |problem| error(span, problem, RAISE_LIMIT)
}
