//! The input of `#[derive(Lexer)]`.

mod arguments;
mod item;
mod rule;
mod settings;

use proc_macro2::{Ident, TokenStream};

use super::error;
use super::tokens::is_word;
pub(crate) use item::Generics;
use item::{Fields, Item};
pub(crate) use rule::{Kind, Rule, Text};
pub(crate) use settings::Settings;

/// What is known of a lexer even after a mistake in its rules.
pub(crate) struct LexerHead {
    pub(crate) name: Ident,
    /// The contents of its attributes that set the levels of lints.
    pub(crate) lints: Vec<TokenStream>,
    pub(crate) generics: Generics,
    pub(crate) settings: Settings,
}

/// What the generated code does for an action.
#[derive(Clone)]
pub(crate) enum Effect {
    /// It gives a variant that has no field.
    Plain(Ident),
    /// It gives a variant that holds the text.
    Slice(Ident),
    /// It calls back, for a variant and whether that has a field, or for a rule that skips.
    Call(TokenStream, Option<(Ident, bool)>),
}

/// Reads an enum. There is no head if `tokens` are something else.
pub(crate) fn parse(tokens: TokenStream) -> syn::Result<(LexerHead, syn::Result<Vec<Rule>>)> {
    let item = Item::parse(tokens)?;
    let mut settings = Settings::default();
    let read = settings.read(&item.attributes);
    let generics = item.generics(&settings);
    let body = read.and_then(|skips| item.check_lifetime(&settings).and(body(&item, skips)));
    let is_lint = |attribute: &&Vec<_>| {
        ["allow", "warn", "deny"].iter().any(|level| is_word(attribute.first(), level))
    };
    let lints =
        item.attributes.iter().filter(is_lint).map(|it| it.iter().cloned().collect()).collect();
    Ok((LexerHead { name: item.name, lints, generics, settings }, body))
}

/// Adds the rules of the variants to `rules`, which has those that skip.
fn body(item: &Item, mut rules: Vec<Rule>) -> syn::Result<Vec<Rule>> {
    for skip in &mut rules {
        skip.effect = skip.callback.clone().map(|callback| Effect::Call(callback, None));
    }
    for variant in &item.variants {
        let name = &variant.name;
        for attribute in &variant.attributes {
            let Some(rule) = Rule::of_attribute(attribute, name)? else { continue };
            let effect = match (variant.fields, rule.callback.clone()) {
                (Fields::Other, _) => {
                    let problem = format_args!("a rule cannot fill the fields of `{name}`");
                    let help =
                        "give it one unnamed field, which may be a tuple or a struct, or none";
                    return Err(error(name.span(), problem, help));
                }
                (fields, Some(callback)) => {
                    Effect::Call(callback, Some((name.clone(), fields == Fields::One)))
                }
                (Fields::One, None) => Effect::Slice(name.clone()),
                (Fields::None, None) => Effect::Plain(name.clone()),
            };
            rules.push(Rule { effect: Some(effect), ..rule });
        }
    }
    if rules.is_empty() {
        let help = "put #[token(\"...\")] or #[regex(\"...\")] before a variant";
        return Err(error(item.name.span(), "this lexer has no rules", help));
    }
    Ok(rules)
}
