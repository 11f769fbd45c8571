//! Whether an input is accepted, by the kernels that generated code runs.

use anstyle::{AnsiColor, Style};
use automata_core::source::{Compiled, Definition};
use automata_loader::{StackMachine, Text, acceptor};
use automata_runtime::Rejected;

use crate::error::{Error, Result};
use crate::{output, progress};

/// The reason for a rejection, if the input is rejected.
pub type Check<'a> = dyn Fn(&[u8]) -> Result<Option<Rejected>> + 'a;

/// Compiles `definition`, which is no transducer, and lends its `check` to `work`.
pub fn with_check<T>(
    definition: &Definition,
    work: impl FnOnce(&Check<'_>) -> Result<T>,
) -> Result<T> {
    checking(&compile(definition, false)?, work)
}

/// The tables of `definition` for whole inputs.
pub fn compile(definition: &Definition, with_groups: bool) -> Result<Compiled> {
    Ok(progress::during("compiling", || definition.plan_for_inputs(with_groups))?)
}

/// Lends the `check` of `compiled` to `work`.
pub fn checking<T>(compiled: &Compiled, work: impl FnOnce(&Check<'_>) -> Result<T>) -> Result<T> {
    let settle = |result: std::result::Result<(), Rejected>| match result {
        Err(rejected) if rejected.is_over_limit() => {
            Err(Error::new(rejected, "raise the limit with #[automaton(max_work = N)]"))
        }
        result => Ok(result.err()),
    };
    match compiled {
        Compiled::Finite(plan) => {
            let acceptor = acceptor(plan);
            work(&|input| settle(acceptor.check(Text::Bytes(input))))
        }
        Compiled::Stack(plan) => {
            let machine = StackMachine::load(plan.clone());
            work(&|input| settle(machine.check(input)))
        }
    }
}

/// "accepted" or "rejected", in its colour.
pub fn word(is_accepted: bool) -> String {
    let (word, colour) =
        if is_accepted { ("accepted", AnsiColor::Green) } else { ("rejected", AnsiColor::Red) };
    output::paint(Style::new().bold().fg_color(Some(colour.into())), word)
}
