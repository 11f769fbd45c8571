//! The capture groups of a match, for `match` and `search`.

use std::ops::Range;

use automata_loader::{DynGroups, Span, Text};
use serde_json::{Value, json};

use crate::text::quoted;

pub struct Group {
    name: Option<String>,
    /// Where it lies and what it holds, if it took part.
    found: Option<(Range<usize>, Vec<u8>)>,
}

/// The groups of `hit`, from group 1 on. `window` holds the text from `offset` on, with at least one
/// character on each side of the match where the text has one.
pub fn of(groups: &DynGroups<'_>, window: &[u8], offset: usize, hit: Span) -> Vec<Group> {
    let (_, spans) = groups.resolve(Text::Bytes(window), (hit.0 - offset, hit.1 - offset, hit.2));
    let group = |(name, span): (Option<&str>, Option<Range<usize>>)| Group {
        name: name.map(str::to_owned),
        found: span.map(|span| (offset + span.start..offset + span.end, window[span].to_vec())),
    };
    groups.names(hit.2).zip(spans).map(group).collect()
}

pub fn to_json(groups: &[Group]) -> Value {
    let object = |(index, Group { name, found }): (usize, &Group)| {
        let (start, end) = found.as_ref().map(|found| (found.0.start, found.0.end)).unzip();
        let text = found.as_ref().map(|found| String::from_utf8_lossy(&found.1));
        json!({ "index": index, "name": name, "start": start, "end": end, "text": text })
    };
    (1..).zip(groups).map(object).collect()
}

/// ` name="text"` for each named group that took part. Bare brackets are often there only to group.
pub fn to_text(groups: &[Group]) -> String {
    let pair = |group: &Group| {
        Some(format!(" {}={}", group.name.as_ref()?, quoted(&group.found.as_ref()?.1)))
    };
    groups.iter().filter_map(pair).collect()
}
