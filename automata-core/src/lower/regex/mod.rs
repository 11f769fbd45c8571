//! From the text of a pattern to an expression, by way of regex-syntax.

mod ascii_case;
mod cost;
mod groups;
mod pcre;
pub(super) mod subpatterns;

use std::ops::Range;

use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind};

pub(super) use self::groups::groups;
pub(super) use self::pcre::TEST_CONTEXT;
use crate::algorithms::Budget;
use crate::algorithms::utf8::encode_set;
use crate::model::options::Options;
use crate::model::{Expr, Folding, Look, SymbolSet, Unit};
use crate::syntax::entries::Entries;

/// Parses each of `entries`, and adds to their warnings.
pub(super) fn translate(entries: &mut Entries, options: &Options) -> syn::Result<Vec<Hir>> {
    let (mut hirs, mut warning, budget) = (Vec::new(), None, &mut options.budget());
    for (text, site) in entries.texts.iter().zip(&entries.sites) {
        let pattern = String::from_utf8_lossy(text);
        let hir = to_hir(&pattern, options, budget);
        hirs.push(hir.map_err(|(at, problem, help)| site.at(at).error(problem, help))?);
        warning = warning.or_else(|| doubt(&pattern).map(|(at, text)| site.at(at).locate(text)));
    }
    entries.warnings.extend(warning);
    Ok(hirs)
}

/// Even under `bytes`, patterns that match only UTF-8 are over characters.
pub(super) fn unit_of<'a>(hirs: impl IntoIterator<Item = &'a Hir>) -> Unit {
    if hirs.into_iter().all(|hir| hir.properties().is_utf8()) { Unit::Char } else { Unit::Byte }
}

/// A warning about a pattern that PCRE would read otherwise, after the offset that it is about.
pub(super) fn doubt(pattern: &str) -> Option<(usize, String)> {
    let (span, (problem, help)) = (pcre::possessive(pattern)?, pcre::POSSESSIVE);
    let shown = excerpt(pattern, span.start.offset..span.end.offset);
    Some((span.start.offset, format!("{problem}\n{shown}\nhelp: {help}")))
}

/// One pattern, or the offset of a mistake, what is wrong there and the way out.
pub(crate) fn to_hir(
    pattern: &str,
    options: &Options,
    budget: &mut Budget,
) -> Result<Hir, (usize, String, &'static str)> {
    let shown =
        |mistake: Mistake| (mistake.span.start.offset, mistake.shown_in(pattern), mistake.help);
    let mut spend = |steps| {
        let problem = "up to here, the patterns are too long or have too many large classes";
        budget.spend(steps).map_err(|_| (0, problem.to_owned(), SPEND_LESS))
    };
    spend(cost::of_text(pattern))?;
    let ast = ast::parse::Parser::new()
        .parse(pattern)
        .map_err(|error| shown(syntax_mistake(pattern, &error)))?;
    spend(cost::of_classes(&ast, options.folding == Folding::Unicode))?;
    translate_one(pattern, ast, options).map_err(shown)
}

struct Mistake {
    span: ast::Span,
    problem: String,
    help: &'static str,
}

impl Mistake {
    fn shown_in(&self, pattern: &str) -> String {
        let range = self.span.start.offset..self.span.end.offset;
        format!("{}\n{}", self.problem, excerpt(pattern, range))
    }
}

const SYNTAX: &str =
    "the syntax is that of the regex crate; put `\\` before a special character to match it";

pub(super) const SPEND_LESS: &str = "use `words!` for a list of words, ignore case only where it matters, or raise the limit with #[automaton(max_states = N)]";
pub(super) const ALLOW_BYTES: &str = "add #[automaton(bytes)] to match bytes that are not UTF-8";

fn translate_one(pattern: &str, mut ast: ast::Ast, options: &Options) -> Result<Hir, Mistake> {
    if options.folding == Folding::Ascii {
        ascii_case::fold(&mut ast);
    }
    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.utf8(!options.bytes).case_insensitive(options.folding == Folding::Unicode);
    translator.build().translate(pattern, &ast).map_err(|error| {
        let help = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => ALLOW_BYTES,
            hir::ErrorKind::UnicodeNotAllowed => {
                "turn Unicode back on for this part with `(?u:...)`"
            }
            _ => "name a general category, script or property, such as \\p{L} or \\p{Greek}",
        };
        Mistake { span: *error.span(), problem: error.kind().to_string(), help }
    })
}

fn syntax_mistake(pattern: &str, error: &ast::Error) -> Mistake {
    let (problem, help) = match pcre::explain(pattern, error) {
        Some((problem, help)) => (problem.to_owned(), help),
        None => (error.kind().to_string(), SYNTAX),
    };
    Mistake { span: *error.span(), problem, help }
}

/// The part of the pattern's line around `span`, with carets under it. A macro cannot point inside
/// a literal.
fn excerpt(pattern: &str, span: Range<usize>) -> String {
    const CONTEXT: usize = 40;
    let (before, rest) = pattern.split_at(span.start);
    let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().collect();
    let rest = rest.split('\n').next().unwrap_or("");
    let cut = if before.len() > CONTEXT { "..." } else { "" };
    let before: String =
        cut.chars().chain(before[before.len().saturating_sub(CONTEXT)..].iter().copied()).collect();
    let after: String = rest.chars().take(CONTEXT).collect();
    let more = if after.len() < rest.len() { "..." } else { "" };
    let marked = rest[..rest.len().min(span.len())].chars().count().clamp(1, CONTEXT);
    let line = format!("{before}{after}{more}").replace('\t', " ");
    format!("    {line}\n    {}{}", " ".repeat(before.chars().count()), "^".repeat(marked))
}

pub(crate) fn to_expr(hir: &Hir, unit: Unit) -> Expr {
    expr_of(hir, unit, false)
}

/// Recursion is bounded by the parser's limit on nesting.
fn expr_of(hir: &Hir, unit: Unit, has_tags: bool) -> Expr {
    let all =
        |parts: &[Hir]| parts.iter().map(|part| expr_of(part, unit, has_tags)).collect::<Vec<_>>();
    match hir.kind() {
        HirKind::Empty => Expr::EMPTY,
        HirKind::Literal(literal) => Expr::string(unit.decode(&literal.0).unwrap_or_default()),
        HirKind::Class(Class::Unicode(class)) if unit == Unit::Byte => {
            encode_set(&SymbolSet::from_class(class))
        }
        HirKind::Class(Class::Unicode(class)) => Expr::Symbols(SymbolSet::from_class(class)),
        HirKind::Class(Class::Bytes(class)) => Expr::Symbols(SymbolSet::from_ranges(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        )),
        HirKind::Look(look) => Expr::Look(Look::from_regex(*look)),
        HirKind::Repetition(repetition) => {
            let hir::Repetition { min, max, greedy, sub } = repetition;
            Expr::Repeat {
                body: Box::new(expr_of(sub, unit, has_tags)),
                min: *min,
                max: *max,
                greedy: *greedy,
            }
        }
        HirKind::Capture(group) if has_tags => {
            expr_of(&group.sub, unit, true).between_tags(group.index - 1)
        }
        HirKind::Capture(group) => to_expr(&group.sub, unit),
        HirKind::Concat(parts) => Expr::concat(all(parts)),
        HirKind::Alternation(alternatives) => Expr::union(all(alternatives)),
    }
}
