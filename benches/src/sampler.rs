//! Random strings in the language of a pattern, which look as much like text as the pattern allows.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::rng::Rng;

/// A class gives characters from here, at these frequencies, if it has any of them.
const USUAL: &str =
    "eeeettttaaaooiinnssrrhhllddcumfpgwybvkxjqzeatoinsr    ACDELRST0011223456789._-/,:";
/// The most optional turns of a repetition of one class, and of anything longer.
const CLASS_TURNS: u32 = 12;
const GROUP_TURNS: u32 = 2;

/// Assertions are ignored, so the caller has to test the string.
pub fn sample(hir: &Hir, rng: &mut Rng) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
        HirKind::Class(class) => rng.pick(&members(class)).to_string(),
        HirKind::Capture(group) => sample(&group.sub, rng),
        HirKind::Concat(parts) => parts.iter().map(|part| sample(part, rng)).collect(),
        HirKind::Alternation(choices) => sample(rng.pick_ref(choices), rng),
        HirKind::Repetition(repetition) => {
            let mut turns = |optional| {
                let most = repetition.max.unwrap_or(u32::MAX).min(repetition.min + optional);
                0..rng.between(repetition.min as usize, most as usize)
            };
            let HirKind::Class(class) = repetition.sub.kind() else {
                return turns(GROUP_TURNS).map(|_| sample(&repetition.sub, rng)).collect();
            };
            let members = members(class);
            // Runs of spaces and of digits are shorter than words.
            let is_wordy = members.iter().any(char::is_ascii_alphabetic);
            turns(if is_wordy { CLASS_TURNS } else { GROUP_TURNS })
                .map(|_| rng.pick(&members))
                .collect()
        }
    }
}

fn members(class: &Class) -> Vec<char> {
    let ranges: Vec<_> = match class {
        Class::Unicode(class) => class.iter().map(|it| it.start()..=it.end()).collect(),
        Class::Bytes(class) => class.iter().map(|it| it.start().into()..=it.end().into()).collect(),
    };
    let has = |symbol: &char| {
        ranges.iter().take_while(|it| it.start() <= symbol).any(|it| it.contains(symbol))
    };
    let usual: Vec<char> = USUAL.chars().filter(has).collect();
    if usual.is_empty() { ranges.into_iter().flatten().take(8).collect() } else { usual }
}
