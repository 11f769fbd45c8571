//! From the links of a chart to a syntax tree.
//!
//! A link names only older links, so the walk ends even if the grammar has cycles. Links lead from a
//! last child to the first, so the nodes come out in the reverse of preorder.

use alloc::vec;
use alloc::vec::Vec;

use automata_tables::classes::Classes;
use automata_tables::stack::Network;
use automata_tables::utf8::Haystack;

use super::earley::{Chart, Child, STORE_STEPS};
use crate::engine::rejected::Rejected;

enum Task {
    /// Visits a link and those before it.
    Link(u32),
    /// Visits a child that ends at this offset.
    Child(Child, u32),
    /// Adds a node whose descendants are the entries from index `since` on.
    Close { rule: u32, start: u32, end: u32, since: u32 },
}

/// A node, which is followed by its descendants in preorder.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) rule: u32,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) descendants: u32,
}

/// The nodes of a syntax tree of `text`.
pub(crate) fn entries(
    network: &Network<'_>,
    classes: &Classes<'_>,
    text: Haystack<'_>,
) -> Result<Vec<Entry>, Rejected> {
    let mut chart = Chart::new(network, Some(Vec::new()));
    let root = chart.run(classes, text)?;
    let links = chart.links.take().unwrap_or_default();
    let mut entries = Vec::new();
    let mut tasks = vec![Task::Child(root, text.bytes.len() as u32)];
    while let Some(task) = tasks.pop() {
        // The tree of an empty rule can be exponential in the size of the grammar.
        chart.check_limit(text)?;
        let since = entries.len() as u32;
        match task {
            Task::Link(link) => {
                if let Some(link) = links.get(link as usize) {
                    tasks.extend([Task::Link(link.before), Task::Child(link.child, link.end)]);
                }
            }
            Task::Child(Child::Empty { rule }, end) => {
                tasks.push(Task::Close { rule, start: end, end, since });
                let mut state = network.rule(rule).start();
                while let Some((rule, next)) = network.empty_call(state) {
                    tasks.push(Task::Child(Child::Empty { rule }, end));
                    state = next;
                }
            }
            Task::Child(Child::Chain { mut call, mut link }, end) => {
                let (first, top) = (tasks.len(), chart.calls[call as usize].top);
                loop {
                    let called = &chart.calls[call as usize];
                    let (rule, start) = (called.rule, called.start);
                    tasks.extend([Task::Link(link), Task::Close { rule, start, end, since }]);
                    if call == top {
                        break;
                    }
                    let caller = chart.waiters[called.waiter as usize].0;
                    (call, link) = (caller.call, caller.link);
                }
                tasks[first..].reverse();
            }
            Task::Close { rule, start, end, since: below } => {
                chart.steps += STORE_STEPS;
                if !network.name(rule).is_empty() {
                    let [start, end] = [start, end].map(|at| text.round_down(at as usize) as u32);
                    entries.push(Entry { rule, start, end, descendants: since - below });
                }
            }
        }
    }
    entries.reverse();
    Ok(entries)
}
