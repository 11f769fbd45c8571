//! A grammar that is all ABNF, with no macro call around it.

use proc_macro2::Span;

use super::draft::{Draft, Target};
use super::evaluation::Evaluation;
use super::linking::{self, Import};
use super::{Class, Site};
use crate::model::{Expr, Grammar};
use crate::plan::Options;

/// The grammar of one ABNF text, from the rule `start` or else from its first. It may nest.
pub(in crate::syntax) fn read_abnf(
    text: &str,
    start: Option<&str>,
    options: &Options,
) -> syn::Result<Grammar> {
    let span = Span::call_site();
    let mut draft = Draft::new(options.unit());
    let axiom: Option<Expr> =
        start.map(|name| draft.mention(Target::Name(linking::spelling(name)), Site::Token(span)));
    let imports = vec![Import::parse(text, None, span, options)?];
    linking::link(&mut draft, imports, axiom.as_slice(), options, span)?;
    let roots = draft.grammar.axioms().to_vec();
    Evaluation::new(draft, &roots, &options.unit().all(), options)?.finish(Class::ContextFree, span)
}
