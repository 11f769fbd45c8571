//! Grammars.

use std::collections::BTreeMap;

use super::labels::{Symbols, label};
use crate::model::{Expr, Grammar, RuleId, SymbolSet, Unit};
use crate::source::diagnostic::Diagnostic;
use crate::source::jflap::Result;
use crate::source::jflap::xml::Element;

/// Up to JFLAP 7, a variable is one capital letter, and the first production has the start variable on
/// its left.
pub fn of_version_7(root: Element<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Grammar> {
    let is_variable = |symbol: &str| symbol.chars().all(char::is_uppercase);
    let notation = Notation {
        sides: ["left", "right"],
        symbols: Symbols::default(),
        is_variable: &is_variable,
        help: "only context-free grammars can be read, and a variable is one capital letter",
    };
    notation.read(root, None, warnings)
}

/// JFLAP 8 declares the variables, and which is the start.
pub fn of_version_8(machine: Element<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Grammar> {
    let variables = Symbols::of(machine, &["variable_alph"])?;
    let start = machine.structure("start_var")?;
    let name = start.text_of("value")?;
    if !variables.contains(name.trim()) {
        return Err(start.error("this grammar has no start variable", "choose one in JFLAP"));
    }
    let notation = Notation {
        sides: ["lhs", "rhs"],
        symbols: Symbols::of(machine, &["variable_alph", "terminal_alph"])?,
        is_variable: &|symbol| variables.contains(symbol),
        help: "only context-free grammars can be read",
    };
    notation.read(machine.structure("production_set")?, Some(name.trim()), warnings)
}

/// How a version writes productions.
struct Notation<'a> {
    sides: [&'static str; 2],
    symbols: Symbols,
    is_variable: &'a dyn Fn(&str) -> bool,
    /// For a left side that is no variable.
    help: &'static str,
}

impl Notation<'_> {
    fn read(
        &self,
        productions: Element<'_>,
        start: Option<&str>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Grammar> {
        if productions.children("production").next().is_none() {
            return Err(productions.error("this grammar has no productions", "add one"));
        }
        let (mut grammar, mut rules) = (Grammar::new(Unit::Char), BTreeMap::new());
        rules.extend(start.map(|start| (start.to_owned(), grammar.add_rule(start))));
        for production in productions.children("production") {
            let mut rule = |variable: &str| {
                *rules.entry(variable.to_owned()).or_insert_with(|| grammar.add_rule(variable))
            };
            let left = production.required(self.sides[0])?;
            let head = match self.symbols.split(left.text().trim())[..] {
                [variable] if (self.is_variable)(variable) => rule(variable),
                _ => return Err(left.error("the left side is not one variable", self.help)),
            };
            let mut body = Vec::new();
            for symbol in self.symbols.split(&label(production, self.sides[1], warnings)?) {
                if (self.is_variable)(symbol) {
                    body.push(Expr::Rule(rule(symbol)));
                } else {
                    body.extend(symbol.chars().map(SymbolSet::single).map(Expr::Symbols));
                }
            }
            grammar.add_alternative(head, Expr::concat(body));
        }
        grammar.add_axiom(RuleId(0));
        Ok(grammar)
    }
}
