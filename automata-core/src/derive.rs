//! The driver of `#[derive(Lexer)]`: parse, plan, emit.

use proc_macro2::{Span, TokenStream};

use crate::algorithms::Budget;
use crate::algorithms::tokenize::{Tie, tokenizer};
use crate::emit;
use crate::model::Unit;
use crate::model::lexer::LexerRules;
use crate::plan::PlanError;
use crate::plan::lexer::{LexerPlan, plan};
use crate::syntax::lexer::{self, LexerBody, LexerHead, Rule};

/// The expansion of the derive. A mistake gives one error and a lexer with no rules, so that its uses
/// give no more. `krate` is the name under which the user depends on `automata`.
pub fn derive_lexer(tokens: TokenStream, krate: &str) -> TokenStream {
    let (mut head, body) = match lexer::parse(tokens) {
        Ok(parsed) => parsed,
        Err(error) => return error.into_compile_error(),
    };
    head.settings.krate.get_or_insert_with(|| format!("::{krate}").parse().unwrap_or_default());
    let expand = |body: LexerBody| {
        let (plan, warnings) = compile(&head, &body)?;
        Ok(emit::lexer(&head, &body.effects, &plan, emit::notes(&warnings, &[])))
    };
    body.and_then(expand)
        .unwrap_or_else(|error| emit::lexer(&head, &[], &stand_in(), error.into_compile_error()))
}

/// The plan for the source of an enum, for use at run time.
pub fn plan_lexer(source: &str) -> Result<LexerPlan, String> {
    let parsed = lexer::parse(source.parse().map_err(|error| format!("{error}"))?);
    let planned = parsed.and_then(|(head, body)| compile(&head, &body?));
    planned.map(|(plan, _)| plan).map_err(|error| error.to_string())
}

fn compile(head: &LexerHead, body: &LexerBody) -> syn::Result<(LexerPlan, Vec<(Span, String)>)> {
    let budget = &mut head.settings.options.budget();
    let too_large = |error: PlanError| {
        syn::Error::new(head.name.span(), error.to_string().replace("#[automaton(", "#[lexer("))
    };
    let tokenizer = tokenizer(&body.language, budget)
        .map_err(|error| too_large(error.into()))?
        .map_err(|tie| undecided(&tie, body))?;
    let warning = |&(loser, winner): &(usize, Option<usize>)| {
        let rule = &body.rules[loser];
        let reason = match winner {
            Some(winner) => {
                format!("what it matches goes to others, such as {}", body.rules[winner])
            }
            None => "it matches nothing".to_owned(),
        };
        (rule.span(), format!("{rule} can never win: {reason}"))
    };
    Ok((
        plan(&tokenizer, budget).map_err(too_large)?,
        body.rules
            .iter()
            .filter_map(Rule::doubt)
            .chain(tokenizer.losers.iter().map(warning))
            .collect(),
    ))
}

fn undecided(tie: &Tie, body: &LexerBody) -> syn::Error {
    let [first, second] = tie.rules.map(|rule| &body.rules[rule]);
    let priority = body.language.rules[tie.rules[0]].rank.priority;
    let message = format!(
        "{first} and {second} both match {}, and both have priority {priority}\n\
         help: add `priority = {}` to the one that should win",
        tie.witness,
        priority.saturating_add(1),
    );
    syn::Error::new(second.span(), message)
}

fn stand_in() -> LexerPlan {
    let budget = &mut Budget::default();
    let nothing = tokenizer(&LexerRules { unit: Unit::Char, rules: Vec::new() }, budget);
    let planned = nothing.ok().and_then(Result::ok).and_then(|nothing| plan(&nothing, budget).ok());
    planned.expect("a lexer with no rules has no tie and is within every limit")
}
