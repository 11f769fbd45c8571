//! Random grammars against the least solution of their equations, and against regex-automata.

use std::collections::BTreeSet;

use automata_core::Macro;
use fastrand::Rng;

use crate::loaded::{BACKENDS, Text, acceptor, compile, dyn_searcher};
use crate::oracle::Oracle;
use crate::support::{on_every_cpu, pick, seeds, text};

const MAX_LENGTH: usize = 5;
type Strings = BTreeSet<String>;

enum Term {
    Text(&'static str),
    Rule(usize),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat(Box<Term>, usize, Option<usize>),
}

impl Term {
    /// A term that may name the rules in `rules`.
    fn random(rng: &mut Rng, rules: std::ops::Range<usize>, depth: u32) -> Term {
        let parts = |rng: &mut Rng| {
            (0..rng.usize(2..4)).map(|_| Term::random(rng, rules.clone(), depth - 1)).collect()
        };
        match rng.u8(..if depth == 0 { 3 } else { 6 }) {
            0 | 1 if !rules.is_empty() => Term::Rule(rng.usize(rules)),
            0..=2 => Term::Text(pick(rng, &["a", "b", "a", "b", "ab", "é", ""])),
            3 => Term::Sequence(parts(rng)),
            4 => Term::Choice(parts(rng)),
            _ => {
                let (min, max) = pick(
                    rng,
                    &[(0, None), (1, None), (0, Some(1)), (2, Some(2)), (2, None), (1, Some(3))],
                );
                Term::Repeat(Box::new(Term::random(rng, rules, depth - 1)), min, max)
            }
        }
    }

    /// In the syntax of `grammar!`, or as a regex with `inline` put for each rule.
    fn write(&self, inline: Option<&[String]>) -> String {
        let all = |parts: &[Term]| parts.iter().map(|part| part.write(inline)).collect::<Vec<_>>();
        match self {
            Term::Text(text) => inline.map_or(format!("{text:?}"), |_| format!("({text})")),
            Term::Rule(rule) => {
                inline.map_or(format!(" R{rule} "), |bodies| format!("({})", bodies[*rule]))
            }
            Term::Sequence(parts) => {
                format!("({})", all(parts).join(if inline.is_some() { "" } else { " " }))
            }
            Term::Choice(parts) => format!("({})", all(parts).join("|")),
            Term::Repeat(body, min, max) => format!(
                "({}{{{min},{}}})",
                body.write(inline),
                max.map_or(String::new(), |max| max.to_string())
            ),
        }
    }

    fn strings(&self, rules: &[Strings]) -> Strings {
        let join = |left: Strings, right: &Strings| -> Strings {
            let all = left
                .iter()
                .flat_map(|left| right.iter().map(move |right| format!("{left}{right}")));
            all.filter(|string| string.chars().count() <= MAX_LENGTH).collect()
        };
        let empty = || Strings::from([String::new()]);
        match self {
            Term::Text(text) => Strings::from([text.to_string()]),
            Term::Rule(rule) => rules[*rule].clone(),
            Term::Sequence(parts) => {
                parts.iter().fold(empty(), |left, part| join(left, &part.strings(rules)))
            }
            Term::Choice(parts) => parts.iter().flat_map(|part| part.strings(rules)).collect(),
            Term::Repeat(body, min, max) => {
                let body = body.strings(rules);
                let powers =
                    std::iter::successors(Some(empty()), |power| Some(join(power.clone(), &body)));
                powers.take(max.unwrap_or(MAX_LENGTH) + 1).skip(*min).flatten().collect()
            }
        }
    }
}

/// Groups of two rules. A rule names earlier groups anywhere, and its own group on one side.
fn one_sided_rules(rng: &mut Rng) -> Vec<Term> {
    let mut rules = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let (first, leftward) = (rules.len(), rng.bool());
        for _ in 0..2 {
            let alternative = |rng: &mut Rng| {
                let own = |rng: &mut Rng| Term::Rule(rng.usize(first..first + 2));
                let own = match rng.u8(..7) {
                    0..=1 => return Term::random(rng, 0..first, 1),
                    2 => return own(rng),
                    3 => Term::Choice(vec![own(rng), Term::Text("b"), own(rng)]),
                    4 => Term::Repeat(Box::new(own(rng)), 0, Some(1)),
                    _ => own(rng),
                };
                let other = Term::random(rng, 0..first, 1);
                Term::Sequence(if leftward { vec![own, other] } else { vec![other, own] })
            };
            rules.push(Term::Choice((0..rng.usize(1..4)).map(|_| alternative(rng)).collect()));
        }
    }
    rules
}

