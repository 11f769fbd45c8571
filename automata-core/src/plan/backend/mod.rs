//! Laying out an automaton for a back end.

pub(super) mod chains;
pub(super) mod classes;
pub(super) mod code;
pub(super) mod dense;
pub(super) mod nfa;
mod unicode;

use self::classes::Classes;
use self::code::Code;
use self::dense::{Table, cell_count};
use crate::algorithms::Budget;
use crate::model::Dfa;
use crate::plan::{Backend, PlanError, policy};

/// An automaton, laid out for one back end.
pub enum Form {
    /// `AcceleratedDfa`.
    Accelerated(Vec<u8>),
    /// `DenseDfa`.
    Table(Vec<u8>),
    /// A `match` expression.
    Code(Code),
    /// `BitNfa`, and the size of its state in 64-bit words.
    BitNfa(Vec<u8>, usize),
    /// `OrderedNfa`, and the size of its state in 64-bit words.
    OrderedNfa(Vec<u8>, usize),
    /// `Program`, and the words of its state as a `ProgramNfa`.
    Program(Vec<u8>, usize),
}

/// Lays out `dfa` as code or as a table. Only search passes `auto` here, and its table gets accelerated states.
pub(super) fn plain_form(
    dfa: &Dfa,
    classes: &Classes,
    backend: Backend,
    budget: &Budget,
) -> Result<Form, PlanError> {
    if backend == Backend::Match {
        return Ok(Form::Code(Code::of_dfa(dfa)?));
    }
    check_size(dfa, budget)?;
    let table = if backend == Backend::Auto {
        Table::for_attempts(dfa, classes)
    } else {
        Table::new(dfa, classes, false)
    };
    Ok(Form::Table(table.to_blob()))
}

pub(super) fn check_size(dfa: &Dfa, budget: &Budget) -> Result<(), PlanError> {
    let scale = (budget.max_states() / Budget::DEFAULT_MAX_STATES).clamp(1, 16);
    let help = "use `words!` for a list of words, raise `max_states`, or use `backend = \"nfa\"`";
    PlanError::check(cell_count(dfa), scale * policy::MAX_CELLS, "cells in its table", help)
}
