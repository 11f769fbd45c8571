//! The driver of `#[derive(Lexer)]`: read, lower, plan, emit.

use proc_macro2::TokenStream;

use crate::algorithms::Budget;
use crate::algorithms::tokenize::tokenizer;
use crate::model::Unit;
use crate::model::lexer::LexerRules;
use crate::plan::lexer::{LexerPlan, plan};
use crate::syntax::Warnings;
use crate::syntax::lexer::{self, Effect, LexerHead, Rule};
use crate::{emit, lower};

/// The expansion of the derive. A mistake gives one error and a lexer with no rules, so that its uses
/// give no more. `krate` is the name under which the user depends on `automata`.
pub fn derive_lexer(tokens: TokenStream, krate: &str) -> TokenStream {
    let (mut head, body) = match lexer::parse(tokens) {
        Ok(parsed) => parsed,
        Err(error) => return error.into_compile_error(),
    };
    head.settings.krate.get_or_insert_with(|| format!("::{krate}").parse().unwrap_or_default());
    let expand = |rules: Vec<Rule>| {
        let (plan, effects, warnings) = compile(&head, &rules)?;
        Ok(emit::lexer(&head, &effects, &plan, emit::notes(&warnings, &[])))
    };
    body.and_then(expand)
        .unwrap_or_else(|error| emit::lexer(&head, &[], &stand_in(), error.into_compile_error()))
}

/// The plan for the source of an enum, for use at run time.
pub fn plan_lexer(source: &str) -> Result<LexerPlan, String> {
    let parsed = lexer::parse(source.parse().map_err(|error| format!("{error}"))?);
    let planned = parsed.and_then(|(head, body)| compile(&head, &body?));
    planned.map(|(plan, ..)| plan).map_err(|error| error.to_string())
}

fn compile(head: &LexerHead, rules: &[Rule]) -> syn::Result<(LexerPlan, Vec<Effect>, Warnings)> {
    let settings = &head.settings;
    let budget = &mut settings.options.budget();
    let (tokenizer, effects, warnings) = lower::lexer::lower(head, rules, budget)?;
    let plan = plan(&tokenizer, !settings.options.bytes, settings.errors_cover_attempts).map_err(
        |error| {
            syn::Error::new(head.name.span(), error.to_string().replace("#[automaton(", "#[lexer("))
        },
    )?;
    Ok((plan, effects, warnings))
}

fn stand_in() -> LexerPlan {
    let budget = &mut Budget::default();
    let nothing = tokenizer(&LexerRules { unit: Unit::Char, rules: Vec::new() }, budget);
    let planned =
        nothing.ok().and_then(Result::ok).and_then(|nothing| plan(&nothing, true, false).ok());
    planned.expect("a lexer with no rules has no tie and is within every limit")
}
