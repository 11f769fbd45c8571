//! Mealy and Moore machines. Their inputs are `char`s if each label is one, and else strings. So are
//! their outputs.

use super::diagram::Diagram;
use crate::model::transducer::{Mealy, Moore};
use crate::source::constant::Constant;
use crate::source::diagnostic::Diagnostic;
use crate::source::jflap::Result;
use crate::source::jflap::xml::Element;
use crate::source::machine::Transducer;

pub fn mealy(diagram: &Diagram<'_>) -> Result<Transducer<Mealy<Constant, Constant>>> {
    let (inputs, input) = inputs(diagram)?;
    let (outputs, output) =
        constants(diagram.transitions.iter().map(|transition| transition.1), "transout")?;
    let mut machine = Mealy::new();
    diagram.states[1..].iter().for_each(|_| _ = machine.add_state());
    for ((&(from, element, to), on), gives) in diagram.transitions.iter().zip(inputs).zip(outputs) {
        machine.connect(from, on, gives, to).map_err(|_| conflict(element))?;
    }
    Ok(Transducer { machine, states: diagram.names(), types: [input, output] })
}

pub fn moore(diagram: &Diagram<'_>) -> Result<Transducer<Moore<Constant, Constant>>> {
    let (inputs, input) = inputs(diagram)?;
    let (outputs, output) = constants(diagram.states.iter().map(|state| state.element), "output")?;
    let mut machine = Moore::new(outputs[0].clone());
    outputs.into_iter().skip(1).for_each(|gives| _ = machine.add_state(gives));
    for (&(from, element, to), on) in diagram.transitions.iter().zip(inputs) {
        machine.connect(from, on, to).map_err(|_| conflict(element))?;
    }
    Ok(Transducer { machine, states: diagram.names(), types: [input, output] })
}

fn inputs(diagram: &Diagram<'_>) -> Result<(Vec<Constant>, String)> {
    let (inputs, kind) =
        constants(diagram.transitions.iter().map(|transition| transition.1), "read")?;
    match inputs.iter().position(|input| input.plain().is_empty()) {
        Some(at) => Err(diagram.transitions[at]
            .1
            .error("this transition reads nothing", "a transducer reads an input at each step")),
        None => Ok((inputs, kind)),
    }
}

/// The text of the child `name` of each element, and their type.
fn constants<'a>(
    elements: impl Iterator<Item = Element<'a>>,
    name: &'static str,
) -> Result<(Vec<Constant>, String)> {
    let texts: Vec<String> =
        elements.map(|element| element.text_of(name)).collect::<Result<_>>()?;
    Ok(match texts.iter().map(|text| text.parse().map(Constant::character)).collect() {
        Ok(characters) => (characters, "char".to_owned()),
        Err(_) => {
            (texts.iter().map(|text| Constant::string(text)).collect(), "&'static str".to_owned())
        }
    })
}

fn conflict(transition: Element<'_>) -> Diagnostic {
    transition.error(
        "its state already has another transition on this input",
        "a transducer is deterministic; keep one of the two",
    )
}
