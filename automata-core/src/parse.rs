//! Reading regexes, ABNF and the bodies of macro calls at run time.
//!
//! ```
//! use automata_core::algorithms::{Budget, compare, grammar_to_nfa, minimal_dfa, thompson};
//! use automata_core::{model::Unit, parse};
//!
//! // Does the regex in the code agree with the grammar in the specification?
//! let budget = &mut Budget::default();
//! let specified = parse::abnf("port = 1*5DIGIT", None, Unit::Char)?;
//! let specified = minimal_dfa(&grammar_to_nfa(&specified, budget)?, budget)?;
//! let coded = parse::regex("[1-9][0-9]{0,4}", Unit::Char)?;
//! let coded = minimal_dfa(&thompson(&coded, Unit::Char, budget)?, budget)?;
//! assert_eq!(compare(&specified, &coded, budget)?.only_left.unwrap(), "0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt;

use proc_macro2::{Span, TokenStream};

use crate::lower;
use crate::lower::grammar::Class;
use crate::model::options::Options;
use crate::model::{Expr, Grammar, Nfa, Unit};
use crate::syntax::grammar::Body;
use crate::syntax::machines::Automaton;
use crate::syntax::{self, Macro, Name, head, text_file};

/// What is wrong with a text. It is shown as the macros would report it, with a way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: String,
}

impl ParseError {
    fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string() }
    }

    fn with_help(problem: &str, help: &str) -> Self {
        Self::new(format_args!("{problem}\nhelp: {help}"))
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// Parses a pattern in the syntax of the regex crate, or over bytes in that of `regex::bytes`.
pub fn regex(pattern: &str, unit: Unit) -> Result<Expr, ParseError> {
    let hir = lower::regex::to_hir(pattern, &options(unit), &mut options(unit).budget())
        .map_err(|(_, problem, help)| ParseError::with_help(&problem, help))?;
    Ok(lower::regex::to_expr(&hir, unit))
}

/// Parses the contents of an ABNF file (RFC 5234 and RFC 7405), as `grammar!` does.
///
/// The axiom is the rule `start`, or else the first. The result has the rules that it leads to, and
/// may nest. An error gives the line.
///
/// ```
/// use automata_core::{model::Unit, parse};
///
/// let error = parse::abnf("list = item\nitem = <any word>", None, Unit::Char).unwrap_err();
/// assert!(error.to_string().starts_with("line 2: the rule `item` has the prose <any word>"));
/// ```
pub fn abnf(
    text: impl AsRef<[u8]>,
    start: Option<&str>,
    unit: Unit,
) -> Result<Grammar, ParseError> {
    let text = text_file::decode(text.as_ref(), None).map_err(ParseError::new)?;
    let (options, span) = (options(unit), Span::call_site());
    let file = syntax::abnf::File::parse(&text, None, span, &options).map_err(ParseError::new)?;
    let starts =
        Vec::from_iter(start.map(|name| Name { text: syntax::abnf::spelling(name), span }));
    any_grammar(Body { imports: vec![file], starts, ..Body::default() }, &options)
}

/// Parses what stands between the brackets of `grammar!`, options included, and proves its assertions.
///
/// The result has the rules that the axioms lead to, and may nest. Operators such as `&` have become
/// right-linear rules. Like the macro, this reads any file that `source` names.
///
/// ```
/// let source = "Name -> ('a'..='z')+ - \"if\"; assert \"if\" <= Name;";
/// let error = automata_core::parse::grammar(source).unwrap_err();
/// assert!(error.to_string().contains(r#""if" is in the left side but not in the right"#));
/// ```
pub fn grammar(source: &str) -> Result<Grammar, ParseError> {
    let (options, body) = call(Macro::Grammar, source)?;
    any_grammar(Body::parse(body, &options).map_err(ParseError::new)?, &options)
}

fn any_grammar(body: Body, options: &Options) -> Result<Grammar, ParseError> {
    let lowered = lower::grammar::lower(body, options, Span::call_site(), Class::ContextFree);
    Ok(lowered.map_err(ParseError::new)?.0)
}

/// Parses what stands between the brackets of `nfa!`, options included.
///
/// States are numbered in the order in which the moves first mention them, and keep their names.
pub fn nfa(source: &str) -> Result<Nfa, ParseError> {
    let (options, body) = call(Macro::Nfa, source)?;
    let written = Automaton::parse(Macro::Nfa, body, options.unit()).map_err(ParseError::new)?;
    Ok(lower::nfa::lower(&written, &options, Span::call_site()).map_err(ParseError::new)?.0)
}

fn options(unit: Unit) -> Options {
    Options { bytes: unit == Unit::Byte, ..Options::default() }
}

fn call(kind: Macro, source: &str) -> Result<(Options, TokenStream), ParseError> {
    let tokens = source.parse().map_err(|_| {
        ParseError::with_help(
            "this is not made of Rust's tokens",
            "close each bracket, string and character",
        )
    })?;
    let (head, body) = head(kind, tokens);
    Ok((head.options, body.map_err(ParseError::new)?))
}
