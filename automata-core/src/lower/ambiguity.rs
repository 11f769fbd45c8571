//! The option `unambiguous`, and how its error shows two paths or two derivations.

use proc_macro2::Span;

use super::{RAISE_LIMIT, too_large};
use crate::algorithms::decide::derivations::{Event, two_derivations};
use crate::algorithms::{Budget, Step, ambiguity, grammar_to_nfa};
use crate::model::{Grammar, Nfa, RuleId, StateId, Word};
use crate::syntax::{Site, error};

/// Points at the last state that the paths share before they part, or else at `span`.
pub(super) fn check_nfa(
    nfa: &Nfa,
    span_of: impl Fn(StateId) -> Option<Span>,
    span: Span,
    budget: &mut Budget,
) -> syn::Result<()> {
    let Some(found) = ambiguity(nfa, budget).map_err(too_large(span))? else {
        return Ok(());
    };
    let [first, second] = found.paths.each_ref().map(|path| show_path(nfa, path));
    let shared = found.paths[0].iter().zip(&found.paths[1]).take_while(|(a, b)| a == b);
    let fork =
        shared.filter_map(|(step, _)| span_of(step.state)).last().filter(|_| first != second);
    let help = if first == second {
        "they take different moves between the same states; remove one of those"
    } else {
        "change the moves so that only one path is left, or drop `unambiguous`"
    };
    let problem =
        format_args!("{} has two accepting paths:\n    {first}\n    {second}", found.string);
    Err(error(fork.unwrap_or(span), problem, help))
}

/// As `p -"a"-> q -ε-> r`. The states inside a string have no names, and are left out.
fn show_path(nfa: &Nfa, path: &[Step]) -> String {
    let (mut text, mut read) = (String::new(), Vec::new());
    for step in path {
        read.extend(step.symbol);
        let Some(name) = nfa.name(step.state) else { continue };
        text += &match (text.is_empty(), read.is_empty()) {
            (true, _) => name.to_owned(),
            (_, true) => format!(" -ε-> {name}"),
            _ => format!(" -{}-> {name}", Word::new(nfa.unit(), &read)),
        };
        read.clear();
    }
    text
}

/// `describe` gives the name and the place of the rules that the user wrote. `grammar` does not nest.
pub(super) fn check_grammar<'a>(
    grammar: &Grammar,
    describe: impl Fn(RuleId) -> Option<(&'a str, &'a Site)>,
    site: &Site,
    budget: &mut Budget,
) -> syn::Result<()> {
    let nfa = grammar_to_nfa(grammar, budget).map_err(|error| site.error(error, RAISE_LIMIT))?;
    let found = ambiguity(&nfa, budget).map_err(|error| site.error(error, RAISE_LIMIT))?;
    let Some(string) = found.map(|found| found.string) else { return Ok(()) };
    let help = "take one alternative out of the other with `-`, or drop `unambiguous`";
    // The string is the proof, so it is shown even if its trees are too much work.
    let Ok(Some(derivations)) = two_derivations(grammar, &string.symbols(), budget) else {
        return Err(site.error(format_args!("{string} has two derivations"), help));
    };
    let name_of = |rule| describe(rule).map(|(name, _)| name);
    let [first, second] = derivations.trees.map(|tree| show_tree(grammar, &tree, name_of));
    let fork = derivations.rule.and_then(&describe);
    let note = match fork {
        Some((name, _)) if first == second => {
            format!(
                "\nthey look alike because the body of `{name}` matches the same text in two ways"
            )
        }
        _ => String::new(),
    };
    let problem = format_args!("{string} has two derivations:\n    {first}\n    {second}{note}");
    Err(fork.map_or(site, |(_, site)| site).error(problem, help))
}

/// As `Sum(Digit("1") "+" Digit("2"))`.
fn show_tree<'a>(
    grammar: &Grammar,
    tree: &[Event],
    name_of: impl Fn(RuleId) -> Option<&'a str>,
) -> String {
    let (mut text, mut read, mut is_shown) = (String::new(), Vec::new(), Vec::new());
    for &event in tree {
        let bracket = match event {
            Event::Read(symbol) => {
                read.push(symbol);
                None
            }
            Event::Open(rule) => {
                is_shown.push(name_of(rule).is_some());
                name_of(rule).map(|name| format!("{name}("))
            }
            Event::Close => (is_shown.pop() == Some(true)).then(|| ")".to_owned()),
        };
        let Some(bracket) = bracket else { continue };
        let literal = (!read.is_empty()).then(|| Word::new(grammar.unit(), &read).to_string());
        read.clear();
        for piece in literal.into_iter().chain([bracket]) {
            if !text.is_empty() && !text.ends_with('(') && piece != ")" {
                text.push(' ');
            }
            text += &piece;
        }
    }
    text
}
