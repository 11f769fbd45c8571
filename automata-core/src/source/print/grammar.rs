//! `grammar!`.

use super::labels::{alternatives, string};
use super::{Printer, Role, identifiers, listing, size};
use crate::Macro;
use crate::algorithms::to_regex::print::counts;
use crate::model::{Expr, Grammar, RuleId, Unit};
use crate::source::{Diagnostic, nests};

/// A longer rule gets a line for each alternative.
const WIDTH: usize = 92;

impl Printer<'_> {
    /// A call of `grammar!`, under `context_free` if it nests. `grammar` has no assertions.
    pub fn grammar(&self, grammar: &Grammar) -> Result<String, Diagnostic> {
        size::check_grammar(grammar)?;
        let names = identifiers(grammar.rules().iter().map(|rule| rule.name.as_str()), Role::Rule);
        let speller = SequenceExtractor { names: &names, unit: grammar.unit() };
        let mut lines = Vec::new();
        if grammar.axioms() != [RuleId(0)] {
            lines
                .extend(listing("start", grammar.axioms().iter().map(|rule| &names[rule.index()])));
        }
        for (name, rule) in names.iter().zip(grammar.rules()) {
            let mut bodies = speller.alternatives(&rule.body);
            // A rule needs an alternative, and this one derives nothing.
            bodies.extend(bodies.is_empty().then(|| name.clone()));
            let is_long =
                name.len() + bodies.iter().map(|body| body.len() + 3).sum::<usize>() > WIDTH;
            let separator = if is_long { "\n        | " } else { " | " };
            lines.push(format!("{name} -> {};", bodies.join(separator)));
        }
        if grammar.axioms().is_empty() {
            lines = vec!["S -> S;".to_owned()];
        }
        let printer = Self { context_free: self.context_free || nests(grammar), ..*self };
        Ok(printer.recognizer(Macro::Grammar, grammar.unit(), lines))
    }
}

/// Its recursion is bounded by the parsers' limits on nesting.
struct SequenceExtractor<'a> {
    names: &'a [String],
    unit: Unit,
}

impl SequenceExtractor<'_> {
    fn alternatives(&self, expr: &Expr) -> Vec<String> {
        match expr {
            Expr::Union(parts) => parts.iter().flat_map(|part| self.alternatives(part)).collect(),
            Expr::Symbols(set) => alternatives(set, self.unit),
            _ => vec![self.factors(expr).join(" ")],
        }
    }

    /// The parts of a concatenation, of which there is at least one.
    fn factors(&self, expr: &Expr) -> Vec<String> {
        match expr {
            Expr::Rule(rule) => vec![self.names[rule.index()].clone()],
            Expr::Concat(parts) if !parts.is_empty() => {
                let runs = parts.chunk_by(|a, b| single(a).and(single(b)).is_some());
                let spell = |run: &[Expr]| match run.iter().map(single).collect::<Option<Vec<_>>>()
                {
                    Some(symbols) => vec![string(&symbols, self.unit)],
                    None => self.factors(&run[0]),
                };
                runs.flat_map(spell).collect()
            }
            // rustc warns of a lone Greek letter such as `ε`.
            Expr::Concat(_) | Expr::Look(_) => vec!["\"\"".to_owned()],
            Expr::Repeat { body, min, max, .. } => {
                let operand = match &self.factors(body)[..] {
                    [only] if !only.ends_with(['*', '+', '?', '}']) => only.clone(),
                    factors => format!("({})", factors.join(" ")),
                };
                vec![operand + &counts(*min, *max)]
            }
            Expr::Symbols(_) | Expr::Union(_) => vec![match &self.alternatives(expr)[..] {
                [] => "(_ - _)".to_owned(),
                [only] if matches!(expr, Expr::Symbols(_)) => only.clone(),
                several => format!("({})", several.join(" | ")),
            }],
        }
    }
}

fn single(expr: &Expr) -> Option<u32> {
    match expr {
        Expr::Symbols(set) if set.len() == 1 => set.first(),
        _ => None,
    }
}
