//! From rules with operators to plain productions.

use super::{ConvertError, produce};
use crate::algorithms::Budget;
use crate::model::context_free::{Cfg, Production, Symbol};
use crate::model::{Expr, Grammar, RuleId};

/// Spells out the operators of `grammar`. Each group and repetition becomes a nonterminal that is
/// named after its rule.
pub fn from_grammar(grammar: &Grammar, budget: &mut Budget) -> Result<Cfg, ConvertError> {
    let only = if let [only] = grammar.axioms() { Some(*only) } else { None };
    let mut cfg = Cfg::new(grammar.unit(), only.map_or("Start", |rule| &grammar.rule(rule).name));
    let mut numbers = Vec::new();
    for (index, rule) in grammar.rules().iter().enumerate() {
        let is_axiom = only == Some(RuleId::at(index));
        numbers.push(if is_axiom { cfg.axiom() } else { cfg.add_nonterminal(&rule.name) });
    }
    for axiom in grammar.axioms().iter().filter(|_| only.is_none()) {
        cfg.add_production(cfg.axiom(), [numbers[axiom.index()].into()]);
    }
    for (index, rule) in grammar.rules().iter().enumerate() {
        let mut speller = SequenceExtractor {
            cfg: &mut cfg,
            numbers: &numbers,
            rule: RuleId::at(index),
            pending: Vec::new(),
        };
        speller.pending.push((numbers[index], &rule.body));
        while let Some((head, expr)) = speller.pending.pop() {
            if let Expr::Union(alternatives) = expr {
                speller.pending.extend(alternatives.iter().rev().map(|part| (head, part)));
            } else {
                let body = speller.body(expr, budget)?;
                produce(speller.cfg, head, body, budget)?;
            }
        }
    }
    Ok(cfg)
}

/// Writes out one rule.
struct SequenceExtractor<'a> {
    cfg: &'a mut Cfg,
    numbers: &'a [RuleId],
    rule: RuleId,
    /// Nonterminals, each with an expression that it is yet to derive.
    pending: Vec<(RuleId, &'a Expr)>,
}

impl<'a> SequenceExtractor<'a> {
    fn body(&mut self, expr: &'a Expr, budget: &mut Budget) -> Result<Production, ConvertError> {
        let parts = if let Expr::Concat(parts) = expr { parts } else { std::slice::from_ref(expr) };
        let mut body = Vec::new();
        for part in parts {
            let Expr::Repeat { body: repeated, min, max, .. } = part else {
                body.push(self.symbol(part)?);
                continue;
            };
            let one = self.symbol(repeated)?;
            budget.spend((*min as usize).saturating_mul(8))?;
            body.extend(std::iter::repeat_n(one.clone(), *min as usize));
            // Each optional copy holds the next, so that a count has one derivation.
            let mut rest = None;
            for _ in 0..max.map_or(1, |max| max.saturating_sub(*min)) {
                let more = self.helper();
                let next = if max.is_none() { Some(more.into()) } else { rest };
                produce(self.cfg, more, [one.clone()].into_iter().chain(next).collect(), budget)?;
                budget.spend(256)?;
                self.cfg.add_production(more, []);
                rest = Some(Symbol::from(more));
            }
            body.extend(rest);
            if max.is_some_and(|max| max < *min) {
                body.push(self.helper().into());
            }
        }
        Ok(body)
    }

    fn symbol(&mut self, expr: &'a Expr) -> Result<Symbol, ConvertError> {
        Ok(match expr {
            Expr::Symbols(set) => Symbol::Terminal(set.clone()),
            Expr::Rule(rule) => self.numbers[rule.index()].into(),
            Expr::Look(_) => return Err(ConvertError::Assertion(self.rule)),
            Expr::Concat(_) | Expr::Union(_) | Expr::Repeat { .. } => {
                let group = self.helper();
                self.pending.push((group, expr));
                group.into()
            }
        })
    }

    fn helper(&mut self) -> RuleId {
        self.cfg.add_helper(self.numbers[self.rule.index()])
    }
}
