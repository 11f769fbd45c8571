//! The text of an ABNF grammar (RFC 5234 and RFC 7405), as people paste it.
//!
//! This reads one file on its own. Names are linked, across files too, by `grammar::linking`.

mod lexer;
mod pages;
mod parser;

use crate::model::{Expr, Folding, Unit};

/// Rules take some hundred times the memory of their text.
const MAX_BYTES: usize = 1 << 20;

/// The rules of one file. In their bodies, the number of a rule is an index into `references`.
pub(super) struct File {
    pub(super) rules: Vec<Rule>,
    pub(super) references: Vec<(usize, Reference)>,
}

pub(super) struct Rule {
    pub(super) name: String,
    pub(super) line: usize,
    /// It is written with `=/`.
    pub(super) extends: bool,
    /// It is nothing but prose, as where an RFC points to another.
    pub(super) is_prose: bool,
    pub(super) body: Expr,
    /// The body without its layout, to tell whether a rule is only repeated.
    pub(super) text: String,
}

pub(super) enum Reference {
    Name(String),
    /// With its angle brackets.
    Prose(String),
    /// Something that is an error only if a derivation can reach it.
    Fault {
        problem: String,
        help: String,
    },
}

/// The name that `prose` starts with and the rest of it, as in `<host, see RFC 3986>`. There is
/// none if the rest takes something away, as in `<token, except "q">`.
pub(super) fn cited_name(prose: &str) -> Option<(&str, &str)> {
    const NARROWING: [&str; 7] = ["but", "except", "excluding", "minus", "not", "only", "without"];
    let is_break = |c: char| !c.is_ascii_alphanumeric() && c != '-';
    let text = prose.trim().strip_prefix('<')?.strip_suffix('>')?.trim();
    let (name, rest) = text.split_at(text.find(is_break).unwrap_or(text.len()));
    let narrows = |word: &str| NARROWING.iter().any(|other| word.eq_ignore_ascii_case(other));
    (!rest.split(is_break).any(narrows)).then_some((name, rest))
}

pub(super) struct Mistake {
    pub(super) line: usize,
    pub(super) problem: String,
    pub(super) help: &'static str,
}

fn mistake<T>(line: usize, problem: impl Into<String>, help: &'static str) -> Result<T, Mistake> {
    Err(Mistake { line, problem: problem.into(), help })
}

pub(super) fn parse(text: &str, unit: Unit, folding: Folding) -> Result<File, Mistake> {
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
    parser::parse(&tokens, unit, folding)
}

/// The rules that every grammar may use, from appendix B of RFC 5234.
pub(super) const CORE_RULES: [&str; 16] = [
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
