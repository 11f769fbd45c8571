//! The tokens of one line of ABNF.

use super::{Mistake, mistake};
use crate::syntax::text_file::is_blank;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// `=`
    Defines,
    /// `=/`
    Extends,
    Slash,
    Open(char),
    Close(char),
    Counts(u32, Option<u32>),
    Text {
        text: String,
        ignores_case: bool,
    },
    /// One symbol after another, each from a range.
    Values(Vec<(u32, u32)>),
    Prose,
}

pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) line: usize,
    /// Its column, if it is the first on its line.
    pub(super) indent: Option<usize>,
}

const VALUES: &str = "write %x41, %d65 or %b1000001; a range is %x41-5A and a sequence %x0D.0A";

pub(super) fn tokenize(text: &str, line: usize, tokens: &mut Vec<Token>) -> Result<(), Mistake> {
    // The web pages of RFCs end each block with a pilcrow, which is copied with it.
    let is_blank = |c| is_blank(c) || c == '¶';
    let mut rest = text.trim_start_matches(is_blank);
    let advance = |column, c: char| match c {
        '\t' => column / 8 * 8 + 8,
        _ => column + usize::from(c.is_whitespace()),
    };
    let mut indent = Some(text[..text.len() - rest.len()].chars().fold(0, advance));
    while let Some(first) = rest.chars().next().filter(|&first| first != ';') {
        let run = |is_part: fn(char) -> bool| {
            rest[1..].find(|c| !is_part(c)).map_or(rest.len(), |end| end + 1)
        };
        let (kind, length) = match first {
            'a'..='z' | 'A'..='Z' => (Kind::Name, run(|c| c.is_ascii_alphanumeric() || c == '-')),
            '=' if rest.starts_with("=/") => (Kind::Extends, 2),
            '=' => (Kind::Defines, 1),
            '/' => (Kind::Slash, 1),
            '(' | '[' => (Kind::Open(first), 1),
            ')' | ']' => (Kind::Close(first), 1),
            '0'..='9' | '*' => {
                let length = run(|c| c.is_ascii_digit() || c == '*');
                (counts(&rest[..length], line)?, length)
            }
            '"' => quoted(rest, 0, true, line)?,
            '%' => match rest.as_bytes() {
                [_, b's' | b'S', b'"', ..] => quoted(rest, 2, false, line)?,
                [_, b'i' | b'I', b'"', ..] => quoted(rest, 2, true, line)?,
                _ => {
                    let length = run(|c| c.is_ascii_alphanumeric() || c == '-' || c == '.');
                    (values(&rest[..length], line)?, length)
                }
            },
            '<' => match rest.find('>') {
                Some(end) => (Kind::Prose, end + 1),
                None => {
                    return mistake(
                        line,
                        "this `<` is not closed",
                        "end the prose with `>` on the same line",
                    );
                }
            },
            _ => return mistake(line, format!("unexpected {first:?}"), instead_of(first)),
        };
        tokens.push(Token { kind, text: rest[..length].to_owned(), line, indent: indent.take() });
        rest = rest[length..].trim_start_matches(is_blank);
    }
    Ok(())
}

/// The way out for a character that other notations and word processors bring in.
fn instead_of(stray: char) -> &'static str {
    match stray {
        '|' => "ABNF separates alternatives with `/`",
        '\'' | '“' | '”' | '‘' | '’' => "write strings in straight double quotes",
        ':' => "a rule is `name = elements`",
        '#' => {
            "HTTP's `1#item` is not ABNF: write `item *( OWS \",\" OWS item )`; a comment starts with `;`"
        }
        '_' => "names in ABNF have `-` where those in Rust have `_`",
        '+' | '?' | '{' => {
            "counts come first in ABNF: `1*item`, `2*5item`, and `[item]` for an option"
        }
        _ => "if this line is not part of a rule, put `;` before it",
    }
}

fn counts(text: &str, line: usize) -> Result<Kind, Mistake> {
    let bound = |digits: &str| (!digits.is_empty()).then(|| digits.parse::<u32>()).transpose();
    let (min, max) = text.split_once('*').unwrap_or((text, text));
    match (bound(min), bound(max)) {
        (Ok(Some(min)), Ok(Some(max))) if max < min => mistake(
            line,
            format!("the range of counts `{text}` is empty"),
            "put the lower count first",
        ),
        (Ok(min), Ok(max)) => Ok(Kind::Counts(min.unwrap_or(0), max)),
        _ => mistake(line, format!("`{text}` is no count"), "write `3`, `*`, `2*`, `*5` or `2*5`"),
    }
}

/// The string whose opening quote is at `start`.
fn quoted(
    rest: &str,
    start: usize,
    ignores_case: bool,
    line: usize,
) -> Result<(Kind, usize), Mistake> {
    let Some((text, _)) = rest[start + 1..].split_once('"') else {
        return mistake(
            line,
            "this string is not closed",
            "end it on the same line; write DQUOTE for a quote itself",
        );
    };
    if let Some(stray) = text.chars().find(|c| !matches!(c, ' '..='~')) {
        let problem =
            format!("a string holds only printable ASCII, not {stray:?} (%x{:02X})", stray as u32);
        return mistake(line, problem, "write the value outside the quotes");
    }
    Ok((Kind::Text { text: text.to_owned(), ignores_case }, start + text.len() + 2))
}

fn values(text: &str, line: usize) -> Result<Kind, Mistake> {
    let read = || {
        let radix = match text.as_bytes().get(1)?.to_ascii_lowercase() {
            b'b' => 2,
            b'd' => 10,
            b'x' => 16,
            _ => return None,
        };
        let number = |digits| u32::from_str_radix(digits, radix).ok();
        match text[2..].split_once('-') {
            Some((first, last)) => Some(vec![(number(first)?, number(last)?)]),
            None => text[2..].split('.').map(|digits| number(digits).map(|n| (n, n))).collect(),
        }
    };
    match read() {
        Some(ranges) if ranges[0].0 <= ranges[0].1 => Ok(Kind::Values(ranges)),
        Some(_) => mistake(line, format!("the range `{text}` is empty"), "put the lower end first"),
        None => mistake(line, format!("`{text}` is no value"), VALUES),
    }
}
