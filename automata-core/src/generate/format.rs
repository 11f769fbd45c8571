//! Tokens and tables as tidy text.

use std::fmt::Display;

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Item, LitByteStr, Token, Type};

const WIDTH: usize = 100;
const ARGUMENTS: &str = "__ARGUMENTS_";

/// rustfmt leaves an item with this alone, whatever its settings.
pub(super) const SKIP: &str = "#[rustfmt::skip]";
/// Lints pass over what a macro gives, but not over the same code in a file.
pub(super) const ALLOW: &str = "\
#[allow(dead_code, missing_debug_implementations, unreachable_pub, unused_qualifications)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]";

/// Each item after a blank line. Only the user's own tokens can be in error.
pub(super) fn items(tokens: TokenStream) -> syn::Result<String> {
    let (mut text, mut calls) = (String::new(), Vec::new());
    for item in syn::parse2::<syn::File>(prepared(tokens, &mut calls)?)?.items {
        let allow = if let Item::Struct(_) = item { String::new() } else { format!("{ALLOW}\n") };
        text += &format!("\n{SKIP}\n{allow}{}", pretty(quote!(#item), &calls)?);
    }
    Ok(text)
}

/// `tokens` with each long byte string spread over lines. prettyplease cannot tell what is inside a
/// macro call, so the arguments of ours go to `calls`, formatted, and a number stands for them.
fn prepared(tokens: TokenStream, calls: &mut Vec<String>) -> syn::Result<TokenStream> {
    let mut result: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let is_call = matches!(
            &result[..],
            [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                if bang.as_char() == '!' && name.to_string().starts_with("__")
        );
        result.push(match token {
            TokenTree::Group(old) => {
                let mut inner = prepared(old.stream(), calls)?;
                if is_call {
                    calls.push(arguments(inner, calls)?);
                    inner = format_ident!("{ARGUMENTS}{}", calls.len() - 1).into_token_stream();
                }
                let mut group = Group::new(old.delimiter(), inner);
                group.set_span(old.span());
                group.into()
            }
            TokenTree::Literal(_) => match syn::parse2::<LitByteStr>(token.clone().into()) {
                Ok(bytes) if token.to_string().len() > WIDTH / 2 => {
                    TokenTree::Literal(byte_string(&bytes.value()).parse()?)
                }
                _ => token,
            },
            token => token,
        });
    }
    Ok(result.into_iter().collect())
}

/// A list of types and expressions, on one line or on one each.
fn arguments(tokens: TokenStream, calls: &[String]) -> syn::Result<String> {
    let argument = |input: ParseStream<'_>| -> syn::Result<String> {
        let ahead = input.fork();
        let item = if ahead.parse::<Type>().is_ok() && (ahead.is_empty() || ahead.peek(Token![,])) {
            input.parse::<Type>().map(|kind| quote!(type A = #kind;))
        } else {
            input.parse::<Expr>().map(|expr| quote!(const A: A = #expr;))
        };
        let text = pretty(item?, calls)?;
        let value = text.split_once('=').map_or("", |(_, value)| value);
        Ok(value.trim().trim_end_matches(';').to_owned())
    };
    let all = |input: ParseStream<'_>| {
        let mut list = vec![argument(input)?];
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            list.push(argument(input)?);
        }
        Ok(list)
    };
    let list = all.parse2(tokens)?;
    let line = list.join(", ");
    if line.len() < WIDTH / 2 && !line.contains('\n') {
        return Ok(line);
    }
    Ok(format!("\n{}", list.join(",\n")).replace('\n', "\n    ") + "\n")
}

fn pretty(items: TokenStream, calls: &[String]) -> syn::Result<String> {
    let with_arguments = |line: &str| {
        let (before, rest) = line.split_once(ARGUMENTS)?;
        let (number, after) = rest.split_at(rest.find(')')?);
        let margin = &line[..line.len() - line.trim_start().len()];
        let list = calls.get(number.parse::<usize>().ok()?)?.replace('\n', &format!("\n{margin}"));
        Some(format!("{before}{list}{after}"))
    };
    let text = prettyplease::unparse(&syn::parse2(items)?);
    Ok(text
        .split_inclusive('\n')
        .map(|line| with_arguments(line).unwrap_or(line.to_owned()))
        .collect())
}

pub(super) fn byte_string(bytes: &[u8]) -> String {
    const BREAK: &str = "\\\n        ";
    let (mut text, mut line_start) = (format!("b\"{BREAK}"), 2);
    for (index, &byte) in bytes.iter().enumerate() {
        if text.len() - line_start > WIDTH - 6 {
            line_start = text.len();
            text += BREAK;
        }
        match byte {
            // Before a digit it would look like an octal escape.
            0 if !bytes.get(index + 1).is_some_and(u8::is_ascii_digit) => text += "\\0",
            // A space at the start of a line would be dropped.
            b' ' => text += "\\x20",
            _ => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text + "\""
}

/// A reference to an array, for a line that is indented by `indent`.
pub(super) fn slice<T: Display>(numbers: impl IntoIterator<Item = T>, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for number in numbers {
        let number = format!("{number},");
        match lines.last_mut().filter(|line| indent + 9 + line.len() + number.len() <= WIDTH) {
            Some(line) => line.extend([" ", &number]),
            None => lines.push(number),
        }
    }
    let margin = " ".repeat(indent);
    match &lines[..] {
        [] => "&[]".to_owned(),
        [line] if line.len() < WIDTH / 2 => format!("&[{}]", line.trim_end_matches(',')),
        _ => format!("&[\n{margin}    {}\n{margin}]", lines.join(&format!("\n{margin}    "))),
    }
}
