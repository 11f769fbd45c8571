//! From the right side of a rule to an expression of the draft.

use super::draft::{Draft, Operation};
use crate::algorithms::thompson;
use crate::algorithms::utf8::encode_set;
use crate::lower::label::Labels;
use crate::lower::{Notes, regex, too_large, words};
use crate::model::options::Options;
use crate::model::{Expr, Folding, Map, Nfa, StateId, SymbolSet, Unit};
use crate::syntax::Name;
use crate::syntax::entries::{Entries, Kind};
use crate::syntax::grammar::Term;

pub(super) struct Terms<'a> {
    pub(super) draft: Draft,
    pub(super) labels: Labels<'a>,
    pub(super) notes: Notes,
    pub(super) options: &'a Options,
}

impl Terms<'_> {
    /// Recursion is bounded by the parser's limits on nesting.
    pub(super) fn lower(&mut self, term: Term) -> syn::Result<Expr> {
        let mut all = |terms: Vec<Term>| -> syn::Result<Vec<Expr>> {
            terms.into_iter().map(|term| self.lower(term)).collect()
        };
        Ok(match term {
            Term::Terminal(terminal) => self.labels.terminal(&terminal)?,
            Term::Name(name) => self.draft.mention_name(name),
            Term::Union(alternatives) => Expr::merged_union(all(alternatives)?),
            Term::Concat(parts) => Expr::concat(all(parts)?),
            Term::Repeat(body, _, Some(0)) => self.lower(*body).map(|_| Expr::EMPTY)?,
            Term::Repeat(body, min, max) => self.lower(*body)?.repeat(min, max),
            Term::Apply(first, steps) => {
                let mut expr = self.lower(*first)?;
                for (operator, name, second) in steps {
                    let mut operands = vec![expr];
                    operands.extend(second.map(|second| self.lower(second)).transpose()?);
                    expr = self.draft.apply(name, Operation::Operator(operator), operands);
                }
                expr
            }
            Term::Entries(name, kind, mut entries) => {
                let lower = if kind == Kind::Patterns { Self::regex } else { Self::words };
                let expr = lower(self, name, &mut entries)?;
                self.notes.add(*entries);
                expr
            }
        })
    }

    /// The strings that `regex!` would accept whole.
    fn regex(&mut self, name: Name, entries: &mut Entries) -> syn::Result<Expr> {
        let (options, unit) = (self.options, self.options.unit());
        let hirs = regex::translate(entries, options)?;
        let expr = Expr::union(hirs.iter().map(|hir| regex::to_expr(hir, unit)));
        // As an automaton, its assertions see only its own string, and it matches each in one way.
        if !options.unambiguous && hirs.iter().all(|hir| hir.properties().look_set().is_empty()) {
            return Ok(expr);
        }
        let nfa = thompson(&expr, unit, &mut options.budget()).map_err(too_large(entries.span))?;
        Ok(self.draft.apply(name, Operation::Automaton(Box::new(nfa)), Vec::new()))
    }

    /// The words as alternatives if their order matters, and otherwise as a trie.
    fn words(&mut self, name: Name, entries: &mut Entries) -> syn::Result<Expr> {
        let (options, span, budget) = (self.options, entries.span, self.options.budget());
        let check = |states| budget.check_nfa_states(states).map_err(too_large(span));
        let list = words::lower(entries, options)?;
        let unit = if list.folding() == Folding::Unicode { Unit::Char } else { list.unit() };
        check(list.words().len())?;
        if options.is_ordered() && !options.unambiguous {
            let mut symbols = 0;
            for word in list.words().iter().filter_map(|word| unit.decode(word)) {
                symbols += word.len();
                check(symbols)?;
            }
            let folded = |symbol| {
                let set = SymbolSet::single(symbol).fold(list.folding());
                if unit == list.unit() { Expr::Symbols(set) } else { encode_set(&set) }
            };
            let spell =
                |word: &Vec<u8>| Expr::concat(unit.decode(word).into_iter().flatten().map(folded));
            return Ok(Expr::union(list.words().iter().map(spell)));
        }

        let mut trie = Nfa::new(unit);
        let root = trie.add_state();
        trie.add_start(root);
        let mut sorted: Vec<&Vec<u8>> = list.words().iter().collect();
        sorted.sort();
        let mut cases = Map::new();
        // The states along the word before, which shares the longest prefix with this one.
        let mut path: Vec<(u32, StateId)> = Vec::new();
        for word in sorted.into_iter().filter_map(|word| unit.decode(word)) {
            check(trie.state_count())?;
            let shared =
                path.iter().zip(&word).take_while(|(step, symbol)| step.0 == **symbol).count();
            path.truncate(shared);
            let mut at = path.last().map_or(root, |step| step.1);
            for &symbol in &word[shared..] {
                let next = trie.add_state();
                let set =
                    cases.or_insert_with(symbol, || SymbolSet::single(symbol).fold(list.folding()));
                trie.connect(at, set, next);
                path.push((symbol, next));
                at = next;
            }
            trie.accept(at);
        }
        Ok(self.draft.apply(name, Operation::Automaton(Box::new(trie)), Vec::new()))
    }
}
