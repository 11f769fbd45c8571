//! From the text of a rule to its language.

use std::fmt::Write;

use regex_syntax::hir::Hir;

use crate::algorithms::Budget;
use crate::lower::regex::{self, subpatterns::MAX_EXPANSION};
use crate::model::lexer::Rank;
use crate::model::options::Options;
use crate::model::{Expr, Folding};
use crate::syntax::lexer::{Kind, Rule, Settings, Text};
use crate::syntax::{error, suggest};

/// The length of a shortest match. `Hir::minimum_len` gives up where a part matches nothing.
/// Recursion is bounded by the parser's limit on nesting.
fn shortest(expr: &Expr) -> usize {
    match expr {
        Expr::Symbols(set) if set.is_empty() => usize::MAX,
        Expr::Symbols(_) => 1,
        Expr::Union(alternatives) => alternatives.iter().map(shortest).min().unwrap_or(usize::MAX),
        Expr::Repeat { body, min, .. } => shortest(body).saturating_mul(*min as usize),
        _ => expr.children().iter().map(shortest).fold(0, usize::saturating_add),
    }
}

/// The pattern and the rank of each rule.
pub(super) fn translate(rules: &[Rule], settings: &Settings) -> syn::Result<Vec<(Hir, Rank)>> {
    let budget = &mut settings.options.budget();
    let mut subpatterns = Subpatterns { known: Vec::new(), expanded: 0 };
    for (name, text) in &settings.subpatterns {
        let source = subpatterns.expand(text)?;
        parse(&source, text, Folding::None, settings, budget)?;
        let flag = if text.is_unicode { "u" } else { "-u" };
        subpatterns.known.push((name.to_string(), format!("(?{flag}:{source})")));
    }
    let pattern = |rule: &Rule| {
        let (text, folding) = (&rule.text, rule.folding.unwrap_or(settings.options.folding));
        let hir = match rule.kind {
            Kind::Token if folding == Folding::None && text.is_unicode => {
                Hir::literal(&text.bytes[..])
            }
            Kind::Token => parse(&spell(text, true), text, folding, settings, budget)?,
            Kind::Regex => parse(&subpatterns.expand(text)?, text, folding, settings, budget)?,
        };
        let shortest = shortest(&regex::to_expr(&hir, regex::unit_of([&hir])));
        if shortest == 0 {
            let problem =
                format_args!("{rule} matches the empty string, so the lexer would not move on");
            return Err(error(
                text.span,
                problem,
                "make it match at least one character, as with `+` for `*`",
            ));
        }
        // The default priority is that of logos, so that its rule sets keep their meaning.
        let is_literal = rule.kind == Kind::Token;
        let length = if is_literal { text.bytes.len() } else { shortest };
        Ok((hir, Rank { is_literal, priority: rule.priority.unwrap_or(length.saturating_mul(2)) }))
    };
    rules.iter().map(pattern).collect()
}

fn parse(
    source: &str,
    text: &Text,
    folding: Folding,
    settings: &Settings,
    budget: &mut Budget,
) -> syn::Result<Hir> {
    let options = Options { folding, ..settings.options.clone() };
    let flags = if text.is_unicode { "" } else { "(?-u)" };
    regex::to_hir(&format!("{flags}{source}"), &options, budget).map_err(|(_, problem, help)| {
        let help = match help {
            regex::ALLOW_BYTES => "add #[lexer(bytes)] to read a `[u8]`",
            regex::TEST_CONTEXT => {
                "`^`, `$` and `\\b` test context, and a callback can look at `remainder()`"
            }
            regex::SPEND_LESS => "raise the limit with #[lexer(max_states = N)]",
            help => help,
        };
        error(text.span, problem, help)
    })
}

/// `text` in the syntax of a pattern.
fn spell(text: &Text, is_literal: bool) -> String {
    let mut source = String::new();
    let mut push = |symbol: char| match symbol {
        '\u{80}'.. if !text.is_unicode => drop(write!(source, r"\x{:02X}", u32::from(symbol))),
        _ if is_literal && regex_syntax::is_meta_character(symbol) => source.extend(['\\', symbol]),
        _ => source.push(symbol),
    };
    match text.is_unicode {
        true => String::from_utf8_lossy(&text.bytes).chars().for_each(&mut push),
        false => text.bytes.iter().map(|&byte| char::from(byte)).for_each(&mut push),
    }
    source
}

struct Subpatterns {
    /// The name of each, and the group that stands for it.
    known: Vec<(String, String)>,
    /// The bytes that have been put in so far.
    expanded: usize,
}

impl Subpatterns {
    /// `text` with each `(?&name)` replaced.
    fn expand(&mut self, text: &Text) -> syn::Result<String> {
        let source = spell(text, false);
        let (mut result, mut rest) = (String::new(), source.as_str());
        while let Some((before, after)) = rest.split_once("(?&") {
            result += before;
            let is_escaped = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
            let (name, after_name) =
                after.split_at(after.find(|c| !regex_syntax::is_word_character(c)).unwrap_or(0));
            if is_escaped || name.is_empty() || !after_name.starts_with(')') {
                result += "(?&";
                rest = after;
                continue;
            }
            let Some((_, group)) = self.known.iter().find(|(known, _)| known == name) else {
                let define = format!("define it first, with #[lexer(subpattern {name} = \"...\")]");
                let help = suggest::help(
                    name,
                    self.known.iter().map(|(known, _)| known.as_str()),
                    &define,
                );
                return Err(error(text.span, format_args!("unknown subpattern `{name}`"), help));
            };
            self.expanded += group.len();
            if self.expanded > MAX_EXPANSION {
                let problem = "the subpatterns expand to more than 1 MB";
                return Err(error(text.span, problem, "use a repetition in place of copies"));
            }
            result += group;
            rest = &after_name[1..];
        }
        Ok(result + rest)
    }
}
