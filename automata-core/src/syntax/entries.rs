//! The entries of `words!` and `regex!`: a string, a list of strings, or a file.

use std::fmt::Display;
use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Lit, Token, token};

use super::named_file::NamedFile;
use super::text_file::{self, is_blank};
use super::{Definition, error};
use crate::plan::Language;

/// Pattern numbers are stored in 24 bits.
const MAX_ENTRIES: usize = 8_000_000;

/// What the entries are, which decides how a line of a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Words,
    /// Words that need not be UTF-8.
    ByteWords,
    Patterns,
}

pub(super) struct Entries {
    pub(super) texts: Vec<Vec<u8>>,
    origin: Origin,
    /// The list, or the name of the file.
    span: Span,
    warnings: Vec<(Span, String)>,
}

/// The files that entries came from, and what is doubtful in them.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) files: Vec<PathBuf>,
    pub(super) warnings: Vec<(Span, String)>,
}

enum Origin {
    Literals(Vec<Span>),
    File { file: NamedFile, lines: Vec<usize> },
}

impl Entries {
    pub(super) fn parse_all(body: TokenStream, kind: Kind) -> syn::Result<Self> {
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

    pub(super) fn parse(input: ParseStream<'_>, kind: Kind) -> syn::Result<Self> {
        let span = input.span();
        if let Some(file) = NamedFile::parse(input)? {
            return Self::read(file, kind);
        }
        let mut entries = Vec::new();
        if input.peek(token::Bracket) {
            let inner;
            syn::bracketed!(inner in input);
            while !inner.is_empty() {
                entries.push(literal(&inner, kind)?);
                if !inner.is_empty() {
                    inner.parse::<Token![,]>()?;
                }
            }
        } else {
            entries.push(literal(input, kind)?);
        }
        let (texts, spans) = entries.into_iter().unzip();
        Ok(Self { texts, origin: Origin::Literals(spans), span, warnings: Vec::new() })
    }

    fn read(file: NamedFile, kind: Kind) -> syn::Result<Self> {
        let all = if kind == Kind::ByteWords { file.bytes()? } else { file.text()?.into_bytes() };
        let (mut texts, mut lines) = (Vec::new(), Vec::new());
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
            lines.push(number);
        }
        let hidden = || {
            let found = |(index, text): (_, &Vec<u8>)| Some((index, hidden_blank(text, kind)?));
            let (index, blank) = texts.iter().enumerate().find_map(found)?;
            let effect = "which matches only itself and no ordinary space";
            Some((index, format!("this entry has {blank:?} inside it, {effect}")))
        };
        let shape = if kind == Kind::Patterns { None } else { text_file::misshapen_list(&texts) };
        let doubt = shape.or_else(hidden);
        let (span, origin) = (file.span, Origin::File { file, lines });
        let mut entries = Self { texts, span, origin, warnings: Vec::new() };
        if let Some((index, doubt)) = doubt {
            entries.warn(index, doubt);
        }
        Ok(entries)
    }

    /// The token to point at for one entry, and `text` with what that token does not show.
    fn locate(&self, index: usize, text: impl Display) -> (Span, String) {
        match &self.origin {
            Origin::Literals(spans) => (spans[index], text.to_string()),
            Origin::File { file, lines } => {
                (self.span, format!("{}:{}: {text}", file.name, lines[index]))
            }
        }
    }

    /// An error about one entry.
    pub(super) fn error(
        &self,
        index: usize,
        problem: impl Display,
        help: impl Display,
    ) -> syn::Error {
        let (span, problem) = self.locate(index, problem);
        error(span, problem, help)
    }

    pub(super) fn warn(&mut self, index: usize, text: String) {
        self.warnings.push(self.locate(index, text));
    }

    /// The definition of `language`, which was made from the entries.
    pub(super) fn define(self, language: Language) -> Definition {
        let mut notes = Notes::default();
        self.note(&mut notes);
        if let Origin::File { file, lines, .. } = &self.origin
            && lines.is_empty()
        {
            let warning = format!("{:?} has no entries, so nothing will match", file.name);
            notes.warnings.push((self.span, warning));
        }
        Definition { language, warnings: notes.warnings, files: notes.files }
    }

    pub(super) fn note(&self, notes: &mut Notes) {
        notes.warnings.extend_from_slice(&self.warnings);
        if let Origin::File { file, .. } = &self.origin {
            notes.files.push(file.path.clone());
        }
    }
}

fn literal(input: ParseStream<'_>, kind: Kind) -> syn::Result<(Vec<u8>, Span)> {
    let span = input.span();
    match input.parse() {
        Ok(Lit::Str(text)) => Ok((text.value().into_bytes(), span)),
        Ok(Lit::ByteStr(bytes)) if kind == Kind::ByteWords => Ok((bytes.value(), span)),
        Ok(Lit::ByteStr(_)) if kind == Kind::Words => Err(error(
            span,
            "this is a byte string, but the words here are text",
            "drop the `b`, or add #[automaton(bytes)]",
        )),
        _ => {
            let help = "write \"...\", a list `[\"...\", \"...\"]` or `file(\"...\")`; a macro cannot see the value of a constant or of another macro";
            Err(error(span, "expected a string literal", help))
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
