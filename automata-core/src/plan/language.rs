//! Converts a `Language` to what planning starts from: an NFA, or a list of literals.

use super::{Options, PlanError};
use crate::algorithms::Budget;
use crate::algorithms::thompson::{grammar_to_nfa_as, patterns_to_nfa};
use crate::algorithms::{comb::teeth, trim};
use crate::model::{Expr, Language, Nfa, Unit};

impl Language {
    pub(crate) fn to_nfa(&self, options: &Options, budget: &mut Budget) -> Result<Nfa, PlanError> {
        Ok(match self {
            Self::Nfa(nfa) => trim(nfa),
            Self::Grammar(grammar) => grammar_to_nfa_as(grammar, options.is_ordered(), budget)?,
            Self::Patterns(patterns, unit) => patterns_to_nfa(patterns, *unit, budget)?,
            Self::Words(list) => teeth(list),
        })
    }

    /// If every pattern is an alternation of literals, returns the literals in order and the pattern ID of each.
    pub(super) fn literals(&self) -> Option<(Vec<String>, Vec<u32>)> {
        let Self::Patterns(patterns, Unit::Char) = self else { return None };
        let (mut words, mut numbers) = (Vec::new(), Vec::new());
        for (number, pattern) in (0..).zip(patterns) {
            for alternative in parts(pattern, matches!(pattern, Expr::Union(_))) {
                let chars =
                    parts(alternative, matches!(alternative, Expr::Concat(_))).iter().map(|part| {
                        match part {
                            Expr::Symbols(set) if set.len() == 1 => char::from_u32(set.first()?),
                            _ => None,
                        }
                    });
                words.push(chars.collect::<Option<String>>().filter(|word| !word.is_empty())?);
                numbers.push(number);
            }
        }
        Some((words, numbers))
    }
}

fn parts(expr: &Expr, is_list: bool) -> &[Expr] {
    if is_list { expr.children() } else { std::slice::from_ref(expr) }
}
