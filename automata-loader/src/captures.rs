//! Capture groups.

use std::ops::Range;

use automata_core::plan::{Body, Form, Plan, SearchPlan};
use automata_runtime::__private::*;
use automata_runtime::Regex;

use crate::engine::{Span, Text};

/// A match, and where each of its groups lies, from group 1 on.
pub type Grouped = (Span, Vec<Option<Range<usize>>>);

/// The groups of a plan.
pub struct DynGroups<'p> {
    pub(crate) groups: Groups<'p>,
    pub(crate) registers: usize,
    are_parts: bool,
}

impl<'p> DynGroups<'p> {
    /// A plan without groups has only group 0.
    pub fn of(plan: &'p Plan) -> Self {
        let Some(planned) = &plan.groups else {
            return Self { groups: *Groups::NONE, registers: 2, are_parts: false };
        };
        let mut groups =
            planned.tables.as_deref().map_or(Groups::none(&planned.source), Groups::load);
        if let Body::Automaton { search: Some(search), .. } = &plan.body {
            groups = match search {
                SearchPlan::Automaton { classes, .. } => {
                    groups.sharing(Classes::load(classes.as_ref().unwrap_or(&plan.classes)))
                }
                SearchPlan::Program(program) => {
                    groups.run_by(ProgramSearch::new(&program.tables, None).tables.program)
                }
                SearchPlan::Words(_) => groups,
            };
        }
        Self { groups, registers: planned.registers, are_parts: planned.are_parts }
    }

    /// The name of each group of `pattern`, from group 1 on.
    pub fn names(&self, pattern: usize) -> impl Iterator<Item = Option<&'p str>> {
        self.groups
            .tables
            .of_pattern(pattern as u32)
            .iter()
            .map(|group| self.groups.tables.name(group))
    }

    /// What `parts` gives for a grammar, given whether it `accepts` the text.
    pub fn parts(&self, text: Text<'_>, accepts: impl FnOnce() -> bool) -> Option<Grouped> {
        let mut registers = vec![0; self.registers];
        let found = self.groups.of_whole(text.haystack(), &mut registers, accepts)?;
        Some(self.read(text, found, &registers))
    }

    /// The groups of a match that is known. Those of a grammar are the parts of the matched text.
    pub fn resolve(&self, text: Text<'_>, (start, end, pattern): Span) -> Grouped {
        if self.are_parts {
            let parts = self.parts(Text::Bytes(&text.haystack().bytes[start..end]), || true);
            let shifted =
                |part: Option<Range<usize>>| part.map(|part| start + part.start..start + part.end);
            return (
                (start, end, pattern),
                parts.into_iter().flat_map(|parts| parts.1).map(shifted).collect(),
            );
        }
        let (found, mut registers) =
            (Found { start, end, pattern: pattern as u32 }, vec![0; self.registers]);
        self.groups.resolve(text.haystack(), found, &mut registers);
        self.read(text, found, &registers)
    }

    pub(crate) fn read(&self, text: Text<'_>, found: Found, registers: &[u32]) -> Grouped {
        let indices = 0..self.groups.tables.of_pattern(found.pattern).len();
        let spans = indices.map(|index| self.groups.span(text.haystack(), found, registers, index));
        ((found.start, found.end, found.pattern as usize), spans.collect())
    }
}

/// What `to_regex` and `to_bytes_regex` give, if `plan` searches with a dense table or a program. It leaks the plan.
pub fn leak_as_regex(plan: Plan) -> Option<(Regex, Regex<[u8]>)> {
    let plan: &Plan = Box::leak(Box::new(plan));
    let Body::Automaton { search: Some(search), .. } = &plan.body else { return None };
    let (engine, gate): (&dyn SharedEngine, _) = match search {
        SearchPlan::Automaton { classes, automaton: Form::Table(table), tables, .. } => {
            let classes = Classes::load(classes.as_ref().unwrap_or(&plan.classes));
            let engine =
                Box::leak(Box::new(SharedDfa(Search::new(classes, DenseDfa::load(table), tables))));
            (engine, engine.0.gate())
        }
        SearchPlan::Program(program) => {
            (Box::leak(Box::new(ProgramSearch::new(&program.tables, None))), &Gate::OPEN)
        }
        _ => return None,
    };
    let groups = Box::leak(Box::new(DynGroups::of(plan).groups));
    Some((Regex::__new(engine, groups, gate), Regex::__new(engine, groups, gate)))
}
