//! A string that is a literal, or is put together by `concat!`.

use proc_macro2::{Ident, TokenTree};
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::site::Piece;
use super::{Site, error};

/// A string, and where each part of it was written.
#[derive(Clone)]
pub(crate) struct Assembled {
    pub(crate) text: String,
    pub(crate) site: Site,
}

impl Assembled {
    /// Reads a string literal or a call of `concat!`, if one is next.
    pub(super) fn parse(input: ParseStream<'_>) -> syn::Result<Option<Self>> {
        if input.peek(syn::LitStr) {
            let literal: syn::LitStr = input.parse()?;
            return Ok(Some(Self { text: literal.value(), site: Site::Token(literal.span()) }));
        }
        let span = input.span();
        let (mut text, mut pieces) = (String::new(), Vec::new());
        if !append_call(input, &mut text, &mut pieces)? {
            return Ok(None);
        }
        let site = if pieces.is_empty() { Site::Token(span) } else { Site::Pieces(pieces.into()) };
        Ok(Some(Self { text, site }))
    }
}

/// The error for what is next in `input`, which stands where a string should.
pub(super) fn not_a_literal(input: ParseStream<'_>, help: &str) -> syn::Error {
    let is_value = input.cursor().ident().is_some() && !input.peek(syn::LitBool)
        || input.peek(Token![&])
        || input.peek(Token![::]);
    let reason = ": a macro cannot see the value of a constant, a variable or another macro";
    let problem = format_args!("expected a string literal{}", if is_value { reason } else { "" });
    error(input.span(), problem, help)
}

/// Appends what a call of `concat!` or `stringify!` gives, if one is next. Recursion is bounded by
/// the limit on nested brackets.
fn append_call(
    input: ParseStream<'_>,
    text: &mut String,
    pieces: &mut Vec<Piece>,
) -> syn::Result<bool> {
    let Some(name) = standard_macro(&input.fork()) else { return Ok(false) };
    standard_macro(input);
    let Ok(TokenTree::Group(arguments)) = input.parse() else {
        return Err(error(name.span(), "expected arguments", format_args!("write `{name}!(...)`")));
    };
    if name == "stringify" {
        // How the compiler spaces several tokens may change from one release to the next.
        let Ok(token @ (TokenTree::Ident(_) | TokenTree::Literal(_))) =
            syn::parse2(arguments.stream())
        else {
            let problem = "here `stringify!` takes one name or one literal";
            return Err(error(arguments.span(), problem, "write the text as a string literal"));
        };
        pieces.push(Piece::new(text.len(), Site::Token(token.span())));
        *text += &token.to_string();
        return Ok(true);
    }
    let append_all = |input: ParseStream<'_>| {
        while !input.is_empty() {
            if !append_call(input, text, pieces)? {
                pieces.push(Piece::new(text.len(), Site::Token(input.span())));
                *text += &literal(input)?;
            }
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(error(input.span(), "expected `,`", "separate the parts with commas"));
            }
        }
        Ok(true)
    };
    syn::parse::Parser::parse2(append_all, arguments.stream())
}

/// Reads `concat!` or `stringify!`, with or without the path of the standard library.
fn standard_macro(input: ParseStream<'_>) -> Option<Ident> {
    input.parse::<Option<Token![::]>>().ok()?;
    let mut name: Ident = input.parse().ok()?;
    if name == "std" || name == "core" {
        input.parse::<Token![::]>().ok()?;
        name = input.parse().ok()?;
    }
    input.parse::<Token![!]>().ok()?;
    (name == "concat" || name == "stringify").then_some(name)
}

/// Reads a literal, and spells it as `concat!` does.
fn literal(input: ParseStream<'_>) -> syn::Result<String> {
    if !input.peek(Lit) {
        let help = "write the text here, or pass it in as a fragment of a `macro_rules!`; in `regex!`, a part can have a name: #[automaton(subpattern name = \"...\")] and `(?&name)`";
        return Err(not_a_literal(input, help));
    }
    let span = input.span();
    Ok(match input.parse()? {
        Lit::Str(text) => text.value(),
        Lit::Char(symbol) => symbol.value().into(),
        Lit::Int(number) => number.base10_digits().to_owned(),
        Lit::Float(number) => {
            let written = number.to_string();
            written[..written.len() - number.suffix().len()].replace('_', "")
        }
        Lit::Bool(flag) => flag.value.to_string(),
        _ => {
            let problem = "`concat!` takes strings, characters, numbers and booleans";
            return Err(error(span, problem, "write it as a plain string"));
        }
    })
}
