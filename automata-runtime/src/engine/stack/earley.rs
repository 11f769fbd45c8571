//! Earley's algorithm on a network, with one symbol of look-ahead.
//!
//! An item's origin is a call: a rule at a position, with a list of the items that wait for it. So completion needs no
//! search, and only the newest item set is kept. A nullable rule is stepped over at once (Aycock and Horspool). A chain
//! of calls that each end their caller is completed in one step (Leo), which makes right recursion linear.

use alloc::vec;
use alloc::vec::Vec;

use automata_tables::classes::Classes;
use automata_tables::stack::{NONE, Network};
use automata_tables::utf8::Haystack;

use crate::engine::rejected::Rejected;

/// What each byte that has been read adds to the limit of work.
const STEPS_PER_BYTE: u64 = 1_000;
/// The steps charged for storing a record, so that the limit on work bounds memory too.
pub(super) const STORE_STEPS: u64 = 10;
/// Keeps the numbers of all records below `NONE`.
const MAX_STEPS: u64 = STORE_STEPS << 31;
/// Keeps all offsets within 32 bits.
const LAST_OFFSET: u32 = u32::MAX - 8;

/// The call of the root rule.
const ROOT: u32 = 0;

/// A place in a rule that was called.
#[derive(Clone, Copy)]
pub(super) struct Item {
    state: u32,
    pub(super) call: u32,
    /// The last child so far.
    pub(super) link: u32,
}

/// A rule that was predicted at a position. It is the origin of its items.
pub(super) struct Call {
    pub(super) rule: u32,
    pub(super) start: u32,
    /// The newest of its waiters.
    pub(super) waiter: u32,
    /// The outermost call that ends whenever this one does.
    pub(super) top: u32,
    /// Its newest item, if that is in the current set.
    item: u32,
    /// The last round in which it was completed.
    completed: u32,
}

/// A child in a derivation.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The child before.
    pub(super) before: u32,
    pub(super) child: Child,
    pub(super) end: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Child {
    /// A rule that derives ε.
    Empty { rule: u32 },
    /// The call `top` of `call`, with the Leo chain down to `call` inside it. `link` is the last child of `call`.
    Chain { call: u32, link: u32 },
}

pub(super) struct Chart<'a> {
    pub(super) network: &'a Network<'a>,
    pub(super) calls: Vec<Call>,
    /// The item to add when a call ends, and the waiter before it for the same call.
    pub(super) waiters: Vec<(Item, u32)>,
    /// `None` unless a tree is wanted.
    pub(super) links: Option<Vec<Link>>,
    /// The current set: each item, and the one before it with the same call.
    items: Vec<(Item, u32)>,
    /// The newest call of each rule.
    newest: Vec<u32>,
    /// The class of the look-ahead symbol. `None` keeps every item, for error messages.
    ahead: Option<u32>,
    at: u32,
    round: u32,
    /// The root as a child, if it has ended in this round.
    accepted: Option<Child>,
    pub(super) steps: u64,
}

pub(crate) fn check(
    network: &Network<'_>,
    classes: &Classes<'_>,
    text: Haystack<'_>,
) -> Result<(), Rejected> {
    Chart::new(network, None).run(classes, text).map(drop)
}

impl<'a> Chart<'a> {
    pub(super) fn new(network: &'a Network<'a>, links: Option<Vec<Link>>) -> Self {
        let root = Call {
            rule: network.root,
            start: 0,
            waiter: NONE,
            top: ROOT,
            item: NONE,
            completed: 0,
        };
        Self {
            network,
            calls: vec![root],
            waiters: Vec::new(),
            links,
            items: Vec::new(),
            newest: vec![ROOT; network.rule_count()],
            ahead: None,
            at: 0,
            round: 0,
            accepted: None,
            steps: 0,
        }
    }

    /// Reads all of `text`, and returns the root.
    pub(super) fn run(
        &mut self,
        classes: &Classes<'_>,
        text: Haystack<'_>,
    ) -> Result<Child, Rejected> {
        let network = self.network;
        let start = network.rule(network.root).start();
        let (mut kernel, mut scanned) =
            (vec![Item { state: start, call: ROOT, link: NONE }], vec![]);
        loop {
            let at = self.at as usize;
            let is_end = at == text.bytes.len();
            let (class, width) =
                if is_end { (network.end, 0) } else { classes.read(text.bytes, at) };
            if let [only] = &mut kernel[..]
                && let Some(state) = network.only_move(only.state, class)
                && self.at < LAST_OFFSET
            {
                only.state = state;
                self.at += width as u32;
                continue;
            }
            self.close(&kernel, Some(class), &mut scanned, text)?;
            if let Some(root) = self.accepted.filter(|_| is_end) {
                return Ok(root);
            }
            if scanned.is_empty() {
                // Look-ahead has dropped the items that show what could have come.
                self.close(&kernel, None, &mut scanned, text)?;
                let states = || self.items.iter().map(|(item, _)| network.state(item.state));
                let reads = || states().flat_map(|state| network.reads(state));
                let is_expected = |class| reads().any(|(set, _)| network.contains(set, class));
                return Err(Rejected::expecting(
                    classes,
                    text,
                    at,
                    &is_expected,
                    self.accepted.is_some(),
                ));
            }
            core::mem::swap(&mut kernel, &mut scanned);
            scanned.clear();
            self.at += width as u32;
        }
    }

