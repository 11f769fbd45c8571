//! `automata convert`.

use std::path::PathBuf;

use automata_core::algorithms::context_free::{
    self, remove_copy_rules, remove_epsilon_rules, remove_useless, to_grammar,
};
use automata_core::algorithms::transducer::{
    mealy_to_moore, minimize_mealy, minimize_moore, moore_to_mealy,
};
use automata_core::algorithms::{
    self, Budget, TooLarge, minimal_dfa, nfa_to_regex, pda, subset_table, trim,
};
use automata_core::model::context_free::Cfg;
use automata_core::model::transducer::Mealy;
use automata_core::model::{Grammar, Nfa};
use automata_core::source::print::{self, Printer};
use automata_core::source::{Constant, Definition, Diagnostic, Machine, Transducer, jflap};
use clap::ValueEnum;

use crate::answer::Answer;
use crate::error::{self, Error, Result};
use crate::spec::SpecArguments;
use crate::transducers::{Stepper, origins};
use crate::{output, progress, text};

/// The subsets of a larger DFA are of no use to a reader.
const MAX_COMMENTS: usize = 64;
/// A larger NFA is turned into a regex only if its minimal DFA cannot be built.
const MAX_SECOND_TRY: usize = 20_000;
/// Eliminating states takes about 1 KB for each.
const MAX_ELIMINATED: usize = 1_000_000;

/// Print a definition in another form
#[derive(clap::Args)]
#[command(after_help = "\
Each form but `regex` is a SPEC, and each but `regex` and `jff` compiles when pasted into a crate.

Examples:
  automata convert -e '(a|b)*abb' --to minimal
  automata convert homework.jff --to regex
  automata convert src/lib.rs --name Expr --to chomsky
  automata convert src/lib.rs --name Adder --to jff -o adder.jff")]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments,

    /// The form to print
    #[arg(long, value_name = "FORM")]
    to: Form,

    /// The file to write in place of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Form {
    /// A pattern for the whole strings of the language
    Regex,
    /// A finite automaton that may be nondeterministic
    Nfa,
    /// The result of the subset construction
    Dfa,
    /// The DFA, Mealy machine or Moore machine with the fewest states
    Minimal,
    /// A grammar with each nonterminal at the end of its production
    RightLinear,
    /// A grammar with each nonterminal at the start of its production
    LeftLinear,
    /// A grammar without ε-rules, copy rules and useless rules
    Clean,
    /// Chomsky normal form
    Chomsky,
    /// Greibach normal form
    Greibach,
    /// A pushdown automaton
    Pda,
    /// A grammar, as near as can be to what was written
    Grammar,
    /// A transducer with outputs on its transitions
    Mealy,
    /// A transducer with outputs in its states
    Moore,
    /// A JFLAP file
    Jff,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let definition = self.spec.spec()?.load()?;
        let printer = Printer {
            name: definition.call.name().unwrap_or("Machine"),
            max_states: definition.options.max_states,
            context_free: !definition.machine.is_regular(),
        };
        let text = progress::during("converting", || match Stepper::of(&definition.machine) {
            Some(stepper) => transducer(&definition, &stepper, self.to, printer),
            None => language(&definition, self.to, printer),
        })?;
        jflap::write::doubt(&text).iter().filter(|_| self.to == Form::Jff).for_each(error::warn);
        output::write_file(&self.output, text)?;
        Ok(Answer::Yes)
    }
}

