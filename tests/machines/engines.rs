//! Deterministic tables and Earley's algorithm, on plans made at run time.

use automata::__private::{StackEngine, parse};
use automata::{Rejected, SyntaxNode};
use automata_core::algorithms::Budget;
use automata_core::algorithms::context_free::to_grammar;
use automata_core::algorithms::pda::{nondeterminism, to_cfg};
use automata_core::model::{Expr, Grammar};
use automata_core::plan::stack::StackPlan;
use automata_loader::StackMachine;

use crate::oracle::{Language, Strings, accepted, random_cfg, random_grammar, random_pda};
use crate::support::seeds;

struct Engines(StackMachine);

impl Engines {
    fn load(plan: StackPlan) -> Self {
        Self(StackMachine::load(plan))
    }

    /// The answer, which is the same from each engine down to what was expected.
    fn check(&self, text: &str) -> Result<(), Rejected> {
        let by_tables = self.0.tables.map(|tables| tables.check(&self.0.classes, text));
        let by_chart = self.0.chart.map(|chart| chart.check(&self.0.classes, text));
        assert_eq!(by_tables.or(by_chart), by_chart.or(by_tables), "{text}");
        by_tables.or(by_chart).unwrap()
    }

    fn assert_language(&self, language: Language, seed: u64) {
        for text in Strings::ALL.iter() {
            let viable = (0..=text.len()).rfind(|&end| language.prefixes.contains(&text[..end]));
            let expected =
                if language.sentences.contains(&text) { Ok(()) } else { Err(viable.unwrap_or(0)) };
            assert_eq!(
                self.check(&text).map_err(|e| e.offset()),
                expected,
                "seed {seed}, {text:?}"
            );
        }
    }
}

fn grammars(count: u64) -> impl Iterator<Item = (u64, Grammar, Engines)> {
    seeds(count).map(|(seed, mut rng)| {
        let grammar =
            if rng.bool() { random_grammar(&mut rng) } else { to_grammar(&random_cfg(&mut rng)) };
        let engines = Engines::load(StackPlan::of_grammar(&grammar).unwrap());
        (seed, grammar, engines)
    })
}

/// The states that `expr` leads to from `from`: a position in the text, and how many children are used.
fn ends(
    expr: &Expr,
    grammar: &Grammar,
    node: SyntaxNode<'_, '_>,
    from: (usize, usize),
) -> Vec<(usize, usize)> {
    let after = |part: &Expr, all: &[(usize, usize)]| {
        let mut next: Vec<_> = all.iter().flat_map(|&at| ends(part, grammar, node, at)).collect();
        next.sort_unstable();
        next.dedup();
        next
    };
    match expr {
        Expr::Symbols(set) => {
            let letter = node.as_bytes().get(from.0 - node.range().start);
            Vec::from_iter(
                letter.filter(|&&letter| set.contains(letter.into())).map(|_| (from.0 + 1, from.1)),
            )
        }
        Expr::Rule(rule) => {
            let fits =
                |c: &SyntaxNode| c.rule() == grammar.rule(*rule).name && c.range().start == from.0;
            Vec::from_iter(
                node.children().nth(from.1).filter(fits).map(|c| (c.range().end, from.1 + 1)),
            )
        }
        Expr::Concat(parts) => parts.iter().fold(vec![from], |all, part| after(part, &all)),
        Expr::Union(parts) => parts.iter().flat_map(|part| after(part, &[from])).collect(),
        Expr::Repeat { body, min, max, .. } => {
            let rounds = std::iter::successors(Some(vec![from]), |all| Some(after(body, all)));
            rounds.take(max.unwrap_or(30) as usize + 1).skip(*min as usize).flatten().collect()
        }
        _ => unreachable!("no test writes {expr:?}"),
    }
}

#[test]
fn verdicts_offsets_and_trees_follow_the_grammar() {
    let mut with_tables = 0;
    for (seed, grammar, engines) in grammars(400) {
        let language = Language::of(&grammar);
        engines.assert_language(language, seed);
        with_tables += usize::from(engines.0.tables.is_some());
        for text in language.sentences.iter().step_by(3) {
            let tree = parse(engines.0.chart.unwrap(), &engines.0.classes, &text).unwrap();
            let root = tree.root();
            assert!(grammar.axioms().iter().any(|&axiom| grammar.rule(axiom).name == root.rule()));
            assert_eq!(root.as_str(), text);
            for node in root.descendants().chain([root]) {
                let rule = grammar.rules().iter().find(|rule| rule.name == node.rule()).unwrap();
                let found = ends(&rule.body, &grammar, node, (node.range().start, 0));
                let whole = (node.range().end, node.children().count());
                assert!(found.contains(&whole), "seed {seed}, {text}: {node} in {tree}");
            }
        }
    }
    assert!(with_tables > 150, "only {with_tables} grammars have tables");
}

#[test]
fn the_engines_agree_on_long_inputs() {
    for (seed, _, engines) in grammars(400).filter(|case| case.2.0.tables.is_some()) {
        // A random walk that takes back each letter that nothing can follow.
        let (mut rng, mut text) = (fastrand::Rng::with_seed(seed), String::new());
        for _ in 0..60 {
            text.push(if rng.bool() { 'a' } else { 'b' });
            text.truncate(
                engines.check(&text).map_or_else(|error| error.offset(), |()| text.len()),
            );
        }
    }
}

#[test]
fn machines_accept_what_brute_force_does_and_deterministic_ones_get_tables() {
    for (seed, mut rng) in seeds(500) {
        let pda = random_pda(&mut rng);
        let engines = Engines::load(StackPlan::of_pda(&pda).unwrap());
        let grammar = to_grammar(&to_cfg(&pda, &mut Budget::default()).unwrap());
        engines.assert_language(
            Language { sentences: accepted(&pda), ..Language::of(&grammar) },
            seed,
        );
        assert!(
            engines.0.tables.is_some() || nondeterminism(&pda).is_some(),
            "seed {seed}: {pda:?}"
        );
    }
}
