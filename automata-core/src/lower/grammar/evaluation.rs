//! Working out the operators of a linked draft, innermost first.

use proc_macro2::Span;

use super::Class;
use super::draft::{Draft, Kind, Operation};
use crate::algorithms::convert::depth::Cut;
use crate::algorithms::convert::linear::{define_by_dfa, grammar_to_dfa};
use crate::algorithms::graph::{components, reachable};
use crate::algorithms::recursion::recursion;
use crate::algorithms::useless::RuleUsage;
use crate::algorithms::utf8::encode_nfa;
use crate::algorithms::{self, Budget, GrammarError, TooLarge, minimal_dfa};
use crate::lower::{RAISE_LIMIT, ambiguity};
use crate::model::options::{Backend, Options};
use crate::model::{Dfa, Expr, Grammar, Map, Nfa, RuleId, SymbolSet};
use crate::syntax::abnf::spelling;
use crate::syntax::grammar::Operator;
use crate::syntax::{Site, suggest};

/// Takes a grammar, and the draft's number for each of its rules.
type Inspect<'a> = &'a mut dyn FnMut(&Grammar, &[RuleId], &mut Budget) -> syn::Result<()>;

pub(super) struct Evaluation<'a> {
    draft: Draft,
    options: &'a Options,
    /// The result of each operator so far.
    results: Map<RuleId, Dfa>,
    pub(super) budget: Budget,
}

impl<'a> Evaluation<'a> {
    /// Works out the operators that `roots` lead to. A complement ranges over `alphabet`.
    pub(super) fn new(
        draft: Draft,
        roots: &[RuleId],
        alphabet: &SymbolSet,
        options: &'a Options,
    ) -> syn::Result<Self> {
        let uses = draft.grammar.uses();
        let reached = reachable(&uses, roots.iter().map(|root| root.0));
        check_faults(&draft, &reached)?;
        check_operands(&draft, &uses)?;
        let mut evaluation = Self { draft, options, results: Map::new(), budget: options.budget() };
        let group = components(&uses);
        let mut order: Vec<u32> = (0..uses.len() as u32).collect();
        order.sort_by_key(|&rule| std::cmp::Reverse(group[rule as usize]));
        for rule in order.into_iter().map(RuleId).filter(|rule| reached[rule.index()]) {
            if matches!(evaluation.draft.sources[rule.index()].kind, Kind::Operation(_)) {
                evaluation.evaluate(rule, &uses[rule.index()], alphabet)?;
            }
        }
        Ok(evaluation)
    }

    fn evaluate(
        &mut self,
        rule: RuleId,
        operands: &[u32],
        alphabet: &SymbolSet,
    ) -> syn::Result<()> {
        let operands: Vec<Dfa> = operands
            .iter()
            .map(|&operand| self.dfa(RuleId(operand)))
            .collect::<syn::Result<_>>()?;
        let source = &self.draft.sources[rule.index()];
        if let Kind::Operation(operation) = &source.kind {
            let result = apply(operation, &operands, alphabet, self.options, &mut self.budget);
            let result = result.map_err(|error| source.site.error(error, RAISE_LIMIT))?;
            define_by_dfa(&mut self.draft.grammar, rule, &result);
            self.results.insert(rule, result);
        }
        Ok(())
    }

    /// The minimal DFA of an operand.
    pub(super) fn dfa(&mut self, operand: RuleId) -> syn::Result<Dfa> {
        if let Expr::Rule(rule) = &self.draft.grammar.rule(operand).body
            && let Some(result) = self.results.get(rule)
        {
            return Ok(result.clone());
        }
        let site = self.draft.sources[operand.index()].site.clone();
        let (mut part, origins) = self.draft.grammar.restricted_to(&[operand]);
        let mut build = || {
            self.budget.spend(RULE_COST * origins.len())?;
            if let Some(depth) = self.options.depth {
                part = Cut::new(&part, depth, &mut self.budget)?.minimized(&mut self.budget)?;
            }
            grammar_to_dfa(&part, &mut self.budget)
        };
        build().map_err(|error| self.explain(error, &origins, &site))
    }

    /// The rules that the axioms lead to, once they have passed the checks that the options ask for.
    /// `inspect` sees them while each is still a rule of the draft, or a copy of one.
    pub(super) fn finish(
        mut self,
        class: Class,
        span: Span,
        inspect: Inspect<'_>,
    ) -> syn::Result<Grammar> {
        let (mut grammar, origins) = self.draft.grammar.restricted_to(self.draft.grammar.axioms());
        // A syntax tree has nodes only for the rules that the user wrote.
        for (rule, &origin) in origins.iter().enumerate() {
            if self.options.context_free && !self.draft.is_named(origin) {
                grammar.clear_name(RuleId::at(rule));
            }
        }
        let site = Site::Token(span);
        let Some(depth) = self.options.depth else {
            if class == Class::Regular || self.options.unambiguous {
                recursion(&grammar, &RuleUsage::of(&grammar).productive).map_err(|nesting| {
                    self.explain(GrammarError::Nesting(nesting), &origins, &site)
                })?;
            }
            self.check_ambiguity(&grammar, &origins, &site)?;
            inspect(&grammar, &origins, &mut self.budget)?;
            return Ok(grammar);
        };
        let cut = Cut::new(&grammar, depth, &mut self.budget)
            .map_err(|error| self.explain(error.into(), &origins, &site))?;
        let origins: Vec<RuleId> =
            cut.origins.iter().map(|origin| origins[origin.index()]).collect();
        self.check_ambiguity(&cut.grammar, &origins, &site)?;
        inspect(&cut.grammar, &origins, &mut self.budget)?;
        // A DFA forgets the order of alternatives, and the back end `nfa` is chosen to do without one.
        if self.options.is_ordered() || self.options.backend == Backend::Nfa {
            return Ok(cut.grammar);
        }
        cut.minimized(&mut self.budget).map_err(|error| self.explain(error, &origins, &site))
    }

