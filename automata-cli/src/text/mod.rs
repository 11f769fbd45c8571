//! Plain text for people to read: names, lists, tables and trees.

mod table;
mod tree;

use std::collections::BTreeSet;
use std::fmt::Display;

use automata_core::model::{Nfa, StateId};
use automata_core::source::print::{Role, identifiers};

pub use self::table::table;
pub use self::tree::tree;

/// `bytes` as a Rust literal.
pub fn quoted(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

/// `word` as a shell takes it for one argument.
pub fn for_shell(word: &str) -> String {
    let is_plain =
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./:,=".contains(c));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// "1 state", "2 states".
pub fn count(number: usize, noun: &str) -> String {
    match (number, noun.ends_with('s')) {
        (1, _) => format!("1 {noun}"),
        (_, true) => format!("{number} {noun}es"),
        (_, false) => format!("{number} {noun}s"),
    }
}

/// `items` with `separator` between them.
pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// "a, b or c", with at most `limit` items before "others".
pub fn some_of(items: &[impl Display], limit: usize) -> String {
    match items {
        _ if items.len() > limit => joined(&items[..limit], ", ") + " or others",
        [before @ .., last] if !before.is_empty() => format!("{} or {last}", joined(before, ", ")),
        _ => joined(items, ""),
    }
}

/// `{p, q}`.
pub fn set(states: &[StateId], names: &[String]) -> String {
    match states {
        [] => "∅".to_owned(),
        _ => format!("{{{}}}", joined(states.iter().map(|state| &names[state.index()]), ", ")),
    }
}

/// The name of each state. One that has none gets its number, changed if that is another's name.
pub fn state_names(nfa: &Nfa) -> Vec<String> {
    let unnamed = || nfa.states().filter(|&state| nfa.name(state).is_none());
    let named = nfa.states().filter_map(|state| nfa.name(state)).map(str::to_owned);
    let all = identifiers(named.chain(unnamed().map(|state| state.0.to_string())), Role::State);
    let mut numbers = all.into_iter().skip(nfa.state_count() - unnamed().count());
    nfa.states()
        .filter_map(|state| nfa.name(state).map(str::to_owned).or_else(|| numbers.next()))
        .collect()
}

/// A letter for each subset, which is no name of one of the `members`. If every subset has one member,
/// they keep those names.
pub fn subset_names(subsets: &[Vec<StateId>], members: &[String]) -> Vec<String> {
    if subsets.iter().all(|subset| subset.len() == 1) {
        return subsets.iter().map(|subset| members[subset[0].index()].clone()).collect();
    }
    let taken: BTreeSet<&String> = members.iter().collect();
    (0..).map(letters).filter(|name| !taken.contains(name)).take(subsets.len()).collect()
}

/// A to Z, and then AA.
fn letters(number: u32) -> String {
    let numbers = std::iter::successors(Some(number), |number| (number / 26).checked_sub(1));
    let reversed: Vec<char> =
        numbers.map(|number| char::from(b'A' + (number % 26) as u8)).collect();
    reversed.into_iter().rev().collect()
}
