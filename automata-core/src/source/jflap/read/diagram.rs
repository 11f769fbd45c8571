//! The states and transitions that every kind of automaton has.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::StateId;
use crate::source::jflap::Result;
use crate::source::jflap::xml::Element;
use crate::source::print::{Role, identifiers};

/// A name is repeated in each of its transitions.
const MAX_NAME_BYTES: usize = 1_000;

/// JFLAP's name for each state that had to be renamed.
pub type StateNames = BTreeMap<String, String>;

/// JFLAP 6 writes what 7 does.
#[derive(Clone, Copy, PartialEq)]
pub enum Version {
    Seven,
    Eight,
}

pub struct Diagram<'a> {
    pub root: Element<'a>,
    pub version: Version,
    /// The initial state is the first.
    pub states: Vec<State<'a>>,
    pub transitions: Vec<(StateId, Element<'a>, StateId)>,
}

pub struct State<'a> {
    pub element: Element<'a>,
    /// In a diagram, an identifier that no other state has.
    pub name: String,
    pub is_final: bool,
    is_initial: bool,
    id: String,
}

impl<'a> Diagram<'a> {
    /// Each state has its own marks.
    pub fn of_version_7(root: Element<'a>, state_names: &mut StateNames) -> Result<Self> {
        // Older files have the states directly in the root.
        let root = root.child("automaton")?.unwrap_or(root);
        let state = |element: Element<'a>| {
            let has = |mark| element.children(mark).next().is_some();
            let no_id = || element.error("this state has no id", "add one, as in id=\"0\"");
            Ok(State {
                element,
                name: element.attribute("name").unwrap_or_default().to_owned(),
                is_final: has("final"),
                is_initial: has("initial"),
                id: element.attribute("id").ok_or_else(no_id)?.trim().to_owned(),
            })
        };
        let states = root.children("state").chain(root.children("block")).map(state);
        let (states, transitions) = (states.collect::<Result<_>>()?, root.children("transition"));
        Self::new(root, Version::Seven, states, transitions, state_names)
    }

    /// The initial and the final states are listed apart.
    pub fn of_version_8(root: Element<'a>, state_names: &mut StateNames) -> Result<Self> {
        let id = |state: Element<'a>| Ok(state.required("id")?.text().trim().to_owned());
        let ids = |kind| -> Result<BTreeSet<String>> {
            root.structure(kind)?.children("state").map(id).collect()
        };
        let (initial, finals) = (ids("start_state")?, ids("final_states")?);
        let state = |element: Element<'a>| {
            let (id, name) = (id(element)?, element.text_of("name")?);
            let (is_final, is_initial) = (finals.contains(&id), initial.contains(&id));
            Ok(State { element, name, is_final, is_initial, id })
        };
        let states = root.structure("state_set")?.children("state").map(state);
        let set = root.structure("transition_set")?;
        let transitions = set.children("fsa_trans").chain(set.children("transition"));
        Self::new(root, Version::Eight, states.collect::<Result<_>>()?, transitions, state_names)
    }

    fn new(
        root: Element<'a>,
        version: Version,
        mut states: Vec<State<'a>>,
        transitions: impl Iterator<Item = Element<'a>>,
        state_names: &mut StateNames,
    ) -> Result<Self> {
        states.sort_by_key(|state| !state.is_initial);
        if !states.first().is_some_and(|state| state.is_initial) {
            let help = "mark a state as initial";
            return Err(root.error("this automaton has no initial state", help));
        }
        if let Some(second) = states.get(1).filter(|state| state.is_initial) {
            return Err(second.element.error("this is a second initial state", "keep only one"));
        }
        let mut numbers = BTreeMap::new();
        for (number, State { element, id, .. }) in (0..).zip(&states) {
            if numbers.insert(id.clone(), StateId(number)).is_some() {
                let problem = format_args!("another state has the id {id}");
                return Err(element.error(problem, "give each its own"));
            }
        }
        *state_names = rename(&mut states)?;

        let end = |transition: Element<'a>, which| {
            let end = transition.required(which)?;
            let end = if version == Version::Eight { end.required("id")? } else { end };
            let id = end.text();
            numbers.get(id.trim()).copied().ok_or_else(|| {
                let problem = format_args!("no state has the id {}", id.trim());
                end.error(problem, "remove the transition, or add the state")
            })
        };
        let transitions =
            transitions.map(|element| Ok((end(element, "from")?, element, end(element, "to")?)));
        Ok(Self { root, version, states, transitions: transitions.collect::<Result<_>>()? })
    }

    /// The child of a transition that holds its input.
    pub fn input_tag(&self) -> &'static str {
        if self.version == Version::Eight { "input" } else { "read" }
    }

    pub fn names(&self) -> Vec<String> {
        self.states.iter().map(|state| state.name.clone()).collect()
    }

    pub fn finals(&self) -> Vec<StateId> {
        (0..)
            .zip(&self.states)
            .filter(|(_, state)| state.is_final)
            .map(|(number, _)| StateId(number))
            .collect()
    }
}

/// Makes the names distinct identifiers.
fn rename(states: &mut [State<'_>]) -> Result<StateNames> {
    let mut shown = Vec::new();
    for State { element, name, id, .. } in &*states {
        let name = if name.trim().is_empty() { &format!("q{id}") } else { name.trim() };
        if name.len() > MAX_NAME_BYTES {
            let problem = format_args!("this name is longer than {MAX_NAME_BYTES} bytes");
            return Err(element.error(problem, "shorten it"));
        }
        shown.push(name.replace(char::is_control, " "));
    }
    let names = identifiers(&shown, Role::State);
    states.iter_mut().zip(&names).for_each(|(state, name)| state.name = name.clone());
    let mut taken: BTreeSet<&String> = names.iter().collect();
    let renamed = names.iter().zip(&shown).filter(|(_, shown)| taken.insert(shown));
    Ok(renamed.map(|(name, shown)| (name.clone(), shown.clone())).collect())
}
