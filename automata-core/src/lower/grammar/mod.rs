//! From the statements of `grammar!` to a plain [`Grammar`].
//!
//! The rules go into a draft, whose names are then linked. Each operator that a context-free rule
//! cannot express is worked out as a minimal DFA and put back as right-linear rules.

mod assertion;
mod captures;
mod draft;
mod evaluation;
mod linking;
mod terms;
mod warnings;

use proc_macro2::Span;

use self::assertion::Assertion;
use self::captures::Captures;
use self::draft::Draft;
use self::evaluation::Evaluation;
use self::terms::Terms;
use super::Notes;
use super::label::Labels;
use crate::model::options::Options;
use crate::model::{Expr, Grammar};
use crate::syntax::grammar::Body;

/// Whether a grammar that nests is an error. One that `depth` cuts does not nest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Regular,
    ContextFree,
}

pub(crate) fn lower(
    body: Body,
    options: &Options,
    span: Span,
    class: Class,
) -> syn::Result<(Grammar, Notes)> {
    let (draft, labels) = (Draft::new(options.unit()), Labels::new(&body.alphabet, options)?);
    let notes = Notes { files: body.files, ..Notes::default() };
    let mut terms = Terms { draft, labels, notes, options };
    let axioms: Vec<_> =
        body.starts.into_iter().map(|name| terms.draft.mention_name(name)).collect();
    let captured: Vec<_> =
        body.captures.iter().map(|name| terms.draft.mention_name(name.clone())).collect();
    for (name, term) in body.rules {
        let (rule, alternative) = (terms.draft.written_rule(name), terms.lower(term)?);
        terms.draft.grammar.add_alternative(rule, alternative);
    }
    let assertions = body.assertions.into_iter().map(|written| Assertion::new(written, &mut terms));
    let assertions = assertions.collect::<syn::Result<Vec<_>>>()?;

    let Terms { mut draft, labels, mut notes, .. } = terms;
    let targets = linking::link(&mut draft, body.imports, &axioms, options, span)?;
    let captured = captured.iter().flat_map(Expr::rules).map(|mention| targets[mention.index()]);
    let captures =
        Captures::new(body.captures.into_iter().zip(captured).collect(), &draft, options)?;
    let mut roots = draft.grammar.axioms().to_vec();
    roots.extend(assertions.iter().flat_map(Assertion::operands));
    notes.warnings.extend(warnings::unused_rules(&draft, &roots));
    let mut evaluation = Evaluation::new(draft, &roots, &labels.alphabet, options)?;
    assertions.iter().try_for_each(|assertion| assertion.prove(&mut evaluation))?;
    let grammar = evaluation.finish(class, span, &mut |grammar, origins, budget| {
        notes.groups = captures.groups(grammar, origins, budget)?;
        Ok(())
    })?;
    Ok((grammar, notes))
}
