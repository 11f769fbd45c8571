//! The lines of a block that hold a match, found on this thread or on others.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, Scope};

use automata_loader::{DynSearcher, Span};
use memchr::memchr;

use super::blocks::Block;

/// More would wait for the one thread that reads and prints.
const MAX_WORKERS: usize = 6;

pub struct Found {
    pub block: Block,
    /// Each line from the start of its first match on, and how many of the `hits` are its own.
    pub lines: Vec<(Range<usize>, usize)>,
    /// The matches that are not empty, if they were asked for.
    pub hits: Vec<Span>,
}

/// Which matches count, and how much to say about them.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// Only a match that is all of its line counts.
    pub whole_lines: bool,
    /// Each match is listed, and not only its line.
    pub hits: bool,
}

fn find(searcher: &dyn DynSearcher, block: Block, wanted: Wanted) -> Found {
    let (text, mut hits) = (block.text(), Vec::new());
    let (mut lines, mut next_line) = (Vec::<(Range<usize>, usize)>::new(), 0);
    searcher.steer(text, &mut |hit| {
        if hit.start() >= next_line {
            let end = memchr(b'\n', &text[hit.end()..]).map_or(text.len(), |at| hit.end() + at);
            let starts_line = text[..hit.start()].last().is_none_or(|&byte| byte == b'\n');
            if wanted.whole_lines && !(starts_line && hit.end() == end) {
                return Some(end + 1);
            }
            lines.push((hit.start()..end, 0));
            next_line = end + 1;
        }
        if !wanted.hits {
            return Some(next_line);
        }
        if hit.start() == hit.end() {
            return Some(hit.end() + 1);
        }
        hits.push((hit.start(), hit.end(), hit.pattern()));
        lines.last_mut()?.1 += 1;
        Some(hit.end())
    });
    Found { block, lines, hits }
}

/// Searches blocks, and gives the results in the same order.
pub struct Queue<'a> {
    searcher: &'a dyn DynSearcher,
    wanted: Wanted,
    workers: Vec<(Sender<Block>, Receiver<Found>)>,
    /// The blocks that were pushed and popped, which the workers take in turns.
    pushed: usize,
    popped: usize,
    /// With no workers, the blocks wait here.
    waiting: VecDeque<Block>,
}

impl<'a> Queue<'a> {
    pub fn new(searcher: &'a dyn DynSearcher, wanted: Wanted) -> Self {
        Self {
            searcher,
            wanted,
            workers: Vec::new(),
            pushed: 0,
            popped: 0,
            waiting: VecDeque::new(),
        }
    }

    /// Starts a thread for each processor, if there are several, before any block is pushed.
    pub fn hire<'scope>(&mut self, scope: &'scope Scope<'scope, '_>)
    where
        'a: 'scope,
    {
        let Self { searcher, wanted, .. } = *self;
        let count = thread::available_parallelism().map_or(1, usize::from).min(MAX_WORKERS);
        for _ in 0..if count > 1 { count } else { 0 } {
            let ((to_worker, blocks), (results, from_worker)) = (mpsc::channel(), mpsc::channel());
            let work = move || {
                _ = blocks
                    .iter()
                    .try_for_each(|block| results.send(find(searcher, block, wanted)).ok());
            };
            if thread::Builder::new().spawn_scoped(scope, work).is_ok() {
                self.workers.push((to_worker, from_worker));
            }
        }
    }

    /// Whether a result should be taken before another block is read.
    pub fn is_full(&self) -> bool {
        self.pushed - self.popped > 3 * self.workers.len()
    }

    pub fn push(&mut self, block: Block) {
        match self.pushed.checked_rem(self.workers.len()) {
            Some(turn) => self.workers[turn].0.send(block).expect("the worker runs"),
            None => self.waiting.push_back(block),
        }
        self.pushed += 1;
    }

    pub fn pop(&mut self) -> Option<Found> {
        if self.popped == self.pushed {
            return None;
        }
        self.popped += 1;
        Some(match (self.popped - 1).checked_rem(self.workers.len()) {
            Some(turn) => self.workers[turn].1.recv().expect("the worker runs"),
            None => find(self.searcher, self.waiting.pop_front()?, self.wanted),
        })
    }
}
