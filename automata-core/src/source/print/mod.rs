//! Machines as macro calls, which compile when pasted into a crate and can be read back.

mod automata;
mod grammar;
mod labels;
mod names;
mod size;
mod transducer;

pub use self::labels::label;
pub use self::names::{Role, identifiers};
pub use self::size::check_nfa as check_size;
use crate::Macro;
use crate::model::Unit;

/// What a call has besides its machine.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    /// The name of the struct.
    pub name: &'a str,
    /// The option `max_states`.
    pub max_states: Option<usize>,
    /// Whether a grammar gets `context_free` even if it does not nest.
    pub context_free: bool,
}

impl<'a> Printer<'a> {
    /// A printer for a struct of this name, with no options.
    pub fn new(name: &'a str) -> Self {
        Self { name, max_states: None, context_free: false }
    }

    /// The call of a recognizer. `statements` come after the head, one a line.
    fn recognizer(&self, kind: Macro, unit: Unit, statements: Vec<String>) -> String {
        let mut options = Vec::new();
        options.extend(
            (kind == Macro::Grammar && self.context_free).then(|| "context_free".to_owned()),
        );
        options.extend((unit == Unit::Byte).then(|| "bytes".to_owned()));
        options.extend(self.max_states.map(|limit| format!("max_states = {limit}")));
        let attribute =
            (!options.is_empty()).then(|| format!("#[automaton({})]", options.join(", ")));
        call(
            kind,
            attribute.into_iter().chain([format!("pub struct {};", self.name)]).chain(statements),
        )
    }
}

fn call(kind: Macro, lines: impl IntoIterator<Item = String>) -> String {
    let lines: String = lines.into_iter().map(|line| format!("    {line}\n")).collect();
    format!("automata::{}! {{\n{lines}}}\n", kind.name())
}

/// `keyword a, b;`, unless there is nothing to list.
fn listing<'a>(keyword: &str, names: impl IntoIterator<Item = &'a String>) -> Option<String> {
    let names: Vec<&str> = names.into_iter().map(String::as_str).collect();
    (!names.is_empty()).then(|| format!("{keyword} {};", names.join(", ")))
}
