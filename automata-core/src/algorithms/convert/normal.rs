//! Normal forms of automata. Each keeps the language.

use crate::algorithms::closure::Closure;
use crate::algorithms::look_around::resolve_looks;
use crate::algorithms::{Budget, TooLarge, determinize, minimize};
use crate::model::{Alphabet, ClassId, Dfa, Label, Nfa, StateId, SymbolSet};

/// Returns the minimal DFA for the language of `nfa`: [`determinize`], then [`minimize`].
pub fn minimal_dfa(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    Ok(minimize(&determinize(nfa, budget)?))
}

/// Returns an automaton without assertions such as `^` and `\b` that accepts the same whole inputs.
///
/// One that has none is returned as it is. The constructions that report states of an NFA begin
/// with this step, so their state numbers are those of its result.
pub fn remove_assertions(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, TooLarge> {
    resolve_looks(nfa, budget).map(|nfa| nfa.into_owned())
}

/// Returns an automaton with the same states and no ε-moves. Each state takes the moves of its
/// ε-closure, and accepts if a state in that does.
///
/// ```
/// # use automata_core::{algorithms::*, model::*, parse};
/// # let nfa = |pattern| thompson(&parse::regex(pattern, Unit::Char).unwrap(), Unit::Char, &mut Budget::default()).unwrap();
/// # let dfa = |pattern| minimal_dfa(&nfa(pattern), &mut Budget::default()).unwrap();
/// let budget = &mut Budget::default();
/// let plain = remove_epsilon_moves(&nfa("a*b?"), budget)?;
/// assert!(plain.states().flat_map(|q| plain.edges(q)).all(|edge| edge.label != Label::Epsilon));
/// assert_eq!(minimal_dfa(&plain, budget)?, dfa("a*b?"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn remove_epsilon_moves(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, TooLarge> {
    let nfa = resolve_looks(nfa, budget)?;
    let mut plain = nfa.with_same_labels();
    let (mut closure, mut closed) = (Closure::of_important_states(&nfa), Vec::new());
    for state in nfa.states() {
        plain.add_state();
        budget.spend(closure.close(&[state.0], &mut closed))?;
        let members = || closed.iter().copied().map(StateId);
        let mut moves = Vec::new();
        for edge in members().flat_map(|member| nfa.edges(member)) {
            budget.spend(8)?;
            if let Label::Symbols(label) = edge.label {
                moves.push((edge.to, label));
            }
        }
        moves.sort();
        moves.dedup();
        moves.into_iter().for_each(|(to, label)| plain.add_edge(state, Label::Symbols(label), to));
        if let Some(pattern) = members().filter_map(|member| nfa.pattern(member)).min() {
            plain.accept_as(state, pattern);
        }
        if let Some(name) = nfa.name(state) {
            plain.set_name(state, name);
        }
    }
    plain.set_starts(nfa.starts().to_vec());
    Ok(plain)
}

/// Returns `nfa` with exactly one start state. Unless it has one already, that is a new last state
/// with an ε-move to each of the old ones.
pub fn single_start(nfa: &Nfa) -> Nfa {
    let mut single = nfa.clone();
    if nfa.starts().len() != 1 {
        let start = single.add_state();
        nfa.starts().iter().for_each(|&old| single.connect_epsilon(start, old));
        single.set_starts(vec![start]);
    }
    single
}

/// Returns `dfa` with a move on each of `symbols` from every state. Those that were missing lead to a
/// dead state, which is added last if it is needed.
///
/// ```
/// # use automata_core::{algorithms::*, model::*, parse};
/// # let nfa = |pattern| thompson(&parse::regex(pattern, Unit::Char).unwrap(), Unit::Char, &mut Budget::default()).unwrap();
/// # let dfa = |pattern| minimal_dfa(&nfa(pattern), &mut Budget::default()).unwrap();
/// let budget = &mut Budget::default();
/// let total = complete(&dfa("ab"), &SymbolSet::chars('a', 'b'), budget)?;
/// assert_eq!(total.state_count(), 4);
/// assert!(total.states().all(|state| total.moves(state).len() == 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn complete(dfa: &Dfa, symbols: &SymbolSet, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let unit = dfa.alphabet().unit();
    let symbols = symbols.intersection(&unit.all());
    let (alphabet, within) =
        dfa.alphabet().meet(&Alphabet::separating(unit, std::slice::from_ref(&symbols)));
    budget.spend((dfa.state_count() + 1).saturating_mul(4 * within.len()))?;
    let mut is_wanted = vec![false; within.len()];
    alphabet.classes_in(&symbols).iter().for_each(|class| is_wanted[class.index()] = true);

    let mut total = Dfa::new(alphabet);
    let dead = StateId::at(dfa.state_count());
    let mut needed = dfa.state_count().max(1);
    while total.state_count() < needed {
        let old = Some(StateId::at(total.state_count())).filter(|&state| state != dead);
        let from = total.add_state(old.and_then(|old| dfa.pattern(old)));
        for (class, &(old_class, _)) in within.iter().enumerate() {
            let to = old.and_then(|old| dfa.next(old, old_class));
            if let Some(to) = to.or(is_wanted[class].then_some(dead)) {
                total.connect(from, ClassId::at(class), to);
                needed = needed.max(to.index() + 1);
            }
        }
    }
    Ok(total)
}
