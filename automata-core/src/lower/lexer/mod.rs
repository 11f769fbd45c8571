//! From the rules of a lexer to its automaton.

mod pattern;

use automata_tables::lexer::ACTION as MAX_ACTION;

use super::regex;
use crate::algorithms::Budget;
use crate::algorithms::tokenize::{Tie, Tokenizer, tokenizer};
use crate::model::lexer::{Action, LexerRule, LexerRules, SKIP};
use crate::syntax::lexer::{Effect, Kind, LexerHead, Rule};
use crate::syntax::{Warnings, error};

/// The automaton, the effects of its actions after [`SKIP`], and the warnings.
pub(crate) fn lower(
    head: &LexerHead,
    rules: &[Rule],
    budget: &mut Budget,
) -> syn::Result<(Tokenizer, Vec<Effect>, Warnings)> {
    let (actions, effects) = number_effects(rules);
    if actions.iter().any(|&action| action > MAX_ACTION) {
        let problem = format_args!("a lexer can tell at most {} tokens apart", MAX_ACTION - SKIP);
        let help = "lex keywords as names and look them up with `words!`";
        return Err(error(head.name.span(), problem, help));
    }
    let patterns = pattern::translate(rules, &head.settings)?;
    let unit = regex::unit_of(patterns.iter().map(|(hir, _)| hir));
    let lowered =
        patterns.into_iter().zip(actions).zip(rules).map(|(((hir, rank), action), rule)| {
            LexerRule {
                pattern: regex::to_expr(&hir, unit),
                rank,
                has_written_priority: rule.priority.is_some(),
                action,
            }
        });
    let language = LexerRules { unit, rules: lowered.collect() };
    let raise = "raise the limit with #[lexer(max_states = N)]";
    let tokenizer = tokenizer(&language, budget)
        .map_err(|problem| error(head.name.span(), problem, raise))?
        .map_err(|tie| undecided(&tie, rules, &language))?;

    let doubt = |rule: &Rule| {
        let pattern = str::from_utf8(&rule.text.bytes).ok().filter(|_| rule.kind == Kind::Regex)?;
        Some((rule.text.span, regex::doubt(pattern)?.1))
    };
    let mut warnings: Warnings = rules.iter().filter_map(doubt).collect();
    for Tie { rules: [winner, loser], witness } in &tokenizer.overruled {
        let message = format!(
            "{} has the higher priority, but {witness} goes to {}, as a `token` beats a `regex`\n\
             help: to let priorities decide, write that `token` as a `regex`",
            rules[*loser], rules[*winner],
        );
        warnings.push((rules[*loser].text.span, message));
    }
    let is_unexplained = |loser| tokenizer.overruled.iter().all(|it| it.rules[1] != loser);
    for &(loser, winner) in tokenizer.losers.iter().filter(|it| is_unexplained(it.0)) {
        let reason = match winner {
            Some(winner) => format!("what it matches goes to others, such as {}", rules[winner]),
            None => "it matches nothing".to_owned(),
        };
        warnings
            .push((rules[loser].text.span, format!("{} can never win: {reason}", rules[loser])));
    }
    Ok((tokenizer, effects, warnings))
}

fn undecided(tie: &Tie, rules: &[Rule], language: &LexerRules) -> syn::Error {
    let [first, second] = tie.rules.map(|rule| &rules[rule]);
    let priority = language.rules[tie.rules[0]].rank.priority;
    let message = format!(
        "{first} and {second} both match {}, and both have priority {priority}\n\
         help: add `priority = {}` to the one that should win",
        tie.witness,
        priority.saturating_add(1),
    );
    syn::Error::new(second.text.span, message)
}

/// The action of each rule, and the effect of each action. The plain effects come first.
/// A variant's rules are next to each other.
fn number_effects(rules: &[Rule]) -> (Vec<Action>, Vec<Effect>) {
    let (mut actions, mut effects) = (vec![SKIP; rules.len()], Vec::<Effect>::new());
    for pass in 0..3 {
        for (action, Rule { effect, .. }) in actions.iter_mut().zip(rules) {
            let is_new = match (pass, effect, effects.last()) {
                (0, Some(Effect::Plain(name)), Some(Effect::Plain(last)))
                | (1, Some(Effect::Slice(name)), Some(Effect::Slice(last))) => name != last,
                (0, Some(Effect::Plain(_)), _)
                | (1, Some(Effect::Slice(_)), _)
                | (2, Some(Effect::Call(..)), _) => true,
                _ => continue,
            };
            effects.extend(effect.as_ref().filter(|_| is_new).cloned());
            *action = SKIP + effects.len() as Action;
        }
    }
    (actions, effects)
}
