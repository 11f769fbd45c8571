//! A call that was parsed.

use proc_macro2::TokenStream;

use super::call::Call;
use super::compiled::Compiled;
use super::constant::{Constant, spell};
use super::diagnostic::Diagnostic;
use super::machine::{Machine, Transducer};
use crate::Macro;
use crate::lower::transducer::{self, Unminimized};
use crate::lower::{self, Notes, pda, two_way};
use crate::model::Groups;
use crate::model::transducer::{Mealy, Moore};
use crate::plan::stack;
use crate::plan::{self, Language, Options};
use crate::syntax::Head;
use crate::syntax::machines::Automaton;
use crate::syntax::machines::transducer::Body;

/// A call, and what it defines.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The call.
    pub call: Call,
    /// Its options.
    pub options: Options,
    /// What it defines.
    pub machine: Machine,
    /// What the macro would warn about.
    pub warnings: Vec<Diagnostic>,
    pub(super) groups: Option<Groups>,
}

impl Call {
    /// Reads the definition, and the files that it names.
    pub fn parse(self) -> Result<Definition, Diagnostic> {
        Definition::of(self)
    }
}

impl Definition {
    fn of(call: Call) -> Result<Self, Diagnostic> {
        let (head, body) = call.split()?;
        let (mut machine, Notes { warnings, groups, .. }) =
            read(&call, &head, body).map_err(|error| call.locate(error))?;
        machine.rename_states(call.state_names());
        let warnings =
            warnings.into_iter().map(|(span, text)| call.diagnostic(span, text)).collect();
        Ok(Self { call, options: head.options, machine, warnings, groups })
    }

    /// The tables that the macro would generate. A transducer has none.
    pub fn plan(&self) -> Result<Compiled, Diagnostic> {
        let stack = match &self.machine {
            Machine::ContextFree(grammar) => stack::of_grammar(grammar, &self.options),
            Machine::Pda(pda) => stack::of_pda(pda, &self.options),
            _ => {
                let plan = plan::plan(&self.language()?, self.groups.as_ref(), &self.options);
                return plan.map(Compiled::Finite).map_err(|error| self.call.error(error));
            }
        };
        stack.map(Compiled::Stack).map_err(|error| self.call.error(error))
    }

    pub(crate) fn language(&self) -> Result<Language, Diagnostic> {
        Ok(match &self.machine {
            Machine::Nfa(nfa) => Language::Nfa(nfa.clone()),
            Machine::Grammar(grammar) => Language::Grammar(grammar.clone()),
            Machine::Words(list) => Language::Words(list.clone()),
            Machine::Regex(patterns, unit) => Language::Patterns(patterns.clone(), *unit),
            Machine::TwoWay(machine, _) => {
                let nfa = two_way::one_way(machine, &self.options, self.call.span());
                Language::Nfa(nfa.map_err(|error| self.call.locate(error))?)
            }
            other => {
                let problem =
                    format_args!("this is {}, not a finite automaton", other.description());
                return Err(self.call.error(problem));
            }
        })
    }
}

fn read(call: &Call, head: &Head, body: TokenStream) -> syn::Result<(Machine, Notes)> {
    let (kind, options, span) = (call.kind(), &head.options, call.span());
    let (machine, warnings) = match kind {
        Macro::Mealy | Macro::Moore => {
            let written = transducer::lower(Body::parse(body, kind == Macro::Moore)?, span)?;
            (with_constants(&written, head), written.states.warnings)
        }
        Macro::Pda => {
            let (pda, warnings) =
                pda::lower(&Automaton::parse(kind, body, options.unit())?, options, span)?;
            (Machine::Pda(pda), warnings)
        }
        Macro::TwoWay => {
            let (machine, states) =
                two_way::lower(&Automaton::parse(kind, body, options.unit())?, options, span)?;
            let names = states.names.into_iter().map(|name| name.text).collect();
            (Machine::TwoWay(machine, names), states.warnings)
        }
        _ => {
            let (language, notes) = lower::language(kind, head, body, span)?;
            let machine = match language {
                Language::Nfa(nfa) => Machine::Nfa(nfa),
                Language::Grammar(grammar) if options.context_free => Machine::ContextFree(grammar),
                Language::Grammar(grammar) => Machine::Grammar(grammar),
                Language::Patterns(patterns, unit) => Machine::Regex(patterns, unit),
                Language::Words(list) => Machine::Words(list),
            };
            return Ok((machine, notes));
        }
    };
    Ok((machine, Notes { warnings, ..Notes::default() }))
}

/// A transducer with constants in place of their numbers.
fn with_constants(written: &Unminimized, head: &Head) -> Machine {
    let [inputs, outputs] = [&written.inputs, &written.outputs]
        .map(|constants| constants.tokens.iter().map(Constant::of).collect::<Vec<_>>());
    let (input, output) =
        (|n: &u32| inputs[*n as usize].clone(), |n: &u32| outputs[*n as usize].clone());
    let states = written.states.names.iter().map(|name| name.text.clone()).collect();
    let types =
        head.item.as_ref().and_then(|item| item.types.clone()).unwrap_or_default().map(spell);
    let rows = written.moves.rows.iter();
    if written.state_outputs.is_empty() {
        let rows = rows.map(|row| {
            row.iter().map(|(on, (gives, to))| (input(on), (output(gives), *to))).collect()
        });
        return Machine::Mealy(Transducer {
            machine: Mealy { rows: rows.collect() },
            states,
            types,
        });
    }
    let rows = rows.map(|row| row.iter().map(|(on, (_, to))| (input(on), ((), *to))).collect());
    let outputs = written.state_outputs.iter().map(output).collect();
    let machine = Moore { moves: Mealy { rows: rows.collect() }, outputs };
    Machine::Moore(Transducer { machine, states, types })
}
