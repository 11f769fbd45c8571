//! The labels of transitions and the sides of productions.

use std::collections::BTreeSet;

use crate::source::diagnostic::Diagnostic;
use crate::source::jflap::Result;
use crate::source::jflap::xml::Element;

/// Cutting a label tries each length at each place.
const MAX_SYMBOL_BYTES: usize = 100;

/// The text of the child `name`, with a warning if it looks like something that JFLAP does not have.
pub fn label(
    parent: Element<'_>,
    name: &'static str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<String> {
    let Some(element) = parent.child(name)? else { return Ok(String::new()) };
    let text = element.text();
    let symbols: Vec<char> = text.chars().collect();
    let is_list = symbols.len() > 2 && symbols[1..].iter().step_by(2).all(|c| ",|".contains(*c));
    let has_range = symbols.windows(4).any(|four| matches!(four, ['[', _, '-', _]));
    let is_input = !matches!(name, "pop" | "push");
    let doubt = match &*text {
        "λ" | "ε" | "ϵ" => {
            Some(("is an ordinary symbol", "for the empty string, leave the label empty"))
        }
        _ if is_input && (is_list || has_range) => {
            Some(("is one string, not a choice", "give each choice a line of its own"))
        }
        _ if text.contains(char::is_whitespace) && text != " " => {
            Some(("has a space, which is a symbol", "remove it, unless it is meant"))
        }
        _ => None,
    };
    warnings.extend(doubt.map(|(problem, help)| {
        element.error(format_args!("as in JFLAP, {text:?} {problem}"), help)
    }));
    Ok(text)
}

/// The symbols that a file of JFLAP 8 declares, which may have several characters.
#[derive(Default)]
pub struct Symbols {
    declared: BTreeSet<String>,
    longest: usize,
}

impl Symbols {
    /// Those of the `alphabets` that `machine` has.
    pub fn of(machine: Element<'_>, alphabets: &[&str]) -> Result<Self> {
        let mut symbols = Self::default();
        let alphabets = alphabets.iter().filter_map(|kind| machine.structure(kind).ok());
        for element in alphabets.flat_map(|alphabet| alphabet.children("symbol")) {
            let symbol = element.text();
            if symbol.len() > MAX_SYMBOL_BYTES {
                let problem = format_args!("this symbol is longer than {MAX_SYMBOL_BYTES} bytes");
                return Err(element.error(problem, "shorten it"));
            }
            symbols.longest = symbols.longest.max(symbol.len());
            symbols.declared.insert(symbol);
        }
        Ok(symbols)
    }

    pub fn contains(&self, symbol: &str) -> bool {
        self.declared.contains(symbol)
    }

    /// JFLAP 8 saves a label with nothing between its symbols. Like JFLAP, this takes the reading with
    /// the fewest undeclared characters, and then the fewest symbols.
    pub fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        // For each place, the cost of the rest, and where its first symbol ends.
        let mut best = vec![((0, 0), 0); text.len() + 1];
        for (start, first) in text.char_indices().rev() {
            let shortest = start + first.len_utf8();
            let ends = (shortest..=text.len().min(start + self.longest).max(shortest)).rev();
            let readings = ends.filter_map(|end| {
                let is_declared = self.contains(text.get(start..end)?);
                let (undeclared, count) = best[end].0;
                let cost = (undeclared + usize::from(!is_declared), count + 1);
                (is_declared || end == shortest).then_some((cost, end))
            });
            best[start] = readings.min_by_key(|&(cost, _)| cost).expect("a character will do");
        }
        let (mut symbols, mut start) = (Vec::new(), 0);
        while start < text.len() {
            symbols.push(&text[start..best[start].1]);
            start = best[start].1;
        }
        symbols
    }
}
