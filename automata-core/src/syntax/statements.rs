//! The statements of grammars and machines.

use proc_macro2::{Punct, Spacing, Span, TokenStream, TokenTree};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};

use super::error;
use super::tokens::{is_punct, is_word};

/// Tokens up to and including a `;`.
pub(super) struct Statement {
    /// Its first word, unless `->` follows. So keywords are free to be names.
    pub(super) keyword: Option<String>,
    tokens: Vec<TokenTree>,
}

/// Cuts `body` at each `;`. The last one may be left out.
pub(super) fn split(body: TokenStream) -> Vec<Statement> {
    let mut tokens: Vec<TokenTree> = body.into_iter().collect();
    if let Some(last) = tokens.last().filter(|last| !is_punct(Some(last), ';')) {
        let mut semicolon = Punct::new(';', Spacing::Alone);
        semicolon.set_span(last.span());
        tokens.push(semicolon.into());
    }
    let statement = |mut tokens: &[TokenTree]| {
        // Doc comments on statements are comments.
        while let [hash, TokenTree::Group(attribute), rest @ ..] = tokens
            && is_punct(Some(hash), '#')
            && is_word(attribute.stream().into_iter().next().as_ref(), "doc")
        {
            tokens = rest;
        }
        let keyword = match tokens {
            [TokenTree::Ident(word), next, ..] if !is_punct(Some(next), '-') => {
                Some(word.to_string())
            }
            _ => None,
        };
        (tokens.len() > 1).then(|| Statement { keyword, tokens: tokens.to_vec() })
    };
    tokens.split_inclusive(|token| is_punct(Some(token), ';')).filter_map(statement).collect()
}

impl Statement {
    /// The name before `->`, if it begins so.
    pub(super) fn subject(&self) -> Option<String> {
        match &self.tokens[0] {
            TokenTree::Ident(name) if self.keyword.is_none() => Some(name.unraw().to_string()),
            _ => None,
        }
    }

    /// Parses all of it but the `;`.
    pub(super) fn parse<T>(
        &self,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> syn::Result<T> {
        let whole = |input: ParseStream<'_>| {
            if input.peek(Token![#]) {
                return Err(error(
                    input.span(),
                    "an attribute cannot stand here",
                    "put it first, before `struct`",
                ));
            }
            let parsed = parser(input)?;
            if !input.peek(Token![;]) {
                return Err(error(input.span(), "expected `;`", "end each statement with `;`"));
            }
            input.parse::<Token![;]>().map(|_| parsed)
        };
        whole.parse2(self.tokens.iter().cloned().collect())
    }

    /// Parses what stands between the keyword and the `;`.
    pub(super) fn arguments<T>(
        &self,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> syn::Result<T> {
        self.parse(|input| input.parse::<TokenTree>().and_then(|_| parser(input)))
    }
}

/// The name of a state or a rule, where it was written.
#[derive(Clone)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

impl Name {
    pub(super) fn is_next(input: ParseStream<'_>) -> bool {
        input.peek(syn::Ident::peek_any) && !input.peek(Token![_])
    }

    /// An identifier, which may be one of Rust's keywords.
    pub(super) fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if !Self::is_next(input) {
            return Err(input.error("expected a name"));
        }
        let ident = syn::Ident::parse_any(input)?;
        Ok(Self { text: ident.unraw().to_string(), span: ident.span() })
    }
}

/// One or more items with commas between them.
pub(super) fn list<T>(
    input: ParseStream<'_>,
    item: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let mut items = vec![item(input)?];
    while input.parse::<Option<Token![,]>>()?.is_some() && !input.peek(Token![;]) {
        items.push(item(input)?);
    }
    Ok(items)
}

/// `->`, after the name that starts a statement.
pub(super) fn arrow(
    input: ParseStream<'_>,
    name: &Name,
    keywords: &[&str],
    example: &str,
) -> syn::Result<()> {
    if input.parse::<Option<Token![->]>>()?.is_some() {
        return Ok(());
    }
    Err(match super::suggest::nearest(&name.text, keywords.iter().copied()) {
        Some(keyword) => error(
            name.span,
            format_args!("unknown statement `{}`", name.text),
            format_args!("did you mean `{keyword}`?"),
        ),
        None => error(input.span(), "expected `->`", example),
    })
}

/// Takes `word` off the front of `input`, if it is there and does not start another statement.
pub(super) fn word(input: ParseStream<'_>, word: &str) -> bool {
    let is_next = input.cursor().ident().is_some_and(|(ident, _)| ident == word);
    is_next && !input.peek2(Token![->]) && input.parse::<syn::Ident>().is_ok()
}

/// One or more items with `|` between them.
pub(super) fn alternatives<T>(
    input: ParseStream<'_>,
    mut item: impl FnMut() -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let mut items = vec![item()?];
    while input.parse::<Option<Token![|]>>()?.is_some() {
        items.push(item()?);
    }
    Ok(items)
}
