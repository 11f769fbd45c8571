//! `assert` statements, which are proved on minimal DFAs.

use proc_macro2::{Span, TokenStream};

use super::evaluation::Evaluation;
use super::terms::Terms;
use crate::algorithms::{difference, pumpable_string, shortest_string};
use crate::lower::too_large;
use crate::model::{RuleId, Word};
use crate::syntax::Site;
use crate::syntax::grammar::{self, Claim, Term};

pub(super) struct Assertion {
    claim: Claim,
    sides: Vec<Side>,
    tokens: TokenStream,
    span: Span,
}

struct Side {
    rule: RuleId,
    /// Its name in backquotes, if it is nothing but a name.
    name: Option<String>,
}

impl Assertion {
    pub(super) fn new(written: grammar::Assertion, terms: &mut Terms<'_>) -> syn::Result<Self> {
        let (span, mut sides) = (written.sides[0].0, Vec::new());
        for (span, term) in written.sides {
            let name =
                if let Term::Name(name) = &term { Some(format!("`{}`", name.text)) } else { None };
            let body = terms.lower(term)?;
            sides.push(Side { rule: terms.draft.operand(body, Site::Token(span)), name });
        }
        Ok(Self { claim: written.claim, sides, tokens: written.tokens, span })
    }

    pub(super) fn operands(&self) -> impl Iterator<Item = RuleId> {
        self.sides.iter().map(|side| side.rule)
    }

    pub(super) fn prove(&self, evaluation: &mut Evaluation<'_>) -> syn::Result<()> {
        let dfas =
            self.operands().map(|rule| evaluation.dfa(rule)).collect::<syn::Result<Vec<_>>>()?;
        let subject = self.sides[0].name.as_deref().unwrap_or("the language");
        let mut only_in = |side: usize| -> syn::Result<Option<(Word, usize)>> {
            let rest = difference(&dfas[side], &dfas[1 - side], &mut evaluation.budget);
            Ok(shortest_string(&rest.map_err(too_large(self.span))?).map(|word| (word, side)))
        };
        let failure = match self.claim {
            Claim::Empty => shortest_string(&dfas[0])
                .map(|word| format!("{subject} is not empty: it has {word}")),
            Claim::Finite => pumpable_string(&dfas[0]).map(|proof| {
                let [before, after] =
                    [proof.prefix, proof.suffix].map(|part| Some(part).filter(|part| *part != ""));
                let before = before.map_or(String::new(), |word| format!("{word} "));
                let after = after.map_or(String::new(), |word| format!(" {word}"));
                format!(
                    "{subject} is infinite: it has every string of {before}{}*{after}",
                    proof.cycle
                )
            }),
            Claim::Included => only_in(0)?.map(|found| self.one_sided(found)),
            Claim::Equal => {
                let found = only_in(0)?.into_iter().chain(only_in(1)?);
                found.min_by_key(|found| found.0.symbols().len()).map(|found| self.one_sided(found))
            }
        };
        failure.map_or(Ok(()), |failure| {
            let help = "no counterexample is shorter; change the rules, or the assertion";
            Err(syn::Error::new_spanned(
                &self.tokens,
                format!("assertion failed: {failure}\nhelp: {help}"),
            ))
        })
    }

    fn one_sided(&self, (word, side): (Word, usize)) -> String {
        let [has, lacks] = [side, 1 - side].map(|side| {
            let place = ["the left side", "the right side"][side];
            self.sides[side]
                .name
                .as_ref()
                .map_or(place.to_owned(), |name| format!("{place} ({name})"))
        });
        format!("{word} is in {has} but not in {lacks}")
    }
}
