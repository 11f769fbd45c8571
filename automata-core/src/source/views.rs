//! The language of a definition, in whichever form a construction needs.

use super::definition::Definition;
use super::diagnostic::Diagnostic;
use super::machine::{Machine, nests};
use crate::algorithms::context_free::{self, ConvertError, chomsky, is_finite, to_grammar};
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::utf8::encode_nfa;
use crate::algorithms::{Budget, TooLarge, grammar_to_nfa, pda, right_linear_grammar, trim};
use crate::model::context_free::Cfg;
use crate::model::{Expr, Grammar, Nfa, Unit};
use crate::plan::PlanError;

/// A word list has no more states than letters, so it may pass the usual limit up to this one.
const MAX_WORD_STATES: usize = 600_000;
/// In the normal forms, each move of an automaton takes some 4 KB. This many are allowed for each
/// state of `max_states`.
const PRODUCTIONS_PER_STATE: usize = 3;
/// An expression that is no deeper than this can be written within the limit on brackets.
const MAX_DEPTH: usize = 90;

impl Definition {
    /// The most states that a DFA of it may have.
    pub fn max_states(&self) -> usize {
        let for_words =
            (letters(&self.machine) + 1).clamp(Budget::DEFAULT_MAX_STATES, MAX_WORD_STATES);
        self.options.max_states.unwrap_or(for_words)
    }

    /// The limits of one construction on it.
    pub fn budget(&self) -> Budget {
        Budget::new(self.max_states())
    }

    /// An NFA for the whole inputs that it accepts, without assertions or numbered patterns. That of
    /// `nfa!` is the one that was written. A machine that is not regular has none.
    pub fn nfa(&self) -> Result<Nfa, Diagnostic> {
        if let Machine::Nfa(nfa) = &self.machine {
            return Ok(nfa.clone());
        }
        let (language, budget) = (self.language()?, &mut self.budget());
        let mut build = || -> Result<Nfa, PlanError> {
            budget.check_nfa_states(letters(&self.machine))?;
            let nfa = language.to_nfa(&self.options, budget)?;
            let mut nfa =
                over(resolve_looks(&nfa, budget)?.into_owned(), self.options.unit(), budget)?;
            for state in nfa.states() {
                if nfa.is_accepting(state) {
                    nfa.accept(state);
                }
            }
            Ok(nfa)
        };
        build().map_err(|error| self.call.error(error))
    }

    /// Like [`Definition::nfa`], but also for a machine with a stack that plainly has no need of it:
    /// its grammar does not nest, or has finitely many sentences.
    pub fn nfa_if_regular(&self) -> Result<Option<Nfa>, Diagnostic> {
        if self.machine.is_regular() {
            return self.nfa().map(Some);
        }
        let mut grammar = self.grammar()?;
        if nests(&grammar) {
            let cfg = self.cfg()?;
            if !is_finite(&cfg) {
                return Ok(None);
            }
            grammar = to_grammar(
                &chomsky(&cfg, &mut self.budget()).map_err(|error| self.too_large(error))?,
            );
        }
        let nfa = grammar_to_nfa(&grammar, &mut self.budget());
        nfa.map(Some).map_err(|error| self.call.error(PlanError::from(error)))
    }

    /// A grammar without assertions, as near as can be to what was written. A transducer has none.
    pub fn grammar(&self) -> Result<Grammar, Diagnostic> {
        match &self.machine {
            Machine::ContextFree(grammar) | Machine::Grammar(grammar) => Ok(grammar.clone()),
            Machine::Pda(_) => Ok(to_grammar(&self.cfg()?)),
            Machine::Regex(patterns, unit)
                if *unit == self.options.unit()
                    && patterns.iter().all(|pattern| is_plain(pattern, MAX_DEPTH)) =>
            {
                let mut grammar = Grammar::new(*unit);
                let axiom = grammar.add_rule("S");
                grammar.add_alternative(axiom, Expr::union(patterns.iter().cloned()));
                grammar.add_axiom(axiom);
                Ok(grammar)
            }
            _ => {
                let nfa = trim(&self.nfa()?);
                let moves: usize = nfa.states().map(|state| nfa.edges(state).len()).sum();
                let states = self.options.max_states.unwrap_or(0).max(Budget::DEFAULT_MAX_STATES);
                let limit = states.saturating_mul(PRODUCTIONS_PER_STATE);
                if moves > limit {
                    let enough = moves.div_ceil(PRODUCTIONS_PER_STATE);
                    return Err(self.call.error(format_args!(
                        "the grammar would have more than {limit} productions\n\
                         help: with gigabytes of memory to spare, raise the limit with #[automaton(max_states = {enough})]"
                    )));
                }
                Ok(right_linear_grammar(&nfa))
            }
        }
    }

    /// Its grammar in plain productions.
    pub fn cfg(&self) -> Result<Cfg, Diagnostic> {
        let cfg = match &self.machine {
            Machine::Pda(machine) => {
                pda::to_cfg(machine, &mut self.budget()).map_err(ConvertError::from)
            }
            _ => context_free::from_grammar(&self.grammar()?, &mut self.budget()),
        };
        cfg.map_err(|error| match error {
            ConvertError::TooLarge(error) => self.too_large(error),
            error => self.call.error(error),
        })
    }

    /// The error for a construction on it that ran out of its budget.
    pub fn too_large(&self, error: TooLarge) -> Diagnostic {
        self.call.error(PlanError::from(error))
    }
}

/// `nfa`, made to read the UTF-8 of its characters if `unit` is the byte.
pub fn over(nfa: Nfa, unit: Unit, budget: &mut Budget) -> Result<Nfa, TooLarge> {
    if (nfa.unit(), unit) == (Unit::Char, Unit::Byte) { encode_nfa(&nfa, budget) } else { Ok(nfa) }
}

fn letters(machine: &Machine) -> usize {
    match machine {
        Machine::Words(list) => list.words().iter().map(Vec::len).sum(),
        _ => 0,
    }
}

/// Whether `expr` has no assertion, and is at most `depth` deep.
fn is_plain(expr: &Expr, depth: usize) -> bool {
    depth > 0
        && !matches!(expr, Expr::Look(_))
        && expr.children().iter().all(|part| is_plain(part, depth - 1))
}
