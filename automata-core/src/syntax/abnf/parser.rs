//! From the tokens of an ABNF file to its rules.

use super::lexer::{Kind, Token};
use super::{File, Mistake, Reference, Rule, mistake};
use crate::model::options::Options;
use crate::model::{Expr, Folding, RuleId, SymbolSet, Unit};
use crate::syntax::tokens::MAX_NESTING;

const RULE: &str = "a rule is `name = elements`; put `;` before a line that is not part of one";
const ELEMENT: &str = "write a name, \"text\", a value such as %x41, `(...)` or `[...]`";

pub(super) fn parse(
    mut tokens: &[Token],
    options: &Options,
    file: &mut File,
) -> Result<(), Mistake> {
    while let Some(name) = tokens.first() {
        if !starts_rule(tokens) {
            return mistake(name.line, format!("expected a rule, found `{}`", name.text), RULE);
        }
        let end = (2..tokens.len()).find(|&at| starts_rule(&tokens[at..])).unwrap_or(tokens.len());
        let (rule, body) = (&tokens[..end], &tokens[2..end]);
        tokens = &tokens[end..];
        check_layout(rule)?;
        let mut parser = Parser {
            rest: body,
            line: rule[1].line,
            name: &name.text,
            unit: options.unit(),
            folding: options.folding,
            references: &mut file.references,
        };
        let expr = parser.alternation(0)?;
        if let Some(stray) = parser.rest.first() {
            let help = "match each bracket with one of its kind, and begin each rule on a new line";
            return mistake(stray.line, format!("unexpected `{}`", stray.text), help);
        }
        file.rules.push(Rule {
            name: name.text.clone(),
            line: name.line,
            extends: rule[1].kind == Kind::Extends,
            is_prose: matches!(body, [Token { kind: Kind::Prose, .. }]),
            body: expr,
            text: body.iter().flat_map(|token| [&token.text, " "]).collect(),
        });
    }
    Ok(())
}

/// Pasting shifts lines about, so a rule is known by its `=` and not by its column.
fn starts_rule(tokens: &[Token]) -> bool {
    matches!(
        tokens,
        [
            Token { kind: Kind::Name, indent: Some(_), .. },
            Token { kind: Kind::Defines | Kind::Extends, .. },
            ..
        ]
    )
}

/// A line that is not indented must plainly go on with the rule, or stray words would join it.
fn check_layout(rule: &[Token]) -> Result<(), Mistake> {
    let mut open = 0;
    for (before, token) in rule.iter().zip(&rule[1..]).skip(1) {
        match before.kind {
            Kind::Open(_) => open += 1,
            Kind::Close(_) => open -= 1,
            _ => {}
        }
        let is_due = open > 0 || matches!(before.kind, Kind::Slash | Kind::Defines | Kind::Extends);
        if token.indent.is_some()
            && token.indent <= rule[0].indent
            && !is_due
            && token.kind != Kind::Slash
        {
            let help = "add `=` to begin a rule, indent the line to go on with the last, or put `;` before it";
            return mistake(token.line, format!("expected a rule, found `{}`", token.text), help);
        }
    }
    Ok(())
}

struct Parser<'a> {
    rest: &'a [Token],
    /// The line of the last token that was taken.
    line: usize,
    name: &'a str,
    unit: Unit,
    folding: Folding,
    references: &'a mut Vec<(usize, Reference)>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Kind> {
        self.rest.first().map(|token| &token.kind)
    }

    fn take(&mut self) -> Option<&'a Token> {
        self.rest.split_off_first().inspect(|token| self.line = token.line)
    }

    fn alternation(&mut self, depth: usize) -> Result<Expr, Mistake> {
        let mut alternatives = vec![self.concatenation(depth)?];
        while self.peek() == Some(&Kind::Slash) {
            self.take();
            alternatives.push(self.concatenation(depth)?);
        }
        Ok(Expr::merged_union(alternatives))
    }

    fn concatenation(&mut self, depth: usize) -> Result<Expr, Mistake> {
        let mut parts = vec![self.repetition(depth)?];
        while !matches!(
            self.peek(),
            None | Some(Kind::Slash | Kind::Close(_) | Kind::Defines | Kind::Extends)
        ) {
            parts.push(self.repetition(depth)?);
        }
        Ok(Expr::concat(parts))
    }

    fn repetition(&mut self, depth: usize) -> Result<Expr, Mistake> {
        let Some(&Kind::Counts(min, max)) = self.peek() else { return self.element(depth) };
        self.take();
        let element = self.element(depth)?;
        // No derivation reaches what is repeated zero times, so it may be prose.
        Ok(if max == Some(0) { Expr::EMPTY } else { element.repeat(min, max) })
    }

    fn element(&mut self, depth: usize) -> Result<Expr, Mistake> {
        let Some(token) = self.take() else {
            return mistake(self.line, format!("the rule `{}` ends too soon", self.name), ELEMENT);
        };
        Ok(match &token.kind {
            Kind::Name => self.refer(Reference::Name(token.text.clone())),
            Kind::Text { text, ignores_case } => {
                let folding = if *ignores_case { Folding::Ascii } else { Folding::None };
                Expr::concat(
                    text.bytes().map(|byte| self.symbols(&SymbolSet::single(byte).fold(folding))),
                )
            }
            Kind::Values(ranges) => {
                Expr::concat(ranges.iter().map(|&range| self.value(range, &token.text)))
            }
            Kind::Prose => self.refer(Reference::Prose(token.text.clone())),
            Kind::Open(_) if depth == MAX_NESTING => {
                let problem = format!("brackets nest more than {MAX_NESTING} deep");
                return mistake(token.line, problem, "give the inner part a rule of its own");
            }
            &Kind::Open(bracket) => {
                let inner = self.alternation(depth + 1)?;
                match (bracket, self.take().map(|token| &token.kind)) {
                    ('(', Some(Kind::Close(')'))) => inner,
                    ('[', Some(Kind::Close(']'))) => inner.repeat(0, Some(1)),
                    _ => {
                        let problem = format!("this `{bracket}` is not closed");
                        return mistake(
                            token.line,
                            problem,
                            "match each bracket with one of its kind",
                        );
                    }
                }
            }
            _ => {
                return mistake(
                    token.line,
                    format!("expected an element, found `{}`", token.text),
                    ELEMENT,
                );
            }
        })
    }

    /// Values are code points, or under `bytes` bytes.
    fn value(&mut self, (first, last): (u32, u32), text: &str) -> Expr {
        let set = SymbolSet::range(first, last).intersection(&self.unit.all());
        let (problem, help) = match self.unit {
            Unit::Byte if last > 0xFF => {
                ("goes beyond a byte", "without the option `bytes`, values are code points")
            }
            Unit::Char if set.is_empty() => {
                ("is no character", "characters go up to %x10FFFF, leaving out %xD800-DFFF")
            }
            _ => return self.symbols(&set),
        };
        self.refer(Reference::Fault {
            problem: format!("`{text}` {problem}"),
            help: help.to_owned(),
        })
    }

    fn symbols(&self, set: &SymbolSet) -> Expr {
        let is_ascii = self.unit == Unit::Byte && self.folding != Folding::None;
        Expr::Symbols(set.fold(if is_ascii { Folding::Ascii } else { self.folding }))
    }

    fn refer(&mut self, reference: Reference) -> Expr {
        self.references.push((self.line, reference));
        Expr::Rule(RuleId::at(self.references.len() - 1))
    }
}
