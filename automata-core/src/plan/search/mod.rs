//! Plans search for patterns: the anchored automaton, and the `SearchTables` that say where to run it.

mod gate;
pub(super) mod program;
mod strategy;

use std::borrow::Cow;

use automata_tables::blob::U16s;
use automata_tables::search::{AttemptRules, Literal, SearchTables};
use automata_tables::write::le16;

use self::gate::GateTable;
use self::strategy::{STRAYS, Strategies, Subject};
use crate::algorithms::determinize::{Policy, determinize_as};
use crate::algorithms::graph::{longest_path, reachable};
use crate::algorithms::look_around::{Framed, frame, whole_words};
use crate::algorithms::minimize::merge_states;
use crate::algorithms::positions::Positions;
use crate::algorithms::trim::successors;
use crate::algorithms::utf8::encode_nfa;
use crate::algorithms::{Budget, TooLarge};
use crate::model::{Alphabet, Dfa, Label, Nfa, SymbolSet};
use crate::plan::backend::classes::Classes;
use crate::plan::backend::dense::cell_count;
use crate::plan::backend::{self, plain_form};
use crate::plan::{Backend, Form, Matching, Options, PlanError, SearchPlan};
use automata_tables::classes::Reading;

/// `literal` is the only string of the language, or empty.
pub(super) fn plan(
    nfa: &Nfa,
    literal: &str,
    options: &Options,
    budget: &mut Budget,
) -> Result<(SearchPlan, Classes), PlanError> {
    let may_be_empty = may_be_empty(nfa);
    let framed = in_context(nfa, options, budget)?;
    let nfa = &framed.nfa;
    let classes = classes_of(&framed, may_be_empty && !options.bytes, budget)?;
    let alphabet = &classes.alphabet;
    let looks_behind = looks_behind(nfa);

    let work = budget.work_left();
    let (automaton, graph, dfa) = if options.backend == Backend::Nfa {
        let positions = Positions::of(nfa, budget)?;
        let (blob, words) = backend::nfa::lay_out(nfa, &positions, alphabet)?;
        let form =
            if options.matching == Matching::First { Form::OrderedNfa } else { Form::BitNfa };
        (form(blob, words), positions.follow, None)
    } else {
        let dfa = merge_states(&search_dfa(nfa, alphabet, options, budget)?);
        (plain_form(&dfa, &classes, options.backend, budget)?, successors(&dfa), Some(dfa))
    };

    let subject = Subject {
        nfa,
        classes: &classes,
        looks_behind,
        may_be_empty,
        work: work - budget.work_left(),
        cells: dfa.as_ref().map_or(0, cell_count),
    };
    let (strategies, strays) = (Strategies::of(&subject, options.backend), strays(&classes));
    let mut attempts = attempt_rules(&graph, looks_behind, &strays);
    if strategies.anchors.start {
        // There is only one attempt, so no failure is worth remembering.
        (attempts.set_words, attempts.max_waste) = (0, u32::MAX as usize);
    }
    let mut tables = SearchTables::plain(attempts, may_be_empty);
    let gate = dfa.and_then(|dfa| GateTable::new(&dfa, &graph, &classes, strategies.anchors));
    tables.gate = gate.as_ref().map(GateTable::view);
    let is_literal =
        options.backend == Backend::Auto && !options.whole_words && !literal.is_empty();
    tables.literal = is_literal.then_some(Literal { bytes: literal.as_bytes() });
    strategies.add_to(&mut tables);
    let (memory, tables) = (tables.attempts.memo_words(), tables.to_blob());
    Ok((
        SearchPlan::Automaton { classes: Some(classes.to_blob()), automaton, tables, memory },
        classes,
    ))
}

