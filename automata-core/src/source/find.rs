//! Finding the macro calls in Rust source.
//!
//! This looks at tokens, not at Rust's grammar, so a call is found wherever it stands.

use std::collections::BTreeMap;
use std::sync::Arc;

use proc_macro2::{LexError, TokenStream, TokenTree};

use super::call::Call;
use super::diagnostic::Diagnostic;
use super::file::Source;
use crate::Macro;

/// Tokens take about a hundred times the memory of their text.
const MAX_BYTES: usize = 8 << 20;

/// The calls in `source`, in the order written. A call with `$` in it is a template, and is left out.
pub fn find_calls(source: &Arc<Source>) -> Result<Vec<Call>, Diagnostic> {
    if source.text.len() > MAX_BYTES {
        let name = source.name.as_deref().unwrap_or("the definition");
        return Err(Diagnostic::new(format_args!("{name} is larger than {} MB", MAX_BYTES >> 20))
            .with_help("move long lists to files of their own, and name them with file(\"...\")"));
    }
    let tokens: TokenStream = source.text.parse().map_err(|error| unreadable(source, &error))?;

    let macros = names_of_macros(tokens.clone());
    let mut calls = Vec::new();
    walk(tokens, |before, token| {
        if let (
            [Some(TokenTree::Ident(name)), Some(TokenTree::Punct(bang))],
            TokenTree::Group(body),
        ) = (before, token)
            && bang.as_char() == '!'
            && let Some(&kind) = macros.get(&name.to_string())
        {
            if !is_template(body.stream()) {
                calls.push(Call::new(kind, name.span(), body.stream(), source.clone()));
            }
            // Inside a call, `words !(...)` is a rule and a complement.
            return false;
        }
        true
    });
    Ok(calls)
}

impl Call {
    /// The call that `text` was put together to be.
    pub fn made_up(text: String) -> Result<Self, Diagnostic> {
        let call = find_calls(&Source::unnamed(text))?.pop();
        call.ok_or_else(|| Diagnostic::new("this is no macro call"))
    }
}

/// Their own, and those that `use ... as` gives them.
fn names_of_macros(tokens: TokenStream) -> BTreeMap<String, Macro> {
    let mut macros = BTreeMap::from(Macro::ALL.map(|kind| (kind.name().to_owned(), kind)));
    walk(tokens, |before, token| {
        if let (
            [Some(TokenTree::Ident(name)), Some(TokenTree::Ident(keyword))],
            TokenTree::Ident(alias),
        ) = (before, token)
            && keyword == "as"
            && let Some(kind) = Macro::ALL.into_iter().find(|kind| name == kind.name())
        {
            macros.entry(alias.to_string()).or_insert(kind);
        }
        true
    });
    macros
}

fn is_template(tokens: TokenStream) -> bool {
    let mut has_dollar = false;
    walk(tokens, |_, token| {
        has_dollar |= matches!(token, TokenTree::Punct(punct) if punct.as_char() == '$');
        !has_dollar
    });
    has_dollar
}

/// Visits each token with the two before it in its brackets, and goes into a group if `visit` says
/// so. Any depth is safe.
fn walk(tokens: TokenStream, mut visit: impl FnMut(&[Option<TokenTree>; 2], &TokenTree) -> bool) {
    let mut open = vec![tokens.into_iter()];
    let mut before = [None, None];
    while let Some(tokens) = open.last_mut() {
        let Some(token) = tokens.next() else {
            open.pop();
            before = [None, None];
            continue;
        };
        let goes_in = visit(&before, &token);
        before = match token {
            TokenTree::Group(group) if goes_in => {
                open.push(group.stream().into_iter());
                [None, None]
            }
            token => [before[1].take(), Some(token)],
        };
    }
}

fn unreadable(source: &Arc<Source>, error: &LexError) -> Diagnostic {
    let start = error.span().byte_range().start;
    let next = source.text[start..].chars().next().unwrap_or(' ');
    let (problem, help) = match next {
        '(' | '[' | '{' => ("this bracket is never closed", "close it"),
        ')' | ']' | '}' => {
            ("this bracket closes nothing", "remove it, or close what is still open")
        }
        '\'' => ("this is not one character", "write 'a' for a character and \"ab\" for a string"),
        '"' => (
            "this string is never closed, or has an escape that Rust does not know",
            "write a regex as a raw string, such as r\"\\d+\"",
        ),
        '‘' | '’' | '“' | '”' => ("this is a typographic quote", "write ' or \""),
        _ => {
            ("this is not one of Rust's tokens", "a definition is written as a macro call in Rust")
        }
    };
    Diagnostic::new(problem)
        .with_help(help)
        .at(source, start..source.text.len().min(start + next.len_utf8()))
}

impl Macro {
    /// Every one of them.
    #[doc(hidden)]
    pub const ALL: [Self; 8] = [
        Self::Nfa,
        Self::Grammar,
        Self::Words,
        Self::Regex,
        Self::TwoWay,
        Self::Mealy,
        Self::Moore,
        Self::Pda,
    ];

    /// Its name, without the `!`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nfa => "nfa",
            Self::Grammar => "grammar",
            Self::Words => "words",
            Self::Regex => "regex",
            Self::TwoWay => "two_way",
            Self::Mealy => "mealy",
            Self::Moore => "moore",
            Self::Pda => "pda",
        }
    }
}
