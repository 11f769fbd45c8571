//! A limit on what is printed. One label such as `\w` takes hundreds of ranges to write.

use crate::model::pda::Pda;
use crate::model::{Expr, Grammar, Label, Nfa};
use crate::source::Diagnostic;

const MAX_RANGES: usize = 1_000_000;
/// A name is written out at each use. A long one counts as a range for each this many bytes.
const BYTES_PER_RANGE: usize = 32;

/// Refuses an automaton that is too large to print, as itself or as a grammar.
pub fn check_nfa(nfa: &Nfa) -> Result<(), Diagnostic> {
    let name = |state| weight(nfa.name(state).unwrap_or_default());
    let edges =
        nfa.states().flat_map(|state| nfa.edges(state).iter().map(move |edge| (state, edge)));
    let ranges = edges.map(|(from, edge)| match edge.label {
        Label::Symbols(label) => name(from) + name(edge.to) + nfa.symbols(label).ranges().len(),
        _ => name(from) + name(edge.to),
    });
    check(ranges.sum())
}

pub(super) fn check_pda(pda: &Pda) -> Result<(), Diagnostic> {
    let ranges = pda.moves().iter().map(|step| {
        let symbols = step.pop.iter().chain(&step.push).map(|&id| pda.stack_symbol_name(id));
        let names = symbols.chain([step.from, step.to].map(|state| pda.state_name(state)));
        step.on.as_ref().map_or(0, |set| set.ranges().len()) + names.map(weight).sum::<usize>()
    });
    check(ranges.sum())
}

pub(super) fn check_grammar(grammar: &Grammar) -> Result<(), Diagnostic> {
    fn ranges(expr: &Expr, grammar: &Grammar) -> usize {
        match expr {
            Expr::Symbols(set) => set.ranges().len(),
            Expr::Rule(rule) => weight(&grammar.rule(*rule).name),
            _ => expr.children().iter().map(|part| ranges(part, grammar)).sum(),
        }
    }
    check(grammar.rules().iter().map(|rule| ranges(&rule.body, grammar)).sum())
}

fn weight(name: &str) -> usize {
    name.len() / BYTES_PER_RANGE
}

fn check(ranges: usize) -> Result<(), Diagnostic> {
    if ranges > MAX_RANGES {
        let problem =
            format_args!("the result would spell out more than {MAX_RANGES} characters and ranges");
        return Err(Diagnostic::new(problem).with_help(
            "convert a smaller definition: one with narrower classes, lower counts or fewer words",
        ));
    }
    Ok(())
}
