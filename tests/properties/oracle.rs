//! Right answers from regex-automata.

use automata_loader::Grouped;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind, PatternID};

use crate::support::Span;

pub struct Oracle {
    first: PikeVM,
    all: PikeVM,
    bytes: bool,
}

impl Oracle {
    pub fn new(patterns: &[String], bytes: bool, ignore_case: bool) -> Option<Self> {
        let build = |kind| {
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(kind))
                .syntax(syntax::Config::new().utf8(!bytes).case_insensitive(ignore_case))
                .thompson(thompson::Config::new().utf8(false))
                .build_many(patterns)
                .ok()
        };
        Some(Self { first: build(MatchKind::LeftmostFirst)?, all: build(MatchKind::All)?, bytes })
    }

    /// The end of the longest match at `start`, and the lowest pattern that has it.
    pub fn longest_at(&self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let mut cache = self.all.create_cache();
        let ends = (0..self.all.pattern_len()).rev().filter_map(|pattern| {
            let input = Input::new(text)
                .range(start..)
                .anchored(Anchored::Pattern(PatternID::must(pattern)));
            Some((self.all.find(&mut cache, input)?.end(), pattern))
        });
        ends.max_by_key(|end| end.0)
    }

    pub fn accepts(&self, text: &[u8]) -> bool {
        self.longest_at(text, 0).is_some_and(|end| end.0 == text.len())
    }

    /// Without `bytes`, no match starts inside a valid character.
    pub fn find_at(&self, text: &[u8], mut at: usize, longest: bool) -> Option<Span> {
        let mut cache = self.first.create_cache();
        while at <= text.len() {
            let found = self.first.find(&mut cache, Input::new(text).range(at..))?;
            if self.bytes || !splits_char(text, found.start()) {
                let first = (found.end(), found.pattern().as_usize());
                let (end, pattern) =
                    if longest { self.longest_at(text, found.start())? } else { first };
                return Some((found.start(), end, pattern));
            }
            at = found.start() + 1;
        }
        None
    }

    /// The groups of a match: those of the way of highest priority to read just that text.
    pub fn groups(&self, text: &[u8], (start, end, pattern): Span) -> Grouped {
        let input = Input::new(text)
            .range(start..end)
            .anchored(Anchored::Pattern(PatternID::must(pattern)));
        let mut captures = self.first.create_captures();
        self.first.search(&mut self.first.create_cache(), &input, &mut captures);
        if captures.get_match().is_none_or(|found| found.end() != end) {
            self.all.search(&mut self.all.create_cache(), &input, &mut captures);
        }
        assert_eq!(captures.get_match().unwrap().range(), start..end);
        ((start, end, pattern), captures.iter().skip(1).map(|group| Some(group?.range())).collect())
    }

    pub fn find_all(&self, text: &[u8], longest: bool) -> Vec<Span> {
        iterate(0, |at| self.find_at(text, at, longest))
    }
}

fn splits_char(text: &[u8], at: usize) -> bool {
    (at.saturating_sub(3)..at).any(|start| {
        let chunk = text[start..text.len().min(start + 4)].utf8_chunks().next();
        chunk
            .and_then(|chunk| chunk.valid().chars().next())
            .is_some_and(|found| start + found.len_utf8() > at)
    })
}

/// Repeats a search as the regex crate does: an empty match may not touch the match before it.
pub fn iterate(mut at: usize, mut find_at: impl FnMut(usize) -> Option<Span>) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    while let Some(span) = find_at(at) {
        if spans.last().is_some_and(|last| last.1 == span.1) {
            at += 1;
        } else {
            spans.push(span);
            at = span.1;
        }
    }
    spans
}
