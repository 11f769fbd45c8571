//! What a word list has beside its tables: the type of its words, and their values.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::syntax::{Head, Values};

pub(super) fn methods(head: &Head, name: &Ident) -> TokenStream {
    let krate = &head.krate;
    let word = match head.options.bytes {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    };
    let values = head.values().map(|values| {
        let Values { kind, expressions, of_key } = values;
        // Where each key has a value of its own, no table has to say which.
        let places = if of_key.len() == expressions.len() { &[][..] } else { of_key };
        let places = places.iter().copied().map(Literal::usize_unsuffixed);
        let count = Literal::usize_unsuffixed(expressions.len());
        quote!(#krate::__word_values!(#name, #word, #kind, #count, [#(#expressions),*], [#(#places),*]);)
    });
    quote!(#krate::__listed!(#name, #word); #values)
}

/// The methods of a map in source that depends on nothing.
#[cfg(feature = "generate")]
pub(crate) fn standalone(head: &Head, name: &Ident) -> TokenStream {
    let Some(Values { kind, expressions, of_key }) = head.values() else { return quote!() };
    let conditions = super::conditions(head);
    let (count, places) =
        (expressions.len(), of_key.iter().copied().map(Literal::usize_unsuffixed));
    let (word, read) = match head.options.bytes {
        true => (quote!([u8]), quote!(word_bytes)),
        false => (quote!(str), quote!(word)),
    };
    quote! {
        #conditions
        const _: () = {
            static __VALUES: [#kind; #count] = [#(#expressions),*];
            static __PLACES: &[u32] = &[#(#places),*];

            impl #name {
                /// The value of `key`.
                #[must_use]
                pub fn get<__I: AsRef<[u8]> + ?Sized>(self, key: &__I) -> Option<&'static #kind> {
                    self.value(self.index_of(key)?)
                }

                /// The value of the word with this number.
                #[must_use]
                pub fn value(self, index: usize) -> Option<&'static #kind> {
                    Some(&__VALUES[*__PLACES.get(index)? as usize])
                }

                /// Each key with its value, in the order written.
                pub fn entries(self) -> impl Iterator<Item = (&'static #word, &'static #kind)> {
                    (0..).map_while(move |index| self.#read(index).zip(self.value(index)))
                }
            }
        };
    }
}
