//! The `impl`s of a lexer.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::model::lexer::SKIP;
use crate::plan::lexer::LexerPlan;
use crate::syntax::lexer::{Effect, Generics, LexerHead};

/// `notes` are items that go beside them.
pub(crate) fn lexer(
    head: &LexerHead,
    effects: &[Effect],
    plan: &LexerPlan,
    notes: TokenStream,
) -> TokenStream {
    let LexerHead { name, lints, generics, settings } = head;
    let Generics { source: s, parameters, arguments, predicates, .. } = generics;
    let (extras, error) = (&settings.extras, &settings.error);
    let krate = settings.krate.clone().unwrap_or_else(|| quote!(::automata));
    let private = quote!(__automata::__private);
    let source = match settings.options.bytes {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    };
    let new: Vec<_> = generics.source_is_new.then_some(s).into_iter().collect();
    let this = quote!(#name<#(#arguments),*>);
    let lexer = lexer_at(Span::call_site());

    let (mut plain, mut others) = (Vec::new(), Vec::new());
    for (action, effect) in (SKIP + 1..).map(Literal::u32_unsuffixed).zip(effects) {
        match effect {
            Effect::Plain(variant) => plain.push(variant),
            Effect::Slice(variant) => {
                let lexer = lexer_at(variant.span());
                let token = quote_spanned!(variant.span()=> Self::#variant(__automata::Lexer::slice(#lexer)));
                others.push(quote!(#action => #private::Outcome::Token(#token),));
            }
            Effect::Call(callback, variant) => {
                let outcome = outcome(callback, variant.as_ref());
                others.push(quote!(#action => #outcome,));
            }
        }
    }
    // The actions of plain tokens come first, in order.
    let first = Literal::u32_unsuffixed(SKIP + 1);
    let make_error = match &settings.error_callback {
        Some(callback) => quote!(::core::convert::Into::into(#private::call(#lexer, #callback))),
        None => quote_spanned!(span_of(error)=> <#error as ::core::default::Default>::default()),
    };
    let [classes, tokens] =
        [("__CLASSES", &plan.classes), ("__TOKENS", &plan.tokens)].map(|(name, bytes)| {
            let (name, length) =
                (Ident::new(name, Span::call_site()), Literal::usize_unsuffixed(bytes.len()));
            let bytes = Literal::byte_string(bytes);
            quote!(static #name: #private::Aligned<#length> = #private::Aligned(*#bytes);)
        });
    let words = Literal::usize_unsuffixed(plan.memory);
    let action = quote!(__action: ::core::primitive::u16);
    quote! {
        #(#[#lints])*
        const _: () = {
            // Paths that start here can have the spans of the tokens that they are about.
            use #krate as __automata;
            #notes
            #classes
            #tokens

            #[automatically_derived]
            #[allow(unused_variables)]
            impl<#(#new,)* #(#parameters),*> __automata::Lexable<#s> for #this where #predicates {
                type Source = #source;
                type Extras = #extras;
                type Error = #error;
                type __Memory = #private::Memory<#words>;
                const __TOKENS: &'static #private::Tokens<'static> =
                    &#private::Tokens::load(#private::Classes::load(&__CLASSES.0), &__TOKENS.0);

                #[inline(always)]
                fn __plain(#action) -> ::core::option::Option<Self> {
                    let __tokens = const { ::core::mem::ManuallyDrop::new([#(Self::#plain),*]) };
                    #private::pick(__tokens, (__action as ::core::primitive::usize).wrapping_sub(#first))
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __act(#lexer: &mut __automata::Lexer<#s, Self>, #action) -> #private::Outcome<Self, #error> {
                    match __action { #(#others)* _ => #private::Outcome::Refused }
                }

                #[inline]
                fn __error(#lexer: &mut __automata::Lexer<#s, Self>) -> #error {
                    #make_error
                }
            }

            #[allow(dead_code, single_use_lifetimes)]
            impl<#(#new,)* #(#parameters),*> #this where #predicates {
                /// An iterator over the tokens of `source`.
                #[inline]
                #[must_use]
                pub fn lexer(source: &#s #source) -> __automata::Lexer<#s, Self>
                where
                    // The binder puts the bound off until the call, as the extras may have no default.
                    for<'__any> <Self as __automata::Lexable<#s>>::Extras: ::core::default::Default,
                {
                    __automata::Lexer::new(source)
                }

                /// As `lexer`, with the state for callbacks given.
                #[inline]
                #[must_use]
                pub fn lexer_with_extras(source: &#s #source, extras: #extras) -> __automata::Lexer<#s, Self> {
                    __automata::Lexer::with_extras(source, extras)
                }
            }
        };
    }
}

/// Calls `callback`, and says what becomes of the match. A wrong type is reported at the callback.
fn outcome(callback: &TokenStream, variant: Option<&(Ident, bool)>) -> TokenStream {
    let span = span_of(callback);
    let lexer = lexer_at(span);
    let returned = quote_spanned!(span=> __automata::__private::call(#lexer, #callback));
    let variant = match variant {
        None => return quote_spanned!(span=> __automata::__private::Dropped::outcome(#returned)),
        Some((name, true)) => quote!(Self::#name),
        Some((name, false)) => quote!(|()| Self::#name),
    };
    quote_spanned!(span=> __automata::__private::outcome(#variant, #returned))
}

/// The parameter that holds the lexer, wherever the tokens round it come from.
fn lexer_at(span: Span) -> Ident {
    Ident::new("__lexer", span.resolved_at(Span::call_site()))
}

fn span_of(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