/// With `keeps_chars`, even an automaton of ASCII reads by characters, so that no match starts inside one.
pub(super) fn classes_of(
    framed: &Framed,
    keeps_chars: bool,
    budget: &mut Budget,
) -> Result<Classes, PlanError> {
    budget.spend_on_alphabet(framed.nfa.labels())?;
    let alphabet = framed.nfa.alphabet();
    let reading = match Classes::plain_reading(&alphabet) {
        _ if framed.marked => Reading::Marked,
        _ if keeps_chars => Reading::Chars,
        reading => reading,
    };
    Classes::new(&alphabet, reading)
}

/// When attempts use the failure memo, and its size. `graph` has at least the moves that accept nothing.
pub(super) fn attempt_rules<'a>(
    graph: &[Vec<u32>],
    looks_behind: bool,
    strays: &'a [[u8; 2]],
) -> AttemptRules<'a> {
    // An attempt that is longer than every path without a cycle has gone round one.
    let (set_words, max_waste) = match longest_path(graph) {
        Some(symbols) => (0, 4 * symbols + 4),
        None => ((graph.len() + 1).div_ceil(64), graph.len().max(128)),
    };
    AttemptRules { looks_behind, set_words, max_waste, strays: U16s(strays) }
}

/// Whether the empty string matches, given that all assertions hold.
fn may_be_empty(nfa: &Nfa) -> bool {
    let silent = |state| {
        nfa.edges(state)
            .iter()
            .filter(|e| !matches!(e.label, Label::Symbols(_)))
            .map(|e| e.to.0)
            .collect()
    };
    let reached = reachable(
        &nfa.states().map(silent).collect::<Vec<_>>(),
        nfa.starts().iter().map(|state| state.0),
    );
    nfa.states().any(|state| reached[state.index()] && nfa.is_accepting(state))
}

/// Frames `nfa`: makes it also read the symbol before a match and the one after, which replaces its assertions.
pub(super) fn in_context(
    nfa: &Nfa,
    options: &Options,
    budget: &mut Budget,
) -> Result<Framed, TooLarge> {
    let mut nfa = Cow::Borrowed(nfa);
    // Only an empty match of a pattern over characters can lie inside a character.
    if nfa.unit() != options.unit() && may_be_empty(&nfa) {
        nfa = Cow::Owned(encode_nfa(&nfa, budget)?);
    }
    if options.whole_words {
        nfa = Cow::Owned(whole_words(&nfa));
    }
    frame(&nfa, budget)
}

/// Whether the symbol before a match matters to a framed automaton.
pub(super) fn looks_behind(nfa: &Nfa) -> bool {
    let reads_anything =
        |label| matches!(label, Label::Symbols(set) if *nfa.symbols(set) == SymbolSet::anything());
    nfa.starts().iter().flat_map(|&start| nfa.edges(start)).any(|edge| !reads_anything(edge.label))
}

pub(super) fn search_dfa(
    nfa: &Nfa,
    alphabet: &Alphabet,
    options: &Options,
    budget: &mut Budget,
) -> Result<Dfa, TooLarge> {
    // Delaying matches by one symbol can double the states, which should not count against the user's limit.
    let limit = budget.max_states();
    budget.set_max_states(2 * limit + 16);
    let policy = if options.matching == Matching::First { Policy::First } else { Policy::All };
    let dfa = determinize_as(nfa, alphabet, policy, budget).map_err(|error| match error {
        TooLarge::States { .. } => TooLarge::States { limit },
        error => error,
    });
    budget.set_max_states(limit);
    dfa
}

/// For each class, the class that a stray continuation byte after it counts as: word or non-word, like the class.
pub(super) fn strays(classes: &Classes) -> Vec<[u8; 2]> {
    let mut strays = Vec::new();
    for (first, _, class) in
        classes.alphabet.intervals().filter(|_| classes.reading == Reading::Chars)
    {
        if class.index() == strays.len() {
            let is_word = char::from_u32(first).is_some_and(regex_syntax::is_word_character);
            strays.push(classes.alphabet.class_of(STRAYS[usize::from(is_word)].into()).0);
        }
    }
    le16(&strays)
}
