//! A transducer as an enum of states and a `match`.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::lower::transducer::Transducer;
use crate::model::{Map, StateId};
use crate::syntax::Head;

/// The type and its methods. `notes` are items that go beside them.
pub(crate) fn transducer(
    head: &Head,
    definition: &Transducer,
    is_moore: bool,
    notes: TokenStream,
) -> TokenStream {
    let Some(item) = &head.item else { return notes };
    // If the types are not known, the output type holds the error, so that its uses give no more.
    let notes = if item.types.is_some() { notes } else { quote!(type __Unknown = [(); #notes];) };
    let summary = super::summary::of_transducer(definition, is_moore);
    super::declared(head, &summary, notes, &|name| methods(head, name, definition, is_moore))
}

fn variant(state: StateId) -> Ident {
    format_ident!("S{}", state.0)
}

fn methods(head: &Head, name: &Ident, definition: &Transducer, is_moore: bool) -> TokenStream {
    let (krate, machine) = (&head.krate, &definition.machine);
    // After a mistake in the head, the stand-in takes any input.
    let (generics, input, output) = match head.item.as_ref().and_then(|item| item.types.as_ref()) {
        Some([input, output]) => (None, input.clone(), output.clone()),
        None => (Some(quote!(<__I>)), quote!(__I), quote!(__Unknown)),
    };
    let (variants, count): (Vec<Ident>, _) = (
        machine.states().map(variant).collect(),
        Literal::usize_unsuffixed(machine.states().len()),
    );
    let (transition, state_output) =
        (transition(definition, &input, &output), state_output(definition));
    let moore = is_moore.then(|| {
        quote! {
            impl #krate::__private::CompiledMoore for #name {
                type Output = #output;

                #[inline]
                fn output(__state: __State) -> #output { #state_output }
            }
        }
    });
    quote! {
        #[doc(hidden)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        pub enum __State { #(#variants),* }

        impl #generics #krate::Transducer<#input> for #name {
            type Output = #output;

            #transition
        }
        #moore
        #krate::__transducer!(#name, __State, __State::S0, #count);
    }
}

/// The function that takes one step.
fn transition(definition: &Transducer, input: &TokenStream, output: &TokenStream) -> TokenStream {
    let (variants, labels) = (definition.machine.states().map(variant), &definition.named_inputs);
    let arms = definition.machine.states().map(|state| arms(definition, state));
    quote! {
        // Two names for one value are a conflict that only the compiler can see.
        #[deny(unreachable_patterns)]
        #[allow(clippy::manual_range_patterns, clippy::unnested_or_patterns)]
        #[inline]
        fn transition(__state: &mut __State, __input: #input) -> ::core::option::Option<#output> {
            // As a pattern, a misspelt name would match everything. As a value, it is an error.
            #(let _: #input = #labels;)*
            match *__state {
                #(__State::#variants => match __input {
                    #arms
                    #[allow(unreachable_patterns)]
                    _ => ::core::option::Option::None,
                },)*
            }
        }
    }
}

/// The output of `__state` in a Moore machine.
fn state_output(definition: &Transducer) -> TokenStream {
    let variants = definition.machine.states().map(variant);
    let outputs = definition.state_outputs.iter().map(|&n| &definition.outputs[n as usize]);
    match definition.state_outputs[..] {
        [] => quote!(::core::unreachable!()),
        _ => quote!(match __state { #(__State::#variants => #outputs,)* }),
    }
}

/// The methods that mention the user's types, for standalone code whose own types are in `module`.
#[cfg(feature = "generate")]
pub(crate) fn standalone(
    head: &Head,
    definition: &Transducer,
    is_moore: bool,
    module: &Ident,
) -> TokenStream {
    let item = head.item.as_ref().and_then(|item| Some((&item.name, item.types.as_ref()?)));
    let (name, [input, output]) = item.expect("a transducer that was parsed has a name and types");
    let (transition, state_output) =
        (transition(definition, input, output), state_output(definition));
    let moore = is_moore.then(|| {
        quote! {
            /// The output of the state that the machine is in.
            #[must_use]
            pub fn output(&self) -> #output {
                let __state = self.0;
                #state_output
            }
        }
    });
    let inherited = super::declaration::inherited_attributes(head);
    quote! {
        #inherited
        const _: () = {
            use self::#module::State as __State;

            #transition

            impl #module::Running {
                /// Takes the transition on an input and gives its output. If there is none, the machine stays.
                pub fn step(&mut self, __input: #input) -> ::core::option::Option<#output> {
                    transition(&mut self.0, __input)
                }
                #moore
            }

            impl #name {
                /// The output for each input, up to an error at the first that has no transition.
                pub fn run<__I: ::core::iter::IntoIterator<Item = #input>>(
                    self,
                    __inputs: __I,
                ) -> impl ::core::iter::Iterator<Item = ::core::result::Result<#output, #module::NoTransition>> {
                    #module::outputs(__inputs, #module::Running::step)
                }
            }
        };
    }
}

/// One arm for all the inputs that have the same effect.
fn arms(definition: &Transducer, state: StateId) -> TokenStream {
    let mut effects: Map<(u32, StateId), Vec<&TokenStream>> = Map::new();
    for (&input, &output, to) in definition.machine.transitions(state) {
        effects.or_default((output, to)).push(&definition.inputs[input as usize]);
    }
    let arms = effects.iter().map(|&((output, to), ref labels)| {
        let (output, to) = (&definition.outputs[output as usize], variant(to));
        quote!(#(#labels)|* => { *__state = __State::#to; ::core::option::Option::Some(#output) })
    });
    quote!(#(#arms)*)
}
