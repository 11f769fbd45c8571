//! The peers for one set of words.

use aho_corasick::{AhoCorasick, AhoCorasickKind};
#[cfg(feature = "hyperscan")]
use automata_benches::hyperscan::Hyperscan;
use automata_benches::{Entrant, data, finds};
use daachorse::{
    CharwiseDoubleArrayAhoCorasick, CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasick,
    DoubleArrayAhoCorasickBuilder,
};

use crate::{Mode, Set};

/// daachorse lays out its states by how often a sample of the text visits them.
const SAMPLE_LINES: usize = 1_000;

pub struct Peers {
    mode: Mode,
    /// The peers list every occurrence and test its ends. Whole words of letters cannot overlap.
    whole_words: bool,
    default: AhoCorasick,
    dfa: AhoCorasick,
    /// Absent when ignoring case, which daachorse cannot do.
    bytewise: Option<DoubleArrayAhoCorasick<u32>>,
    /// Only for text that is largely not ASCII, which is what it is meant for.
    charwise: Option<CharwiseDoubleArrayAhoCorasick<u32>>,
    #[cfg(feature = "hyperscan")]
    hyperscan: Option<Hyperscan>,
}

impl Peers {
    pub fn new(words: &[String], mode: Mode, set: &Set, text: &str) -> Self {
        let Set { ignore_case, whole_words, .. } = *set;
        let (aho_kind, daac_kind) = match if whole_words { Mode::Overlapping } else { mode } {
            Mode::Overlapping => {
                (aho_corasick::MatchKind::Standard, daachorse::MatchKind::Standard)
            }
            Mode::Longest => {
                (aho_corasick::MatchKind::LeftmostLongest, daachorse::MatchKind::LeftmostLongest)
            }
        };
        let aho = |kind| {
            let mut builder = AhoCorasick::builder();
            builder.kind(kind).match_kind(aho_kind).ascii_case_insensitive(ignore_case);
            builder.build(words).expect("aho-corasick takes the words")
        };
        let sample = data::first_lines(text, SAMPLE_LINES);
        let bytewise = || {
            let builder = DoubleArrayAhoCorasickBuilder::new().match_kind(daac_kind);
            builder.corpus([sample]).build(words).expect("daachorse takes the words")
        };
        let charwise = || {
            let builder = CharwiseDoubleArrayAhoCorasickBuilder::new().match_kind(daac_kind);
            builder.corpus([sample]).build(words).expect("daachorse takes the words")
        };
        let multibyte = sample.chars().count() * 4 < sample.len() * 3;
        Self {
            mode,
            whole_words,
            default: aho(None),
            dfa: aho(Some(AhoCorasickKind::DFA)),
            bytewise: (!ignore_case).then(bytewise),
            charwise: (!ignore_case && multibyte).then(charwise),
            #[cfg(feature = "hyperscan")]
            hyperscan: (mode == Mode::Overlapping).then(|| Hyperscan::words(words, ignore_case)),
        }
    }

    pub fn entrants<'a>(&'a self, text: &'a str) -> Vec<Entrant<'a>> {
        // A macro, because the two kinds of daachorse share no trait.
        macro_rules! either_mode {
            ($name:expr, $peer:ident.$longest:ident, |$found:ident| $pattern:expr) => {
                match self.mode {
                    _ if self.whole_words => {
                        let all = move || $peer.find_overlapping_iter(text);
                        let whole = move || all().filter(|it| is_whole(text, it.start(), it.end()));
                        finds!($name, Peer, whole(), |$found| $pattern)
                    }
                    Mode::Overlapping => {
                        finds!($name, Peer, $peer.find_overlapping_iter(text), |$found| $pattern)
                            .unordered()
                    }
                    Mode::Longest => finds!($name, Peer, $peer.$longest(text), |$found| $pattern),
                }
            };
        }
        let mut entrants = Vec::new();
        for (name, peer) in [("aho-corasick", &self.default), ("its DFA", &self.dfa)] {
            entrants.push(either_mode!(name, peer.find_iter, |found| found.pattern().as_usize()));
        }
        entrants.extend(self.bytewise.as_ref().map(|peer| {
            either_mode!("daachorse", peer.leftmost_find_iter, |found| found.value() as usize)
        }));
        entrants.extend(self.charwise.as_ref().map(|peer| {
            either_mode!("charwise", peer.leftmost_find_iter, |found| found.value() as usize)
        }));
        #[cfg(feature = "hyperscan")]
        entrants.extend(self.hyperscan.as_ref().map(|peer| match self.whole_words {
            true => peer.entrant_where(text, move |start, end| is_whole(text, start, end)),
            false => peer.entrant(text),
        }));
        entrants
    }
}

#[inline]
fn is_whole(text: &str, start: usize, end: usize) -> bool {
    let is_word = |symbol: char| symbol.is_alphanumeric() || symbol == '_';
    !text[..start].ends_with(is_word) && !text[end..].starts_with(is_word)
}
