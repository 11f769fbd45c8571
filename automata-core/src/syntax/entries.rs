//! The entries of `words!` and `regex!`: a string, a list of strings, or a file.

use std::path::PathBuf;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{LitByteStr, Token, token};

use super::assembled::{Assembled, not_a_literal};
use super::named_file::NamedFile;
use super::text_file::{self, is_blank};
use super::{Site, Warnings, error};
use crate::model::Unit;

/// Pattern numbers are stored in 24 bits.
const MAX_ENTRIES: usize = 8_000_000;

const ASSEMBLE: &str = "write \"...\", a list `[\"...\", \"...\"]` or `file(\"...\")`, or put the pattern together in one of two ways:
    regex!(concat!(\"^\", $part, \"$\")), where `$part` is a literal or a fragment of a `macro_rules!`
    regex!(#[automaton(subpattern part = \"[a-z]+\")] \"^(?&part)$\")";

/// What the entries are, which decides how a line of a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Words,
    /// Words that need not be UTF-8.
    ByteWords,
    Patterns,
}

impl Kind {
    pub(crate) fn words(unit: Unit) -> Self {
        if unit == Unit::Byte { Self::ByteWords } else { Self::Words }
    }
}

pub(crate) struct Entries {
    pub(crate) texts: Vec<Vec<u8>>,
    /// One for each text.
    pub(crate) sites: Vec<Site>,
    /// The list, or the name of the file.
    pub(crate) span: Span,
    /// The file's name as it was written, and its path.
    pub(crate) file: Option<(Rc<str>, PathBuf)>,
    pub(crate) warnings: Warnings,
}

impl Entries {
    pub(crate) fn parse_all(body: TokenStream, kind: Kind) -> syn::Result<Self> {
        let whole = |input: ParseStream<'_>| {
            let entries = Self::parse(input, kind)?;
            input.parse::<Option<Token![;]>>()?;
            input.parse::<Option<Token![,]>>()?;
            if !input.is_empty() {
                return Err(error(
                    input.span(),
                    "expected the end of the definition",
                    "put several entries in `[...]`, and each definition in a call of its own",
                ));
            }
            Ok(entries)
        };
        whole.parse2(body)
    }

    pub(crate) fn parse(input: ParseStream<'_>, kind: Kind) -> syn::Result<Self> {
        let span = input.span();
        if let Some(file) = NamedFile::parse(input)? {
            return Self::read(file, kind);
        }
        let mut entries = Vec::new();
        if input.peek(token::Bracket) {
            let inner;
            syn::bracketed!(inner in input);
            while !inner.is_empty() {
                entries.push(entry(&inner, kind)?);
                if !inner.is_empty() {
                    inner.parse::<Token![,]>()?;
                }
            }
        } else {
            entries.push(entry(input, kind)?);
        }
        let (texts, sites) = entries.into_iter().unzip();
        Ok(Self { texts, sites, span, file: None, warnings: Vec::new() })
    }

    fn read(file: NamedFile, kind: Kind) -> syn::Result<Self> {
        let all = if kind == Kind::ByteWords { file.bytes()? } else { file.text()?.into_bytes() };
        let (mut texts, mut sites) = (Vec::new(), Vec::new());
        let (span, name) = (file.span, Rc::<str>::from(&*file.name));
        for (number, line) in (1..).zip(text_file::lines(&all)) {
            let text = trim(line, kind);
            if text.is_empty() {
                continue;
            }
            if texts.len() == MAX_ENTRIES {
                let problem = format_args!("it has more than {MAX_ENTRIES} entries");
                return Err(file.unreadable(problem, "split it"));
            }
            texts.push(text.to_vec());
            sites.push(Site::Line { span, file: Some(name.clone()), line: number });
        }
        let hidden = || {
            let found = |(index, text): (_, &Vec<u8>)| Some((index, hidden_blank(text, kind)?));
            let (index, blank) = texts.iter().enumerate().find_map(found)?;
            let effect = "which matches only itself and no ordinary space";
            Some((index, format!("this entry has {blank:?} inside it, {effect}")))
        };
        let shape = if kind == Kind::Patterns { None } else { text_file::misshapen_list(&texts) };
        let warning = shape.or_else(hidden).map(|(index, text)| sites[index].locate(text));
        let warnings = warning.into_iter().collect();
        Ok(Self { texts, sites, span, file: Some((name, file.path)), warnings })
    }
}

fn entry(input: ParseStream<'_>, kind: Kind) -> syn::Result<(Vec<u8>, Site)> {
    if let Some(Assembled { text, site }) = Assembled::parse(input)? {
        return Ok((text.into_bytes(), site));
    }
    let span = input.span();
    match kind {
        _ if input.peek(Token![#]) => Err(error(
            span,
            "an entry cannot have an attribute, since the tables are built before `cfg` is decided",
            "declare the struct once for each configuration, with #[cfg(...)] on the whole of it; in a map, the value may be `if cfg!(...) { Some(...) } else { None }`",
        )),
        Kind::Words | Kind::ByteWords if input.peek(token::Brace) => Err(error(
            span,
            "words with values need a struct that names the type of the values",
            format_args!("write `{}`", super::values::EXAMPLE),
        )),
        Kind::ByteWords if input.peek(LitByteStr) => {
            Ok((input.parse::<LitByteStr>()?.value(), Site::Token(span)))
        }
        Kind::Words if input.peek(LitByteStr) => Err(error(
            span,
            "this is a byte string, but the words here are text",
            "drop the `b`, or add #[automaton(bytes)]",
        )),
        Kind::Patterns => Err(not_a_literal(input, ASSEMBLE)),
        _ => {
            let help =
                "write \"...\", `concat!(...)`, a list `[\"...\", \"...\"]` or `file(\"...\")`";
            Err(not_a_literal(input, help))
        }
    }
}

/// Drops the blanks round an entry. A pattern keeps a last one that a backslash escapes.
fn trim(line: &[u8], kind: Kind) -> &[u8] {
    if let [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] = line {
        return line;
    }
    let Ok(text) = str::from_utf8(line) else { return line.trim_ascii() };
    let text = text.trim_start_matches(is_blank);
    let kept = text.trim_end_matches(is_blank);
    let is_escaped =
        kind == Kind::Patterns && (kept.len() - kept.trim_end_matches('\\').len()) % 2 == 1;
    let escaped = text[kept.len()..].chars().next().filter(|_| is_escaped);
    &text.as_bytes()[..kept.len() + escaped.map_or(0, char::len_utf8)]
}

/// A blank that looks like a space or like nothing. A tab among words is most likely between columns.
fn hidden_blank(entry: &[u8], kind: Kind) -> Option<char> {
    if entry.is_ascii() {
        return (kind == Kind::Words && entry.contains(&b'\t')).then_some('\t');
    }
    let is_hidden =
        |&c: &char| if c.is_ascii() { c == '\t' && kind == Kind::Words } else { is_blank(c) };
    str::from_utf8(entry).ok()?.chars().find(is_hidden)
}