fn source(rules: &[Term], axioms: &str) -> String {
    let rules =
        rules.iter().enumerate().map(|(rule, body)| format!("R{rule} -> {};", body.write(None)));
    format!("start {axioms}; {}", rules.collect::<String>())
}

#[test]
fn grammars_derive_the_least_solution_of_their_equations() {
    let any = Term::Choice(vec![Term::Text("a"), Term::Text("b"), Term::Text("é")]);
    let candidates = Term::Repeat(Box::new(any), 0, None).strings(&[]);
    for (seed, mut rng) in seeds(250) {
        let rules = one_sided_rules(&mut rng);
        let mut solution = vec![Strings::new(); rules.len()];
        while let Some(next) = Some(rules.iter().map(|rule| rule.strings(&solution)).collect())
            .filter(|next| *next != solution)
        {
            solution = next;
        }
        let axioms = [rules.len() - 1, rng.usize(..rules.len())];
        let source = source(&rules, &format!("R{}, R{}", axioms[0], axioms[1]));
        let options = format!(
            "backend = {:?}, {}",
            pick(&mut rng, &BACKENDS),
            pick(&mut rng, &["", "bytes", "search, matching = \"first\""])
        );
        let plan = compile(Macro::Grammar, &options, &source);
        let acceptor = acceptor(&plan);
        for string in &candidates {
            let expected = axioms.iter().any(|&axiom| solution[axiom].contains(string));
            assert_eq!(
                acceptor.accepts(Text::Str(string)),
                expected,
                "seed {seed}: ({options}) {source} on {string:?}"
            );
        }
    }
}

#[test]
fn grammars_without_recursion_search_as_their_regexes_do() {
    for (seed, mut rng) in seeds(300) {
        let rules: Vec<Term> = (0..3).map(|rule| Term::random(&mut rng, 0..rule, 2)).collect();
        let mut regexes = Vec::new();
        for rule in &rules {
            regexes.push(rule.write(Some(&regexes)));
        }
        // Which match is first in a loop whose body can be empty is a convention of regexes alone.
        let longest = rng.bool() || regexes[2].contains("()") || regexes[2].contains("{0,");
        let options = format!("search, matching = {:?}", if longest { "longest" } else { "first" });
        let plan = compile(Macro::Grammar, &options, &source(&rules, "R2"));
        let text = text(&mut rng, &[b"a", b"b", b"ab", "é".as_bytes(), b"-"], 150);
        let expected = Oracle::new(&regexes[2..], false, false).unwrap().find_all(&text, longest);
        on_every_cpu(|cpu| {
            assert_eq!(
                dyn_searcher(&plan).find_all(Text::Bytes(&text)),
                expected,
                "seed {seed}, {cpu:?}: {}",
                regexes[2]
            )
        });
    }
}

#[test]
fn long_chains_of_rules_are_shared_and_not_copied() {
    let depth = 3000;
    for rule in ["R{0} -> 'a' R{1} | 'b' R{1};", "R{0} -> R{1} 'a' | R{1} 'b';"] {
        let rules = (0..depth).map(|index| {
            rule.replace("{0}", &index.to_string()).replace("{1}", &(index + 1).to_string())
        });
        let plan = compile(
            Macro::Grammar,
            "",
            &format!("{} R{depth} -> \"\";", rules.collect::<String>()),
        );
        assert_eq!(plan.states, Some(depth + 1));
    }
}
