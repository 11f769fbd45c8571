//! Recognizers with a stack.

use automata_core::plan::stack::StackPlan;
use automata_runtime::__private::{Classes, Dpda, Network, StackEngine};
use automata_runtime::{Input, Rejected};

/// The engines of a [`StackPlan`]. There is at least one.
#[derive(Clone, Copy)]
pub struct StackMachine {
    /// The alphabet of both.
    pub classes: Classes<'static>,
    /// Deterministic tables.
    pub tables: Option<Dpda<'static>>,
    /// Earley's algorithm, which also parses.
    pub chart: Option<&'static Network<'static>>,
}

impl StackMachine {
    /// Leaks `plan`, since a syntax tree borrows the names of the rules for ever.
    pub fn load(plan: StackPlan) -> Self {
        Self {
            classes: Classes::load(plan.classes.leak()),
            tables: plan.tables.map(|bytes| Dpda::load(bytes.leak())),
            chart: plan.chart.map(|bytes| &*Box::leak(Box::new(Network::load(bytes.leak())))),
        }
    }

    /// The verdict of the engine that generated code would ask.
    pub fn check<I: Input + ?Sized>(&self, input: &I) -> Result<(), Rejected> {
        match (self.tables, self.chart) {
            (Some(tables), _) => tables.check(&self.classes, input),
            (_, Some(chart)) => chart.check(&self.classes, input),
            (None, None) => unreachable!("a plan has an engine"),
        }
    }
}