    /// Fails if the steps so far are more than is allowed at this point of the input.
    #[inline(always)]
    pub(super) fn check_limit(&self, text: Haystack<'_>) -> Result<(), Rejected> {
        let limit = self.network.max_work.saturating_add(STEPS_PER_BYTE * u64::from(self.at));
        if self.steps > limit.min(MAX_STEPS) || self.at >= LAST_OFFSET {
            return Err(Rejected::over_limit(text.round_down(self.at as usize)));
        }
        Ok(())
    }

    /// Builds the set of items at the current position, and adds to `scanned` those that read `ahead`.
    fn close(
        &mut self,
        kernel: &[Item],
        ahead: Option<u32>,
        scanned: &mut Vec<Item>,
        text: Haystack<'_>,
    ) -> Result<(), Rejected> {
        let (network, first_call) = (self.network, self.calls.len() as u32);
        (self.ahead, self.accepted) = (ahead, None);
        self.round += 1;
        self.items.clear();
        kernel.iter().for_each(|&item| self.add(item, None));
        let mut next = 0;
        while let Some(&(item, _)) = self.items.get(next) {
            self.check_limit(text)?;
            next += 1;
            let state = network.state(item.state);
            for (set, state) in network.reads(state) {
                self.steps += 1;
                if ahead.is_some_and(|class| network.contains(set, class)) {
                    scanned.push(Item { state, ..item });
                }
            }
            for (rule, state) in network.calls(state) {
                self.predict(rule, Item { state, ..item }, first_call);
            }
            if item.call < first_call && self.allows(state.ends()) {
                self.complete(item);
            }
        }
        // No more waiters can join the new calls, and each comes after its first caller.
        for call in first_call as usize..self.calls.len() {
            let (only, other) = self.waiters[self.calls[call].waiter as usize];
            if other == NONE && network.state(only.state).is_last() {
                self.calls[call].top = self.calls[only.call as usize].top;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn allows(&self, set: u32) -> bool {
        self.ahead.map_or(set != 0, |class| self.network.contains(set, class))
    }

    /// Adds `item` with a further `child`, unless it is there or cannot go on.
    #[inline(always)]
    fn add(&mut self, mut item: Item, child: Option<Child>) {
        self.steps += 1;
        if !self.allows(self.network.state(item.state).viable()) {
            return;
        }
        let call = &mut self.calls[item.call as usize];
        let is_current = self.items.get(call.item as usize).is_some_and(|i| i.0.call == item.call);
        let before = if is_current { call.item } else { NONE };
        let mut sibling = before;
        while let Some(&(other, next)) = self.items.get(sibling as usize) {
            if other.state == item.state {
                return;
            }
            self.steps += 1;
            sibling = next;
        }
        if let (Some(links), Some(child)) = (&mut self.links, child) {
            self.steps += STORE_STEPS;
            links.push(Link { before: item.link, child, end: self.at });
            item.link = links.len() as u32 - 1;
        }
        call.item = self.items.len() as u32;
        self.items.push((item, before));
    }

    /// Calls `rule`, after which comes `waiter`.
    #[inline(always)]
    fn predict(&mut self, rule: u32, waiter: Item, first_call: u32) {
        let called = self.network.rule(rule);
        self.steps += 1;
        if self.allows(called.first()) {
            let mut call = self.newest[rule as usize];
            if call < first_call {
                call = self.calls.len() as u32;
                self.newest[rule as usize] = call;
                let start = self.at;
                self.calls.push(Call {
                    rule,
                    start,
                    waiter: NONE,
                    top: call,
                    item: NONE,
                    completed: 0,
                });
                self.steps += STORE_STEPS;
                self.add(Item { state: called.start(), call, link: NONE }, None);
            }
            let newest = &mut self.calls[call as usize].waiter;
            self.waiters.push((waiter, *newest));
            *newest = self.waiters.len() as u32 - 1;
            self.steps += STORE_STEPS;
        }
        if called.is_nullable() {
            self.add(waiter, Some(Child::Empty { rule }));
        }
    }

    /// Ends the call of `item`, which began at an earlier position.
    #[inline(always)]
    fn complete(&mut self, item: Item) {
        let top = self.calls[item.call as usize].top;
        let call = &mut self.calls[top as usize];
        if core::mem::replace(&mut call.completed, self.round) == self.round {
            return;
        }
        let (child, mut next) = (Child::Chain { call: item.call, link: item.link }, call.waiter);
        if top == ROOT {
            self.accepted = Some(child);
        }
        while let Some(&(waiter, before)) = self.waiters.get(next as usize) {
            self.add(waiter, Some(child));
            next = before;
        }
    }
}
