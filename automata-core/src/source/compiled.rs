//! The tables of a recognizer, and what can be said about them.

use crate::plan::stack::StackPlan;
use crate::plan::{Body, CombForm, Form, Plan, SearchPlan, WordsPlan};

/// The tables of a recognizer.
#[allow(clippy::large_enum_variant, reason = "a command has one")]
pub enum Compiled {
    /// A finite automaton.
    Finite(Plan),
    /// A machine with a stack.
    Stack(StackPlan),
}

impl Compiled {
    /// A short name for what decides whole inputs, and a description.
    pub fn back_end(&self) -> (&'static str, &'static str) {
        match self {
            Self::Finite(Plan { body: Body::Automaton { whole, .. }, .. }) => match whole {
                Form::Accelerated(_) => ("auto", "a table, with the kernels that suit it"),
                Form::Table(_) => ("table", "a plain table"),
                Form::Code(_) => ("match", "a `match` expression"),
                Form::Program(..) => {
                    ("program", "the NFA with counters, simulated on sets of bits")
                }
                Form::BitNfa(..) | Form::OrderedNfa(..) => {
                    ("nfa", "the NFA, simulated on sets of bits")
                }
            },
            Self::Finite(Plan { body: Body::Words { words, .. }, .. }) => match words.comb {
                CombForm::DoubleArray(_) => {
                    ("double array", "the trie as a double array, with failure links")
                }
                CombForm::Linked(..) => ("linked comb", "a trie with failure links"),
                CombForm::Coded(..) => {
                    ("match", "a trie as a `match` expression, with failure links")
                }
            },
            Self::Stack(StackPlan { tables: Some(_), .. }) => {
                ("dpda", "deterministic tables with a stack")
            }
            Self::Stack(_) => ("earley", "Earley's algorithm"),
        }
    }

    /// The size of all its tables, those for search included.
    pub fn table_bytes(&self) -> usize {
        let optional = |blob: &Option<Vec<u8>>| blob.as_ref().map_or(0, Vec::len);
        let plan = match self {
            Self::Finite(plan) => plan,
            Self::Stack(plan) => {
                return plan.classes.len() + optional(&plan.tables) + optional(&plan.chart);
            }
        };
        plan.classes.len()
            + plan.groups.as_ref().map_or(0, |groups| optional(&groups.tables))
            + plan.set.as_ref().map_or(0, |set| set.tables.len())
            + match &plan.body {
                Body::Words { words, index, texts, .. } => {
                    words_bytes(words) + index.len() + texts.len()
                }
                Body::Automaton { whole, search: None } => form_bytes(whole),
                Body::Automaton { whole, search: Some(SearchPlan::Program(program)) } => {
                    form_bytes(whole) + program.tables.len()
                }
                Body::Automaton { whole, search: Some(SearchPlan::Words(words)) } => {
                    form_bytes(whole) + words_bytes(words)
                }
                Body::Automaton {
                    whole,
                    search: Some(SearchPlan::Automaton { classes, automaton, tables, .. }),
                } => form_bytes(whole) + optional(classes) + form_bytes(automaton) + tables.len(),
            }
    }
}

fn form_bytes(form: &Form) -> usize {
    match form {
        Form::Accelerated(blob)
        | Form::Table(blob)
        | Form::BitNfa(blob, _)
        | Form::Program(blob, _)
        | Form::OrderedNfa(blob, _) => blob.len(),
        Form::Code(_) => 0,
    }
}

fn words_bytes(words: &WordsPlan) -> usize {
    words.engine.len()
        + match &words.comb {
            CombForm::DoubleArray(blob) | CombForm::Coded(_, blob) => blob.len(),
            CombForm::Linked(trie, links) => trie.len() + links.len(),
        }
}
