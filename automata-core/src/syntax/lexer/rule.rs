//! `#[token(...)]`, `#[regex(...)]` and `skip(...)`.

use std::fmt;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::Lit;

use super::Effect;
use super::arguments::{Argument, split};
use crate::model::Folding;
use crate::syntax::tokens::{is_punct, is_word, span_of};
use crate::syntax::{error, options};

const OPTIONS: [&str; 5] = ["priority", "callback", "ignore", "ignore_case", "allow_greedy"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Token,
    Regex,
}

/// A string literal or a byte string.
pub(crate) struct Text {
    pub(crate) bytes: Vec<u8>,
    pub(crate) is_unicode: bool,
    pub(crate) span: Span,
    spelling: String,
}

impl Text {
    pub(super) fn parse(tokens: TokenStream) -> Option<Self> {
        let spelling = tokens.to_string();
        let (bytes, is_unicode, span) = match syn::parse2(tokens).ok()? {
            Lit::Str(text) => (text.value().into_bytes(), true, text.span()),
            Lit::ByteStr(bytes) => (bytes.value(), false, bytes.span()),
            _ => return None,
        };
        Some(Self { bytes, is_unicode, span, spelling })
    }
}

pub(crate) struct Rule {
    pub(crate) kind: Kind,
    pub(crate) text: Text,
    /// A rule that skips has none.
    pub(super) variant: Option<Ident>,
    pub(crate) priority: Option<usize>,
    pub(crate) folding: Option<Folding>,
    pub(super) callback: Option<TokenStream>,
    /// A rule that only skips has none.
    pub(crate) effect: Option<Effect>,
}

impl Rule {
    /// The rule that an attribute of `variant` gives, if it is ours.
    pub(super) fn of_attribute(tokens: &[TokenTree], variant: &Ident) -> syn::Result<Option<Self>> {
        let Some(attribute) = Argument::of(tokens) else { return Ok(None) };
        let kind = match attribute.name.to_string().as_str() {
            "token" => Kind::Token,
            "regex" => Kind::Regex,
            "lexer" => {
                let problem = "these options are for the whole lexer";
                return Err(error(attribute.name.span(), problem, "put them before the enum"));
            }
            _ => return Ok(None),
        };
        let list = attribute.list().unwrap_or_default();
        Self::parse(kind, attribute.name, &list, Some(variant.clone())).map(Some)
    }

    pub(super) fn parse(
        kind: Kind,
        word: &Ident,
        list: &[TokenTree],
        variant: Option<Ident>,
    ) -> syn::Result<Self> {
        let parts = split(list);
        let Some(text) =
            parts.first().and_then(|first| Text::parse(first.iter().cloned().collect()))
        else {
            let span = list.first().map_or(word.span(), TokenTree::span);
            return Err(error(
                span,
                "expected a string literal",
                format_args!("write `{word}(\"...\")`"),
            ));
        };
        let mut rule = Self {
            kind,
            text,
            variant,
            priority: None,
            folding: None,
            callback: None,
            effect: None,
        };
        let mut seen = Vec::new();
        for (position, tokens) in parts[1..].iter().enumerate() {
            let is_option = |option: &Argument<'_>| {
                option.name == "ignore_case"
                    || option.list().is_some()
                    || is_punct(option.rest.first(), '=')
            };
            match Argument::of(tokens) {
                Some(option) if position > 0 || is_option(&option) => {
                    options::check_once(option.name, &mut seen)?;
                    rule.option(&option)?;
                }
                _ if position == 0 => {
                    seen.push(Ident::new("callback", word.span()));
                    rule.callback = Some(callback(tokens)?);
                }
                _ => {
                    let help = "put a callback right after the pattern, or write `callback = ...`";
                    return Err(error(span_of(tokens), "expected an option", help));
                }
            }
        }
        Ok(rule)
    }

    fn option(&mut self, option: &Argument<'_>) -> syn::Result<()> {
        match option.name.to_string().as_str() {
            "priority" => self.priority = Some(option.number()?),
            "callback" => self.callback = Some(option.value("callback = function")?),
            "ignore_case" => self.folding = Some(folding(option)?),
            "ignore" => {
                self.folding = Some(match &option.list().unwrap_or_default()[..] {
                    [word] if is_word(Some(word), "case") => Folding::Unicode,
                    [word] if is_word(Some(word), "ascii_case") => Folding::Ascii,
                    _ => return Err(option.malformed("ignore(case)")),
                });
            }
            // logos asks for this where a rule could make it quadratic.
            "allow_greedy" => drop(option.flag()?),
            _ => return Err(options::unknown(option.name, &OPTIONS)),
        }
        Ok(())
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.variant {
            Some(variant) => write!(f, "the rule {} of `{variant}`", self.text.spelling),
            None => write!(f, "the `skip` rule {}", self.text.spelling),
        }
    }
}

/// A path or a closure, with or without `callback =`.
pub(super) fn callback(tokens: &[TokenTree]) -> syn::Result<TokenStream> {
    match (Argument::of(tokens), tokens) {
        (Some(named), _) if named.name == "callback" && is_punct(named.rest.first(), '=') => {
            named.value("callback = function")
        }
        (_, [TokenTree::Literal(literal), ..]) => Err(error(
            literal.span(),
            "expected a callback",
            "give each pattern an attribute of its own",
        )),
        _ => Ok(tokens.iter().cloned().collect()),
    }
}

/// `ignore_case`, which may be `= "ascii"` or `= false`.
pub(super) fn folding(option: &Argument<'_>) -> syn::Result<Folding> {
    const EXAMPLE: &str = "ignore_case = \"ascii\"";
    match option.value(EXAMPLE).ok().and_then(Text::parse) {
        Some(text) if text.bytes == b"ascii" => Ok(Folding::Ascii),
        Some(_) => Err(option.malformed(EXAMPLE)),
        None => Ok(if option.flag()? { Folding::Unicode } else { Folding::None }),
    }
}
