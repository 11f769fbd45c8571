//! Picking one of the macro calls in a file.

use std::path::Path;

use automata_core::source::Call;

use crate::error::{Error, Result};
use crate::text;

const MAX_LISTED: usize = 20;

/// The call that has the name `wanted` or stands on that line. If there is no name or it `is_optional`,
/// the only call will do.
pub fn call(path: &Path, calls: &[Call], wanted: Option<&str>, is_optional: bool) -> Result<Call> {
    let file = path.display();
    if calls.is_empty() {
        let word = text::for_shell(&path.to_string_lossy());
        return Err(Error::new(
            format_args!(
                "{file} has no call of nfa!, grammar!, words!, regex!, two_way!, mealy!, moore! or pda!"
            ),
            format_args!(
                "for a list of words, write `--words {word}`; for ABNF, add `--format abnf`; a pattern goes after -e"
            ),
        ));
    }
    let wanted = wanted.filter(|_| !is_optional || calls.len() > 1);
    let is_wanted = |call: &&Call| {
        wanted.is_none_or(|wanted| call.name() == Some(wanted) || wanted.parse() == Ok(call.line()))
    };
    let picked: Vec<&Call> = calls.iter().filter(is_wanted).collect();
    let (problem, choices) = match (&picked[..], wanted) {
        ([only], _) => return Ok((*only).clone()),
        ([], Some(name)) => (format!("{file} defines no `{name}`"), calls.iter().collect()),
        (_, Some(name)) => {
            (format!("{file} has several definitions that `{name}` could mean"), picked)
        }
        (_, None) => (format!("{file} has {} definitions", calls.len()), picked),
    };
    let describe = |call: &&Call| match call.name() {
        Some(name) => format!("{name} (line {})", call.line()),
        None => format!("{}! (line {})", call.kind().name(), call.line()),
    };
    let mut listed: Vec<String> = choices.iter().take(MAX_LISTED).map(describe).collect();
    listed.extend((choices.len() > MAX_LISTED).then(|| "...".to_owned()));
    Err(Error::new(
        problem,
        format_args!("pick one with --name, by its name or its line: {}", listed.join(", ")),
    ))
}
