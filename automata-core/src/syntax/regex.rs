//! The body of `regex!`.

use proc_macro2::TokenStream;
use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::entries::{Entries, Kind};
use super::{Definition, ascii_case, pcre, regex_cost};
use crate::algorithms::Budget;
use crate::algorithms::utf8::encode_set;
use crate::model::{Expr, Folding, Look, SymbolSet, Unit};
use crate::plan::{Language, Options};

pub(super) fn parse(body: TokenStream, options: &Options) -> syn::Result<Definition> {
    let mut entries = Entries::parse_all(body, Kind::Patterns)?;
    let hirs = translate(&mut entries, options)?;
    let unit =
        if hirs.iter().all(|hir| hir.properties().is_utf8()) { Unit::Char } else { Unit::Byte };
    let patterns = hirs.iter().map(|hir| to_expr(hir, unit)).collect();
    Ok(entries.define(Language::Patterns(patterns, unit)))
}

pub(super) fn translate(entries: &mut Entries, options: &Options) -> syn::Result<Vec<Hir>> {
    let budget = &mut options.budget();
    let one = |(index, text): (usize, &Vec<u8>)| {
        to_hir_within(&String::from_utf8_lossy(text), options, budget)
            .map_err(|(problem, help)| entries.error(index, problem, help))
    };
    let hirs = entries.texts.iter().enumerate().map(one).collect::<syn::Result<_>>()?;
    let doubt = |(index, text): (_, &Vec<u8>)| Some((index, doubt(str::from_utf8(text).ok()?)?));
    if let Some((index, doubt)) = entries.texts.iter().enumerate().find_map(doubt) {
        entries.warn(index, doubt);
    }
    Ok(hirs)
}

/// A warning about a pattern that PCRE would read otherwise.
pub(super) fn doubt(pattern: &str) -> Option<String> {
    let span = pcre::possessive(pattern)?;
    Some(format!(
        "{}\n{}\nhelp: {}",
        pcre::POSSESSIVE.0,
        excerpt(pattern, &span),
        pcre::POSSESSIVE.1
    ))
}

/// One pattern, or what is wrong with it and the way out.
#[cfg(feature = "theory")]
pub(super) fn to_hir(pattern: &str, options: &Options) -> Result<Hir, (String, &'static str)> {
    to_hir_within(pattern, options, &mut options.budget())
}

pub(super) fn to_hir_within(
    pattern: &str,
    options: &Options,
    budget: &mut Budget,
) -> Result<Hir, (String, &'static str)> {
    let shown = |mistake: Mistake| {
        (format!("{}\n{}", mistake.problem, excerpt(pattern, &mistake.span)), mistake.help)
    };
    let mut spend = |steps| {
        let problem = "up to here, the patterns are too long or have too many large classes";
        budget.spend(steps).map_err(|_| (problem.to_owned(), SPEND_LESS))
    };
    spend(regex_cost::of_text(pattern))?;
    let ast = ast::parse::Parser::new()
        .parse(pattern)
        .map_err(|error| shown(syntax_mistake(pattern, &error)))?;
    spend(regex_cost::of_classes(&ast, options.folding == Folding::Unicode))?;
    translate_one(pattern, ast, options).map_err(shown)
}

struct Mistake {
    span: ast::Span,
    problem: String,
    help: &'static str,
}

const SYNTAX: &str =
    "the syntax is that of the regex crate; put `\\` before a special character to match it";

pub(super) const SPEND_LESS: &str = "use `words!` for a list of words, ignore case only where it matters, or raise the limit with #[automaton(max_states = N)]";
pub(super) const ALLOW_BYTES: &str = "add #[automaton(bytes)] to match bytes that are not UTF-8";
pub(super) const TEST_CONTEXT: &str = "`^`, `$`, `\\b` and #[automaton(whole_words)] test context; otherwise match the context too and slice it off";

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
fn excerpt(pattern: &str, span: &ast::Span) -> String {
    const CONTEXT: usize = 40;
    let (before, rest) = pattern.split_at(span.start.offset);
    let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().collect();
    let rest = rest.split('\n').next().unwrap_or("");
    let cut = if before.len() > CONTEXT { "..." } else { "" };
    let before: String =
        cut.chars().chain(before[before.len().saturating_sub(CONTEXT)..].iter().copied()).collect();
    let after: String = rest.chars().take(CONTEXT).collect();
    let more = if after.len() < rest.len() { "..." } else { "" };
    let marked = rest[..rest.len().min(span.end.offset - span.start.offset)]
        .chars()
        .count()
        .clamp(1, CONTEXT);
    let line = format!("{before}{after}{more}").replace('\t', " ");
    format!("    {line}\n    {}{}", " ".repeat(before.chars().count()), "^".repeat(marked))
}

/// Recursion is bounded by the parser's limit on nesting.
pub(super) fn to_expr(hir: &Hir, unit: Unit) -> Expr {
    let all = |parts: &[Hir]| parts.iter().map(|part| to_expr(part, unit)).collect::<Vec<_>>();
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
                body: Box::new(to_expr(sub, unit)),
                min: *min,
                max: *max,
                greedy: *greedy,
            }
        }
        HirKind::Capture(group) => to_expr(&group.sub, unit),
        HirKind::Concat(parts) => Expr::concat(all(parts)),
        HirKind::Alternation(alternatives) => Expr::union(all(alternatives)),
    }
}
