//! What comes before the body of every macro: attributes, and perhaps `struct Name`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::lexer::arguments::is_punct;
use super::{Macro, error, options};
use crate::plan::{Matching, Options};

/// Brackets may nest this deep, so that nothing that recurses over them overflows the stack.
pub(super) const MAX_NESTING: usize = 100;

/// Each token costs some hundred bytes, before any other limit can see it.
const MAX_TOKENS: usize = 1_000_000;

pub(crate) struct Head {
    /// `None` for a call that is an expression.
    pub(crate) item: Option<Item>,
    /// The contents of the attributes that are not ours.
    pub(crate) attributes: Vec<TokenStream>,
    pub(crate) options: Options,
    /// The path of the `automata` crate.
    pub(crate) krate: TokenStream,
}

pub(crate) struct Item {
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    /// The input and output types of a transducer.
    pub(crate) types: Option<[TokenStream; 2]>,
}

/// Splits a call into its head and its body. Even after a mistake, the head names the type.
pub(crate) fn head(kind: Macro, tokens: TokenStream) -> (Head, syn::Result<TokenStream>) {
    let mut mistake = None;
    let tokens: Vec<TokenTree> = flatten(tokens, kind == Macro::Grammar, 0, &mut 0, &mut mistake);
    let is_list = matches!(kind, Macro::Words | Macro::Regex);
    let matching = if kind == Macro::Regex { Matching::First } else { Matching::Longest };
    let options = Options { search: is_list, matching, ..Options::default() };
    let mut head = Head { item: None, attributes: Vec::new(), options, krate: quote!(::automata) };

    let mut rest = &tokens[..];
    if let [TokenTree::Ident(krate), after @ ..] = rest
        && krate == "$crate"
    {
        (head.krate, rest) = (quote!(#krate), after);
    }
    let mut seen = Vec::new();
    while let [TokenTree::Punct(hash), TokenTree::Group(attribute), after @ ..] = rest
        && hash.as_char() == '#'
    {
        rest = after;
        match &attribute.stream().into_iter().collect::<Vec<_>>()[..] {
            [TokenTree::Ident(name), list @ ..] if name == "automaton" => {
                let parsed = options::parse(kind, name, list, &mut head, &mut seen);
                mistake = mistake.or(parsed.err());
            }
            _ => head.attributes.push(attribute.stream()),
        }
    }
    mistake = mistake.or(options::check_use(kind, &head.options, &seen).err());
    let body = item(rest, kind, &mut head);
    (head, mistake.map_or(body, Err))
}

/// Takes `pub struct Name;`, `pub struct Name =` or `pub struct Name: In => Out;` off the front of
/// `tokens`, if it is there.
fn item(tokens: &[TokenTree], kind: Macro, head: &mut Head) -> syn::Result<TokenStream> {
    let is_word = |index: usize, word: &str| matches!(tokens.get(index), Some(TokenTree::Ident(ident)) if ident == word);
    let is_punct = |index: usize, punct: char| matches!(tokens.get(index), Some(TokenTree::Punct(p)) if p.as_char() == punct);
    let keyword = match tokens {
        [_, TokenTree::Group(_), ..] if is_word(0, "pub") => 2,
        _ => usize::from(is_word(0, "pub")),
    };
    let (separator, example) = match kind {
        Macro::Words | Macro::Regex => ('=', "struct Name = ...;"),
        Macro::Mealy | Macro::Moore => (':', "struct Name: Input => Output;"),
        _ => (';', "struct Name;"),
    };
    // A state or a rule may be called `pub` or `struct`.
    if keyword == 0 && !is_word(0, "struct") || is_punct(1, '-') {
        if separator == ':' {
            let span = tokens.first().map_or_else(Span::call_site, TokenTree::span);
            let help = format_args!("begin with `{example}`");
            return Err(error(span, "a transducer needs a name and types", help));
        }
        return Ok(tokens.iter().cloned().collect());
    }
    let span_at = |index: usize| tokens[index.min(tokens.len() - 1)].span();
    let name = match tokens.get(keyword + 1) {
        Some(TokenTree::Ident(name)) if is_word(keyword, "struct") => {
            syn::parse2::<Ident>(quote!(#name))?
        }
        _ => {
            return Err(error(
                span_at(keyword),
                "expected a struct",
                format_args!("write `{example}`"),
            ));
        }
    };
    let visibility = tokens[..keyword].iter().cloned().collect();
    let item = head.item.insert(Item { visibility, name, types: None });
    if !is_punct(keyword + 2, separator) {
        let problem = format_args!("expected `{separator}` after the name");
        return Err(error(span_at(keyword + 2), problem, format_args!("write `{example}`")));
    }
    let mut body = keyword + 3;
    if separator == ':' {
        let end = (body..tokens.len()).find(|&at| is_punct(at, ';')).unwrap_or(tokens.len());
        let arrow = (body..end).find(|&at| is_punct(at, '=') && is_punct(at + 1, '>'));
        let Some(arrow) = arrow.filter(|&arrow| body < arrow && arrow + 2 < end) else {
            let problem = "expected the types of the input and the output";
            return Err(error(span_at(body), problem, format_args!("write `{example}`")));
        };
        // After a missing `;`, the first statement would be taken for part of the type.
        if let Some(start) =
            (arrow + 3..end).find(|&at| is_word(at, "start") && !is_punct(at - 1, ':'))
        {
            return Err(error(span_at(start), "expected `;`", format_args!("write `{example}`")));
        }
        let input = tokens[body..arrow].iter().cloned().collect();
        item.types = Some([input, with_static_references(tokens[arrow + 2..end].to_vec())]);
        body = tokens.len().min(end + 1);
    }
    Ok(tokens[body..].iter().cloned().collect())
}

/// Outputs are constants, so as in a `const`, `&str` means `&'static str`.
fn with_static_references(tokens: Vec<TokenTree>) -> TokenStream {
    let is_punct = |index: usize, wanted| matches!(tokens.get(index), Some(TokenTree::Punct(punct)) if punct.as_char() == wanted);
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            let inner = with_static_references(group.stream().into_iter().collect());
            let mut rebuilt = Group::new(group.delimiter(), inner);
            rebuilt.set_span(group.span());
            result.extend([TokenTree::Group(rebuilt)]);
        } else if is_punct(index, '&') && !is_punct(index + 1, '\'') {
            result.extend(quote!(&'static));
        } else {
            result.extend([token.clone()]);
        }
    }
    result
}

/// Removes the invisible brackets that `macro_rules!` puts round its arguments. Where they decide
/// what an operator applies to, they become parentheses.
fn flatten(
    tokens: TokenStream,
    has_operators: bool,
    depth: usize,
    count: &mut usize,
    mistake: &mut Option<syn::Error>,
) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        *count += 1;
        match token {
            token if *count > MAX_TOKENS => {
                let problem = format_args!("the definition has more than {MAX_TOKENS} tokens");
                let help = "split it, or put a list in a file";
                mistake.get_or_insert(error(token.span(), problem, help));
                break;
            }
            TokenTree::Group(group) if depth == MAX_NESTING => {
                let problem = format_args!("brackets nest more than {MAX_NESTING} deep");
                let help = "give the inner part a rule of its own";
                mistake.get_or_insert(error(group.span_open(), problem, help));
            }
            TokenTree::Group(group) => {
                // Square brackets hold attributes and lists.
                let has_operators = has_operators && group.delimiter() != Delimiter::Bracket;
                let inner = flatten(group.stream(), has_operators, depth + 1, count, mistake);
                let is_in_range =
                    is_punct(tokens.peek(), '.') || is_punct(flat.iter().nth_back(1), '.');
                let delimiter = match group.delimiter() {
                    Delimiter::None if (has_operators || is_in_range) && is_compound(&inner) => {
                        Delimiter::Parenthesis
                    }
                    Delimiter::None => {
                        flat.extend(inner);
                        continue;
                    }
                    visible => visible,
                };
                let mut rebuilt = Group::new(delimiter, inner.into_iter().collect());
                rebuilt.set_span(group.span());
                flat.push(rebuilt.into());
            }
            token => flat.push(token),
        }
    }
    flat
}

/// Whether `tokens` apply an operator on languages. The `X == Y` of an assertion is no language.
fn is_compound(tokens: &[TokenTree]) -> bool {
    let is_any = |at: usize, signs: &str| signs.chars().any(|sign| is_punct(tokens.get(at), sign));
    let is_claim = (0..tokens.len()).any(|at| is_any(at, "=<") && is_any(at + 1, "="));
    !is_claim && (is_any(0, "!") || (1..tokens.len()).any(|at| is_any(at, "|&-*+?")))
}
