//! From a plan to Rust.
//!
//! Only the tables and their types are written here. The methods come from the `macro_rules!` macros
//! of the `automata` crate.

mod captures;
mod code;
mod declaration;
mod lexer;
mod stack;
pub(crate) mod summary;
mod tables;
mod transducer;
mod values;

use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

pub(crate) use lexer::lexer;
pub(crate) use stack::{StackKind, stack_machine};
pub(crate) use transducer::transducer;
#[cfg(feature = "generate")]
pub(crate) use {
    declaration::conditions, declaration::unit_struct,
    transducer::standalone as standalone_transducer, values::standalone as standalone_values,
};

use crate::plan::{Body, Plan};
use crate::syntax::Head;

/// A finite recognizer and its methods. `notes` are items that go beside them.
pub(crate) fn recognizer(head: &Head, plan: &Plan, notes: TokenStream) -> TokenStream {
    if head.item.is_none()
        && head.attributes.is_empty()
        && let Some(pattern) = tables::anonymous(&head.krate, plan)
    {
        return quote!({ #notes #pattern });
    }
    let summary = head.item.as_ref().map(|_| summary::of_plan(plan, head.options.backend));
    let summary = summary.unwrap_or_default();
    declared(head, &summary, notes, &|name| {
        let listed = matches!(plan.body, Body::Words { .. }).then(|| values::methods(head, name));
        let methods = tables::methods(&head.krate, name, plan, head.options.bytes);
        quote!(#methods #listed)
    })
}

/// A type and its methods, as items or as one expression. `summary` ends its docs.
fn declared(
    head: &Head,
    summary: &[String],
    notes: TokenStream,
    methods: &dyn Fn(&Ident) -> TokenStream,
) -> TokenStream {
    let name = head
        .item
        .as_ref()
        .map_or_else(|| Ident::new("__Recognizer", Span::call_site()), |item| item.name.clone());
    let declaration = declaration::unit_struct(head, &name, summary);
    let inherited = declaration::inherited_attributes(head);
    let methods = methods(&name);
    let items = quote! {
        #declaration
        #inherited
        const _: () = {
            #notes
            #methods
        };
    };
    if head.item.is_some() { items } else { quote!({ #items #name }) }
}

/// Thousands would take the compiler many seconds to print.
const MAX_WARNINGS: usize = 100;

/// Items that make the compiler give a definition's warnings, and watch its files.
pub(crate) fn notes(warnings: &[(Span, String)], files: &[PathBuf]) -> TokenStream {
    // Stable Rust lets a macro warn only by using something deprecated.
    let warnings = warnings.iter().take(MAX_WARNINGS).map(|(span, message)| {
        let mention = quote_spanned!(*span=> never_used);
        let declared = Ident::new("never_used", *span);
        quote!(const _: () = { #[deprecated(note = #message)] const fn #declared() {} #mention() };)
    });
    let files = files.iter().filter_map(|path| path.to_str());
    quote! {
        #(#warnings)*
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
    }
}
