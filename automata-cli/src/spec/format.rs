//! What a SPEC is written in.

use std::path::Path;

use automata_core::Macro;

/// A value of `--format`.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Abnf,
    #[value(alias = "jff")]
    Jflap,
    #[value(alias = "rs")]
    Rust,
}

impl Format {
    /// The one that the name of a file tells.
    pub fn of_name(path: &Path) -> Option<Self> {
        <Self as clap::ValueEnum>::from_str(path.extension()?.to_str()?, true).ok()
    }

    /// The one that `text`, which was read from `path`, is in.
    pub fn detect(path: &Path, text: &str) -> Self {
        match Self::of_name(path) {
            Some(format @ (Self::Abnf | Self::Jflap)) => format,
            _ if text.trim_start().starts_with('<') => Self::Jflap,
            None if !mentions_macro(text) && text.lines().any(starts_abnf_rule) => Self::Abnf,
            _ => Self::Rust,
        }
    }
}

/// Whether `text` has something like `regex!(`, even if Rust cannot read it.
pub fn mentions_macro(text: &str) -> bool {
    text.match_indices('!').any(|(at, _)| {
        Macro::ALL.iter().any(|kind| text[..at].ends_with(kind.name()))
            && text[at + 1..].trim_start().starts_with(['(', '[', '{'])
    })
}

/// `name = ...`, which does not end as an assignment in Rust does.
fn starts_abnf_rule(line: &str) -> bool {
    let Some((name, body)) = line.split_once('=') else { return false };
    let name = name.trim();
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        && !body.starts_with(['=', '>'])
        && !body.trim_end().ends_with([';', ',', '{'])
}
