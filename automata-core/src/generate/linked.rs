//! Source that depends on the `automata` crate: what the macro gives, without its notes to rustc.

use proc_macro2::TokenStream;

use super::format;
use crate::Macro;
use crate::algorithms::pda::nondeterminism;
use crate::emit::{self, StackKind};
use crate::lower::transducer;
use crate::source::{Compiled, Definition, Diagnostic, Machine};

pub(super) fn items(definition: &Definition) -> Result<String, Diagnostic> {
    let (call, notes) = (&definition.call, TokenStream::new());
    let (head, body) = call.split()?;
    let tokens = if let Macro::Mealy | Macro::Moore = call.kind() {
        let is_moore = call.kind() == Macro::Moore;
        let machine = transducer::parse(body, is_moore, call.span());
        emit::transducer(&head, &machine.map_err(|error| call.locate(error))?, is_moore, notes)
    } else {
        match (definition.plan()?, &definition.machine) {
            (Compiled::Finite(plan), _) => emit::recognizer(&head, &plan, notes),
            (Compiled::Stack(plan), Machine::Pda(pda)) => {
                let kind = StackKind::Pda { is_deterministic: nondeterminism(pda).is_none() };
                emit::stack_machine(&head, &plan, kind, notes)
            }
            (Compiled::Stack(plan), _) => {
                emit::stack_machine(&head, &plan, StackKind::Grammar, notes)
            }
        }
    };
    format::items(tokens).map_err(|error| call.locate(error))
}
