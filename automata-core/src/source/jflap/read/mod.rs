//! From a JFLAP file to a macro call.

mod automata;
mod diagram;
mod expression;
mod grammar;
mod labels;
mod transducer;

use std::sync::Arc;

use self::diagram::{Diagram, StateNames};
use super::xml::{Element, File};
use super::{MAX_ELEMENTS, Result};
use crate::source::call::Call;
use crate::source::diagnostic::Diagnostic;
use crate::source::file::Source;
use crate::source::print::Printer;

/// In all labels together. Each may become a state.
const MAX_SYMBOLS: usize = 200_000;

/// Reads `source` as the call that defines a struct named `name`. The warnings are about what may not
/// mean what its author thought.
pub fn read(source: &Arc<Source>, name: &str) -> Result<(Call, Vec<Diagnostic>)> {
    let file = File::parse(source)?;
    let root = file.root();
    if root.name() != "structure" {
        return Err(root.error("this is not a JFLAP file", "the root of one is <structure>"));
    }
    check_size(root)?;
    let (printer, state_names) = (Printer::new(name), StateNames::new());
    let mut reader = Reader { printer, state_names, warnings: Vec::new() };
    let (text, head) = match root.attribute("type") {
        Some(_) => reader.version_8(root)?,
        None => reader.version_7(root)?,
    };
    let mut call = Call::made_up(text)?;
    call.stand_for(head.place(), reader.state_names);
    Ok((call, reader.warnings))
}

/// Its methods give the text of the call, and the element that says what the file holds.
struct Reader<'a> {
    printer: Printer<'a>,
    state_names: StateNames,
    warnings: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn version_7<'e>(&mut self, root: Element<'e>) -> Result<(String, Element<'e>)> {
        let Self { printer, state_names, warnings } = self;
        let mut diagram = || Diagram::of_version_7(root, state_names);
        let kind = root.required("type")?;
        let text = match kind.text().trim() {
            "grammar" => printer.grammar(&grammar::of_version_7(root, warnings)?)?,
            "re" => {
                let pattern = expression::pattern(root, warnings)?;
                format!("automata::regex! {{ pub struct {} = {pattern:?}; }}", printer.name)
            }
            "fa" => printer.nfa(&automata::finite(&diagram()?, warnings)?, &[])?,
            "pda" => printer.pda(&automata::pushdown(&diagram()?, warnings)?)?,
            "mealy" => printer.mealy(&transducer::mealy(&diagram()?)?),
            "moore" => printer.moore(&transducer::moore(&diagram()?)?),
            other => {
                let problem = format_args!("a file of the type `{other}` cannot be read");
                return Err(kind.error(problem, "use one of fa, pda, grammar, re, mealy and moore"));
            }
        };
        Ok((text, kind))
    }

    fn version_8<'e>(&mut self, mut machine: Element<'e>) -> Result<(String, Element<'e>)> {
        let Self { printer, state_names, warnings } = self;
        // The editor and its canvas wrap the machine.
        while let Some("editor_panel" | "transition_graph" | "block_tm_graph") =
            machine.attribute("type")
        {
            machine = machine.required("structure")?;
        }
        let mut diagram = || Diagram::of_version_8(machine, state_names);
        let text = match machine.attribute("type").unwrap_or_default() {
            "grammar" => printer.grammar(&grammar::of_version_8(machine, warnings)?)?,
            "fsa" => printer.nfa(&automata::finite(&diagram()?, warnings)?, &[])?,
            "pda" => printer.pda(&automata::pushdown(&diagram()?, warnings)?)?,
            other => {
                let problem = format_args!("a JFLAP 8 file of the type `{other}` cannot be read");
                let help = match other {
                    "regex" => "give the expression with -e, and write `|` for its `+`",
                    "mealy_machine" | "moore_machine" => "draw it in JFLAP 7, whose files are read",
                    _ => "use a finite automaton, a pushdown automaton or a grammar",
                };
                return Err(machine.error(problem, help));
            }
        };
        Ok((text, machine))
    }
}

fn check_size(root: Element<'_>) -> Result<()> {
    const HELP: &str = "write it as a macro call, whose labels can be ranges";
    const PARTS: &[&str] = &["state", "block", "transition", "fsa_trans", "production"];
    const LABELS: &[&str] =
        &["read", "input", "pop", "push", "right", "rhs", "expression", "output", "transout"];
    if let Some(extra) = root.descendants(PARTS).nth(MAX_ELEMENTS) {
        let problem = format_args!(
            "the file has more than {MAX_ELEMENTS} states, transitions or productions"
        );
        return Err(extra.error(problem, HELP));
    }
    let mut symbols = 0;
    for label in root.descendants(LABELS) {
        symbols += label.text().chars().count();
        if symbols > MAX_SYMBOLS {
            return Err(label.error(
                format_args!("the labels have more than {MAX_SYMBOLS} symbols in all"),
                HELP,
            ));
        }
    }
    Ok(())
}
