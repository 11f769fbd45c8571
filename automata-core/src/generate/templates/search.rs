// `SEARCH` reads the symbol before a match, the match, and the symbol after it.

/// The symbol before the start and after the end of a text.
const EDGE: u32 = 0x11_0001;
/// An attempt that reads so far in vain leaves its state behind as failed.
const PATIENCE: usize = 64;

impl Machine {
    /// Whether there is a match anywhere in `text`.
    #[must_use]
    pub fn is_match<I: AsRef<[u8]> + ?Sized>(self, text: &I) -> bool {
        self.find(text).is_some()
    }

    /// The leftmost match.
    #[must_use]
    pub fn find<I: AsRef<[u8]> + ?Sized>(self, text: &I) -> Option<Match<'_>> {
        self.find_at(text, 0)
    }

    /// The leftmost match that starts at byte `start` or later. Assertions see what is before.
    #[must_use]
    pub fn find_at<I: AsRef<[u8]> + ?Sized>(self, text: &I, start: usize) -> Option<Match<'_>> {
        let text = text.as_ref();
        let mut at = start;
        if !SEARCH.alphabet.is_bytes && at < text.len() {
            let lead = lead_of(text, at);
            if lead < at {
                at = at.max(lead + decode(text, lead).1);
            }
        }
        Matches { at, ..self.find_iter(text) }.next()
    }

    /// The matches that do not overlap, from left to right, in time linear in `text`.
    pub fn find_iter<I: AsRef<[u8]> + ?Sized>(self, text: &I) -> Matches<'_> {
        let failed = [0; FAILED_WORDS];
        Matches { text: text.as_ref(), at: 0, last_end: None, failed, failed_at: None }
    }

    /// The parts of `text` between the matches.
    pub fn split(self, text: &Text) -> impl Iterator<Item = &Text> {
        let (mut matches, mut next) = (self.find_iter(text), Some(0));
        core::iter::from_fn(move || {
            let (start, separator) = (next?, matches.next());
            next = separator.map(|found| found.end);
            Some(&text[start..separator.map_or(text.len(), |found| found.start)])
        })
    }
}

/// A match in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match<'t> {
    bytes: &'t [u8],
    start: usize,
    end: usize,
    pattern: usize,
}

impl<'t> Match<'t> {
    fn new(text: &'t [u8], start: usize, end: usize, tag: Number) -> Self {
        Self { bytes: &text[start..end], start, end, pattern: tag as usize - 1 }
    }

    /// The offset of its first byte.
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The offset after its last byte.
    pub const fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    pub const fn range(&self) -> core::ops::Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    pub const fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Whether it is the empty string.
    pub const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The number of the word or pattern that matched, counted from 0 in the order written.
    pub const fn pattern(&self) -> usize {
        self.pattern
    }

    /// The bytes that matched.
    pub const fn as_bytes(&self) -> &'t [u8] {
        self.bytes
    }

    /// The text that matched.
    ///
    /// # Panics
    ///
    /// If it is not UTF-8, which it can only fail to be under the option `bytes`.
    pub fn as_str(&self) -> &'t str {
        core::str::from_utf8(self.bytes).expect("the match is not UTF-8")
    }
}

/// The iterator of `find_iter`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Matches<'t> {
    text: &'t [u8],
    at: usize,
    last_end: Option<usize>,
    /// The states from which no match ends after `failed_at`. They keep the search linear.
    failed: [u64; FAILED_WORDS],
    failed_at: Option<usize>,
}

impl<'t> Iterator for Matches<'t> {
    type Item = Match<'t>;

    fn next(&mut self) -> Option<Match<'t>> {
        while self.at <= self.text.len() {
            let start = self.at;
            let (end, tag) = self.attempt(start);
            self.at = if end > start { end } else { start + ahead(self.text, start).1 };
            if tag != 0 && self.last_end.replace(end) != Some(end) {
                return Some(Match::new(self.text, start, end, tag));
            }
        }
        None
    }
}

impl Matches<'_> {
    /// The end and the tag of the best match that starts at `start`. With none, the tag is 0.
    #[inline]
    fn attempt(&mut self, start: usize) -> (usize, Number) {
        self.advance_failed(start);
        let mut failed = self.failed_at.map(|_| self.failed);
        let mut state = entered(self.text, start);
        let (mut at, mut end, mut tag, mut state_at_end) = (start, start, 0, state);
        while state != 0 && at <= self.text.len() {
            let (class, length) = ahead(self.text, at);
            let next = SEARCH.next(state, class);
            let found = SEARCH.tags[next];
            if found != 0 && !(LOWEST_WINS && tag != 0 && tag < found) {
                (end, tag, state_at_end) = (at, found, state);
            }
            (state, at) = (next, at + length);
            if let Some(failed) = &mut failed {
                *failed = stepped(failed, class);
                if failed.get(state / 64).is_some_and(|word| word >> (state % 64) & 1 == 1) {
                    break;
                }
            }
        }
        if FAILED_WORDS > 0 && at - end > PATIENCE {
            self.advance_failed(end);
            if let Some(word) = self.failed.get_mut(state_at_end / 64) {
                *word |= 1 << (state_at_end % 64);
            }
            self.failed_at = Some(end);
        }
        (end, tag)
    }

    #[inline]
    fn advance_failed(&mut self, to: usize) {
        while let Some(at) = self.failed_at.filter(|&at| at < to) {
            let (class, length) = ahead(self.text, at);
            self.failed = stepped(&self.failed, class);
            self.failed_at = self.failed.iter().any(|&word| word != 0).then_some(at + length);
        }
    }
}

/// The live states that `class` leads to from `states`.
fn stepped(states: &[u64; FAILED_WORDS], class: usize) -> [u64; FAILED_WORDS] {
    let mut targets = [0; FAILED_WORDS];
    for (index, mut word) in states.iter().copied().enumerate() {
        while word != 0 {
            let next = SEARCH.next(64 * index + word.trailing_zeros() as usize, class);
            targets[next / 64] |= u64::from(next != 0) << (next % 64);
            word &= word - 1;
        }
    }
    targets
}

/// The class and the length of the symbol at `at`.
#[inline]
fn ahead(text: &[u8], at: usize) -> (usize, usize) {
    if at < text.len() { SEARCH.alphabet.read(text, at) } else { (SEARCH.alphabet.class_of(EDGE), 1) }
}

/// The state in which a match at `at` starts.
#[inline]
fn entered(text: &[u8], at: usize) -> usize {
    let class = if !LOOKS_BEHIND {
        0
    } else if at == 0 {
        SEARCH.alphabet.class_of(EDGE)
    } else if SEARCH.alphabet.is_bytes || text[at - 1] & 0xC0 != 0x80 {
        SEARCH.alphabet.read(&text[..at], at - 1).0
    } else {
        let lead = lead_of(text, at - 1);
        // As in the regex crate, a pattern takes a stray byte for the end of the character before.
        SEARCH.alphabet.class_of(match decode(&text[..at], lead) {
            (_, length) if lead + length < at && IS_WORD_LIST => INVALID,
            (0x30..=0x39 | 0x41..=0x5A | 0x5F | 0x61..=0x7A, _) => 'é' as u32,
            (0..=0x7F, _) => '§' as u32,
            (symbol, _) => symbol,
        })
    };
    SEARCH.next(SEARCH.start(), class)
}

/// Where a character that holds the byte at `at` would start.
fn lead_of(text: &[u8], at: usize) -> usize {
    let earliest = at.saturating_sub(3);
    (earliest..=at).rfind(|&at| text[at] & 0xC0 != 0x80).unwrap_or(earliest)
}
