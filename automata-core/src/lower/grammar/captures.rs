//! The statement `capture`: from the names of rules to a grammar with tags.

use super::draft::{Draft, Kind, Operation};
use crate::algorithms::Budget;
use crate::algorithms::graph::{reachable, transpose};
use crate::algorithms::interner::Interner;
use crate::lower::too_large;
use crate::model::options::Options;
use crate::model::{Expr, Grammar, Groups, Language, RuleId};
use crate::syntax::grammar::Operator;
use crate::syntax::{Name, error};

/// The captured rules of a draft, each with the name that the statement gives it.
pub(super) struct Captures(Vec<(Name, RuleId)>);

impl Captures {
    /// Checks that each rule has a place in the input. The operators of `draft` are not yet worked out.
    pub(super) fn new(
        captures: Vec<(Name, RuleId)>,
        draft: &Draft,
        options: &Options,
    ) -> syn::Result<Self> {
        for (index, (name, rule)) in captures.iter().enumerate() {
            let field = snake_case(&name.text);
            if options.context_free {
                let help = "remove `context_free`, or find the rule in the tree that `parse` gives";
                return Err(error(name.span, "only a regular grammar can capture", help));
            }
            let earlier = &captures[..index];
            if earlier.iter().any(|other| other.1 == *rule) {
                return Err(error(
                    name.span,
                    format_args!("`{}` is captured twice", name.text),
                    "remove one of them",
                ));
            }
            if let Some((other, _)) =
                earlier.iter().find(|other| snake_case(&other.0.text) == field)
            {
                let problem = format_args!(
                    "`{}` and `{}` would both be the field `{field}`",
                    other.text, name.text
                );
                return Err(error(name.span, problem, "rename one of the rules"));
            }
            check_place(name, *rule, draft)?;
        }
        Ok(Self(captures))
    }

    /// `grammar` with tags round each use of a captured rule that does not lie inside another use of it.
    /// `origins` has the draft's number for each of its rules.
    pub(super) fn groups(
        &self,
        grammar: &Grammar,
        origins: &[RuleId],
        budget: &mut Budget,
    ) -> syn::Result<Option<Groups>> {
        let Some((first, _)) = self.0.first() else { return Ok(None) };
        let users = transpose(&grammar.uses());
        let leads_to = |capture: &(Name, RuleId)| {
            reachable(
                &users,
                (0..).zip(origins).filter(|rule| *rule.1 == capture.1).map(|rule| rule.0),
            )
        };
        let leads_to: Vec<Vec<bool>> = self.0.iter().map(leads_to).collect();
        // A copy is a rule, followed by the captures that are open round it and that it may use again.
        let mut copies = Interner::new();
        let mention = |rule: RuleId, open: &[u32], copies: &mut Interner| {
            let captured = self.0.iter().position(|capture| capture.1 == origins[rule.index()]);
            let opened =
                captured.map(|number| number as u32).filter(|number| !open.contains(number));
            let mut copy = Vec::from_iter(open.iter().copied().chain(opened));
            copy.retain(|&number| leads_to[number as usize][rule.index()]);
            copy.sort_unstable();
            copy.insert(0, rule.0);
            let named = Expr::Rule(RuleId::at(copies.intern(&copy)));
            opened.map_or(named.clone(), |number| named.between_tags(number))
        };

        // No rule of the user's has this number.
        copies.intern(&[u32::MAX]);
        let mut tagged = Grammar::new(grammar.unit());
        let root = tagged.add_rule("");
        tagged.add_axiom(root);
        for &axiom in grammar.axioms() {
            tagged.add_alternative(root, mention(axiom, &[], &mut copies));
        }
        while tagged.rules().len() < copies.len() {
            budget.check_nfa_states(copies.len()).map_err(too_large(first.span))?;
            let copy = copies.get(tagged.rules().len()).to_vec();
            let original = grammar.rule(RuleId(copy[0]));
            let rule = tagged.add_rule(&original.name);
            tagged.set_body(
                rule,
                original.body.substitute(&mut |named| mention(named, &copy[1..], &mut copies)),
            );
        }
        let names = vec![self.0.iter().map(|capture| snake_case(&capture.0.text)).collect()];
        Ok(Some(Groups { names, tagged: Some(Language::Grammar(tagged)), ..Groups::default() }))
    }
}

/// An operator gives a DFA, in which the rules of its operands can no longer be told apart.
fn check_place(name: &Name, rule: RuleId, draft: &Draft) -> syn::Result<()> {
    let uses = draft.grammar.uses();
    let operator = |rule: usize| match draft.sources[rule].kind {
        Kind::Operation(Operation::Operator(operator)) => Some(operator),
        _ => None,
    };
    let direct = (0..uses.len())
        .map(|rule| if operator(rule).is_some() { Vec::new() } else { uses[rule].clone() });
    let reached =
        reachable(&direct.collect::<Vec<_>>(), draft.grammar.axioms().iter().map(|axiom| axiom.0));
    let leads_to_it = reachable(&transpose(&uses), [rule.0]);
    let mut fault = (!reached[rule.index()]).then(|| {
        (
            format!("the axiom does not lead to `{}`", name.text),
            "use the rule, or do not capture it".to_owned(),
        )
    });
    for (applied, operator) in (0..uses.len())
        .filter(|&rule| reached[rule])
        .filter_map(|rule| Some((rule, operator(rule)?)))
    {
        let Some(side) = uses[applied].iter().position(|&operand| leads_to_it[operand as usize])
        else {
            continue;
        };
        let (name, sign) = (&name.text, &draft.grammar.rules()[applied].name);
        let help = format!("give the whole result of `{sign}` a rule of its own, and capture that");
        if !matches!((operator, side), (Operator::Complement, _) | (Operator::Difference, 1)) {
            fault = Some((
                format!("`{name}` is inside an operand of `{sign}`, whose result has no parts"),
                help,
            ));
            break;
        }
        if !reached[rule.index()] {
            fault = Some((
                format!(
                    "`{name}` has no place in the input: under `{sign}` it says what the input is not"
                ),
                help,
            ));
        }
    }
    fault.map_or(Ok(()), |(problem, help)| Err(error(name.span, problem, help)))
}

/// `HttpVersion` and `HTTPVersion` give `http_version`, and `IPv4address` gives `ipv4address`.
fn snake_case(name: &str) -> String {
    let (chars, mut snake): (Vec<char>, _) = (name.chars().collect(), String::new());
    for (index, char) in chars.iter().enumerate() {
        if char.is_uppercase() && index > 0 && chars[index - 1] != '_' {
            let starts_word = chars
                .get(index + 1..index + 3)
                .is_some_and(|next| next.iter().all(|next| next.is_lowercase()));
            if starts_word || !chars[index - 1].is_uppercase() {
                snake.push('_');
            }
        }
        snake.extend(char.to_lowercase());
    }
    snake
}
