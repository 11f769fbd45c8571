//! Plans that are run at once: for whole inputs, and for search in which no match crosses a line.

use super::compiled::Compiled;
use super::definition::Definition;
use super::diagnostic::Diagnostic;
use super::machine::Machine;
use crate::algorithms::trim;
use crate::model::{Expr, Groups, Label, Nfa, SymbolSet, Unit, WordList};
use crate::plan::{self, Backend, Language, Matching, Options, Plan, PlanError};

impl Definition {
    /// Tables that decide whole inputs, and find their groups if asked to. A transducer has none.
    pub fn plan_for_inputs(&self, with_groups: bool) -> Result<Compiled, Diagnostic> {
        if !self.machine.is_regular() {
            return self.plan();
        }
        let groups = self.groups.as_ref().filter(|groups| with_groups && groups.tagged.is_some());
        // An input that a pattern accepts is its own leftmost, longest match.
        let search = groups.is_some() && matches!(self.machine, Machine::Regex(..));
        let options = Options {
            search,
            matching: Matching::Longest,
            whole_words: false,
            ..self.options.clone()
        };
        let plan = runnable(&self.language()?, groups, options);
        plan.map(Compiled::Finite).map_err(|error| self.call.error(error))
    }

    /// A plan for search that finds in a text of many lines what it would find in each alone.
    pub fn plan_for_lines(&self, with_groups: bool) -> Result<Plan, Diagnostic> {
        if !self.machine.is_regular() {
            let what = self.machine.description();
            return Err(self.call.error(format_args!(
                "only a regular language can be searched for, and this is {what}\n\
                 help: `automata match` tries whole lines, and #[automaton(depth = N)] makes a grammar regular"
            )));
        }
        let options = Options { search: true, ..self.options.clone() };
        let mut groups = self.groups.as_ref().filter(|_| with_groups).cloned();
        if let Some(Groups { tagged: Some(Language::Patterns(patterns, _)), .. }) = &mut groups {
            patterns.iter_mut().for_each(confine);
        }
        let plan = within_lines(self.language()?, &options);
        let plan = plan.and_then(|language| runnable(&language, groups.as_ref(), options));
        plan.map_err(|error| self.call.error(error))
    }
}

/// Simulates the NFA where the DFA would pass its limit.
fn runnable(
    language: &Language,
    groups: Option<&Groups>,
    options: Options,
) -> Result<Plan, PlanError> {
    let options = Options { has_states: false, ..options };
    let with = |backend| plan::plan(language, groups, &Options { backend, ..options.clone() });
    // No back end changes an answer, and only rustc makes `match` fast.
    if options.backend == Backend::Nfa
        && let Ok(plan) = with(Backend::Nfa)
    {
        return Ok(plan);
    }
    match with(Backend::Auto) {
        // The advice to simulate the NFA is dropped, since that has failed too.
        Err(PlanError::TooLarge(error, _)) => with(Backend::Nfa).map_err(|_| {
            PlanError::from(error).with_advice(&Options { backend: Backend::Nfa, ..options })
        }),
        outcome => outcome,
    }
}

fn within_lines(language: Language, options: &Options) -> Result<Language, PlanError> {
    Ok(match language {
        Language::Words(list) if list.words().iter().any(|word| word.contains(&b'\n')) => {
            // An empty word is never found, and keeps the numbers of the others.
            let words = list.words().iter();
            let words =
                words.map(|word| if word.contains(&b'\n') { Vec::new() } else { word.clone() });
            Language::Words(match list.unit() {
                Unit::Char => WordList::new(words.flat_map(String::from_utf8), list.folding()),
                Unit::Byte => WordList::of_bytes(words, list.folding()),
            })
        }
        Language::Words(_) => language,
        Language::Patterns(mut patterns, unit) => {
            patterns.iter_mut().for_each(confine);
            Language::Patterns(patterns, unit)
        }
        _ => Language::Nfa(confined(&trim(&language.to_nfa(options, &mut options.budget())?))),
    })
}

fn without_newline(symbols: &SymbolSet) -> SymbolSet {
    symbols.difference(&SymbolSet::single('\n'))
}

/// The parser of regexes bounds the depth.
fn confine(expr: &mut Expr) {
    match expr {
        Expr::Symbols(symbols) => *symbols = without_newline(symbols),
        Expr::Look(look) => *look = look.within_lines(),
        Expr::Concat(parts) | Expr::Union(parts) => parts.iter_mut().for_each(confine),
        Expr::Repeat { body, .. } => confine(body),
        Expr::Rule(_) => {}
    }
}

fn confined(nfa: &Nfa) -> Nfa {
    let mut confined = Nfa::new(nfa.unit());
    for state in nfa.states() {
        confined.add_state();
        nfa.pattern(state).into_iter().for_each(|pattern| confined.accept_as(state, pattern));
        for edge in nfa.edges(state) {
            match edge.label {
                Label::Epsilon => confined.connect_epsilon(state, edge.to),
                Label::Look(look) => {
                    confined.add_edge(state, Label::Look(look.within_lines()), edge.to)
                }
                Label::Symbols(set) => {
                    confined.connect(state, &without_newline(nfa.symbols(set)), edge.to)
                }
            }
        }
    }
    confined.set_starts(nfa.starts().to_vec());
    confined
}
