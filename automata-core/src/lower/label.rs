//! From labels and terminals to expressions over the symbols of one definition.

use super::too_large;
use crate::algorithms::utf8::encode_set;
use crate::model::options::Options;
use crate::model::{Expr, Folding, SymbolSet, Unit};
use crate::syntax::error;
use crate::syntax::label::{Label, Terminal};

pub(super) struct Labels<'a> {
    options: &'a Options,
    /// What `_` stands for.
    pub(super) alphabet: SymbolSet,
    /// How many symbols the strings so far have.
    symbol_count: usize,
}

impl<'a> Labels<'a> {
    /// `alphabet` has the labels of the `alphabet` statements.
    pub(super) fn new(alphabet: &[Label], options: &'a Options) -> syn::Result<Self> {
        let mut labels = Self { options, alphabet: options.unit().all(), symbol_count: 0 };
        let mut declared: Option<SymbolSet> = None;
        for label in alphabet {
            let problem = "an alphabet is made of single symbols";
            let set = labels.set(label, problem, "write `alphabet 'a' | 'b';`")?;
            declared = Some(declared.unwrap_or_default().union(&set));
        }
        labels.alphabet = declared.unwrap_or(labels.alphabet);
        Ok(labels)
    }

    pub(super) fn label(&mut self, label: &Label) -> syn::Result<Expr> {
        let alternatives = label.terminals.iter().map(|terminal| self.terminal(terminal));
        alternatives.collect::<syn::Result<_>>().map(Expr::merged_union)
    }

    /// The symbols of a label that must read exactly one, or else the error given.
    pub(super) fn set(
        &mut self,
        label: &Label,
        problem: &str,
        help: &str,
    ) -> syn::Result<SymbolSet> {
        let expr = self.label(label)?;
        let parts = if let Expr::Union(parts) = expr { parts } else { vec![expr] };
        parts.iter().try_fold(SymbolSet::default(), |all, part| match part {
            Expr::Symbols(set) => Ok(all.union(set)),
            _ => Err(error(label.span, problem, help)),
        })
    }

    pub(super) fn terminal(&mut self, terminal: &Terminal) -> syn::Result<Expr> {
        Ok(match *terminal {
            Terminal::Any => Expr::Symbols(self.alphabet.clone()),
            Terminal::Range(first, last, unit) => {
                self.symbols(SymbolSet::range(first, last).intersection(&unit.all()), unit)
            }
            Terminal::Text(ref text, unit, span) => {
                // Each symbol will need a state, so too many are refused before they fill the memory.
                self.symbol_count += text.len();
                self.options
                    .budget()
                    .check_nfa_states(self.symbol_count)
                    .map_err(too_large(span))?;
                Expr::concat(text.iter().map(|&one| self.symbols(SymbolSet::single(one), unit)))
            }
        })
    }

    /// Bytes fold as ASCII. Among bytes, a character stands for its UTF-8.
    fn symbols(&self, set: SymbolSet, unit: Unit) -> Expr {
        let folding = self.options.folding;
        match (unit, self.options.unit()) {
            (Unit::Byte, _) if folding != Folding::None => Expr::Symbols(set.fold(Folding::Ascii)),
            (Unit::Char, Unit::Byte) => encode_set(&set.fold(folding)),
            _ => Expr::Symbols(set.fold(folding)),
        }
    }
}
