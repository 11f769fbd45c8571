//! Lists of tokens with commas between them, where a type or a closure may hold commas of its own.
//!
//! syn could parse these only with its features `full` and `derive`, which every user would have to build.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::syntax::error;

/// The tokens of `stream`, without the invisible brackets that `macro_rules!` puts round its arguments.
pub(super) fn trees(stream: TokenStream) -> Vec<TokenTree> {
    let (mut flat, mut open) = (Vec::new(), vec![stream.into_iter()]);
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push(group.stream().into_iter());
            }
            Some(token) => flat.push(token),
            None => drop(open.pop()),
        }
    }
    flat
}

/// Like [`trees`], for a list of arguments. A fragment inside a larger expression gets parentheses,
/// so `$sum * 2` in a callback keeps its meaning.
fn operands(stream: TokenStream) -> Vec<TokenTree> {
    let (mut flat, mut tokens) = (Vec::new(), stream.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let TokenTree::Group(group) = &token else {
            flat.push(token);
            continue;
        };
        if group.delimiter() != Delimiter::None {
            flat.push(token);
            continue;
        }
        let inner = operands(group.stream());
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

pub(in crate::syntax) fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub(super) fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == wanted)
}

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

    pub(super) fn unknown(&self, known: &[&str]) -> syn::Error {
        let name = self.name.to_string();
        let all = format!("the options are `{}`", known.join("`, `"));
        let help = crate::syntax::suggest::help(&name, known.iter().copied(), &all);
        error(self.name.span(), format_args!("unknown option `{name}`"), help)
    }

    /// Fails if `seen` has its name, and adds it.
    pub(super) fn once(&self, seen: &mut Vec<Ident>) -> syn::Result<()> {
        if seen.contains(self.name) {
            let problem = format_args!("`{}` is given twice", self.name);
            return Err(error(self.name.span(), problem, "remove one of them"));
        }
        seen.push(self.name.clone());
        Ok(())
    }
}

pub(super) fn span_of(tokens: &[TokenTree]) -> Span {
    tokens.first().map_or_else(Span::call_site, TokenTree::span)
}
