//! Lists of tokens with commas between them, where a type or a closure may hold commas of its own.
//!
//! syn could parse these only with its features `full` and `derive`, which every user would have to build.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};

use crate::syntax::error;
use crate::syntax::tokens::{is_punct, operands};

/// How the token at `at` changes the depth of angle brackets in a type.
pub(super) fn angle(tokens: &[TokenTree], at: usize) -> isize {
    let is_arrow = matches!(tokens.get(at.wrapping_sub(1)),
        Some(TokenTree::Punct(before)) if matches!(before.as_char(), '-' | '=') && before.spacing() == Spacing::Joint);
    isize::from(is_punct(tokens.get(at), '<'))
        - isize::from(is_punct(tokens.get(at), '>') && !is_arrow)
}

/// Cuts `tokens` at their commas, and leaves out empty parts. A part is a type or a path, until the
/// body of a closure begins: there `<` is a bracket only where a comparison cannot stand.
pub(super) fn split(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut parts, mut start) = (Vec::new(), 0);
    let (mut depth, mut bars) = (0, 0);
    for at in 0..tokens.len() {
        let before = |distance: usize| tokens.get(at.wrapping_sub(distance));
        if depth == 0 && bars != 1 && is_punct(tokens.get(at), ',') {
            parts.push(&tokens[start..at]);
            (start, bars) = (at + 1, 0);
        } else if bars < 2 && is_punct(tokens.get(at), '|') {
            bars += 1;
        } else if bars < 2 || depth > 0 || is_punct(before(1), ':') || is_punct(before(1), '|') {
            depth = (depth + angle(tokens, at)).max(0);
        } else if is_punct(tokens.get(at), '>') && is_punct(before(1), '-') {
            // A return type runs up to the block that ends the closure.
            bars = 0;
        }
    }
    parts.push(&tokens[start..]);
    parts.retain(|part| !part.is_empty());
    parts
}

/// `name`, `name = value`, `name(list)` and the like.
pub(super) struct Argument<'a> {
    pub(super) name: &'a Ident,
    pub(super) rest: &'a [TokenTree],
}

impl<'a> Argument<'a> {
    pub(super) fn of(tokens: &'a [TokenTree]) -> Option<Self> {
        match tokens {
            [TokenTree::Ident(name), rest @ ..] => Some(Self { name, rest }),
            _ => None,
        }
    }

    /// The error for an argument that does not look like `example`.
    pub(super) fn malformed(&self, example: &str) -> syn::Error {
        let span = self.rest.get(1).or(self.rest.first()).map_or(self.name.span(), TokenTree::span);
        error(
            span,
            format_args!("cannot read this `{}`", self.name),
            format_args!("write `{example}`"),
        )
    }

    /// What follows `=`.
    pub(super) fn value(&self, example: &str) -> syn::Result<TokenStream> {
        match self.rest {
            [equals, value @ ..] if is_punct(Some(equals), '=') && !value.is_empty() => {
                Ok(value.iter().cloned().collect())
            }
            _ => Err(self.malformed(example)),
        }
    }

    /// What stands in its parentheses, if that is all there is.
    pub(super) fn list(&self) -> Option<Vec<TokenTree>> {
        match self.rest {
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                Some(operands(list.stream()))
            }
            _ => None,
        }
    }

    pub(super) fn number(&self) -> syn::Result<usize> {
        let example = format!("{} = 3", self.name);
        let literal = syn::parse2::<syn::LitInt>(self.value(&example)?);
        literal.and_then(|literal| literal.base10_parse()).map_err(|_| self.malformed(&example))
    }

    /// The name alone means `true`.
    pub(super) fn flag(&self) -> syn::Result<bool> {
        if self.rest.is_empty() {
            return Ok(true);
        }
        let example = format!("{} = false", self.name);
        let literal = syn::parse2::<syn::LitBool>(self.value(&example)?);
        literal.map(|literal| literal.value).map_err(|_| self.malformed(&example))
    }
}
