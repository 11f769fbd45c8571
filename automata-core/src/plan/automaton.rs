//! Plans `nfa!`, `grammar!` and `regex!`: one automaton for whole inputs, one for search, and one for groups.

use std::borrow::Cow;

use automata_tables::classes::Reading;

use super::backend::classes::Classes;
use super::backend::{check_size, nfa, plain_form};
use super::whole::{self, Inputs};
use super::{
    Backend, Body, Form, Language, Options, Plan, PlanError, SearchPlan, captures, policy, search,
    words,
};
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::positions::Positions;
use crate::algorithms::utf8::encode_nfa;
use crate::algorithms::{determinize, minimize, trim};
use crate::model::{Dfa, Groups, Nfa};

pub(super) fn plan(
    language: &Language,
    groups: Option<&Groups>,
    options: &Options,
) -> Result<Plan, PlanError> {
    let budget = &mut options.budget();
    let work = budget.work_left();
    let nfa = language.to_nfa(options, budget)?;
    let mut whole = resolve_looks(&nfa, budget)?;
    if whole.unit() != options.unit() {
        whole = Cow::Owned(encode_nfa(&whole, budget)?);
    }
    let dfa = match options.backend {
        Backend::Nfa => None,
        _ => Some(minimize(&determinize(&without_numbers(&whole), budget)?)),
    };

    let (mut search, mut search_classes) = (None, None);
    let (literals, numbers) = language.literals().unwrap_or_default();
    if options.search && policy::searches_as_words(options.backend, &literals) {
        search = Some(SearchPlan::Words(words::of_literals(literals, &numbers, options)?));
    } else if options.search {
        let literal = if let ([only], [0]) = (&literals[..], &numbers[..]) { only } else { "" };
        let (plan, classes) = search::plan(&nfa, literal, options, budget)?;
        (search, search_classes) = (Some(plan), Some(classes));
    }

    let work = work - budget.work_left();
    let groups =
        groups.map(|groups| captures::plan(groups, search_classes.as_ref(), work, options));
    let groups = groups.transpose()?;

    let states = dfa.as_ref().map(Dfa::state_count);
    let Some(dfa) = dfa else {
        let whole = trim(&whole);
        budget.spend_on_alphabet(whole.labels())?;
        let alphabet = whole.alphabet();
        let classes = Classes::new(&alphabet, Classes::plain_reading(&alphabet))?.to_blob();
        let (blob, words) = nfa::lay_out(&whole, &Positions::of(&whole, budget)?, &alphabet)?;
        return Ok(Plan {
            states,
            size: whole.state_count(),
            shown: None,
            classes,
            body: Body::Automaton { whole: Form::BitNfa(blob, words), search },
            groups,
        });
    };

    let (size, shown) = (dfa.state_count(), policy::shows_table(dfa.state_count()));
    let shown = shown.then(|| dfa.clone());

    // Unicode class tables are large, so the automaton for whole inputs reuses that of search if it can.
    let reading = Classes::plain_reading(dfa.alphabet());
    let shared = search_classes
        .filter(|classes| reading == Reading::Chars && classes.reading == reading)
        .and_then(|classes| Some((dfa.over(&classes.alphabet)?, classes)));
    let (dfa, classes, blob) = match (shared, &mut search) {
        (Some((dfa, classes)), Some(SearchPlan::Automaton { classes: blob, .. })) => {
            (dfa, classes, blob.take())
        }
        _ => {
            let classes = Classes::new(dfa.alphabet(), reading)?;
            (dfa, classes, None)
        }
    };
    let whole = match options.backend {
        Backend::Auto => {
            check_size(&dfa, budget)?;
            Form::Accelerated(whole::accelerate(&dfa, &classes, Inputs::Any))
        }
        _ => plain_form(&dfa, &classes, options.backend, budget)?,
    };
    Ok(Plan {
        states,
        size,
        shown,
        classes: blob.unwrap_or_else(|| classes.to_blob()),
        body: Body::Automaton { whole, search },
        groups,
    })
}

/// Renumbers every pattern to 0, since a whole input is accepted or not whichever pattern it matches.
pub(super) fn without_numbers(nfa: &Nfa) -> Cow<'_, Nfa> {
    let mut plain = Cow::Borrowed(nfa);
    for state in
        nfa.states().filter(|&state| nfa.pattern(state).is_some_and(|pattern| pattern.0 > 0))
    {
        plain.to_mut().accept(state);
    }
    plain
}
