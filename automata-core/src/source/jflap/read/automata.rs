//! Finite and pushdown automata. A transition that reads or pops several symbols becomes a chain.

use std::collections::BTreeMap;

use super::diagram::{Diagram, Version};
use super::labels::{Symbols, label};
use crate::algorithms::pda::to_final_state;
use crate::model::pda::{Acceptance, Move, Pda, StackId};
use crate::model::{Nfa, StateId, SymbolSet, Unit};
use crate::source::diagnostic::Diagnostic;
use crate::source::jflap::{BOTTOM, Result};

pub fn finite(diagram: &Diagram<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Nfa> {
    let mut nfa = Nfa::new(Unit::Char);
    for state in &diagram.states {
        let id = nfa.add_state();
        nfa.set_name(id, &state.name);
    }
    nfa.add_start(StateId(0));
    diagram.finals().into_iter().for_each(|state| nfa.accept(state));
    for &(mut from, element, to) in &diagram.transitions {
        let text = match element.child("read")? {
            Some(read) if read.text().contains('[') => {
                let text = read.text();
                if let ['[', first, '-', last, ']'] = text.chars().collect::<Vec<_>>()[..]
                    && first <= last
                {
                    nfa.connect(from, &SymbolSet::chars(first, last), to);
                    continue;
                }
                let problem = format_args!(
                    "{text:?} is read as one string, but JFLAP 7 takes any `[` for the start of a range"
                );
                let help =
                    "give each range, such as [a-z], a line of its own, and write [[-[] for a `[`";
                warnings.push(read.error(problem, help));
                text
            }
            _ => label(element, diagram.input_tag(), warnings)?,
        };
        match text.chars().collect::<Vec<_>>()[..] {
            [] => nfa.connect_epsilon(from, to),
            [ref before @ .., last] => {
                for &symbol in before {
                    let next = nfa.add_state();
                    nfa.connect(from, &SymbolSet::single(symbol), next);
                    from = next;
                }
                nfa.connect(from, &SymbolSet::single(last), to);
            }
        }
    }
    Ok(nfa)
}

/// The file does not say how it accepts. If it has final states, it is by them.
pub fn pushdown(diagram: &Diagram<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Pda> {
    let mut pda = Pda::new(Unit::Char, &diagram.states[0].name);
    diagram.states[1..].iter().for_each(|state| _ = pda.add_state(&state.name));
    let mut ids = BTreeMap::new();
    let mut number = |symbol: &str| {
        let name = match symbol.parse::<char>() {
            Ok(only) if !only.is_ascii_alphanumeric() => format!("{only:?}"),
            _ => symbol.to_owned(),
        };
        *ids.entry(symbol.to_owned()).or_insert_with(|| pda.add_stack_symbol(&name))
    };
    let declared = match diagram.version {
        Version::Seven => String::new(),
        Version::Eight => diagram.root.structure("BOS_symbol")?.text_of("value")?,
    };
    let bottom = number(&if declared.is_empty() { BOTTOM.to_string() } else { declared });
    let symbols = Symbols::of(diagram.root, &["stack_alph"])?;
    let mut steps = Vec::new();
    for &(from, element, to) in &diagram.transitions {
        let read: Vec<char> = label(element, diagram.input_tag(), warnings)?.chars().collect();
        let mut stack = |tag| -> Result<Vec<StackId>> {
            Ok(symbols
                .split(&label(element, tag, warnings)?)
                .into_iter()
                .map(&mut number)
                .collect())
        };
        let (pop, push) = (stack("pop")?, stack("push")?);
        steps.push((from, read, pop, push, to));
    }
    pda.set_initial_stack([bottom]);
    pda.set_acceptance(Acceptance::FinalState(diagram.finals()));
    if diagram.finals().is_empty() {
        let problem = "this automaton has no final state, so it is taken to accept by empty stack";
        warnings.push(diagram.root.error(problem, "to accept by final state, mark one as final"));
        pda.set_acceptance(Acceptance::EmptyStack);
        // The stack may be empty in the middle of a chain, where the machine must not accept.
        if steps.iter().any(|(_, read, pop, ..)| read.len().max(pop.len()) > 1) {
            pda = to_final_state(&pda);
        }
    }
    for (mut from, read, pop, push, last) in steps {
        let length = read.len().max(pop.len()).max(1);
        for index in 0..length {
            let is_last = index + 1 == length;
            let to = if is_last { last } else { pda.add_state(&pda.states().len().to_string()) };
            let mut step = Move::new(from, to).push(if is_last { &push[..] } else { &[] });
            (step.on, step.pop) =
                (read.get(index).copied().map(SymbolSet::single), pop.get(index).copied());
            pda.add_move(step);
            from = to;
        }
    }
    Ok(pda)
}
