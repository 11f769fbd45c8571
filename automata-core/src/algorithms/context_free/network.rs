//! A grammar as a recursive transition network: an automaton for each rule, which may call others.
//!
//! Unlike plain productions it keeps the rules as they were written, which syntax trees show, and it
//! has no ambiguity within a rule.

use super::ConvertError;
use crate::algorithms::graph::reachable;
use crate::algorithms::minimize::merge_states;
use crate::algorithms::useless::RuleUsage;
use crate::algorithms::{Budget, determinize, thompson, trim};
use crate::model::{Dfa, Expr, Grammar, Label, Nfa, RuleId, SymbolSet};

/// While a rule's automaton is built, rule `n` is the symbol `FIRST_RULE + n`.
const FIRST_RULE: u32 = 0x20_0000;
/// A rule keeps its NFA if the DFA takes more than this many times the states, or steps for each.
const DFA_GROWTH: usize = 4;
const DFA_WORK: usize = 1_000;
/// Small rules are allowed as much as one of this many states.
const SMALL_RULE: usize = 500;

/// Every state lies on a way to the end of its rule, unless that rule is never called.
pub(crate) struct Network {
    pub(crate) states: Vec<State>,
    /// The start state of each rule. After the grammar's own rules come `root` and one for ε.
    pub(crate) starts: Vec<u32>,
    /// The rule that derives any axiom.
    pub(crate) root: u32,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) rule: u32,
    pub(crate) is_final: bool,
    pub(crate) reads: Vec<(SymbolSet, u32)>,
    /// The rule that is called, and the state to return to.
    pub(crate) calls: Vec<(u32, u32)>,
}

impl State {
    /// Whether all that it can do is end its rule.
    pub(crate) fn is_last(&self) -> bool {
        self.is_final && self.reads.is_empty() && self.calls.is_empty()
    }
}

impl Network {
    pub(crate) fn of(grammar: &Grammar, budget: &mut Budget) -> Result<Self, ConvertError> {
        let usage = RuleUsage::of(grammar);
        let reached = reachable(&usage.uses, grammar.axioms().iter().map(|axiom| axiom.0));
        let root = grammar.rules().len() as u32;
        let mut network = Self { states: Vec::new(), starts: Vec::new(), root };
        let added = [Expr::union(grammar.axioms().iter().copied().map(Expr::Rule)), Expr::EMPTY];
        let bodies = grammar.rules().iter().map(|rule| &rule.body).chain(&added);
        for (rule, body) in (0..).zip(bodies) {
            let start = network.states.len();
            network.starts.push(start as u32);
            if reached.get(rule as usize) != Some(&false) {
                let body = body.substitute(&mut |called| match usage.productive[called.index()] {
                    true => Expr::Symbols(SymbolSet::single(FIRST_RULE + called.0)),
                    false => Expr::Union(Vec::new()),
                });
                network.add_rule(rule, &thompson(&body, grammar.unit(), budget)?, budget)?;
            }
            if network.states.len() == start {
                network.states.push(State { rule, ..State::default() });
            }
            budget.check_nfa_states(network.states.len())?;
        }
        Ok(network)
    }

    /// The labels of all reading moves, without repeats.
    pub(crate) fn labels(&self) -> Vec<SymbolSet> {
        let reads = self.states.iter().flat_map(|state| &state.reads);
        let mut labels: Vec<SymbolSet> = reads.map(|read| read.0.clone()).collect();
        labels.sort();
        labels.dedup();
        labels
    }

    fn add_rule(&mut self, rule: u32, nfa: &Nfa, budget: &mut Budget) -> Result<(), ConvertError> {
        if !nfa.looks().is_empty() {
            return Err(ConvertError::Assertion(RuleId(rule)));
        }
        let size = nfa.state_count().max(SMALL_RULE);
        let allowed = (size * DFA_WORK).min(budget.work_left() / 2);
        let attempt = &mut Budget::optional(size * DFA_GROWTH, allowed);
        match determinize(nfa, attempt) {
            Ok(dfa) => self.add_dfa(rule, &merge_states(&dfa)),
            Err(_) => self.add_nfa(rule, &trim(nfa)),
        }
        Ok(budget.spend(allowed - attempt.work_left())?)
    }

    fn add_dfa(&mut self, rule: u32, dfa: &Dfa) {
        let mut ranges = vec![Vec::new(); dfa.alphabet().class_count()];
        for (first, last, class) in dfa.alphabet().intervals() {
            ranges[class.index()].push((first, last));
        }
        let offset = self.states.len() as u32;
        for from in dfa.states() {
            let mut state = State { rule, is_final: dfa.is_accepting(from), ..State::default() };
            let mut moves = dfa.moves(from).to_vec();
            moves.sort_by_key(|step| step.1.0);
            for group in moves.chunk_by(|a, b| a.1 == b.1) {
                let (to, mut symbols) = (group[0].1.0 + offset, Vec::new());
                for (class, _) in group {
                    match ranges[class.index()][0].0.checked_sub(FIRST_RULE) {
                        Some(called) => state.calls.push((called, to)),
                        None => symbols.extend_from_slice(&ranges[class.index()]),
                    }
                }
                if !symbols.is_empty() {
                    state.reads.push((SymbolSet::from_ranges(symbols), to));
                }
            }
            self.states.push(state);
        }
    }

    /// Each ε-move becomes a call of the rule for ε.
    fn add_nfa(&mut self, rule: u32, nfa: &Nfa) {
        let (empty, offset) = (self.root + 1, self.states.len() as u32 + 1);
        let calls = nfa.starts().iter().map(|start| (empty, start.0 + offset)).collect();
        self.states.push(State { rule, calls, ..State::default() });
        for from in nfa.states() {
            let mut state = State { rule, is_final: nfa.is_accepting(from), ..State::default() };
            for edge in nfa.edges(from) {
                let to = edge.to.0 + offset;
                let Label::Symbols(label) = edge.label else {
                    state.calls.push((empty, to));
                    continue;
                };
                let symbols = nfa.symbols(label);
                match symbols.first().and_then(|first| first.checked_sub(FIRST_RULE)) {
                    Some(called) => state.calls.push((called, to)),
                    None => state.reads.push((symbols.clone(), to)),
                }
            }
            self.states.push(state);
        }
    }
}