fn language(definition: &Definition, form: Form, printer: Printer<'_>) -> Result<String> {
    let budget = &mut definition.budget();
    let too_large = |error| definition.too_large(error);
    let nfa = || regular(definition, form);
    let linear = |construction: fn(&Nfa) -> Grammar| {
        let nfa = nfa()?;
        print::check_size(&nfa)?;
        Ok::<_, Error>(Printer { context_free: false, ..printer }.grammar(&construction(&nfa))?)
    };
    let normal = |transform: fn(&Cfg, &mut Budget) -> std::result::Result<Cfg, TooLarge>| {
        let cfg = transform(&definition.cfg()?, &mut definition.budget()).map_err(too_large)?;
        Ok::<_, Error>(printer.grammar(&to_grammar(&remove_useless(&cfg)))?)
    };
    Ok(match (form, &definition.machine) {
        (Form::Regex, _) => regex(definition, &nfa()?)? + "\n",
        (Form::Nfa, _) => printer.nfa(&nfa()?, &[])?,
        (Form::Dfa, _) => subsets(definition, &nfa()?, printer)?,
        (Form::Minimal, _) => {
            printer.nfa(&Nfa::from(&minimal_dfa(&nfa()?, budget).map_err(too_large)?), &[])?
        }
        (Form::RightLinear, _) => linear(algorithms::right_linear_grammar)?,
        (Form::LeftLinear, _) => linear(algorithms::left_linear_grammar)?,
        (Form::Clean, _) => {
            normal(|cfg, budget| remove_copy_rules(&remove_epsilon_rules(cfg, budget)?, budget))?
        }
        (Form::Chomsky, _) => normal(context_free::chomsky)?,
        (Form::Greibach, _) => normal(context_free::greibach)?,
        (Form::Pda, Machine::Pda(machine)) => printer.pda(machine)?,
        (Form::Pda, _) => printer.pda(&pda::from_cfg(&remove_useless(&definition.cfg()?)))?,
        (Form::Grammar, Machine::Words(_)) => linear(algorithms::right_linear_grammar)?,
        (Form::Grammar, _) => printer.grammar(&definition.grammar()?)?,
        (Form::Jff, _) => jflap_file(definition)?,
        (Form::Mealy | Form::Moore, machine) => {
            let problem = format_args!("this is {}, which has no outputs", machine.description());
            return Err(definition
                .call
                .error(problem)
                .with_help("only Mealy and Moore machines convert to each other")
                .into());
        }
    })
}

/// An NFA without useless states, which the macro would warn about.
fn regular(definition: &Definition, form: Form) -> Result<Nfa> {
    let Some(nfa) = definition.nfa_if_regular()? else {
        let form =
            form.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let problem = format_args!(
            "this is {} that nests, so it cannot be converted to `{form}`",
            definition.machine.description()
        );
        let help = match definition.machine {
            Machine::Pda(_) => {
                "convert it to `grammar`, and bound the nesting of that with `depth = 8`"
            }
            _ if definition.call.source().name.is_none() => {
                "bound the nesting with --option 'depth = 8'"
            }
            _ => "bound the nesting with --option 'depth = 8, context_free = false'",
        };
        return Err(definition.call.error(problem).with_help(help).into());
    };
    Ok(trim(&nfa))
}

/// A grammar that JFLAP cannot spell, such as one with capitals among its terminals, goes as an automaton.
fn jflap_file(definition: &Definition) -> std::result::Result<String, Diagnostic> {
    let finite = || jflap::write::finite(&definition.nfa()?);
    match &definition.machine {
        Machine::Pda(machine) => jflap::write::pushdown(machine),
        Machine::Grammar(_) => jflap::write::grammar(&definition.cfg()?).or_else(|_| finite()),
        Machine::ContextFree(_) => {
            let cfg = definition.cfg()?;
            jflap::write::grammar(&cfg).or_else(|_| jflap::write::pushdown(&pda::from_cfg(&cfg)))
        }
        _ => finite(),
    }
}

