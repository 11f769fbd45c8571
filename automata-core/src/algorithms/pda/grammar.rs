//! Between pushdown automata and context-free grammars.

use super::normal::{Normal, Top};
use crate::algorithms::context_free::produce;
use crate::algorithms::numbering::{LOOKUP_COST, Numbering};
use crate::algorithms::{Budget, TooLarge};
use crate::model::context_free::{Cfg, Symbol};
use crate::model::pda::{Acceptance, Move, Pda, StackId};
use crate::model::{Map, RuleId, StateId};

/// What it costs to name a nonterminal, and later to make tables for it, in steps.
const NONTERMINAL_COST: usize = 1_000;

/// A machine of one state that follows leftmost derivations on its stack, and accepts by emptying it.
pub fn from_cfg(grammar: &Cfg) -> Pda {
    let mut pda = Pda::new(grammar.unit(), "q");
    let stay = Move::new(pda.start(), pda.start());
    for rule in grammar.nonterminals() {
        pda.add_stack_symbol(grammar.name(rule));
    }
    // A copy of the grammar hands out names that no nonterminal has.
    let (mut names, mut terminals) = (grammar.clone(), Map::new());
    for (head, body) in grammar.all() {
        let (on, rest) = match body {
            [Symbol::Terminal(set), rest @ ..] => (Some(set.clone()), rest),
            _ => (None, body),
        };
        let push = rest.iter().map(|symbol| match symbol {
            Symbol::Nonterminal(rule) => StackId(rule.0),
            Symbol::Terminal(set) => *terminals.or_insert_with(set, || {
                let name = names.add_nonterminal("T");
                let symbol = pda.add_stack_symbol(names.name(name));
                pda.add_move(stay.clone().on(set.clone()).pop(symbol));
                symbol
            }),
        });
        let step = Move { on, pop: Some(StackId(head.0)), push: push.collect(), ..stay.clone() };
        pda.add_move(step);
    }
    pda.set_initial_stack([StackId(0)]);
    pda.set_acceptance(Acceptance::EmptyStack);
    pda
}

/// A grammar for the language of `pda`. Its nonterminal `p_Z_q` derives what the machine reads from
/// state `p` with `Z` on top until it has popped that and is in `q`. Only useful ones are made.
pub fn to_cfg(pda: &Pda, budget: &mut Budget) -> Result<Cfg, TooLarge> {
    let (normal, names) = Normal::of(pda, budget)?;
    let exits = normal.exits(budget)?;
    let mut grammar = Cfg::new(pda.unit(), "Start");
    let mut triples = Numbering::starting_at(((pda.start(), normal.initial), normal.done));
    while let Some((head, (top, exit))) = triples.next_unexplored() {
        if head > 0 {
            let (from, to) = (names.state_name(top.0), names.state_name(exit));
            let name = format!("{from}_{}_{to}", names.stack_symbol_name(top.1));
            budget.spend(NONTERMINAL_COST.max(4 * name.len()))?;
            grammar.add_nonterminal(&name);
        }
        for step in normal.steps(top) {
            let ways: Vec<Vec<(Top, StateId)>> = match step.push[..] {
                [] if step.to == exit => vec![Vec::new()],
                [only] => vec![vec![((step.to, only), exit)]],
                [upper, lower] => {
                    let via = |middle| vec![((step.to, upper), middle), ((middle, lower), exit)];
                    exits.of((step.to, upper)).map(via).collect()
                }
                _ => Vec::new(),
            };
            budget.spend(2 * LOOKUP_COST * (1 + ways.len()))?;
            for way in ways.iter().filter(|way| way.iter().all(|part| exits.has(part.0, part.1))) {
                let parts = way.iter().map(|&triple| RuleId(triples.number(triple)).into());
                let body = step.on.clone().map(Symbol::Terminal).into_iter().chain(parts).collect();
                produce(&mut grammar, RuleId(head), body, budget)?;
            }
        }
    }
    Ok(grammar)
}
