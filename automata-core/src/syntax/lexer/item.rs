//! The shape of the enum. The compiler has already found it well formed.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{Ident, Lifetime};

use super::Settings;
use super::arguments::{angle, split};
use crate::syntax::error;
use crate::syntax::tokens::{is_punct, is_word, span_of, trees, with_lifetime};

/// What stands between the brackets of an attribute.
pub(super) type Attribute = Vec<TokenTree>;

pub(super) struct Item {
    pub(super) attributes: Vec<Attribute>,
    pub(super) name: Ident,
    parameters: Vec<TokenTree>,
    /// What follows `where`.
    predicates: Vec<TokenTree>,
    pub(super) variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub(super) attributes: Vec<Attribute>,
    pub(super) name: Ident,
    pub(super) fields: Fields,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fields {
    None,
    /// One, with no name.
    One,
    Other,
}

/// The generic parts of the `impl`s of a lexer.
pub(crate) struct Generics {
    /// The lifetime of the text.
    pub(crate) source: Lifetime,
    /// Whether that is none of `parameters`.
    pub(crate) source_is_new: bool,
    pub(crate) parameters: Vec<TokenStream>,
    pub(crate) arguments: Vec<TokenStream>,
    pub(crate) predicates: TokenStream,
}

impl Item {
    pub(super) fn parse(tokens: TokenStream) -> syn::Result<Self> {
        let tokens = trees(tokens);
        let (attributes, rest) = attributes(&tokens);
        let keyword = rest.iter().position(|token| is_word(Some(token), "enum"));
        let Some([_, TokenTree::Ident(name), middle @ .., TokenTree::Group(body)]) =
            keyword.map(|at| &rest[at..])
        else {
            let help = "make it an enum with a variant for each kind of token";
            return Err(error(span_of(rest), "only an enum can derive `Lexer`", help));
        };
        let mut depth = 0;
        let closed = (0..middle.len()).find(|&at| {
            depth += angle(middle, at);
            depth == 0
        });
        let (parameters, clause) = match closed {
            Some(at) if at > 0 => (&middle[1..at], &middle[at + 1..]),
            _ => (&[][..], middle),
        };
        let body = trees(body.stream());
        Ok(Self {
            attributes,
            name: name.clone(),
            parameters: parameters.to_vec(),
            predicates: clause.iter().skip(1).cloned().collect(),
            variants: body.split(|token| is_punct(Some(token), ',')).filter_map(variant).collect(),
        })
    }

    fn parameters(&self) -> Vec<&[TokenTree]> {
        split(&self.parameters).into_iter().map(|it| attributes(it).1).collect()
    }

    fn lifetimes(&self) -> Vec<Lifetime> {
        let lifetime = |it: &[TokenTree]| syn::parse2(it.iter().take(2).cloned().collect()).ok();
        self.parameters().into_iter().filter_map(lifetime).collect()
    }

    /// The option `lifetime` picks one of the enum's lifetimes. If it has none, it names a new one.
    pub(super) fn check_lifetime(&self, settings: &Settings) -> syn::Result<()> {
        match (&settings.lifetime, &self.lifetimes()[..]) {
            (Some(Some(chosen)), own @ [first, ..]) if !own.contains(chosen) => Err(error(
                chosen.span(),
                format_args!("`{}` has no lifetime `{chosen}`", self.name),
                format_args!(
                    "write `lifetime = {first}`, or `lifetime = none` if no token borrows the text"
                ),
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn generics(&self, settings: &Settings) -> Generics {
        let (parameters, lifetimes) = (self.parameters(), self.lifetimes());
        let fresh = if lifetimes.iter().any(|own| own.ident == "s") { "'__source" } else { "'s" };
        let chosen = settings.lifetime.clone().unwrap_or_else(|| lifetimes.first().cloned());
        let source = chosen.unwrap_or_else(|| Lifetime::new(fresh, Span::call_site()));
        let mut generics = Generics {
            source_is_new: !lifetimes.contains(&source),
            source,
            parameters: Vec::new(),
            arguments: Vec::new(),
            predicates: self
                .predicates
                .iter()
                .filter(|_| settings.types.is_empty())
                .cloned()
                .collect(),
        };
        for parameter in parameters {
            let name = match parameter {
                [quote, _, ..] if is_punct(Some(quote), '\'') => &parameter[..2],
                [keyword, _, ..] if is_word(Some(keyword), "const") => &parameter[1..2],
                _ => &parameter[..parameter.len().min(1)],
            };
            let fixed =
                settings.types.iter().find(|(own, _)| is_word(name.first(), &own.to_string()));
            if let Some((_, kind)) = fixed {
                generics.arguments.push(with_lifetime(kind.clone(), &generics.source));
                continue;
            }
            let mut depth = 0;
            let default = (0..parameter.len()).find(|&at| {
                depth += angle(parameter, at);
                depth == 0 && is_punct(parameter.get(at), '=')
            });
            generics
                .parameters
                .push(parameter[..default.unwrap_or(parameter.len())].iter().cloned().collect());
            generics.arguments.push(name.iter().cloned().collect());
        }
        generics
    }
}

/// Takes the attributes off the front of `tokens`.
fn attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(attribute), rest @ ..] = tokens
        && is_punct(Some(hash), '#')
    {
        attributes.push(trees(attribute.stream()));
        tokens = rest;
    }
    (attributes, tokens)
}

fn variant(tokens: &[TokenTree]) -> Option<Variant> {
    let (attributes, [TokenTree::Ident(name), rest @ ..]) = attributes(tokens) else { return None };
    let fields = match rest.first() {
        Some(TokenTree::Group(fields)) => {
            let is_tuple = fields.delimiter() == Delimiter::Parenthesis;
            if is_tuple && split(&trees(fields.stream())).len() == 1 {
                Fields::One
            } else {
                Fields::Other
            }
        }
        _ => Fields::None,
    };
    Some(Variant { attributes, name: name.clone(), fields })
}
