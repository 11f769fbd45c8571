//! Plans `nfa!`, `grammar!` and `regex!`: one automaton for whole inputs, one for search, and one for groups.

use std::borrow::Cow;

use automata_tables::classes::Reading;

use super::backend::classes::Classes;
use super::backend::{check_size, nfa, plain_form};
use super::whole::{self, Inputs};
use super::{
    Backend, Body, Form, GroupsPlan, Language, Options, Plan, PlanError, SearchPlan, captures,
    policy, search, words,
};
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::positions::Positions;
use crate::algorithms::utf8::encode_nfa;
use crate::algorithms::{Budget, determinize, minimize, trim};
use crate::model::{Dfa, Groups, Nfa};

/// What search has got, and what the later parts of a plan take from it.
#[derive(Default)]
pub(super) struct Searching {
    pub(super) plan: Option<SearchPlan>,
    pub(super) classes: Option<Classes>,
    /// The steps that it took.
    pub(super) work: usize,
}

/// The parts of a [`Plan`] that are about whole inputs.
pub(super) struct WholePlan {
    pub(super) states: Option<usize>,
    pub(super) size: usize,
    pub(super) shown: Option<Dfa>,
    pub(super) classes: Vec<u8>,
    pub(super) form: Form,
}

impl WholePlan {
    pub(super) fn with(self, search: Option<SearchPlan>, groups: Option<GroupsPlan>) -> Plan {
        let Self { states, size, shown, classes, form: whole } = self;
        Plan {
            states,
            size,
            shown,
            classes,
            body: Body::Automaton { whole, search },
            groups,
            set: None,
        }
    }
}

/// The plan on the back end that `options` ask for, or the limit that it passes.
pub(super) fn plan(
    language: &Language,
    groups: Option<&Groups>,
    options: &Options,
) -> Result<Plan, PlanError> {
    let budget = &mut options.budget();
    let nfa = language.to_nfa(options, budget)?;
    let dfa =
        (options.backend != Backend::Nfa).then(|| whole_dfa(&nfa, options, budget)).transpose()?;
    let mut searching = search(language, &nfa, options, budget)?;
    let groups = groups
        .map(|groups| captures::plan(groups, searching.classes.as_ref(), searching.work, options));
    let groups = groups.transpose()?;
    let whole = match dfa {
        Some(dfa) => of_dfa(dfa, &mut searching, options, budget)?,
        None => of_nfa(&nfa, options, budget)?,
    };
    Ok(whole.with(searching.plan, groups))
}

/// `nfa` with no assertions, over the symbols that whole inputs are read as.
fn whole_nfa<'n>(
    nfa: &'n Nfa,
    options: &Options,
    budget: &mut Budget,
) -> Result<Cow<'n, Nfa>, PlanError> {
    let whole = resolve_looks(nfa, budget)?;
    Ok(if whole.unit() == options.unit() { whole } else { Cow::Owned(encode_nfa(&whole, budget)?) })
}

pub(super) fn whole_dfa(
    nfa: &Nfa,
    options: &Options,
    budget: &mut Budget,
) -> Result<Dfa, PlanError> {
    Ok(minimize(&determinize(&without_numbers(&*whole_nfa(nfa, options, budget)?), budget)?))
}

pub(super) fn search(
    language: &Language,
    nfa: &Nfa,
    options: &Options,
    budget: &mut Budget,
) -> Result<Searching, PlanError> {
    let (work, mut searching) = (budget.work_left(), Searching::default());
    let (literals, numbers) = language.literals().unwrap_or_default();
    if options.search && policy::searches_as_words(options.backend, &literals) {
        searching.plan = Some(SearchPlan::Words(words::of_literals(literals, &numbers, options)?));
    } else if options.search {
        let literal = if let ([only], [0]) = (&literals[..], &numbers[..]) { only } else { "" };
        let (plan, classes) = search::plan(nfa, literal, options, budget)?;
        (searching.plan, searching.classes) = (Some(plan), Some(classes));
    }
    Ok(Searching { work: work - budget.work_left(), ..searching })
}

/// Whole inputs on the back end `nfa`.
pub(super) fn of_nfa(
    nfa: &Nfa,
    options: &Options,
    budget: &mut Budget,
) -> Result<WholePlan, PlanError> {
    let whole = trim(&*whole_nfa(nfa, options, budget)?);
    budget.spend_on_alphabet(whole.labels())?;
    let alphabet = whole.alphabet();
    let classes = Classes::new(&alphabet, Classes::plain_reading(&alphabet))?.to_blob();
    let (blob, words) = nfa::lay_out(&whole, &Positions::of(&whole, budget)?, &alphabet)?;
    Ok(WholePlan {
        states: None,
        size: whole.state_count(),
        shown: None,
        classes,
        form: Form::BitNfa(blob, words),
    })
}

/// Whole inputs on a minimal `dfa`. If it can use the classes of search, search no longer holds them itself.
pub(super) fn of_dfa(
    dfa: Dfa,
    searching: &mut Searching,
    options: &Options,
    budget: &Budget,
) -> Result<WholePlan, PlanError> {
    let size = dfa.state_count();
    let shown = policy::shows_table(size).then(|| dfa.clone());

    // The tables of Unicode classes are the largest, so one serves both automata if it can.
    let reading = Classes::plain_reading(dfa.alphabet());
    let shared = searching
        .classes
        .take()
        .filter(|classes| reading == Reading::Chars && classes.reading == reading);
    let (dfa, classes, is_shared) =
        match shared.and_then(|classes| Some((dfa.over(&classes.alphabet)?, classes))) {
            Some((dfa, classes)) => (dfa, classes, true),
            None => {
                let classes = Classes::new(dfa.alphabet(), reading)?;
                (dfa, classes, false)
            }
        };
    let form = match options.backend {
        Backend::Auto => {
            check_size(&dfa, budget)?;
            Form::Accelerated(whole::accelerate(&dfa, &classes, Inputs::Any))
        }
        _ => plain_form(&dfa, &classes, options.backend, budget)?,
    };
    let blob = match &mut searching.plan {
        Some(SearchPlan::Automaton { classes: blob, .. }) if is_shared => blob.take(),
        _ => None,
    };
    Ok(WholePlan {
        states: Some(size),
        size,
        shown,
        classes: blob.unwrap_or_else(|| classes.to_blob()),
        form,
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
