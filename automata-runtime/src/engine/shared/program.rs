//! A search with a program, behind `Regex`.

use automata_tables::utf8::Haystack;

use super::{Call, Iteration, SharedEngine};
use crate::engine::captures::Groups;
use crate::engine::finder::{Finder, Found};
use crate::engine::search::Cursor;
use crate::engine::search::program::{ProgramSearch, Request};
use crate::engine::search::verifier::NEEDS_MEMO;

impl SharedEngine for ProgramSearch<'static> {
    fn earliest(&self, bytes: &[u8], is_utf8: bool, at: usize) -> Option<usize> {
        Some(self.find_earliest(Haystack { bytes, is_utf8 }, at, &mut [])?.end)
    }

    fn candidate_rows(&self, values: &[u8], bounds: &[usize]) -> u64 {
        Finder::candidate_rows(self, values, bounds)
    }

    fn anchored(&self, text: Haystack<'_>, at: usize) -> Option<Found> {
        self.find_anchored(text, at, &mut [])
    }

    fn next(
        &self,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
        state: Option<&mut Iteration>,
    ) -> Option<Found> {
        next(self, Haystack { bytes, is_utf8 }, at, state, Groups::NONE, &mut [])
    }

    fn next_captures(
        &self,
        bytes: &[u8],
        is_utf8: bool,
        at: usize,
        call: &mut Call<'_>,
    ) -> Option<Found> {
        next(
            self,
            Haystack { bytes, is_utf8 },
            at,
            call.state.as_deref_mut(),
            call.groups,
            call.registers,
        )
    }
}

/// An iterator first searches with no room for the failure memo, which few ever need.
#[inline(always)]
fn next(
    search: &ProgramSearch<'_>,
    text: Haystack<'_>,
    at: usize,
    state: Option<&mut Iteration>,
    groups: &Groups<'_>,
    registers: &mut [u32],
) -> Option<Found> {
    let mut run = |at, cursor: &mut Cursor, memory: Option<&mut [u64]>| {
        let groups = Some((groups, &mut *registers));
        search.search(Request {
            memory: memory.map(|memory| &mut *memory),
            groups,
            ..Request::new(text, at, cursor)
        })
    };
    let Some(state) = state else { return run(at, &mut Cursor::default(), None) };
    match run(at, &mut state.cursor, Some(&mut []))? {
        Found { pattern: NEEDS_MEMO, start, .. } => {
            let words = search.memory_size();
            state.with_memo((words, words), &mut |cursor, _, memory| {
                run(start, cursor, Some(memory))
            })
        }
        found => Some(found),
    }
}