/// The shortest of the patterns that the constructions give.
fn regex(definition: &Definition, nfa: &Nfa) -> Result<String> {
    let of_nfa = |nfa: &Nfa| nfa_to_regex(nfa, &mut definition.options.budget()).ok();
    let has_rules = matches!(definition.machine, Machine::Grammar(_) | Machine::Regex(..));
    let rules = has_rules.then(|| definition.grammar().ok()).flatten();
    let minimal = minimal_dfa(nfa, &mut definition.budget()).ok().map(|dfa| Nfa::from(&dfa));
    let most_states = if minimal.is_some() { MAX_SECOND_TRY } else { MAX_ELIMINATED };
    let found = [
        rules.and_then(|rules| algorithms::grammar_to_regex(&rules, &mut definition.budget()).ok()),
        minimal.as_ref().and_then(of_nfa),
        Some(nfa).filter(|nfa| nfa.state_count() <= most_states).and_then(of_nfa),
    ];
    let help =
        "some small automata have only huge expressions; convert it to `minimal` or `grammar`";
    let too_large = || definition.call.error(TooLarge::Regex).with_help(help).into();
    found.into_iter().flatten().min_by_key(String::len).ok_or_else(too_large)
}

fn subsets(definition: &Definition, nfa: &Nfa, printer: Printer<'_>) -> Result<String> {
    let table =
        subset_table(nfa, &mut definition.budget()).map_err(|error| definition.too_large(error))?;
    let (mut dfa, members) = (Nfa::from(&table.dfa), text::state_names(nfa));
    let names = text::subset_names(&table.subsets, &members);
    table.dfa.states().zip(&names).for_each(|(state, name)| dfa.set_name(state, name));
    let is_worth_showing =
        names.len() <= MAX_COMMENTS && table.subsets.iter().any(|subset| subset.len() > 1);
    let shown = names.iter().zip(&table.subsets).filter(|_| is_worth_showing);
    let comments: Vec<_> =
        shown.map(|(name, subset)| format!("{name} = {}", text::set(subset, &members))).collect();
    Ok(printer.nfa(&dfa, &comments)?)
}

fn transducer(
    definition: &Definition,
    stepper: &Stepper<'_>,
    form: Form,
    printer: Printer<'_>,
) -> Result<String> {
    // A state is named after the one that it came from.
    let names = |new: &Mealy<Constant, Constant>| {
        let origins = origins(new, &stepper.machine).into_iter();
        origins
            .map(|origin| {
                origin.map_or_else(String::new, |state| stepper.states[state.index()].clone())
            })
            .collect()
    };
    let (states, types) = (stepper.states.to_vec(), stepper.types.clone());
    let moore = |machine| {
        printer.moore(&Transducer {
            states: names(&moore_to_mealy(&machine)),
            machine,
            types: types.clone(),
        })
    };
    Ok(match (form, &definition.machine) {
        (Form::Jff, Machine::Mealy(mealy)) => jflap::write::mealy(mealy)?,
        (Form::Jff, Machine::Moore(moore)) => jflap::write::moore(moore)?,
        (Form::Mealy, _) => {
            printer.mealy(&Transducer { machine: stepper.machine.clone(), states, types })
        }
        (Form::Moore, Machine::Moore(written)) => printer.moore(written),
        (Form::Moore, _) => {
            let none = || {
                Error::new("this machine has no output to give its start state", "add a transition")
            };
            let initial = initial_output(&stepper.machine).ok_or_else(none)?;
            moore(mealy_to_moore(&stepper.machine, initial.clone(), &mut definition.budget())?)
        }
        (Form::Minimal, Machine::Moore(written)) => moore(minimize_moore(&written.machine)),
        (Form::Minimal, _) => {
            let machine = minimize_mealy(&stepper.machine);
            printer.mealy(&Transducer { states: names(&machine), machine, types })
        }
        (_, machine) => {
            let problem = format_args!(
                "this is {}, which gives outputs and has no language",
                machine.description()
            );
            return Err(definition
                .call
                .error(problem)
                .with_help("it converts to `mealy`, `moore`, `minimal` and `jff`")
                .into());
        }
    })
}

/// No step gives it, so any will do. One that leads to the start state saves a state.
fn initial_output(mealy: &Mealy<Constant, Constant>) -> Option<&Constant> {
    let transitions = mealy.states().flat_map(|state| mealy.transitions(state));
    transitions.min_by_key(|&(_, _, to)| to != mealy.start()).map(|(_, output, _)| output)
}
