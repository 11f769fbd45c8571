//! Helpers for tokens, and for the invisible brackets that `macro_rules!` puts round a fragment.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::error;

/// Brackets may nest this deep, so that nothing that recurses over them overflows the stack.
pub(super) const MAX_NESTING: usize = 100;

/// Each token costs some hundred bytes, before any other limit can see it.
const MAX_TOKENS: usize = 1_000_000;

pub(super) fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub(super) fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == wanted)
}

pub(super) fn span_of(tokens: &[TokenTree]) -> Span {
    tokens.first().map_or_else(Span::call_site, TokenTree::span)
}

/// The type `kind`, with `lifetime` wherever it leaves one out.
pub(super) fn with_lifetime(kind: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let tokens = trees(kind);
    let mut result = TokenStream::new();
    // A function's type has lifetimes of its own, up to the next comma or closing angle bracket outside it.
    let mut depth_in_function = None;
    for (at, token) in tokens.iter().enumerate() {
        let is =
            |punct| is_punct(Some(token), punct) && !is_punct(tokens.get(at.wrapping_sub(1)), '-');
        depth_in_function = match depth_in_function {
            None => ["fn", "Fn", "FnMut", "FnOnce"]
                .iter()
                .any(|word| is_word(Some(token), word))
                .then_some(0),
            Some(0) if is(',') || is('>') => None,
            Some(depth) => Some(depth + i32::from(is('<')) - i32::from(is('>'))),
        };
        match token {
            _ if depth_in_function.is_some() => token.to_tokens(&mut result),
            TokenTree::Group(group) => {
                let inner = with_lifetime(group.stream(), lifetime);
                result.extend([regrouped(group, group.delimiter(), inner)]);
            }
            _ if is_punct(Some(token), '&') && !is_punct(tokens.get(at + 1), '\'') => {
                result.extend(quote!(&#lifetime));
            }
            _ if is_word(Some(token), "_") && is_punct(tokens.get(at.wrapping_sub(1)), '\'') => {
                lifetime.ident.to_tokens(&mut result);
            }
            _ => token.to_tokens(&mut result),
        }
    }
    result
}

fn regrouped(old: &Group, delimiter: Delimiter, tokens: TokenStream) -> TokenTree {
    let mut group = Group::new(delimiter, tokens);
    group.set_span(old.span());
    group.into()
}

/// The tokens of `stream`, without invisible brackets at its top level.
pub(super) fn trees(stream: TokenStream) -> Vec<TokenTree> {
    let opened = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => trees(group.stream()),
        token => vec![token],
    };
    stream.into_iter().flat_map(opened).collect()
}

/// Like [`trees`], for a list of arguments. A fragment inside a larger expression gets parentheses,
/// so `$sum * 2` in a callback keeps its meaning.
pub(super) fn operands(stream: TokenStream) -> Vec<TokenTree> {
    let (mut flat, mut tokens) = (Vec::new(), stream.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let inner = match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                operands(group.stream())
            }
            _ => {
                flat.push(token);
                continue;
            }
        };
        let is_value = is_punct(flat.last(), '=')
            && matches!(flat.iter().nth_back(1), Some(TokenTree::Ident(_)));
        let is_whole = (flat.is_empty() || is_punct(flat.last(), ',') || is_value)
            && (tokens.peek().is_none() || is_punct(tokens.peek(), ','));
        let is_path = |pair: &[TokenTree]| {
            pair.iter().any(|token| is_punct(Some(token), ':') || is_punct(Some(token), '\''))
        };
        if is_whole || inner.windows(2).all(is_path) {
            flat.extend(inner);
        } else {
            flat.push(Group::new(Delimiter::Parenthesis, inner.into_iter().collect()).into());
        }
    }
    flat
}

/// Removes the invisible brackets at every depth. Those that decide what an operator applies to
/// become parentheses.
pub(super) fn flatten(
    tokens: TokenStream,
    has_operators: bool,
    depth: usize,
    count: &mut usize,
    mistake: &mut Option<syn::Error>,
) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        *count += 1;
        match token {
            token if *count > MAX_TOKENS => {
                let problem = format_args!("the definition has more than {MAX_TOKENS} tokens");
                let help = "split it, or put a list in a file";
                mistake.get_or_insert(error(token.span(), problem, help));
                break;
            }
            TokenTree::Group(group) if depth == MAX_NESTING => {
                let problem = format_args!("brackets nest more than {MAX_NESTING} deep");
                let help = "give the inner part a rule of its own";
                mistake.get_or_insert(error(group.span_open(), problem, help));
            }
            TokenTree::Group(group) => {
                // Square brackets hold attributes and lists.
                let has_operators = has_operators && group.delimiter() != Delimiter::Bracket;
                let inner = flatten(group.stream(), has_operators, depth + 1, count, mistake);
                let is_in_range =
                    is_punct(tokens.peek(), '.') || is_punct(flat.iter().nth_back(1), '.');
                let delimiter = match group.delimiter() {
                    Delimiter::None if (has_operators || is_in_range) && is_compound(&inner) => {
                        Delimiter::Parenthesis
                    }
                    Delimiter::None => {
                        flat.extend(inner);
                        continue;
                    }
                    visible => visible,
                };
                flat.push(regrouped(&group, delimiter, inner.into_iter().collect()));
            }
            token => flat.push(token),
        }
    }
    flat
}

/// Whether `tokens` apply an operator on languages. The `X == Y` of an assertion is no language.
fn is_compound(tokens: &[TokenTree]) -> bool {
    let is_any = |at: usize, signs: &str| signs.chars().any(|sign| is_punct(tokens.get(at), sign));
    let is_claim = (0..tokens.len()).any(|at| is_any(at, "=<") && is_any(at + 1, "="));
    !is_claim && (is_any(0, "!") || (1..tokens.len()).any(|at| is_any(at, "|&-*+?")))
}
