//! Whole-input recognition of an input that comes in pieces.

use core::fmt;

use super::compiled::run;
use super::input::{Input, haystack};
use crate::engine::backend::automaton::Automaton;
use crate::engine::whole::Compiled;
use automata_tables::classes::Reading;
use automata_tables::utf8::Haystack;
use automata_tables::utf8::complete_prefix;

/// What can be said of the input so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It is in the language. More input may change that.
    Accepted,
    /// It is not in the language, but with more input it could be.
    Pending,
    /// It is not in the language, and no more input can change that.
    Rejected,
}

/// A recognizer part of the way through its input. Pieces may be cut anywhere, even inside a
/// character. A copy goes on independently.
///
/// ```
/// use automata::{Status, regex};
///
/// let mut stream = regex!("[0-9]+€").stream();
/// stream.feed(b"12\xE2");
/// assert_eq!(stream.status(), Status::Pending);
/// stream.feed(b"\x82\xAC");
/// assert_eq!(stream.status(), Status::Accepted);
/// stream.feed("!");
/// assert_eq!(stream.status(), Status::Rejected);
/// ```
#[derive(Clone, Copy)]
pub struct Stream<R: Compiled> {
    recognizer: R,
    state: <R::Automaton as Automaton>::State,
    /// The bytes of a character that is only begun.
    begun: [u8; 4],
    begun_length: u8,
    is_dead: bool,
}

impl<R: Compiled> Stream<R> {
    pub(super) fn new(recognizer: R) -> Self {
        let automaton = &recognizer.whole().automaton;
        let state = automaton.start();
        Self {
            recognizer,
            state,
            begun: [0; 4],
            begun_length: 0,
            is_dead: automaton.is_dead(&state),
        }
    }

    /// Reads the next piece.
    pub fn feed<I: Input + ?Sized>(&mut self, chunk: &I) {
        let mut text = haystack(chunk);
        while self.begun_length > 0
            && let [byte, rest @ ..] = text.bytes
        {
            let mut begun = self.begun;
            begun[usize::from(self.begun_length)] = *byte;
            self.read(Haystack::bytes(&begun[..=usize::from(self.begun_length)]));
            text = Haystack::bytes(rest);
        }
        if !text.bytes.is_empty() {
            self.read(text);
        }
    }

    fn read(&mut self, text: Haystack<'_>) {
        let decodes = self.recognizer.whole().classes.reading == Reading::Chars;
        let bytes = if decodes { complete_prefix(text.bytes) } else { text.bytes };
        self.is_dead = self.is_dead
            || run(self.recognizer, &mut self.state, Haystack { bytes, ..text }) < bytes.len();
        let begun = &text.bytes[bytes.len()..];
        self.begun[..begun.len()].copy_from_slice(begun);
        self.begun_length = begun.len() as u8;
    }

    /// The verdict on all that was fed so far.
    pub fn status(&self) -> Status {
        let whole = self.recognizer.whole();
        match &self.begun[..usize::from(self.begun_length)] {
            _ if self.is_dead => Status::Rejected,
            [] if whole.is_accepting(&self.state) => Status::Accepted,
            [] => Status::Pending,
            begun if whole.can_complete(self.state, begun) => Status::Pending,
            _ => Status::Rejected,
        }
    }
}

impl<R: Compiled> fmt::Debug for Stream<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("status", &self.status()).finish_non_exhaustive()
    }
}