    fn check_ambiguity(
        &mut self,
        grammar: &Grammar,
        origins: &[RuleId],
        site: &Site,
    ) -> syn::Result<()> {
        if !self.options.unambiguous {
            return Ok(());
        }
        let draft = &self.draft;
        let describe = |rule: RuleId| {
            let origin = Some(origins[rule.index()]).filter(|&origin| draft.is_named(origin))?;
            Some((draft.grammar.rule(origin).name.as_str(), &draft.sources[origin.index()].site))
        };
        ambiguity::check_grammar(grammar, describe, site, &mut self.budget)
    }

    /// `origins` has the draft's number for each rule of the grammar that `error` is about.
    fn explain(&self, error: GrammarError, origins: &[RuleId], site: &Site) -> syn::Error {
        match error {
            GrammarError::Nesting(nesting) => {
                let help = if self.options.context_free {
                    "operators on languages and `assert` need operands that do not nest"
                } else {
                    "bound the nesting with #[automaton(depth = 8)], or use #[automaton(context_free)]"
                };
                let source = &self.draft.sources[origins[nesting.rule.index()].index()];
                source.mentions[nesting.occurrence].error(nesting, help)
            }
            GrammarError::TooLarge(error) if self.options.depth.is_some() => {
                site.error(error, format_args!("lower `depth`, or {RAISE_LIMIT}"))
            }
            GrammarError::TooLarge(error) => site.error(error, RAISE_LIMIT),
        }
    }
}

/// What it costs to copy and analyse a rule, in steps.
const RULE_COST: usize = 60;

fn apply(
    operation: &Operation,
    operands: &[Dfa],
    alphabet: &SymbolSet,
    options: &Options,
    budget: &mut Budget,
) -> Result<Dfa, TooLarge> {
    let operator = match operation {
        Operation::Operator(operator) => operator,
        Operation::Automaton(nfa) if nfa.unit() == options.unit() => {
            return minimal_dfa(nfa, budget);
        }
        Operation::Automaton(nfa) => return minimal_dfa(&encode_nfa(nfa, budget)?, budget),
    };
    match operator {
        Operator::Intersection => algorithms::intersection(&operands[0], &operands[1], budget),
        Operator::Difference => algorithms::difference(&operands[0], &operands[1], budget),
        Operator::Complement => algorithms::complement(&operands[0], alphabet, budget),
        Operator::Reverse => minimal_dfa(&algorithms::reverse(&Nfa::from(&operands[0])), budget),
        Operator::LeftQuotient => algorithms::left_quotient(&operands[0], &operands[1], budget),
        Operator::RightQuotient => algorithms::right_quotient(&operands[0], &operands[1], budget),
    }
}

fn check_faults(draft: &Draft, reached: &[bool]) -> syn::Result<()> {
    let rules = draft.sources.iter().zip(draft.grammar.rules()).zip(reached);
    for ((source, rule), _) in rules.filter(|(_, is_reached)| **is_reached) {
        match &source.kind {
            Kind::Fault(error) => return Err(error.clone()),
            Kind::Undefined => {
                let otherwise = format!(
                    "define it in ABNF, or in `grammar!` with `{} -> ...;`",
                    spelling(&rule.name)
                );
                let help = suggest::help(&rule.name, draft.names(), &otherwise);
                return Err(source.site.error(format_args!("unknown rule `{}`", rule.name), help));
            }
            _ => {}
        }
    }
    Ok(())
}

/// An operator needs the whole language of its operands, so none may lead back to it.
fn check_operands(draft: &Draft, uses: &[Vec<u32>]) -> syn::Result<()> {
    let group = components(uses);
    let operators = (0..draft.sources.len())
        .filter(|&rule| matches!(draft.sources[rule].kind, Kind::Operation(_)));
    for (operator, &operand) in
        operators.flat_map(|rule| uses[rule].iter().map(move |operand| (rule, operand)))
    {
        for (&named, site) in
            uses[operand as usize].iter().zip(&draft.sources[operand as usize].mentions)
        {
            if group[named as usize] == group[operator] && draft.is_named(RuleId(named)) {
                let [operator, name] =
                    [operator, named as usize].map(|rule| &draft.grammar.rules()[rule].name);
                return Err(site.error(
                    format_args!("`{operator}` is applied to `{name}`, which is still being defined"),
                    format_args!("define `{name}` without it, and apply it in a rule that `{name}` does not lead to"),
                ));
            }
        }
    }
    Ok(())
}
