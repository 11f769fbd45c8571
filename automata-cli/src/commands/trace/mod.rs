//! `automata trace`.

mod computations;
mod configurations;
mod derivation;
mod explore;
mod tape;

use std::ffi::OsString;

use automata_core::source::{Definition, Machine};

use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::spec::SpecArguments;
use crate::transducers::Stepper;
use crate::{output, progress, text, verdict};

/// A tree with more nodes gives way to something shorter.
const MAX_NODES: usize = 500;
/// A trace with more lines is refused.
const MAX_LINES: usize = 20_000;
/// How many symbols of the input, or of a stack, one line shows.
const MAX_SHOWN: usize = 40;

/// Show the tree of computations, the configurations, or the derivation for one input
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 accepted, 1 rejected, 2 error.

Examples:
  automata trace src/lib.rs --name EndsIn01 1101
  automata trace mirror.jff abba
  automata trace uri.abnf --start IPv4address 10.0.0.1")]
pub struct Arguments {
    #[command(flatten)]
    spec: SpecArguments,

    /// The input
    #[arg(allow_negative_numbers = true)]
    input: Option<OsString>,
}

/// What a machine did, and why it rejects, if it does.
struct Trace {
    text: String,
    rejection: Option<String>,
}

impl Arguments {
    pub fn run(self) -> Result<Answer> {
        let (spec, operands) = self.spec.spec_and_operands(Vec::from_iter(self.input))?;
        let [input] = &operands[..] else {
            return Err(Error::new(
                "`trace` takes one definition and one input",
                "write '' for the empty string",
            ));
        };
        let Trace { text, rejection } = trace(spec.load()?, input.as_encoded_bytes())?;
        let gap = if text.is_empty() { "" } else { "\n" };
        let reason = rejection.as_ref().map_or(String::new(), |reason| format!(": {reason}"));
        output::print(format!("{text}{gap}{}{reason}\n", verdict::word(rejection.is_none())))?;
        Ok(rejection.is_none().into())
    }
}

fn trace(definition: Definition, input: &[u8]) -> Result<Trace> {
    if let Some(stepper) = Stepper::of(&definition.machine) {
        return Ok(steps(&stepper, input));
    }
    let rejected = verdict::with_check(&definition, |check| check(input))?;
    let text = progress::during("tracing", || match &definition.machine {
        Machine::Grammar(_) | Machine::ContextFree(_) if rejected.is_some() => Ok(String::new()),
        Machine::Grammar(grammar) | Machine::ContextFree(grammar) => {
            derivation::text(&definition, grammar, input)
        }
        Machine::TwoWay(machine, names) => configurations::two_way(machine, names, input),
        Machine::Pda(machine) => {
            configurations::pushdown(machine, input, rejected.map(|rejected| rejected.offset()))
        }
        _ => computations::text(&definition.nfa()?, input, &mut definition.budget()),
    })?;
    Ok(Trace { text, rejection: rejected.map(|rejected| rejected.to_string()) })
}

fn steps(stepper: &Stepper<'_>, input: &[u8]) -> Trace {
    let (run, mut state) = (stepper.run(input), stepper.machine.start());
    let mut rows = vec![["state", "input", "output", "next"].map(str::to_owned).to_vec()];
    if let Some(outputs) = &stepper.state_outputs {
        rows.push(vec![
            String::new(),
            String::new(),
            outputs[0].to_string(),
            stepper.states[0].clone(),
        ]);
    }
    for (input, output, to) in run.steps {
        let [from, next] = [std::mem::replace(&mut state, to), to]
            .map(|state| stepper.states[state.index()].clone());
        rows.push(vec![from, input.to_string(), output.to_string(), next]);
    }
    Trace { text: text::table(&rows, ""), rejection: run.stuck.map(|(_, reason)| reason) }
}

fn check_lines(lines: usize) -> Result<()> {
    if lines > MAX_LINES {
        let problem = format_args!("the trace has more than {MAX_LINES} lines");
        return Err(Error::new(
            problem,
            "try a shorter input; `automata match` takes one of any length",
        ));
    }
    Ok(())
}
