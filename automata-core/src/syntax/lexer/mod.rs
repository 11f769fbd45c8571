//! The input of `#[derive(Lexer)]`.

pub(super) mod arguments;
mod item;
mod pattern;
mod rule;
mod settings;

use proc_macro2::{Ident, TokenStream};

use super::error;
use crate::model::Unit;
use crate::model::lexer::{Action, LexerRule, LexerRules, SKIP};
use crate::plan::lexer::MAX_ACTION;
use arguments::is_word;
pub(crate) use item::Generics;
use item::{Fields, Item};
pub(crate) use rule::Rule;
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

pub(crate) struct LexerBody {
    /// The rules as they were written, in the order of `language`.
    pub(crate) rules: Vec<Rule>,
    pub(crate) language: LexerRules,
    /// The effects of the actions after [`SKIP`]. The plain ones come first.
    pub(crate) effects: Vec<Effect>,
}

/// Reads an enum. There is no head if `tokens` are something else.
pub(crate) fn parse(tokens: TokenStream) -> syn::Result<(LexerHead, syn::Result<LexerBody>)> {
    let item = Item::parse(tokens)?;
    let mut settings = Settings::default();
    let read = settings.read(&item.attributes);
    let generics = item.generics(&settings);
    let body = read.and_then(|skips| body(&item, &settings, skips));
    let is_lint = |attribute: &&Vec<_>| {
        ["allow", "warn", "deny"].iter().any(|level| is_word(attribute.first(), level))
    };
    let lints =
        item.attributes.iter().filter(is_lint).map(|it| it.iter().cloned().collect()).collect();
    Ok((LexerHead { name: item.name, lints, generics, settings }, body))
}

fn body(item: &Item, settings: &Settings, skips: Vec<Rule>) -> syn::Result<LexerBody> {
    let mut rules: Vec<(Rule, Option<Effect>)> = Vec::new();
    for skip in skips {
        let effect = skip.callback.clone().map(|callback| Effect::Call(callback, None));
        rules.push((skip, effect));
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
            rules.push((rule, Some(effect)));
        }
    }
    if rules.is_empty() {
        let help = "put #[token(\"...\")] or #[regex(\"...\")] before a variant";
        return Err(error(item.name.span(), "this lexer has no rules", help));
    }

    let (actions, effects) =
        number_effects(rules.iter().map(|(_, effect)| effect.as_ref()).collect());
    if actions.iter().any(|&action| action > MAX_ACTION) {
        let problem = format_args!("a lexer can tell at most {} tokens apart", MAX_ACTION - SKIP);
        let help = "lex keywords as names and look them up with `words!`";
        return Err(error(item.name.span(), problem, help));
    }
    let rules: Vec<Rule> = rules.into_iter().map(|(rule, _)| rule).collect();
    let patterns = pattern::translate(&rules, settings)?;
    let unit =
        if patterns.iter().all(|pattern| pattern.is_text()) { Unit::Char } else { Unit::Byte };
    let compiled = rules.iter().zip(patterns).zip(actions).map(|((rule, pattern), action)| {
        LexerRule { pattern: pattern.to_expr(unit), rank: pattern.rank(rule), action }
    });
    Ok(LexerBody { language: LexerRules { unit, rules: compiled.collect() }, rules, effects })
}

/// The action of each rule, and the effect of each action. A variant's rules are next to each other.
fn number_effects(of_rules: Vec<Option<&Effect>>) -> (Vec<Action>, Vec<Effect>) {
    let (mut actions, mut effects) = (vec![SKIP; of_rules.len()], Vec::<Effect>::new());
    for pass in 0..3 {
        for (action, effect) in actions.iter_mut().zip(&of_rules) {
            let is_new = match (pass, effect, effects.last()) {
                (0, Some(Effect::Plain(name)), Some(Effect::Plain(last)))
                | (1, Some(Effect::Slice(name)), Some(Effect::Slice(last))) => name != last,
                (0, Some(Effect::Plain(_)), _)
                | (1, Some(Effect::Slice(_)), _)
                | (2, Some(Effect::Call(..)), _) => true,
                _ => continue,
            };
            effects.extend(effect.filter(|_| is_new).cloned());
            *action = SKIP + effects.len() as Action;
        }
    }
    (actions, effects)
}
