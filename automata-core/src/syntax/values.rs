//! The values of `words! { struct Name: Type = { "key" | "other" => value, ... }; }`.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use syn::Lifetime;

use super::error;
use super::tokens::{is_punct, operands, span_of, trees, with_lifetime};

pub(super) const EXAMPLE: &str = "struct Name: Type = { \"key\" => value, ... };";

pub(crate) struct Values {
    pub(crate) kind: TokenStream,
    /// In the order written.
    pub(crate) expressions: Vec<TokenStream>,
    /// For each key, the number of its expression.
    pub(crate) of_key: Vec<usize>,
}

impl Values {
    /// Reads what follows the colon. Returns the keys as a plain list, so that the later stages know no values.
    pub(super) fn parse(
        colon: &TokenTree,
        tokens: &[TokenTree],
        values: &mut Option<Self>,
    ) -> syn::Result<TokenStream> {
        let fail = |span, problem| error(span, problem, format_args!("write `{EXAMPLE}`"));
        // The type may have an `=` of its own.
        let equals = (1..tokens.len()).rev().find(|&at| is_punct(tokens.get(at), '='));
        let Some(equals) = equals else {
            return Err(fail(colon.span(), "expected the type of the values, and then `=`"));
        };
        // Values are constants, so as in a `const`, `&str` means `&'static str`.
        let kind = tokens[..equals].iter().cloned().collect();
        let kind = with_lifetime(kind, &Lifetime::new("'static", colon.span()));
        let values = values.insert(Self { kind, expressions: Vec::new(), of_key: Vec::new() });
        match &tokens[equals + 1..] {
            [TokenTree::Group(map), rest @ ..] if map.delimiter() == Delimiter::Brace => {
                let mut keys = Group::new(Delimiter::Bracket, values.entries(map.stream())?);
                keys.set_span(map.span());
                Ok([keys.into()].into_iter().chain(rest.iter().cloned()).collect())
            }
            _ => {
                let span = tokens.get(equals + 1).unwrap_or(&tokens[equals]).span();
                Err(fail(span, "expected the keys and their values, in braces"))
            }
        }
    }

    /// A value may have commas of its own, as in `f::<A, B>`, so it reaches to the last one before the next `=>`.
    fn entries(&mut self, map: TokenStream) -> syn::Result<TokenStream> {
        let tokens = Vec::from_iter(map);
        let is_arrow =
            |at: usize| is_punct(tokens.get(at), '=') && is_punct(tokens.get(at + 1), '>');
        let next_arrow = |from: usize| (from..tokens.len()).find(|&at| is_arrow(at));
        let is_comma = |at: &usize| is_punct(tokens.get(*at), ',');
        let lacks_value = |at: usize| {
            error(
                tokens[at].span(),
                "this key has no value",
                "write `\"key\" => value`, or `\"one\" | \"other\" => value`",
            )
        };
        let (mut keys, mut start) = (Vec::new(), 0);
        while start < tokens.len() {
            let arrow = next_arrow(start).filter(|&arrow| !(start..arrow).any(|at| is_comma(&at)));
            let arrow = arrow.ok_or_else(|| lacks_value(start))?;
            let end = match next_arrow(arrow + 2) {
                Some(next) => (arrow..next).rfind(is_comma).ok_or_else(|| {
                    error(
                        tokens[next - 1].span(),
                        "expected `,` before this key",
                        "end each entry with a comma",
                    )
                })?,
                None => tokens.len() - usize::from(is_comma(&(tokens.len() - 1))),
            };
            let is_key = |at: &usize| is_comma(&(at - 1)) && tokens[*at].to_string().ends_with('"');
            if let Some(key) = (arrow + 2..end).find(is_key) {
                return Err(lacks_value(key));
            }
            if end == arrow + 2 {
                return Err(lacks_value(start));
            }
            let written = trees(tokens[start..arrow].iter().cloned().collect());
            for key in written.split(|token| is_punct(Some(token), '|')) {
                if key.is_empty() {
                    return Err(error(
                        span_of(&tokens[start..]),
                        "a key is missing",
                        "write a string on each side of `|`, and before `=>`",
                    ));
                }
                keys.extend(key.iter().cloned().chain([Punct::new(',', Spacing::Alone).into()]));
                self.of_key.push(self.expressions.len());
            }
            let value = operands(tokens[arrow + 2..end].iter().cloned().collect());
            self.expressions.push(value.into_iter().collect());
            start = end + 1;
        }
        Ok(keys.into_iter().collect())
    }
}
