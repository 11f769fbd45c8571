//! The fields for named groups.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::plan::Field;

/// These cannot be raw identifiers.
const RESERVED: [&str; 5] = ["_", "Self", "crate", "self", "super"];

/// The fields as `__capturing!` takes them. A name that is no identifier, such as `a.b`, gets none.
pub(super) fn fields(fields: &[Field]) -> TokenStream {
    let field = |Field { name, indices, is_required }: &Field| {
        let name = if RESERVED.contains(&name.as_str()) {
            Some(format!("{name}_"))
                .filter(|name| fields.iter().all(|other| other.name != *name))?
        } else {
            name.clone()
        };
        if !name.starts_with(|first| first == '_' || is_xid_start(first))
            || !name.chars().all(is_xid_continue)
        {
            return None;
        }
        let name = Ident::new_raw(&name, Span::call_site());
        let kind = if *is_required { quote!(required) } else { quote!(optional) };
        let indices = indices.iter().copied().map(Literal::usize_unsuffixed);
        Some(quote!(#name, #kind, [#(#indices),*],))
    };
    fields.iter().filter_map(field).collect()
}
