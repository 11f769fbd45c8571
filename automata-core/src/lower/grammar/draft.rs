//! A grammar whose names and operators are still open, with the place of everything in it.

use crate::model::{Expr, Grammar, Map, Nfa, RuleId, Unit};
use crate::syntax::grammar::Operator;
use crate::syntax::{Name, Site};

pub(super) struct Draft {
    /// Until names are linked, the number of a rule in a body is an index into `mentions`.
    pub(super) grammar: Grammar,
    /// For each rule.
    pub(super) sources: Vec<Source>,
    pub(super) mentions: Vec<(Target, Site)>,
    /// The rules that the macro itself defines.
    pub(super) written: Map<String, RuleId>,
}

pub(super) struct Source {
    pub(super) kind: Kind,
    /// Its first definition.
    pub(super) site: Site,
    /// The names in its body once they are linked, as [`Expr::rules`] lists them.
    pub(super) mentions: Vec<Site>,
}

pub(super) enum Kind {
    Written,
    Abnf,
    /// An argument of an operator or a side of an assertion.
    Operand,
    /// Until it is worked out, its body only lists its operands.
    Operation(Operation),
    /// A name in ABNF that nothing defines. It is an error only if a derivation can reach it.
    Undefined,
    /// Likewise prose, and values that are no symbols.
    Fault(syn::Error),
}

pub(super) enum Operation {
    Operator(Operator),
    /// `regex(...)` or `words(...)`, which have no operands.
    Automaton(Box<Nfa>),
}

/// What a name in a body stands for.
pub(super) enum Target {
    /// A rule of the macro, or else one of ABNF.
    Name(String),
    Rule(RuleId),
}

impl Draft {
    pub(super) fn new(unit: Unit) -> Self {
        Self {
            grammar: Grammar::new(unit),
            sources: Vec::new(),
            mentions: Vec::new(),
            written: Map::new(),
        }
    }

    pub(super) fn add_rule(&mut self, name: &str, kind: Kind, site: Site) -> RuleId {
        self.sources.push(Source { kind, site, mentions: Vec::new() });
        self.grammar.add_rule(name)
    }

    pub(super) fn mention(&mut self, target: Target, site: Site) -> Expr {
        self.mentions.push((target, site));
        Expr::Rule(RuleId::at(self.mentions.len() - 1))
    }

    pub(super) fn mention_name(&mut self, name: Name) -> Expr {
        self.mention(Target::Name(name.text), Site::Token(name.span))
    }

    /// The macro's rule of that name, which is added if it is new.
    pub(super) fn written_rule(&mut self, name: Name) -> RuleId {
        let known = self.written.get(&name.text).copied();
        let rule = known
            .unwrap_or_else(|| self.add_rule(&name.text, Kind::Written, Site::Token(name.span)));
        self.written.insert(name.text, rule);
        rule
    }

    /// A rule for `body`, so that its language can be asked for.
    pub(super) fn operand(&mut self, body: Expr, site: Site) -> RuleId {
        let rule = self.add_rule("operand", Kind::Operand, site);
        self.grammar.set_body(rule, body);
        rule
    }

    /// The result of `operation`, which is written `name`.
    pub(super) fn apply(&mut self, name: Name, operation: Operation, operands: Vec<Expr>) -> Expr {
        let site = Site::Token(name.span);
        let list = operands.into_iter().map(|body| {
            let operand = self.operand(body, site.clone());
            self.mention(Target::Rule(operand), site.clone())
        });
        // The repetition says that the result may have strings even if an operand has none.
        let list = Expr::Concat(list.collect()).repeat(0, None);
        let rule = self.add_rule(&name.text, Kind::Operation(operation), site.clone());
        self.grammar.set_body(rule, list);
        self.mention(Target::Rule(rule), site)
    }

    /// The names of the rules that the user can see.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let named = (0..self.sources.len()).map(RuleId::at).filter(|&rule| self.is_named(rule));
        named.map(|rule| self.grammar.rule(rule).name.as_str())
    }

    /// Whether `rule` has a name that the user can see.
    pub(super) fn is_named(&self, rule: RuleId) -> bool {
        let kind = self.sources.get(rule.index()).map(|source| &source.kind);
        matches!(kind, Some(Kind::Written | Kind::Abnf))
    }
}
