//! Regular expressions, which are also the bodies of grammar rules.

use super::{Look, RuleId, SymbolSet};

/// A regular expression that may name the rules of a [`Grammar`](super::Grammar).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expr {
    /// One symbol of the set.
    Symbols(SymbolSet),
    /// The empty string, where the assertion holds.
    Look(Look),
    /// The parts, one after the other. With no parts, the empty string.
    Concat(Vec<Expr>),
    /// Any of the alternatives, the first preferred. With none, the empty language.
    Union(Vec<Expr>),
    /// Some copies of an expression.
    Repeat {
        /// What is repeated.
        body: Box<Expr>,
        /// The fewest copies.
        min: u32,
        /// The most copies, if there is a bound.
        max: Option<u32>,
        /// Whether more copies are preferred to fewer.
        greedy: bool,
    },
    /// The language of a rule.
    Rule(RuleId),
}

impl Expr {
    /// The empty string.
    pub const EMPTY: Expr = Expr::Concat(Vec::new());

    /// The string of `symbols`.
    pub fn string<S: Into<u32>>(symbols: impl IntoIterator<Item = S>) -> Expr {
        Expr::concat(symbols.into_iter().map(|symbol| Expr::Symbols(SymbolSet::single(symbol))))
    }

    /// The concatenation of `parts`, without needless nesting or empty strings.
    pub fn concat(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Expr::Concat(parts) => flat.extend(parts),
                part => flat.push(part),
            }
        }
        <[Expr; 1]>::try_from(flat).map_or_else(Expr::Concat, |[only]| only)
    }

    /// The union of `alternatives`, without needless nesting.
    pub fn union(alternatives: impl IntoIterator<Item = Expr>) -> Expr {
        let mut flat = Vec::new();
        for alternative in alternatives {
            match alternative {
                Expr::Union(alternatives) => flat.extend(alternatives),
                alternative => flat.push(alternative),
            }
        }
        <[Expr; 1]>::try_from(flat).map_or_else(Expr::Union, |[only]| only)
    }

    /// The union of `alternatives`, with neighbouring sets joined where that loses no ambiguity.
    pub(crate) fn merged_union(mut alternatives: Vec<Expr>) -> Expr {
        alternatives.dedup_by(|next, kept| match (next, kept) {
            (Expr::Symbols(next), Expr::Symbols(kept))
                if kept.ranges().len() < 64 && kept.intersection(next).is_empty() =>
            {
                *kept = kept.union(next);
                true
            }
            _ => false,
        });
        Expr::union(alternatives)
    }

    /// From `min` to `max` copies of this expression, greedily.
    pub fn repeat(self, min: u32, max: Option<u32>) -> Expr {
        Expr::Repeat { body: Box::new(self), min, max, greedy: true }
    }

    /// This expression as the capture group `number + 1`.
    pub(crate) fn between_tags(self, number: u32) -> Expr {
        let [start, end] = [2 * number, 2 * number + 1].map(|tag| Expr::Look(Look::tagged(tag)));
        Expr::concat([start, self, end])
    }

    /// The expressions directly inside this one, in the order written.
    pub fn children(&self) -> &[Expr] {
        match self {
            Expr::Concat(parts) | Expr::Union(parts) => parts,
            Expr::Repeat { body, .. } => std::slice::from_ref(body),
            Expr::Symbols(_) | Expr::Look(_) | Expr::Rule(_) => &[],
        }
    }

    /// A copy in which each name of a rule is replaced, in the order written.
    pub(crate) fn substitute(&self, replace: &mut impl FnMut(RuleId) -> Expr) -> Expr {
        let mut all = |parts: &[Expr]| parts.iter().map(|part| part.substitute(replace)).collect();
        match self {
            Expr::Concat(parts) => Expr::Concat(all(parts)),
            Expr::Union(parts) => Expr::Union(all(parts)),
            &Expr::Repeat { ref body, min, max, greedy } => {
                Expr::Repeat { body: Box::new(body.substitute(replace)), min, max, greedy }
            }
            Expr::Rule(rule) => replace(*rule),
            Expr::Symbols(_) | Expr::Look(_) => self.clone(),
        }
    }

    /// The rules that it names, in the order written and with repeats.
    pub fn rules(&self) -> Vec<RuleId> {
        let mut rules = Vec::new();
        let mut stack = vec![self];
        while let Some(expr) = stack.pop() {
            match expr {
                Expr::Rule(rule) => rules.push(*rule),
                _ => stack.extend(expr.children().iter().rev()),
            }
        }
        rules
    }
}
