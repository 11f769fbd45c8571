//! From the rules of a lexer to one DFA whose accepting states carry an action.

use super::closure::Closure;
use super::determinize::{Policy, Subsets};
use super::graph::transpose;
use super::look_around::frame;
use super::minimize::merge_states;
use super::thompson::patterns_to_nfa;
use super::{Budget, TooLarge};
use crate::model::lexer::LexerRules;
use crate::model::{Dfa, Expr, Nfa, PatternId, StateId, Word};

pub(crate) struct Tokenizer {
    /// It is [framed](super::look_around::Framed), and its patterns are actions.
    pub(crate) dfa: Dfa,
    pub(crate) marked: bool,
    /// The rules that win on no string, each with a rule that beats it, unless it matches nothing.
    pub(crate) losers: Vec<(usize, Option<usize>)>,
    /// The rules that lose some string to a literal of lower priority, once each.
    pub(crate) overruled: Vec<Tie>,
}

/// Two rules that would do different things with `witness`. No rule beats the first.
pub(crate) struct Tie {
    pub(crate) rules: [usize; 2],
    pub(crate) witness: Word,
}

/// The inner error is two rules of one rank.
pub(crate) fn tokenizer(
    lexer: &LexerRules,
    budget: &mut Budget,
) -> Result<Result<Tokenizer, Tie>, TooLarge> {
    let (mut patterns, mut rule_of) = (Vec::new(), Vec::new());
    for (index, rule) in lexer.rules.iter().enumerate() {
        // A lazy alternative gives up its own longer matches, but not those of its neighbours.
        match &rule.pattern {
            Expr::Union(alternatives) if is_lazy(&rule.pattern) => {
                patterns.extend_from_slice(alternatives)
            }
            pattern => patterns.push(pattern.clone()),
        }
        rule_of.resize(patterns.len(), index);
    }
    let framed = frame(&patterns_to_nfa(&patterns, lexer.unit, budget)?, budget)?;
    let nfa = &framed.nfa;
    budget.spend_on_alphabet(nfa.labels())?;
    let mut subsets = Subsets::new(nfa, Closure::of_important_states(nfa), Policy::All);
    if patterns.iter().any(is_lazy) {
        subsets.order_within(owners(nfa, |pattern| is_lazy(&patterns[pattern.index()])));
    }
    let mut dfa = subsets.explore(nfa, &nfa.alphabet(), budget)?;

    let mut wins = vec![false; lexer.rules.len()];
    let mut beaten_by = vec![None; lexer.rules.len()];
    let mut overruled: Vec<Tie> = Vec::new();
    for state in dfa.states() {
        let accepted = subsets.members(state).iter().filter_map(|&q| nfa.pattern(StateId(q)));
        let mut matching: Vec<usize> = accepted.map(|pattern| rule_of[pattern.index()]).collect();
        matching.sort_by_key(|&rule| (std::cmp::Reverse(lexer.rules[rule].rank), rule));
        let Some(&winner) = matching.first() else { continue };
        let best = &lexer.rules[winner];
        for &other in &matching {
            let rule = &lexer.rules[other];
            if rule.rank < best.rank {
                beaten_by[other].get_or_insert(winner);
                if rule.rank.priority > best.rank.priority
                    && rule.action != best.action
                    && rule.has_written_priority
                    && overruled.iter().all(|known| known.rules[1] != other)
                {
                    overruled.push(Tie { rules: [winner, other], witness: witness(&dfa, state) });
                }
            } else if rule.action == best.action {
                wins[other] = true;
            } else {
                return Ok(Err(Tie { rules: [winner, other], witness: witness(&dfa, state) }));
            }
        }
        dfa.set_pattern(state, PatternId(best.action));
    }
    let losers = beaten_by.into_iter().enumerate().filter(|&(rule, _)| !wins[rule]).collect();
    Ok(Ok(Tokenizer { dfa: merge_states(&dfa), marked: framed.marked, losers, overruled }))
}

/// Recursion is bounded by the parser's limit on nesting.
fn is_lazy(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat { greedy: false, min, max, .. } if Some(*min) != *max)
        || expr.children().iter().any(is_lazy)
}

/// For each state, the `chosen` pattern that it leads to.
fn owners(nfa: &Nfa, chosen: impl Fn(PatternId) -> bool) -> Box<[Option<PatternId>]> {
    let targets = |state| nfa.edges(state).iter().map(|edge| edge.to.0).collect();
    let sources = transpose(&nfa.states().map(targets).collect::<Vec<_>>());
    let mut owners = vec![None; nfa.state_count()].into_boxed_slice();
    let ends = nfa.states().filter_map(|state| Some((state.0, nfa.pattern(state)?)));
    let mut stack: Vec<_> = ends.filter(|end| chosen(end.1)).collect();
    while let Some((state, pattern)) = stack.pop() {
        if owners[state as usize].replace(pattern).is_none() {
            stack.extend(sources[state as usize].iter().map(|&source| (source, pattern)));
        }
    }
    owners
}

/// A shortest match that leads to `goal`, in an automaton that is numbered breadth first.
fn witness(dfa: &Dfa, goal: StateId) -> Word {
    let samples: Vec<_> = dfa.alphabet().sets().iter().map(|set| set.sample()).collect();
    let mut parents = vec![None; dfa.state_count()];
    for state in dfa.states() {
        for &(class, to) in dfa.moves(state) {
            let candidate = (state, samples[class.index()]);
            let known = parents[to.index()].get_or_insert(candidate);
            *known = candidate.min(*known);
        }
    }
    let (mut symbols, mut state) = (Vec::new(), goal);
    while let Some((parent, sample)) = parents[state.index()] {
        symbols.push(sample.map_or(0, |(_, symbol)| symbol));
        state = parent;
    }
    symbols.reverse();
    // The first symbol and the last are the match's neighbours. Only they can lack a sample.
    Word::new(dfa.alphabet().unit(), &symbols[1..symbols.len() - 1])
}
