//! From a machine to a file that both JFLAP 6 and 7 can open.

mod automata;
mod diagram;
mod grammar;

use std::fmt::Display;

use crate::model::{SymbolSet, Unit};

pub use self::automata::{finite, mealy, moore, pushdown};
pub use self::grammar::grammar;
use super::MAX_ELEMENTS;
use super::Result;
use crate::source::Diagnostic;

/// JFLAP 6 has no ranges, so each symbol of a label needs a transition of its own.
const MAX_SYMBOLS: usize = 256;

/// A warning if JFLAP 7 would misread `file`, which one of these functions wrote.
pub fn doubt(file: &str) -> Option<Diagnostic> {
    (file.contains("<type>fa</type>") && file.contains("<read>[</read>")).then(|| {
        error(
            "a transition reads `[`, which JFLAP 7 takes for the start of a range",
            "open the file in JFLAP 6, or change that label to [[-[] for JFLAP 7",
        )
    })
}

fn error(problem: impl Display, help: impl Display) -> Diagnostic {
    Diagnostic::new(problem).with_help(help)
}

fn document(kind: &str, body: &str) -> String {
    let declaration = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
    format!("{declaration}\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n")
}

/// An element with `text` in it, on a line of its own.
fn field(depth: usize, name: &str, text: &str) -> Result<String> {
    let indent = "\t".repeat(depth);
    Ok(match text {
        "" => format!("{indent}<{name}/>\n"),
        _ => format!("{indent}<{name}>{}</{name}>\n", escaped(text)?),
    })
}

fn escaped(text: &str) -> Result<String> {
    let escape = |character: char| match character {
        '&' => Ok("&amp;".to_owned()),
        '<' => Ok("&lt;".to_owned()),
        '>' => Ok("&gt;".to_owned()),
        '"' => Ok("&quot;".to_owned()),
        '\t' | '\n' | '\r' | '\u{FEFF}' => Ok(format!("&#{};", u32::from(character))),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => Err(error(
            format_args!("XML cannot hold the character {character:?}"),
            "leave it out of the labels",
        )),
        _ => Ok(character.to_string()),
    };
    text.chars().map(escape).collect()
}

/// The symbols of a label.
fn characters(set: &SymbolSet, unit: Unit) -> Result<Vec<char>> {
    if set.len() > MAX_SYMBOLS {
        return Err(error(
            format_args!(
                "a label has {} symbols, and JFLAP needs a transition for each",
                set.len()
            ),
            "list the symbols with `alphabet`, or write a narrower class such as [a-z]",
        ));
    }
    if unit == Unit::Byte && set.iter().any(|byte| byte > 0x7F) {
        return Err(error(
            "JFLAP reads characters, and this reads bytes above 0x7F",
            "drop the option `bytes`",
        ));
    }
    Ok(set.iter().filter_map(char::from_u32).collect())
}

fn check_size(elements: usize) -> Result<()> {
    if elements > MAX_ELEMENTS {
        let problem = format_args!(
            "the JFLAP file would have more than {MAX_ELEMENTS} states, transitions or productions"
        );
        return Err(error(problem, "convert it to `minimal` first, or use fewer symbols"));
    }
    Ok(())
}

/// A distinct character of `pool` for each name: the name itself if it is one, or else its initial.
fn letters(names: &[&str], mut pool: Vec<char>, what: &str) -> Result<Vec<char>> {
    if names.len() > pool.len() {
        let problem = format_args!(
            "JFLAP writes each of the {what} as one letter, and these are {}",
            names.len()
        );
        return Err(error(problem, format_args!("use at most {}", pool.len())));
    }
    let mut take = |wanted: Option<char>| {
        Some(pool.remove(pool.iter().position(|&letter| Some(letter) == wanted)?))
    };
    let mut letters: Vec<Option<char>> =
        names.iter().map(|name| take(name.trim_matches('\'').parse().ok())).collect();
    for (letter, name) in letters.iter_mut().zip(names) {
        *letter = letter
            .or_else(|| take(name.chars().next().map(|initial| initial.to_ascii_uppercase())));
    }
    let mut rest = pool.into_iter();
    Ok(letters.into_iter().filter_map(|letter| letter.or_else(|| rest.next())).collect())
}

/// Latin, Greek and Cyrillic capitals.
fn capitals() -> impl Iterator<Item = char> {
    ('A'..='Z').chain('À'..='Я').filter(|letter| letter.is_uppercase())
}
