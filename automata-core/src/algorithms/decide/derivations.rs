//! Two derivations of one string, by Earley's algorithm.
//!
//! Each body is an automaton that reads symbols and whole rules. An item remembers the first two
//! ways in which it came about, so the second derivation is the first with one choice changed.

use crate::algorithms::interner::Interner;
use crate::algorithms::{Budget, TooLarge, thompson};
use crate::model::{Expr, Grammar, Label, Map, Nfa, RuleId, StateId, SymbolSet};

/// A derivation tree, read from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Open(RuleId),
    Read(u32),
    Close,
}

pub(crate) struct Derivations {
    pub(crate) trees: [Vec<Event>; 2],
    /// The rule in whose body they part, or `None` if they begin with different axioms.
    pub(crate) rule: Option<RuleId>,
}

/// Two derivations of `input`, if it has as many. The grammar has no assertions.
pub(crate) fn two_derivations(
    grammar: &Grammar,
    input: &[u32],
    budget: &mut Budget,
) -> Result<Option<Derivations>, TooLarge> {
    let mut axioms = grammar.axioms().to_vec();
    axioms.sort();
    axioms.dedup();
    let root = Expr::union(axioms.into_iter().map(Expr::Rule));
    let mut bodies = Vec::new();
    for body in grammar.rules().iter().map(|rule| &rule.body).chain([&root]) {
        let body =
            body.substitute(&mut |rule| Expr::Symbols(SymbolSet::single(FIRST_RULE + rule.0)));
        bodies.push(thompson(&body, grammar.unit(), budget)?);
    }
    let mut chart =
        Chart { bodies: &bodies, items: Interner::new(), causes: Vec::new(), agenda: Vec::new() };
    let root = grammar.rules().len() as u32;
    let Some(whole) = chart.parse(root, input, budget)? else { return Ok(None) };
    let (first, fork) = chart.tree(whole, None, budget)?;
    let Some(fork) = fork else { return Ok(None) };
    let (second, _) = chart.tree(whole, Some(fork), budget)?;
    let rule = Some(chart.items.get(fork)[0]).filter(|&rule| rule != root).map(RuleId);
    Ok(Some(Derivations { trees: [first, second], rule }))
}

/// Rules are read as the symbols from here on.
const FIRST_RULE: u32 = 0x20_0000;
const ITEM_COST: usize = 24;

/// How an item came about. The numbers are earlier items.
#[derive(Clone, Copy)]
enum Cause {
    Predicted,
    Moved(usize),
    Scanned(usize, u32),
    Completed { before: usize, child: usize },
}

struct Chart<'a> {
    bodies: &'a [Nfa],
    /// A rule, a state of its body, where the rule began, and where the state was reached.
    items: Interner,
    causes: Vec<(Cause, Option<Cause>)>,
    agenda: Vec<usize>,
}

impl Chart<'_> {
    fn add(&mut self, item: [u32; 4], cause: Cause) {
        let number = self.items.intern(&item);
        match self.causes.get_mut(number) {
            Some(_) if matches!(cause, Cause::Predicted) => {}
            Some((_, second)) => _ = second.get_or_insert(cause),
            None => {
                self.causes.push((cause, None));
                self.agenda.push(number);
            }
        }
    }

    fn predict(&mut self, rule: u32, at: u32) {
        self.add([rule, self.bodies[rule as usize].starts()[0].0, at, at], Cause::Predicted);
    }

    /// Takes the item `before` on to the state `to`.
    fn advance(&mut self, before: usize, to: StateId, at: u32, cause: Cause) {
        let item = self.items.get(before);
        self.add([item[0], to.0, item[2], at], cause);
    }

    /// Returns the item that derives all of `input` from `root`.
    fn parse(
        &mut self,
        root: u32,
        input: &[u32],
        budget: &mut Budget,
    ) -> Result<Option<usize>, TooLarge> {
        // By rule and position: the items that wait for it there, and its completed items.
        let mut waiting: Map<(u32, u32), Vec<(usize, StateId)>> = Map::new();
        let mut completed: Map<(u32, u32), Vec<(usize, u32)>> = Map::new();
        self.predict(root, 0);
        while let Some(number) = self.agenda.pop() {
            let &[rule, state, origin, at] = self.items.get(number) else {
                unreachable!("an item has four parts")
            };
            let body = &self.bodies[rule as usize];
            if body.is_accepting(StateId(state)) {
                completed.or_default((rule, origin)).push((number, at));
                for &(before, to) in waiting.get(&(rule, origin)).into_iter().flatten() {
                    budget.spend(ITEM_COST)?;
                    self.advance(before, to, at, Cause::Completed { before, child: number });
                }
            }
            for edge in body.edges(StateId(state)) {
                budget.spend(ITEM_COST)?;
                let Label::Symbols(label) = edge.label else {
                    self.advance(number, edge.to, at, Cause::Moved(number));
                    continue;
                };
                let symbols = body.symbols(label);
                if let Some(named) = symbols.first().and_then(|first| first.checked_sub(FIRST_RULE))
                {
                    self.predict(named, at);
                    waiting.or_default((named, at)).push((number, edge.to));
                    for &(child, end) in completed.get(&(named, at)).into_iter().flatten() {
                        budget.spend(ITEM_COST)?;
                        self.advance(
                            number,
                            edge.to,
                            end,
                            Cause::Completed { before: number, child },
                        );
                    }
                } else if let Some(&symbol) =
                    input.get(at as usize).filter(|&&s| symbols.contains(s))
                {
                    self.advance(number, edge.to, at + 1, Cause::Scanned(number, symbol));
                }
            }
        }
        let mut ends = completed.get(&(root, 0)).into_iter().flatten();
        Ok(ends.find(|end| end.1 as usize == input.len()).map(|end| end.0))
    }

    /// The derivation by first causes, but once by the second cause of `changed`; and an item on it
    /// that has a second cause. First causes are older than their items, so this ends.
    fn tree(
        &self,
        whole: usize,
        mut changed: Option<usize>,
        budget: &mut Budget,
    ) -> Result<(Vec<Event>, Option<usize>), TooLarge> {
        let (mut events, mut fork, mut stack) = (Vec::new(), None, vec![whole]);
        while let Some(item) = stack.pop() {
            budget.spend(ITEM_COST)?;
            let (first, second) = self.causes[item];
            fork = fork.or(second.map(|_| item));
            match changed.take_if(|changed| *changed == item).and(second).unwrap_or(first) {
                // The root stands for the choice of an axiom, and is no rule.
                Cause::Predicted if stack.is_empty() => {}
                Cause::Predicted => events.push(Event::Open(RuleId(self.items.get(item)[0]))),
                Cause::Moved(before) => stack.push(before),
                Cause::Scanned(before, symbol) => {
                    events.push(Event::Read(symbol));
                    stack.push(before);
                }
                Cause::Completed { before, child } => {
                    events.push(Event::Close);
                    stack.extend([before, child]);
                }
            }
        }
        events.reverse();
        Ok((events, fork))
    }
}
