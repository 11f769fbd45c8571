//! The text of an ABNF grammar (RFC 5234 and RFC 7405), as people paste it.
//!
//! This reads one file on its own. Names are linked, across files too, by `lower`.

mod lexer;
mod pages;
mod parser;

use std::rc::Rc;

use proc_macro2::Span;

use super::Site;
use crate::model::Expr;
use crate::model::options::Options;

/// Rules take some hundred times the memory of their text.
const MAX_BYTES: usize = 1 << 20;

/// The rules of one file. In their bodies, the number of a rule is an index into `references`.
pub(crate) struct File {
    pub(crate) rules: Vec<Rule>,
    pub(crate) references: Vec<(usize, Reference)>,
    name: Option<Rc<str>>,
    span: Span,
}

impl File {
    /// Errors point at `span`, and give `name` and the line.
    pub(crate) fn parse(
        text: &str,
        name: Option<&str>,
        span: Span,
        options: &Options,
    ) -> syn::Result<Self> {
        let mut file =
            Self { rules: Vec::new(), references: Vec::new(), name: name.map(Rc::from), span };
        match tokenize(text).and_then(|tokens| parser::parse(&tokens, options, &mut file)) {
            Ok(()) if file.rules.is_empty() => {
                Err(file.site(1).error("this ABNF has no rules", "a rule is `name = elements`"))
            }
            Ok(()) => Ok(file),
            Err(mistake) => Err(file.site(mistake.line).error(mistake.problem, mistake.help)),
        }
    }

    pub(crate) fn site(&self, line: usize) -> Site {
        Site::Line { span: self.span, file: self.name.clone(), line }
    }
}

pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) line: usize,
    /// It is written with `=/`.
    pub(crate) extends: bool,
    /// It is nothing but prose, as where an RFC points to another.
    pub(crate) is_prose: bool,
    pub(crate) body: Expr,
    /// The body without its layout, to tell whether a rule is only repeated.
    pub(crate) text: String,
}

pub(crate) enum Reference {
    Name(String),
    /// With its angle brackets.
    Prose(String),
    /// Something that is an error only if a derivation can reach it.
    Fault {
        problem: String,
        help: String,
    },
}

/// How a macro spells the name of an ABNF rule.
pub(crate) fn spelling(name: &str) -> String {
    name.replace('-', "_")
}

/// The name that `prose` starts with and the rest of it, as in `<host, see RFC 3986>`. There is
/// none if the rest takes something away, as in `<token, except "q">`.
pub(crate) fn cited_name(prose: &str) -> Option<(&str, &str)> {
    const NARROWING: [&str; 7] = ["but", "except", "excluding", "minus", "not", "only", "without"];
    let is_break = |c: char| !c.is_ascii_alphanumeric() && c != '-';
    let text = prose.trim().strip_prefix('<')?.strip_suffix('>')?.trim();
    let (name, rest) = text.split_at(text.find(is_break).unwrap_or(text.len()));
    let narrows = |word: &str| NARROWING.iter().any(|other| word.eq_ignore_ascii_case(other));
    (!rest.split(is_break).any(narrows)).then_some((name, rest))
}

struct Mistake {
    line: usize,
    problem: String,
    help: &'static str,
}

fn mistake<T>(line: usize, problem: impl Into<String>, help: &'static str) -> Result<T, Mistake> {
    Err(Mistake { line, problem: problem.into(), help })
}

fn tokenize(text: &str) -> Result<Vec<lexer::Token>, Mistake> {
    if text.len() > MAX_BYTES {
        let line = text.as_bytes()[..MAX_BYTES].split(|&byte| byte == b'\n').count();
        let help = "split the file, or put a long list of words in `words(file(\"...\"))`";
        return mistake(line, "the ABNF is longer than 1 MB", help);
    }
    let mut tokens = Vec::new();
    let mut follows_blank_line = true;
    for (number, line) in (1..).zip(text.lines()) {
        if !line.is_empty() && !pages::is_furniture(line, follows_blank_line) {
            lexer::tokenize(line, number, &mut tokens)?;
        }
        follows_blank_line = line.trim().is_empty();
    }
    Ok(tokens)
}

/// The rules that every grammar may use, from appendix B of RFC 5234.
pub(crate) const CORE_RULES: [&str; 16] = [
    "ALPHA = %x41-5A / %x61-7A",
    "BIT = %x30-31",
    "CHAR = %x01-7F",
    "CR = %x0D",
    "CRLF = CR LF",
    "CTL = %x00-1F / %x7F",
    "DIGIT = %x30-39",
    "DQUOTE = %x22",
    "HEXDIG = DIGIT / %x41-46 / %x61-66",
    "HTAB = %x09",
    "LF = %x0A",
    "LWSP = *(WSP / CRLF WSP)",
    "OCTET = %x00-FF",
    "SP = %x20",
    "VCHAR = %x21-7E",
    "WSP = SP / HTAB",
];
