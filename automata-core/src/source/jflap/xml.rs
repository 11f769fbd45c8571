//! The elements of an XML document, with errors that point at them.

use std::fmt::Display;
use std::sync::Arc;

use roxmltree::{Document, Node};

use crate::source::diagnostic::{Diagnostic, Place};
use crate::source::file::Source;

/// The parser recurses over elements, and compares each attribute of one with all the others.
const MAX_DEPTH: usize = 50;
const MAX_ATTRIBUTES: usize = 20;
const SAVE_AGAIN: &str = "open the file in JFLAP and save it again";

/// The name in `<?xml version="1.0" encoding="..."?>`, if `bytes` start so in ASCII.
pub fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration =
        bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    rest.split(['"', '\'']).nth(1)
}

/// An element of a file.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    node: Node<'a, 'a>,
    file: &'a File<'a>,
}

/// A parsed file.
pub struct File<'a> {
    document: Document<'a>,
    source: &'a Arc<Source>,
    /// The blank lines before the document, which XML does not allow.
    skipped: usize,
}

impl<'a> File<'a> {
    pub fn parse(source: &'a Arc<Source>) -> Result<Self, Diagnostic> {
        let text = source.text.trim();
        let skipped = source.text.len() - source.text.trim_start().len();
        let fail = |problem: &dyn Display, at: usize| {
            let width = text[at..].chars().next().map_or(0, char::len_utf8);
            Diagnostic::new(problem)
                .with_help(SAVE_AGAIN)
                .at(source, skipped + at..skipped + at + width)
        };
        if text.is_empty() {
            return Err(fail(&"this file is empty", 0));
        }
        check_limits(text).map_err(|(problem, at)| fail(&problem, at))?;
        let document = Document::parse(text).map_err(|error| {
            let (problem, position) = (error.to_string(), error.pos());
            let problem = problem.replace(&format!(" at {position}"), "");
            let at = match error {
                roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                    text.len()
                }
                _ => offset(text, position.row as usize, position.col as usize),
            };
            fail(&format_args!("this is not well-formed XML: {problem}"), at)
        })?;
        Ok(Self { document, source, skipped })
    }

    pub fn root(&'a self) -> Element<'a> {
        Element { node: self.document.root_element(), file: self }
    }
}

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    pub fn children(self, name: &'static str) -> impl Iterator<Item = Self> {
        let named = self.node.children().filter(move |node| node.has_tag_name(name));
        named.map(move |node| Self { node, ..self })
    }

    /// The elements at any depth that have one of `names`.
    pub fn descendants(self, names: &'static [&str]) -> impl Iterator<Item = Self> {
        let named = self.node.descendants().filter(|node| names.contains(&node.tag_name().name()));
        named.map(move |node| Self { node, ..self })
    }

    /// The child of this name, of which there may be one at most.
    pub fn child(self, name: &'static str) -> Result<Option<Self>, Diagnostic> {
        let mut children = self.children(name);
        match (children.next(), children.next()) {
            (_, Some(second)) => {
                Err(second.error(format_args!("this is a second <{name}>"), SAVE_AGAIN))
            }
            (first, None) => Ok(first),
        }
    }

    /// The child of this name, of which there must be exactly one.
    pub fn required(self, name: &'static str) -> Result<Self, Diagnostic> {
        let missing =
            || self.error(format_args!("this <{}> has no <{name}>", self.name()), SAVE_AGAIN);
        self.child(name)?.ok_or_else(missing)
    }

    /// The child `<structure type="...">` of this kind, as JFLAP 8 writes each part of a machine.
    pub fn structure(self, kind: &str) -> Result<Self, Diagnostic> {
        let missing = || self.error(format_args!("this <structure> has no `{kind}`"), SAVE_AGAIN);
        self.children("structure")
            .find(|child| child.attribute("type") == Some(kind))
            .ok_or_else(missing)
    }

    /// Its text. A space in it is a symbol like any other.
    pub fn text(self) -> String {
        self.node.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
    }

    /// The text of a child, which is empty if there is none.
    pub fn text_of(self, name: &'static str) -> Result<String, Diagnostic> {
        Ok(self.child(name)?.map(Self::text).unwrap_or_default())
    }

    /// Its first line.
    pub fn place(self) -> Place {
        let (range, File { source, skipped, .. }) = (self.node.range(), self.file);
        let (start, end) = (skipped + range.start, skipped + range.end);
        let end = source.text[start..end].find('\n').map_or(end, |length| start + length);
        Place { source: Arc::clone(source), range: start..end }
    }

    /// An error or a warning about its first line.
    pub fn error(self, problem: impl Display, help: impl Display) -> Diagnostic {
        Diagnostic::new(problem).with_help(help).at(self.file.source, self.place().range)
    }

    /// One about the character at the byte `at` of its text. After an entity, it is about the element.
    pub fn error_at(self, at: usize, problem: impl Display, help: impl Display) -> Diagnostic {
        let (text, File { source, skipped, .. }) = (self.text(), self.file);
        let end = at + text[at..].chars().next().map_or(0, char::len_utf8);
        let error = self.error(problem, help);
        match self.node.first_child().map(|child| skipped + child.range().start) {
            Some(start) if source.text[start..].starts_with(&text[..end]) => {
                error.at(source, start + at..start + end)
            }
            _ => error,
        }
    }
}

/// Rows and columns count from 1, and columns count characters.
fn offset(text: &str, row: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(row.saturating_sub(1)).map(str::len).sum();
    start + text[start..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}

/// Goes over the tags without recursion. What is malformed is left to the parser.
fn check_limits(text: &str) -> Result<(), (String, usize)> {
    const OPAQUE: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let tag = &text[start..];
        if let Some((open, close)) = OPAQUE.iter().find(|opaque| tag.starts_with(opaque.0)) {
            let Some(length) = tag[open.len()..].find(close) else { break };
            at = start + open.len() + length;
            continue;
        }
        let (mut quote, mut attributes) = (None, 0);
        let length = tag.bytes().position(|byte| {
            match (quote, byte) {
                (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
                (Some(open), _) if open == byte => quote = None,
                _ => {}
            }
            byte == b'>' && quote.is_none()
        });
        if attributes > MAX_ATTRIBUTES {
            return Err((format!("this element has more than {MAX_ATTRIBUTES} attributes"), start));
        }
        let Some(length) = length else { break };
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag[..length].ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Err((format!("elements nest more than {MAX_DEPTH} deep"), start));
        }
        at = start + length;
    }
    Ok(())
}
