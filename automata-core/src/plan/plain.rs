//! The plan of standalone code: DFAs, with nothing to speed them up.

use std::borrow::Cow;

use super::automaton::without_numbers;
use super::backend::check_size;
use super::search::{in_context, looks_behind, search_dfa};
use super::{Backend, Language, Matching, Options, PlanError, policy, words};
use crate::algorithms::graph::longest_path;
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::trim::successors;
use crate::algorithms::utf8::encode_nfa;
use crate::algorithms::{Budget, comb_dfa, minimal_dfa, minimize};
use crate::model::Dfa;

pub(crate) struct PlainPlan {
    /// The generated constant `STATES`.
    pub(crate) states: usize,
    /// The DFA for the docs, if it is small.
    pub(crate) shown: Option<Dfa>,
    /// The DFA for whole inputs. For a word list, each word is its own pattern.
    pub(crate) whole: Dfa,
    pub(crate) search: Option<PlainSearch>,
}

/// The anchored DFA of search, which also reads the symbols on both sides of a match.
pub(crate) struct PlainSearch {
    pub(crate) dfa: Dfa,
    pub(crate) looks_behind: bool,
    pub(crate) has_cycle: bool,
    /// The most symbols that one match attempt reads, or 0 if there is a cycle.
    pub(crate) longest: usize,
}

pub(crate) fn plan(language: &Language, options: &Options) -> Result<PlainPlan, PlanError> {
    if options.set {
        return Err(PlanError::Unsupported {
            what: "standalone code has no sets of patterns",
            help: "drop `set`, or generate code that is not standalone",
        });
    }
    let mut options = Options { backend: Backend::Table, ..options.clone() };
    let mut comb = None;
    if let Language::Words(list) = language {
        let states = words::comb_of(list, &options)?.states;
        comb = Some((states, policy::shows_table(states).then(|| comb_dfa(list))));
        // A trie is never larger than its words.
        let letters: usize = list.words().iter().map(Vec::len).sum();
        options.max_states = Some(Budget::DEFAULT_MAX_STATES + 8 * letters);
        options.matching = Matching::Longest;
    }
    let advise = |error| match error {
        PlanError::TooLarge(error, _) => PlanError::TooLarge(
            error,
            "generate code that is not standalone, with backend = \"nfa\"",
        ),
        error => error,
    };
    let (whole, search) = automata(language, &options).map_err(advise)?;
    let states = whole.state_count();
    let (states, shown) =
        comb.unwrap_or_else(|| (states, policy::shows_table(states).then(|| whole.clone())));
    Ok(PlainPlan { states, shown, whole, search })
}

fn automata(
    language: &Language,
    options: &Options,
) -> Result<(Dfa, Option<PlainSearch>), PlanError> {
    let budget = &mut options.budget();
    let nfa = language.to_nfa(options, budget)?;
    let mut whole = resolve_looks(&nfa, budget)?;
    if whole.unit() != options.unit() {
        whole = Cow::Owned(encode_nfa(&whole, budget)?);
    }
    let whole = match language {
        Language::Words(_) => minimal_dfa(&whole, budget)?,
        _ => minimal_dfa(&without_numbers(&whole), budget)?,
    };
    let check = |dfa: &Dfa, budget: &Budget| {
        let help = "define fewer sets of characters";
        PlanError::check(dfa.alphabet().class_count(), policy::MAX_CLASSES, "classes", help)?;
        check_size(dfa, budget)
    };
    check(&whole, budget)?;
    if !options.search {
        return Ok((whole, None));
    }
    let framed = in_context(&nfa, options, budget)?;
    if framed.marked {
        return Err(PlanError::Unsupported {
            what: "standalone code cannot search for Unicode word boundaries under `bytes`",
            help: "write `(?-u:\\b)`, drop `bytes`, or set `search = false`",
        });
    }
    budget.spend_on_alphabet(framed.nfa.labels())?;
    let dfa = minimize(&search_dfa(&framed.nfa, &framed.nfa.alphabet(), options, budget)?);
    check(&dfa, budget)?;
    let longest = longest_path(&successors(&dfa));
    let (looks_behind, has_cycle) = (looks_behind(&framed.nfa), longest.is_none());
    Ok((whole, Some(PlainSearch { dfa, looks_behind, has_cycle, longest: longest.unwrap_or(0) })))
}
