//! The driver: read, lower, plan, emit.

use proc_macro2::{Span, TokenStream};

use crate::algorithms::pda::nondeterminism;
use crate::emit::{self, StackKind};
use crate::lower;
use crate::plan::stack::{self, StackPlan};
use crate::plan::{self, Forced, Language, Plan};
use crate::syntax::machines::Automaton;
use crate::syntax::{self, Head, Macro};

/// The expansion of one macro call. A mistake gives one error and a stand-in type, so that the uses
/// of the type give no more.
pub fn expand(kind: Macro, tokens: TokenStream) -> TokenStream {
    let (head, body) = syntax::head(kind, tokens);
    body.and_then(|body| expansion(kind, &head, body))
        .unwrap_or_else(|error| stand_in(kind, &head, error.into_compile_error()))
}

/// The plan for what stands between the brackets of a macro call, for use at run time.
pub fn plan_source(kind: Macro, source: &str) -> Result<Plan, String> {
    plan_source_as(kind, source, None)
}

/// Like [`plan_source`], and for tests with a way of planning patterns `forced`.
pub fn plan_source_as(kind: Macro, source: &str, forced: Option<Forced>) -> Result<Plan, String> {
    let (mut head, body) = syntax::head(kind, source.parse().map_err(|error| format!("{error}"))?);
    head.options.forced = forced;
    let compile = |body: TokenStream| {
        let span = span_of(&head, &body);
        let (language, notes) = lower::language(kind, &head, body, span)?;
        plan::plan(&language, notes.groups.as_ref(), &head.options).map_err(at(span))
    };
    body.and_then(compile).map_err(|error| error.to_string())
}

fn expansion(kind: Macro, head: &Head, body: TokenStream) -> syn::Result<TokenStream> {
    let (options, span) = (&head.options, span_of(head, &body));
    Ok(match kind {
        Macro::Mealy | Macro::Moore => {
            let machine = lower::transducer::parse(body, kind == Macro::Moore, span)?;
            emit::transducer(
                head,
                &machine,
                kind == Macro::Moore,
                emit::notes(&machine.warnings, &[]),
            )
        }
        Macro::Pda => {
            let written = Automaton::parse(kind, body, options.unit())?;
            let (pda, warnings) = lower::pda::lower(&written, options, span)?;
            let plan = stack::of_pda(&pda, options).map_err(at(span))?;
            let kind = StackKind::Pda { is_deterministic: nondeterminism(&pda).is_none() };
            emit::stack_machine(head, &plan, kind, emit::notes(&warnings, &[]))
        }
        _ => {
            let (language, notes) = lower::language(kind, head, body, span)?;
            let (groups, notes) = (notes.groups, emit::notes(&notes.warnings, &notes.files));
            match &language {
                Language::Grammar(grammar) if options.context_free => {
                    let plan = stack::of_grammar(grammar, options).map_err(at(span))?;
                    emit::stack_machine(head, &plan, StackKind::Grammar, notes)
                }
                language => {
                    let plan = plan::plan(language, groups.as_ref(), options).map_err(at(span))?;
                    emit::recognizer(head, &plan, notes)
                }
            }
        }
    })
}

/// A type that has the methods which the definition would have given it.
fn stand_in(kind: Macro, head: &Head, error: TokenStream) -> TokenStream {
    match kind {
        Macro::Mealy | Macro::Moore => {
            emit::transducer(head, &Default::default(), kind == Macro::Moore, error)
        }
        Macro::Pda => {
            let kind = StackKind::Pda { is_deterministic: true };
            emit::stack_machine(head, &StackPlan::stand_in(), kind, error)
        }
        _ if head.options.context_free => {
            emit::stack_machine(head, &StackPlan::stand_in(), StackKind::Grammar, error)
        }
        _ => emit::recognizer(
            head,
            &plan::stand_in(kind == Macro::Words, kind == Macro::Grammar, head.options.set),
            error,
        ),
    }
}

fn at<E: std::fmt::Display>(span: Span) -> impl Fn(E) -> syn::Error {
    move |error| syn::Error::new(span, error)
}

/// Where to report what is wrong with a definition as a whole.
fn span_of(head: &Head, body: &TokenStream) -> Span {
    let first_token = || body.clone().into_iter().next().map(|token| token.span());
    head.item
        .as_ref()
        .map(|item| item.name.span())
        .or_else(first_token)
        .unwrap_or_else(Span::call_site)
}
