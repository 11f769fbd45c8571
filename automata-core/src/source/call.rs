//! One macro call.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::diagnostic::{Diagnostic, Place};
use super::file::Source;
use super::machine::nests;
use super::paths;
use crate::Macro;
use crate::lower::grammar::{self, Class};
use crate::syntax::grammar::Body;
use crate::syntax::{self, Head};
use crate::text_file::{self, Encoding};

/// A macro call that was found, and has yet to be parsed.
#[derive(Clone, Debug)]
pub struct Call {
    kind: Macro,
    name: Option<String>,
    tokens: TokenStream,
    /// Where to report what is wrong with it as a whole.
    span: Span,
    source: Arc<Source>,
    files: Vec<PathBuf>,
    /// What the user calls those of the files that are copies.
    file_names: BTreeMap<PathBuf, String>,
    /// For a call that was made up, the part of a file that it stands for.
    origin: Option<Place>,
    state_names: BTreeMap<String, String>,
}

impl Call {
    pub(super) fn new(kind: Macro, span: Span, tokens: TokenStream, source: Arc<Source>) -> Self {
        let (tokens, files) = paths::resolve(kind, tokens, &source.folder);
        let name = syntax::head(kind, tokens.clone()).0.item.map(|item| item.name);
        let span = name.as_ref().map_or(span, |name| name.span());
        Self {
            kind,
            name: name.map(|name| name.to_string()),
            tokens,
            span,
            source,
            files,
            file_names: BTreeMap::new(),
            origin: None,
            state_names: BTreeMap::new(),
        }
    }

    /// Which macro it calls.
    pub fn kind(&self) -> Macro {
        self.kind
    }

    /// The name of its struct. A call that is an expression has none.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The line of that name, or else of the macro's.
    pub fn line(&self) -> usize {
        self.span.start().line
    }

    /// The file that it stands in.
    pub fn source(&self) -> &Arc<Source> {
        &self.source
    }

    /// What stands between its brackets, with absolute paths and the options that were set.
    pub fn tokens(&self) -> TokenStream {
        self.tokens.clone()
    }

