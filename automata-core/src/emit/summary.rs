//! What the docs of a generated type say about its machine. Each summary is lines of Markdown.

use crate::lower::transducer::Transducer;
use crate::model::{ClassId, Dfa, StateId};
use crate::plan::policy::shows_table;
use crate::plan::stack::StackPlan;
use crate::plan::{Backend, Plan};
use crate::syntax::machines::constant::spell;

/// A wider table would have to be scrolled.
const MAX_WIDTH: usize = 90;
const MAX_COLUMNS: usize = 16;

pub(super) fn of_plan(plan: &Plan, backend: Backend) -> Vec<String> {
    let backend = match backend {
        Backend::Auto if plan.states.is_none() => {
            let states = counted(plan.size);
            return vec![format!(
                "A recognizer that is too large for a DFA. Its NFA has {states}. Back end: `auto`."
            )];
        }
        Backend::Auto => "`auto`",
        Backend::Table => "`table`",
        Backend::Match => "`match`",
        Backend::Nfa => {
            let states = counted(plan.size);
            return vec![format!(
                "A recognizer that simulates an NFA of {states}. Back end: `nfa`."
            )];
        }
    };
    of_dfa(plan.size, backend, plan.shown.as_ref())
}

pub(crate) fn of_dfa(states: usize, backend: &str, shown: Option<&Dfa>) -> Vec<String> {
    let states = counted(states);
    let mut lines =
        vec![format!("A recognizer, compiled to a DFA of {states}. Back end: {backend}.")];
    let Some(dfa) = shown else { return lines };
    let mut classes: Vec<ClassId> =
        dfa.states().flat_map(|state| dfa.moves(state)).map(|&(class, _)| class).collect();
    classes.sort();
    classes.dedup();
    if classes.is_empty() || classes.len() > MAX_COLUMNS {
        return lines;
    }
    let (sets, unit) = (dfa.alphabet().sets(), dfa.alphabet().unit());
    let heads = classes.iter().map(|class| sets[class.index()].legend(unit));
    let rows = dfa.states().map(|state| {
        let cell = |&class| dfa.next(state, class).map(|to| to.0.to_string());
        (row_head(state, dfa.is_accepting(state)), classes.iter().map(cell).collect())
    });
    lines.extend(table("`>` marks the start, and `*` a state that accepts.", heads, rows));
    lines
}

pub(crate) fn of_stack(plan: &StackPlan) -> Vec<String> {
    let backend = if plan.tables.is_some() { "deterministic tables" } else { "Earley's algorithm" };
    vec![format!(
        "A recognizer with a stack, compiled to {}. Back end: {backend}.",
        counted(plan.states)
    )]
}

pub(crate) fn of_transducer(definition: &Transducer, is_moore: bool) -> Vec<String> {
    let Transducer { machine, inputs, outputs, state_outputs, .. } = definition;
    let (kind, count) = (if is_moore { "Moore" } else { "Mealy" }, machine.states().len());
    let mut lines = vec![format!("A {kind} machine of {}. Back end: `match`.", counted(count))];
    if !shows_table(count) || inputs.is_empty() || inputs.len() > MAX_COLUMNS {
        return lines;
    }
    let output = |number: u32| format!(" / {}", spell(outputs[number as usize].clone()));
    let rows = machine.states().map(|state| {
        let cell = |input| {
            let (&number, to) = machine.step(state, &input)?;
            Some(format!("{}{}", to.0, if is_moore { String::new() } else { output(number) }))
        };
        let own = state_outputs.get(state.index()).map(|&number| output(number));
        (
            row_head(state, false) + &own.unwrap_or_default(),
            (0..inputs.len() as u32).map(cell).collect(),
        )
    });
    let heads = inputs.iter().cloned().map(spell);
    lines.extend(table("`>` marks the start, and an output follows each `/`.", heads, rows));
    lines
}

fn counted(states: usize) -> String {
    format!("{states} state{}", if states == 1 { "" } else { "s" })
}

fn row_head(state: StateId, is_accepting: bool) -> String {
    let (start, accepts) =
        (if state.0 == 0 { '>' } else { ' ' }, if is_accepting { '*' } else { ' ' });
    format!("{start}{accepts}{:2}", state.0)
}

/// A block of plain text, in which the user's symbols are neither Markdown nor a test. It is left out
/// if it would not read well.
fn table(
    key: &str,
    heads: impl Iterator<Item = String>,
    rows: impl Iterator<Item = (String, Vec<Option<String>>)>,
) -> Vec<String> {
    let mut grid: Vec<Vec<String>> = vec![[String::new()].into_iter().chain(heads).collect()];
    for (head, cells) in rows {
        let cells = cells.into_iter().map(|cell| cell.unwrap_or_else(|| "-".to_owned()));
        grid.push([head].into_iter().chain(cells).collect());
    }
    let width = |column: usize| grid.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..grid[0].len()).filter_map(width).collect();
    let is_legible = |c: char| c.is_ascii_graphic() || c.escape_debug().len() == 1;
    if widths.iter().map(|width| width + 3).sum::<usize>() > MAX_WIDTH
        || !grid.iter().flatten().all(|cell| cell.chars().all(is_legible))
    {
        return Vec::new();
    }
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
        cells.collect::<Vec<_>>().join(" │ ").trim_end().to_owned()
    };
    let opening = ["", key, "", "```text"].map(String::from);
    opening.into_iter().chain(grid.iter().map(line)).chain(["```".to_owned()]).collect()
}
