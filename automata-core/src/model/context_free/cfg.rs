//! Grammars whose productions are sequences of symbols.

use std::fmt;

use crate::model::{Map, RuleId, SymbolSet, Unit};

/// A part of a production.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// Any one symbol of the set.
    Terminal(SymbolSet),
    /// What a nonterminal derives.
    Nonterminal(RuleId),
}

impl Symbol {
    /// The nonterminal, if it is one.
    pub fn nonterminal(&self) -> Option<RuleId> {
        match self {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(rule) => Some(*rule),
        }
    }
}

impl From<char> for Symbol {
    fn from(symbol: char) -> Self {
        Symbol::Terminal(SymbolSet::single(symbol))
    }
}

impl From<RuleId> for Symbol {
    fn from(rule: RuleId) -> Self {
        Symbol::Nonterminal(rule)
    }
}

/// The right side of one production. It is empty for an ε-rule.
pub type Production = Vec<Symbol>;

/// A context-free grammar as textbooks have it, with no operators inside a production.
///
/// Nonterminal 0 is the axiom. It displays as the rules of a `grammar!` call.
///
/// ```
/// use automata_core::model::Unit;
/// use automata_core::model::context_free::Cfg;
///
/// let mut grammar = Cfg::new(Unit::Char, "S");
/// let s = grammar.axiom();
/// grammar.add_production(s, ['a'.into(), s.into(), 'b'.into()]);
/// grammar.add_production(s, []);
/// assert_eq!(grammar.to_string(), "S -> 'a' S 'b' | ε;\n");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cfg {
    unit: Unit,
    names: Vec<String>,
    /// Each name in use, and the last number that was tried after it.
    taken: Map<String, usize>,
    pub(crate) productions: Vec<Vec<Production>>,
}

impl Cfg {
    /// A grammar with only an axiom, which derives nothing.
    pub fn new(unit: Unit, axiom: &str) -> Self {
        let mut grammar =
            Self { unit, names: Vec::new(), taken: Map::new(), productions: Vec::new() };
        grammar.add_nonterminal(axiom);
        grammar
    }

    /// Adds a nonterminal with no productions. Its name is `name` made into an identifier, with a
    /// number after it if that is taken.
    pub fn add_nonterminal(&mut self, name: &str) -> RuleId {
        let prefix = if name.starts_with(char::is_alphabetic) && name != "ε" { "" } else { "N" };
        let name = prefix.to_owned() + &name.replace(|c: char| !c.is_alphanumeric(), "_");
        let mut unique = name.clone();
        while self.taken.contains_key(&unique) {
            let number = self.taken.or_default(name.clone());
            *number += 1;
            unique = format!("{name}_{number}");
        }
        self.taken.insert(unique.clone(), 0);
        self.names.push(unique);
        self.productions.push(Vec::new());
        RuleId::at(self.names.len() - 1)
    }

    /// Adds a nonterminal that is named after `rule`.
    #[cfg(feature = "theory")]
    pub(crate) fn add_helper(&mut self, rule: RuleId) -> RuleId {
        // A rule may have a great many helpers, each with a copy of the name.
        self.add_nonterminal(&self.names[rule.index()].chars().take(64).collect::<String>())
    }

    /// Lets `head` derive `body`.
    pub fn add_production(&mut self, head: RuleId, body: impl IntoIterator<Item = Symbol>) {
        self.productions[head.index()].push(body.into_iter().collect());
    }

    /// Whether the terminals are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The start symbol.
    pub fn axiom(&self) -> RuleId {
        RuleId(0)
    }

    /// All nonterminals, ascending.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = RuleId> + use<> {
        (0..self.names.len() as u32).map(RuleId)
    }

    /// The name of a nonterminal.
    pub fn name(&self, rule: RuleId) -> &str {
        &self.names[rule.index()]
    }

    /// The productions of a nonterminal.
    pub fn productions(&self, rule: RuleId) -> &[Production] {
        &self.productions[rule.index()]
    }

    /// Every production with its head.
    pub(crate) fn all(&self) -> Vec<(RuleId, &[Symbol])> {
        let mut all = Vec::new();
        for head in self.nonterminals() {
            for body in self.productions(head) {
                all.push((head, &body[..]));
            }
        }
        all
    }

    /// Writes `symbols` as they stand in a `grammar!` call.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        let one = |symbol: u32| match char::from_u32(symbol) {
            Some(symbol) if self.unit == Unit::Char => format!("{symbol:?}"),
            _ => format!("{symbol:#04X}"),
        };
        let range = |&(first, last): &(u32, u32)| {
            if first == last { one(first) } else { format!("{}..={}", one(first), one(last)) }
        };
        let word = |symbol: &Symbol| match symbol {
            Symbol::Nonterminal(rule) => self.name(*rule).to_owned(),
            Symbol::Terminal(set) => match set.ranges() {
                [] => "(_ - _)".to_owned(),
                [only] => range(only),
                ranges => format!("({})", ranges.iter().map(range).collect::<Vec<_>>().join(" | ")),
            },
        };
        let words: Vec<String> = symbols.iter().map(word).collect();
        if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
    }
}

impl fmt::Display for Cfg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, productions) in self.names.iter().zip(&self.productions) {
            let bodies: Vec<String> = productions.iter().map(|body| self.spell(body)).collect();
            // A rule needs an alternative, and this one derives nothing.
            let bodies = if bodies.is_empty() { name.clone() } else { bodies.join(" | ") };
            writeln!(f, "{name} -> {bodies};")?;
        }
        Ok(())
    }
}
