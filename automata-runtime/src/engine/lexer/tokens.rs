//! The lexer's fast paths: the shortcuts and the table walk, neither of which backtracks.
//!
//! All of this is inlined into each lexer, whose tables are constants.

use automata_tables::classes::Classes;
use automata_tables::lexer::{ACTION, Lead, LexerTables, NO_MATCH, RUNS, SKIP, STOP};
use automata_tables::utf8::round_up;

use super::shortcuts::Shortcuts;
use super::table::TokenDfa;
use crate::engine::search::verifier::anchored::Anchored;
use crate::kernels::ranges::run_end;

/// The reasons to leave a token to the slow path in `careful`.
#[derive(Clone, Copy)]
pub struct Caution {
    /// More text may follow.
    pub is_partial: bool,
    /// The failure memo has states. A walk that ignored them could read the same text again and again.
    pub(super) has_failures: bool,
}

/// The tables of a lexer.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub(super) anchored: Anchored<'a, TokenDfa<'a>>,
    pub(super) is_str: bool,
    pub(super) errors_cover_attempts: bool,
    shortcuts: Shortcuts<'a>,
}

/// The action of a token, or [`NO_MATCH`] for an error, then its start and its end.
pub type Scanned = (u16, usize, usize);

impl<'a> Tokens<'a> {
    /// Reads the table.
    pub const fn load(classes: Classes<'a>, bytes: &'a [u8]) -> Self {
        let LexerTables { table, attempts, is_str, errors_cover_attempts, shortcuts } =
            LexerTables::load(bytes);
        Self {
            anchored: Anchored { classes, automaton: TokenDfa::new(table), rules: attempts },
            is_str,
            errors_cover_attempts,
            shortcuts: Shortcuts::new(shortcuts),
        }
    }
}

impl Tokens<'_> {
    /// The first token from `at` on that is not skipped. The result is an empty `NO_MATCH` at the end of the text, and
    /// where the caller must fall back to `Scan::attempt`.
    ///
    /// `scan_slowly` calls the method of that name, out of line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(
        &self,
        text: &[u8],
        at: usize,
        caution: Caution,
        scan_slowly: impl FnOnce(&[u8], usize, Caution) -> Scanned,
    ) -> Scanned {
        match self.shortcut(text, at, caution) {
            Ok(token) => token,
            Err(start) => scan_slowly(text, start, caution),
        }
    }

    /// As [`scan`](Self::scan), where no shortcut holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_slowly(&self, text: &[u8], mut start: usize, caution: Caution) -> Scanned {
        if caution.has_failures {
            return (NO_MATCH, start, start);
        }
        loop {
            let (action, end) = self.walk(text, start);
            // Some lexers take the text between their tokens as errors, so those are common.
            if action == NO_MATCH && end == start && (self.is_str || text[start].is_ascii()) {
                let end = if self.is_str { round_up(text, start + 1) } else { start + 1 };
                return (NO_MATCH, start, end);
            }
            if action == NO_MATCH || caution.is_partial && text.len() - end < char::MAX_LEN_UTF8 {
                return (NO_MATCH, start, start);
            }
            if action != SKIP {
                return (action, start, end);
            }
            match self.shortcut(text, end, caution) {
                Ok(token) => return token,
                Err(next) => start = next,
            }
        }
    }

    /// The token after the spaces at `at`, or else where it starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shortcut(&self, text: &[u8], at: usize, caution: Caution) -> Result<Scanned, usize> {
        let shortcuts = &self.shortcuts;
        let mut start = at;
        let Some(mut first) = text.get(at).copied() else { return Ok((NO_MATCH, at, at)) };
        let is_space = |byte| shortcuts.of(byte).lead == Lead::SPACE;
        if !shortcuts.spaces.is_empty() && is_space(first) {
            match text.get(at + 1) {
                Some(&byte) if !is_space(byte) => (start, first) = (at + 1, byte),
                // A partial text must resume at the start of its last token, even of a skipped one.
                _ if caution.is_partial => return Err(at),
                _ => {
                    start = run_end(&shortcuts.spaces, text, at + 1);
                    let Some(&byte) = text.get(start) else { return Ok((NO_MATCH, start, start)) };
                    first = byte;
                }
            }
        }
        let first = shortcuts.of(first);
        let ends_at = |end: usize, may_go_on: bool| match text.get(end) {
            Some(&after) => !may_go_on || shortcuts.of(after).groups & first.unless == 0,
            None => !caution.is_partial,
        };
        if first.lead == Lead::SINGLE {
            if ends_at(start + 1, shortcuts.singles_may_go_on) {
                return Ok((first.action, start, start + 1));
            }
        } else if !shortcuts.letters.is_empty() && first.lead == Lead::WORD {
            let end = run_end(&shortcuts.letters, text, start + 1);
            if ends_at(end, shortcuts.words_may_go_on) {
                return Ok((shortcuts.word(text, start, end, first.action), start, end));
            }
        } else if shortcuts.quoted_runs != 0 && first.lead >= Lead::QUOTED && !caution.has_failures
        {
            let run = (first.lead - Lead::QUOTED).into();
            let end =
                self.anchored.automaton.pass_run(run, shortcuts.quoted_runs, text, start + 1, 1);
            if text.get(end) == Some(&first.closer) {
                return Ok((first.action, start, end + 1));
            }
        }
        Err(start)
    }

    /// The action and the end of the token at `at`, if the automaton stops right where it ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(&self, text: &[u8], mut at: usize) -> (u16, usize) {
        let Anchored { classes, automaton, .. } = &self.anchored;
        let mut cell = self.anchored.start_at(text, at);
        if cell & STOP != 0 {
            return (NO_MATCH, at);
        }
        while let Some(&byte) = text.get(at) {
            let (class, width) = if byte.is_ascii() || !classes.decodes() {
                (classes.of_byte(byte), 1)
            } else {
                classes.read(text, at)
            };
            cell = automaton.table.next(cell, class);
            if cell & STOP != 0 {
                if cell >> 16 == 0 {
                    // This keeps the branch. With a conditional move, the next token would wait for the cell.
                    core::hint::cold_path();
                    return ((cell & ACTION) as u16, at);
                }
                return ((cell >> 16) as u16, at + width);
            }
            at += width;
            if cell & RUNS != 0 {
                at = automaton.pass_loop(cell, text, at, width);
                // `cell` is fixed in this loop, so no look-up waits for the one before.
                while classes.decodes() && text.get(at).is_some_and(|byte| !byte.is_ascii()) {
                    let (class, width) = classes.read(text, at);
                    if automaton.table.next(cell, class) >> 15 != cell >> 15 {
                        break;
                    }
                    at += width;
                }
            }
        }
        ((automaton.table.next(cell, classes.edge) & ACTION) as u16, at)
    }
}
