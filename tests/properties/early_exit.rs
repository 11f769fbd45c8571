//! `is_match` stops reading once it knows.

use std::cell::Cell;

use automata::__private::{Classes, DenseDfa, Finder, Haystack, Numbered, Search};
use automata_core::Macro;
use automata_core::plan::{Body, Form, SearchPlan};

use crate::loaded::compile;

/// A DFA that counts its steps, and skips no loops.
struct Counting<'a>(DenseDfa<'a>, &'a Cell<usize>);

impl Numbered for Counting<'_> {
    fn first(&self) -> u32 {
        self.0.first()
    }

    fn next(&self, state: u32, class: u32) -> u32 {
        self.1.set(self.1.get() + 1);
        self.0.next(state, class)
    }

    fn tag_of(&self, state: u32) -> u32 {
        self.0.tag_of(state)
    }

    fn spacing(&self) -> u32 {
        self.0.stride
    }
}

#[test]
fn a_yes_or_no_takes_a_few_steps_on_a_long_text() {
    let text = vec![b'a'; 100_000];
    let cases =
        [("[a-z]+", true), ("^a+", true), ("[a-z]+$", true), ("[a-z]+b$", false), ("(?s).*", true)];
    for (pattern, expected) in cases {
        let plan = compile(Macro::Regex, "backend = \"table\"", &format!("{pattern:?}"));
        let Body::Automaton { search: Some(search), .. } = &plan.body else { unreachable!() };
        let SearchPlan::Automaton { classes, automaton: Form::Table(table), tables, memory } =
            search
        else {
            unreachable!()
        };
        let (classes, steps) =
            (Classes::load(classes.as_ref().unwrap_or(&plan.classes)), Cell::new(0));
        let search = Search::new(classes, Counting(DenseDfa::load(table), &steps), tables);
        assert_eq!(
            search.find_earliest(Haystack::bytes(&text), 0, &mut vec![0; *memory]).is_some(),
            expected,
            "{pattern}"
        );
        assert!(steps.get() < 10, "{pattern} took {} steps", steps.get());
    }
}
