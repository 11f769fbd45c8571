//! The plan of a `regex!` that promises no DFA, and so is never refused for the size of one.
//!
//! Search and whole inputs are decided apart. Each first gets a budget that a DFA of about the pattern's size fits. If
//! that runs out, a program takes over, unless a larger DFA is worth the wait.

use super::automaton::{self, Searching, WholePlan};
use super::backend::classes::Classes;
use super::captures::{self, Tagging};
use super::program::Builder;
use super::search::program::{Cutters, Draft};
use super::{Form, Language, Options, Plan, PlanError, ProgramPlan, SearchPlan, policy, set};
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::{Budget, thompson, trim};
use crate::model::{Alphabet, Expr, Groups, Nfa, Unit};

pub(super) fn plan(
    language: &Language,
    (patterns, unit): (&[Expr], Unit),
    groups: Option<&Groups>,
    options: &Options,
) -> Result<Plan, PlanError> {
    let size = patterns.iter().map(size).fold(0, usize::saturating_add);
    let tries_dfas = options.forced.is_none() && policy::tries_dfas(size, options.set);
    let nfa = tries_dfas.then(|| language.to_nfa(options, &mut options.budget()).ok()).flatten();
    let search_within =
        |budget: &mut Budget| automaton::search(language, nfa.as_ref()?, options, budget).ok();
    let whole_within =
        |budget: &mut Budget| automaton::whole_dfa(nfa.as_ref()?, options, budget).ok();

    let mut searching = search_within(&mut policy::quick_budget(size));
    // Whatever had `STATES` keeps it, so a type with a name gets the whole budget.
    let keeps_states = options.has_states && !options.set;
    let mut dfa =
        whole_within(&mut if keeps_states { options.budget() } else { policy::quick_budget(size) });

    let (mut program, mut set) = (None, None);
    if options.set || options.search && (searching.is_none() || dfa.is_none()) {
        let (tagging, mut cutters) =
            (Tagging::of_patterns(patterns, unit, groups), Cutters::new(unit));
        let rules = tagging.rules(options.whole_words);
        if rules.len() > 1 {
            cutters.atoms.count_atoms(&rules);
        }
        let draft = Draft::new(&rules, unit, &mut cutters, options, &mut options.budget())?;
        if let Some(groups) = groups.filter(|_| options.set) {
            set = Some(set::plan(&rules, groups, &tagging, &mut cutters, options)?);
        }
        program = Some((tagging, draft));
    }
    if program.as_ref().is_none_or(|(_, draft)| !policy::seldom_runs(draft.rate)) {
        searching = searching.or_else(|| search_within(&mut policy::patient_budget()));
        dfa =
            dfa.or_else(|| (!keeps_states).then(|| whole_within(&mut policy::patient_budget()))?);
    }

    let (mut searching, groups) = match (searching, program) {
        (None, Some((tagging, draft))) => {
            let table = draft.builder.finish(draft.start, None, &mut options.budget())?;
            let (tables, memory) = draft.finish(&table, options);
            let plan = SearchPlan::Program(ProgramPlan {
                tables,
                memory,
                states: table.states,
                filter: draft.filter,
            });
            (
                Searching { plan: Some(plan), ..Searching::default() },
                groups.map(|groups| tagging.for_program(groups)),
            )
        }
        (searching, _) => {
            let searching = searching.unwrap_or_default();
            let groups = groups.map(|groups| {
                captures::plan(groups, searching.classes.as_ref(), searching.work, options)
            });
            (searching, groups.transpose()?)
        }
    };
    let by_dfa =
        dfa.and_then(|dfa| automaton::of_dfa(dfa, &mut searching, options, &options.budget()).ok());
    let by_bits =
        || automaton::of_nfa(nfa.as_ref()?, options, &mut policy::quick_budget(size)).ok();
    let whole = match by_dfa.or_else(|| policy::tries_bit_nfa(size).then(by_bits)?) {
        Some(whole) => whole,
        None => whole_program(patterns, unit, &mut options.budget())?,
    };
    Ok(Plan { set, ..whole.with(searching.plan, groups) })
}

/// The symbols and assertions of `expr`, with its counts spelled out.
fn size(expr: &Expr) -> usize {
    let parts = expr.children().iter().map(size).fold(0, usize::saturating_add);
    match *expr {
        Expr::Repeat { min, max, .. } => parts.saturating_mul(max.unwrap_or(min).max(1) as usize),
        _ => parts.max(1),
    }
}

/// Whether a path through `expr` can come to a dead end, which only an assertion or an empty set makes it do.
fn has_dead_ends(expr: &Expr) -> bool {
    match expr {
        Expr::Look(_) | Expr::Rule(_) => true,
        Expr::Symbols(set) => set.is_empty(),
        Expr::Union(alternatives) if alternatives.is_empty() => true,
        _ => expr.children().iter().any(has_dead_ends),
    }
}

/// A program for whole inputs. It has no dead ends, so that `check` gives the first place from which nothing goes on.
fn whole_program(
    patterns: &[Expr],
    unit: Unit,
    budget: &mut Budget,
) -> Result<WholePlan, PlanError> {
    let (mut builder, mut entries) = (Builder::new(unit), Vec::new());
    let accept = builder.accept(0);
    for pattern in patterns {
        if !has_dead_ends(pattern) {
            entries.push(builder.compile(pattern, accept, budget)?);
            continue;
        }
        let nfa: Nfa = trim(&*resolve_looks(&thompson(pattern, unit, budget)?, budget)?);
        if !nfa.starts().is_empty() {
            entries.push(builder.compile_nfa(&nfa, accept));
        }
    }
    let start = (!entries.is_empty()).then(|| builder.any_of(&entries));
    let labels = Vec::from_iter(builder.labels().cloned());
    budget.spend_on_alphabet(&labels)?;
    let alphabet = Alphabet::separating(unit, &labels);
    let classes = Classes::new(&alphabet, Classes::plain_reading(&alphabet))?;
    let table = if start.is_some() { builder } else { Builder::new(unit) }
        .finish_over(start.unwrap_or(0), &classes);
    let form = Form::Program(table.view().to_blob(), table.states.div_ceil(64).max(1));
    Ok(WholePlan {
        states: None,
        size: table.states,
        shown: None,
        classes: classes.to_blob(),
        form,
    })
}
