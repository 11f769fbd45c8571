//! Overlapping search of a text that comes in pieces.

use core::fmt;

use super::compiled::CompiledWords;
use super::hit::Hit;
use super::input::{Input, haystack};
use automata_tables::utf8::Haystack;

/// Reports what [`find_overlapping_iter`](crate::WordSet::find_overlapping_iter) would find in the
/// bytes of all pieces together. Pieces may be cut anywhere, even inside a character.
///
/// ```
/// let mut scanner = automata::words!(["end#"]).scanner();
/// let mut spans = Vec::new();
/// for piece in ["..en", "d#.e", "nd#"] {
///     scanner.feed(piece, |hit| spans.push(hit.range()));
/// }
/// scanner.finish(|hit| spans.push(hit.range()));
/// assert_eq!(spans, [2..6, 7..11]);
/// ```
#[derive(Clone)]
pub struct Scanner<W: CompiledWords> {
    list: W,
    /// Its first `kept` bytes are the last ones fed, and its second half is room for the next ones.
    history: W::History,
    kept: usize,
    /// The number of bytes fed, and how many of the last of them are ends not yet reported.
    fed: u64,
    unreported: usize,
}

impl<W: CompiledWords> Scanner<W> {
    pub(super) fn new(list: W) -> Self {
        Self { list, history: list.history(), kept: 0, fed: 0, unreported: 0 }
    }

    /// Reads the next piece, and calls `report` with each occurrence that is now certain. Under
    /// `whole_words`, that is once four more bytes have come.
    pub fn feed<I: Input + ?Sized>(&mut self, chunk: &I, mut report: impl FnMut(Hit)) {
        let chunk = haystack(chunk).bytes;
        let (words, history) = (self.list.words(), self.history.as_mut());
        let half = words.history_size() / 2;

        // Words that cross into the piece are found in a copy of the seam, and the rest in place.
        let copied = chunk.len().min(half);
        let seam = self.kept + copied;
        history[self.kept..seam].copy_from_slice(&chunk[..copied]);
        let mut scan = |text: &[u8], new: usize| {
            self.fed += new as u64;
            let open = self.unreported + new;
            self.unreported = open.min(words.look_ahead());
            report_ends(self.list, text, self.fed, (open, self.unreported), &mut report);
        };
        scan(&history[..seam], copied);
        self.kept = seam.min(half);
        if copied < chunk.len() {
            scan(chunk, chunk.len() - copied);
            history[..half].copy_from_slice(&chunk[chunk.len() - half..]);
        } else {
            history.copy_within(seam - self.kept..seam, 0);
        }
    }

    /// Ends the text, and calls `report` with the occurrences that were still in doubt.
    pub fn finish(mut self, mut report: impl FnMut(Hit)) {
        report_ends(
            self.list,
            &self.history.as_mut()[..self.kept],
            self.fed,
            (self.unreported, 0),
            &mut report,
        );
    }
}

/// Reports the occurrences that end in the last `open` bytes of `text` but not in the last `held`.
/// The text ends at the offset `fed` of the stream.
fn report_ends<W: CompiledWords>(
    list: W,
    text: &[u8],
    fed: u64,
    (open, held): (usize, usize),
    report: &mut impl FnMut(Hit),
) {
    let (words, after, until) = (list.words(), text.len() - open, text.len() - held);
    let mut state = words.overlaps(after.saturating_sub(words.tables.longest));
    while let Some(hit) =
        words.next_overlap(Haystack::bytes(text), &mut state).filter(|hit| hit.end <= until)
    {
        if hit.end > after {
            report(Hit::__new(hit, fed - text.len() as u64));
        }
    }
}

impl<W: CompiledWords> fmt::Debug for Scanner<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner").field("fed", &self.fed).finish_non_exhaustive()
    }
}
