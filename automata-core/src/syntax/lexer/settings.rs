//! `#[lexer(...)]`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use super::arguments::{Argument, split};
use super::item::Attribute;
use super::rule::{Kind, Rule, Text, callback, folding};
use crate::model::options::Options;
use crate::syntax::tokens::{is_word, span_of};
use crate::syntax::{error, options};

const OPTIONS: [&str; 13] = [
    "skip",
    "error",
    "error_span",
    "extras",
    "subpattern",
    "bytes",
    "utf8",
    "ignore_case",
    "type",
    "lifetime",
    "batch",
    "max_states",
    "crate",
];

pub(crate) struct Settings {
    pub(crate) options: Options,
    pub(crate) krate: Option<TokenStream>,
    pub(crate) extras: TokenStream,
    pub(crate) error: TokenStream,
    /// What makes the error for text that no rule matches.
    pub(crate) error_callback: Option<TokenStream>,
    /// `error_span = "attempt"`.
    pub(crate) errors_cover_attempts: bool,
    pub(crate) subpatterns: Vec<(Ident, Text)>,
    /// What the enum's type parameters stand for.
    pub(super) types: Vec<(Ident, TokenStream)>,
    /// Which lifetime is that of the text, if that is said. The inner `None` is none of them.
    pub(super) lifetime: Option<Option<Lifetime>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            options: Options::default(),
            krate: None,
            extras: quote!(()),
            error: quote!(()),
            error_callback: None,
            errors_cover_attempts: false,
            subpatterns: Vec::new(),
            types: Vec::new(),
            lifetime: None,
        }
    }
}

impl Settings {
    /// Returns the rules that skip. It reads on after a mistake, so that the stand-in has the right types.
    pub(super) fn read(&mut self, attributes: &[Attribute]) -> syn::Result<Vec<Rule>> {
        let (mut skips, mut seen, mut result) = (Vec::new(), Vec::new(), Ok(()));
        for attribute in attributes.iter().filter_map(|attribute| Argument::of(attribute)) {
            if attribute.name == "token" || attribute.name == "regex" {
                let help =
                    "put it before a variant, or write #[lexer(skip = \"...\")] to drop the text";
                result =
                    result.and(Err(error(attribute.name.span(), "a rule needs a variant", help)));
            } else if attribute.name != "lexer" {
                continue;
            } else if let Some(list) = attribute.list() {
                for tokens in split(&list) {
                    result = result.and(self.option(tokens, &mut skips, &mut seen));
                }
            } else {
                result = result.and(Err(attribute.malformed("#[lexer(skip = r\"\\s+\")]")));
            }
        }
        result.map(|()| skips)
    }

    fn option(
        &mut self,
        tokens: &[TokenTree],
        skips: &mut Vec<Rule>,
        seen: &mut Vec<Ident>,
    ) -> syn::Result<()> {
        let Some(option) = Argument::of(tokens) else {
            return Err(error(
                span_of(tokens),
                "expected an option",
                "write `skip = \"...\"` to drop text",
            ));
        };
        let name = option.name.to_string();
        if !["skip", "subpattern", "type"].contains(&name.as_str()) {
            options::check_once(option.name, seen)?;
        }
        match name.as_str() {
            "skip" => {
                let value = option.value("").map(|value| value.into_iter().collect());
                let list = option.list().or(value.ok()).unwrap_or_else(|| option.rest.to_vec());
                skips.push(Rule::parse(Kind::Regex, option.name, &list, None)?);
            }
            "error" => self.read_error(&option)?,
            "error_span" => {
                const EXAMPLE: &str = "error_span = \"attempt\"` or `error_span = \"character\"";
                self.errors_cover_attempts = match Text::parse(option.value(EXAMPLE)?) {
                    Some(text) if text.bytes == b"attempt" => true,
                    Some(text) if text.bytes == b"character" => false,
                    _ => return Err(option.malformed(EXAMPLE)),
                };
            }
            "extras" => self.extras = option.value("extras = Type")?,
            "subpattern" => {
                const EXAMPLE: &str = "subpattern digit = \"[0-9]\"";
                let named = Argument::of(option.rest).ok_or_else(|| option.malformed(EXAMPLE))?;
                let known = &mut self.subpatterns.iter().map(|(name, _)| name.clone()).collect();
                options::check_once(named.name, known)?;
                let text =
                    Text::parse(named.value(EXAMPLE)?).ok_or_else(|| named.malformed(EXAMPLE))?;
                self.subpatterns.push((named.name.clone(), text));
            }
            "type" => {
                let named =
                    Argument::of(option.rest).ok_or_else(|| option.malformed("type T = u64"))?;
                self.types.push((named.name.clone(), named.value("type T = u64")?));
            }
            "lifetime" if is_word(option.rest.get(1), "none") => self.lifetime = Some(None),
            "lifetime" => {
                let lifetime = syn::parse2(option.value("lifetime = 'a")?);
                self.lifetime =
                    Some(Some(lifetime.map_err(|_| option.malformed("lifetime = 'a"))?));
            }
            "bytes" => self.options.bytes = option.flag()?,
            "utf8" => self.options.bytes = !option.flag()?,
            "ignore_case" => self.options.folding = folding(&option)?,
            // Programs set this to get a small lexer, which every lexer is.
            "batch" => drop(option.flag()?),
            "max_states" => self.options.max_states = Some(option.number()?),
            "crate" => self.krate = Some(option.value("crate = path::to::automata")?),
            "source" => {
                let help = "write `bytes` to read a `[u8]`, and nothing to read a `str`";
                return Err(error(option.name.span(), "unknown option `source`", help));
            }
            _ => return Err(options::unknown(option.name, &OPTIONS)),
        }
        Ok(())
    }

    fn read_error(&mut self, option: &Argument<'_>) -> syn::Result<()> {
        let Some(list) = option.list() else {
            self.error = option.value("error = Type")?;
            return Ok(());
        };
        let parts = split(&list);
        let ([kind] | [kind, _]) = parts[..] else {
            return Err(option.malformed("error(Type, callback)"));
        };
        self.error = kind.iter().cloned().collect();
        self.error_callback = parts.get(1).map(|tokens| callback(tokens)).transpose()?;
        Ok(())
    }
}