    /// The files that it names.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Adds `options`, which are written as in `#[automaton(...)]`. They replace those of the same name.
    pub fn set_options(&mut self, options: &str) -> Result<(), Diagnostic> {
        let added: TokenStream = options.parse().map_err(|_| {
            Diagnostic::new(format_args!("cannot read the option `{options}`"))
                .with_help("write `name` or `name = value`")
        })?;
        let name_of = |option: &[TokenTree]| {
            // The name of a subpattern has two words.
            let words = option.iter().take_while(|token| matches!(token, TokenTree::Ident(_)));
            Vec::from_iter(words.map(TokenTree::to_string))
        };
        let names: Vec<_> = list(added.clone()).iter().map(|option| name_of(option)).collect();
        let mut tokens: Vec<TokenTree> = self.tokens().into_iter().collect();
        for pair in tokens.chunks_mut(2) {
            let [TokenTree::Punct(_), TokenTree::Group(attribute)] = pair else { break };
            if let [TokenTree::Ident(name), TokenTree::Group(old)] =
                &Vec::from_iter(attribute.stream())[..]
                && name == "automaton"
            {
                let kept =
                    list(old.stream()).into_iter().filter(|old| !names.contains(&name_of(old)));
                let kept = kept.map(TokenStream::from_iter);
                *attribute = Group::new(attribute.delimiter(), quote!(#name(#(#kept),*)));
            }
        }
        self.tokens = quote!(#[automaton(#added)] #(#tokens)*);
        Ok(())
    }

    /// Lets it use the rules of the ABNF file at the absolute `path`. It is a call of `grammar!`.
    pub fn add_abnf(&mut self, path: &str, encoding: Option<Encoding>) {
        let last = self.tokens().into_iter().last();
        if !matches!(last, Some(TokenTree::Punct(last)) if last.as_char() == ';') {
            self.tokens.extend(quote!(;));
        }
        let encoding = encoding.iter().map(Encoding::to_string);
        self.tokens.extend(quote!(abnf file(#path #(, encoding = #encoding)*);));
        self.files.push(path.into());
    }

    /// Sets `context_free` for a grammar that nests, and takes it off one that `depth` cuts.
    pub fn allow_nesting(&mut self) -> Result<(), Diagnostic> {
        if self.kind != Macro::Grammar {
            return Ok(());
        }
        if syntax::head(self.kind, self.tokens()).0.options.depth.is_some() {
            return self.set_options("context_free = false");
        }
        let (Head { options, .. }, body) = self.split()?;
        let parsed = Body::parse(body, &options)
            .and_then(|body| grammar::lower(body, &options, self.span, Class::ContextFree));
        let grammar = parsed.map_err(|error| self.locate(error))?.0;
        if nests(&grammar) { self.set_options("context_free") } else { Ok(()) }
    }

    /// Has messages call `file`, which is a copy of a stream, by `name`.
    pub fn show_file_as(&mut self, file: &Path, name: &str) {
        self.file_names.insert(file.to_owned(), name.to_owned());
    }

    /// Has messages point at `origin`, and show the states by other names, which need not be identifiers.
    #[cfg(feature = "jflap")]
    pub(super) fn stand_for(&mut self, origin: Place, state_names: BTreeMap<String, String>) {
        (self.origin, self.state_names) = (Some(origin), state_names);
    }

    pub(super) fn state_names(&self) -> &BTreeMap<String, String> {
        &self.state_names
    }

    /// An error about the call as a whole.
    pub fn error(&self, message: impl Display) -> Diagnostic {
        self.diagnostic(self.span, message)
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    /// Its head and its body.
    pub(crate) fn split(&self) -> Result<(Head, TokenStream), Diagnostic> {
        let (head, body) = syntax::head(self.kind, self.tokens());
        Ok((head, body.map_err(|error| self.locate(error))?))
    }

    /// Gives an error about these tokens its place in the file.
    pub(crate) fn locate(&self, error: syn::Error) -> Diagnostic {
        self.diagnostic(error.span(), error)
    }

    pub(super) fn diagnostic(&self, span: Span, message: impl Display) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(message);
        let inside = self.files.iter().find_map(|file| self.line_in(file, &diagnostic.message));
        let place = inside.map(|(place, message)| {
            diagnostic.message = message;
            place
        });
        for file in &self.files {
            let (whole, name) = (file.to_string_lossy(), self.name_of(file));
            let shown = |text: &str| {
                text.replace(&format!("file({whole:?}"), "file(...").replace(&*whole, &name)
            };
            diagnostic.help = diagnostic.help.as_deref().map(shown);
            diagnostic.message = shown(&diagnostic.message);
        }
        match place.as_ref().or(self.origin.as_ref()) {
            Some(Place { source, range }) => diagnostic.at(source, range.clone()),
            // Tokens that were added, and the end of the input, are in no file.
            None if span.join(self.span).is_none() => {
                diagnostic.at(&self.source, self.span.byte_range())
            }
            None => diagnostic.at(&self.source, span.byte_range()),
        }
    }

    /// A macro can only name the line of another file, as in `uri.abnf:3: `. This gives that line, and
    /// the rest of the message.
    fn line_in(&self, file: &Path, message: &str) -> Option<(Place, String)> {
        let (number, rest) =
            message.strip_prefix(file.to_str()?)?.strip_prefix(':')?.split_once(": ")?;
        let text = text_file::read(file, None).ok()?;
        let mut lines = text.split_inclusive('\n');
        let before = lines.by_ref().take(number.parse::<usize>().ok()?.checked_sub(1)?);
        let (start, line): (usize, _) = (before.map(str::len).sum(), lines.next()?.trim_end());
        let range = start + line.len() - line.trim_start().len()..start + line.len();
        let source = Source { name: Some(self.name_of(file)), text, folder: PathBuf::new() };
        Some((Place { source: Arc::new(source), range }, rest.to_owned()))
    }

    fn name_of(&self, file: &Path) -> String {
        let short = std::env::current_dir().ok().and_then(|here| file.strip_prefix(here).ok());
        let own = || short.unwrap_or(file).display().to_string();
        self.file_names.get(file).cloned().unwrap_or_else(own)
    }
}

/// The options of a list.
fn list(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    Vec::from_iter(tokens)
        .split(is_comma)
        .filter(|option| !option.is_empty())
        .map(<[_]>::to_vec)
        .collect()
}
