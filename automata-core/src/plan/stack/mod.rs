//! The plan of `pda!`, and of `grammar!` under `context_free`.

mod chart;
mod tables;

use super::{Options, PlanError};
use crate::algorithms::context_free::network::Network;
use crate::algorithms::context_free::{ConvertError, to_grammar};
use crate::algorithms::pda::determinize::determinize;
use crate::algorithms::pda::normal::Normal;
use crate::algorithms::pda::of_network::of_network;
use crate::algorithms::pda::to_cfg;
use crate::algorithms::{Budget, TooLarge};
use crate::model::pda::Pda;
use crate::model::{Alphabet, Grammar, SymbolSet, Unit};
use crate::plan::backend::classes::Classes;

/// The share of the work that may go into an attempt at deterministic tables, in percent.
const ATTEMPT_PERCENT: usize = 25;
/// The steps that Earley's algorithm may take on any input, on top of its allowance per byte.
const DEFAULT_MAX_WORK: usize = 50_000_000;
/// By how many levels of nesting the alternatives that determinization tracks together may differ.
const MAX_DRIFT: usize = 3;

/// What a recognizer with a stack needs at run time. It has at least one of the two engines.
#[derive(Clone)]
pub struct StackPlan {
    /// `Classes`.
    pub classes: Vec<u8>,
    /// `Dpda`, if the language allows it.
    pub tables: Option<Vec<u8>>,
    /// `Network`, for Earley's algorithm.
    pub chart: Option<Vec<u8>>,
    /// The classes that both move on.
    pub alphabet: Alphabet,
    /// The states of the engine that `accepts` runs.
    pub(crate) states: usize,
}

/// Why a language has no recognizer with a stack.
#[derive(Debug)]
pub struct StackError(String);

impl StackPlan {
    /// The plan for a grammar, with the default options.
    pub fn of_grammar(grammar: &Grammar) -> Result<Self, StackError> {
        of_grammar(grammar, &Options::default())
    }

    /// The plan for a pushdown automaton, with the default options.
    pub fn of_pda(pda: &Pda) -> Result<Self, StackError> {
        of_pda(pda, &Options::default())
    }

    /// The first node and the cells of the deterministic tables.
    #[cfg(feature = "generate")]
    pub(crate) fn cells(&self) -> Option<(u32, Vec<u32>)> {
        let dpda = automata_tables::stack::Dpda::load(self.tables.as_deref()?);
        Some((dpda.start, dpda.cells.0.iter().copied().map(u32::from_le_bytes).collect()))
    }

    /// The plan of a recognizer that has every method and accepts nothing.
    pub(crate) fn stand_in() -> Self {
        Self::of_grammar(&Grammar::new(Unit::Char)).expect("no limit stops the empty language")
    }
}

pub(crate) fn of_grammar(grammar: &Grammar, options: &Options) -> Result<StackPlan, StackError> {
    let budget = &mut options.budget();
    let network = Network::of(grammar, budget).map_err(|error| match error {
        ConvertError::TooLarge(error) => error.into(),
        error => StackError(error.to_string()),
    })?;
    let classes = classes(grammar.unit(), &network.labels(), budget)?;
    let max_work = options.max_work.unwrap_or(DEFAULT_MAX_WORK);
    let chart = chart::lay_out(grammar, &network, &classes.alphabet, max_work, budget)?;
    let attempt = &mut attempt(options);
    let tables = of_network(&network, attempt)
        .and_then(|(pda, is_cut)| determinize(&pda, &is_cut, MAX_DRIFT, &classes.alphabet, attempt))
        .ok()
        .and_then(|dpda| Some((tables::lay_out(&dpda, &classes.alphabet)?, dpda.nodes.len())));
    let (tables, states) = tables.unzip();
    Ok(StackPlan {
        classes: classes.to_blob(),
        tables,
        chart: Some(chart),
        alphabet: classes.alphabet,
        states: states.unwrap_or(network.states.len()),
    })
}

pub(crate) fn of_pda(pda: &Pda, options: &Options) -> Result<StackPlan, StackError> {
    let budget = &mut options.budget();
    let labels: Vec<SymbolSet> = pda.moves().iter().filter_map(|step| step.on.clone()).collect();
    let classes = classes(pda.unit(), &labels, budget)?;
    let pushes = pda.moves().iter().map(|step| step.push.len());
    let max_repeats = MAX_DRIFT + pushes.max().unwrap_or(0) + pda.initial_stack().len();
    let attempt = &mut attempt(options);
    // Without dead ends, the machine stops at the very symbol that nothing can continue with.
    let dpda = Normal::of(pda, attempt).and_then(|(normal, _)| {
        let live = normal.without_dead_ends(attempt)?;
        let symbols = live.steps.iter().map(|(top, _)| top.1.index() + 1).max().unwrap_or(1);
        determinize(&live, &vec![true; symbols], max_repeats, &classes.alphabet, attempt)
    });
    if let Ok(dpda) = dpda
        && let Some(tables) = tables::lay_out(&dpda, &classes.alphabet)
    {
        return Ok(StackPlan {
            classes: classes.to_blob(),
            tables: Some(tables),
            chart: None,
            alphabet: classes.alphabet,
            states: dpda.nodes.len(),
        });
    }
    of_grammar(&to_grammar(&to_cfg(pda, budget)?), options)
}

fn attempt(options: &Options) -> Budget {
    let whole = options.budget();
    Budget::optional(whole.max_states(), whole.work_left() / 100 * ATTEMPT_PERCENT)
}

fn classes(unit: Unit, labels: &[SymbolSet], budget: &mut Budget) -> Result<Classes, StackError> {
    budget.spend_on_alphabet(labels)?;
    let alphabet = Alphabet::separating(unit, labels);
    Classes::new(&alphabet, Classes::plain_reading(&alphabet))
        .map_err(|error: PlanError| StackError(error.to_string()))
}

impl From<TooLarge> for StackError {
    fn from(error: TooLarge) -> Self {
        Self(format!(
            "{error}\nhelp: make the definition smaller, or raise the limit with #[automaton(max_states = N)]"
        ))
    }
}

impl std::fmt::Display for StackError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}
