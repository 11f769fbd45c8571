//! The named states of a machine.

use proc_macro2::Span;

use crate::algorithms::graph::{reachable, roots_among};
use crate::model::{Map, Set, StateId};
use crate::syntax::machines::Arrow;
use crate::syntax::{Name, Warnings, error, suggest};

/// The start states come first, and then the others in the order of their first mention.
pub(crate) struct States {
    pub(crate) names: Vec<Name>,
    ids: Map<String, StateId>,
    pub(crate) warnings: Warnings,
}

impl States {
    pub(super) fn new(starts: &[Name], arrows: &[Arrow], span: Span) -> syn::Result<Self> {
        check_start("machine", starts, arrows, span)?;
        let mentions: Vec<&Name> =
            arrows.iter().flat_map(|arrow| [&arrow.from, &arrow.to]).collect();
        let known: Set<&str> = mentions.iter().map(|name| name.text.as_str()).collect();
        let is_unknown = |start: &&Name| !known.contains(start.text.as_str());
        if let Some(start) = starts.iter().find(is_unknown).filter(|_| !arrows.is_empty()) {
            return Err(unknown(start, mentions));
        }
        let mut states = Self { names: Vec::new(), ids: Map::new(), warnings: Vec::new() };
        for name in starts.iter().chain(mentions) {
            states.ids.or_insert_with(name.text.clone(), || {
                states.names.push(name.clone());
                StateId::at(states.names.len() - 1)
            });
        }

        let mut successors = vec![Vec::new(); states.names.len()];
        for arrow in arrows {
            let (from, to) = states.ends(arrow);
            successors[from.index()].push(to.0);
        }
        let reached = reachable(&successors, starts.iter().map(|name| states.ids[&name.text].0));
        let cut_off = roots_among(&successors, |state| !reached[state]);
        for (name, _) in states.names.iter().zip(cut_off).filter(|state| state.1) {
            let text =
                format!("state `{}` can never be used: no start state leads to it", name.text);
            states.warnings.push((name.span, text));
        }
        Ok(states)
    }

    /// Like `new`, for a machine that has one start state. That is state 0.
    pub(super) fn with_one_start(
        starts: &[Name],
        arrows: &[Arrow],
        span: Span,
    ) -> syn::Result<Self> {
        match starts.iter().find(|start| start.text != starts[0].text) {
            Some(second) => {
                Err(error(second.span, "this is a second start state", "keep only one"))
            }
            None => Self::new(starts, arrows, span),
        }
    }

    pub(super) fn id(&self, name: &Name) -> syn::Result<StateId> {
        self.ids.get(&name.text).copied().ok_or_else(|| unknown(name, self.names.iter().collect()))
    }

    /// The states of one of the arrows that this was made from.
    pub(super) fn ends(&self, arrow: &Arrow) -> (StateId, StateId) {
        (self.ids[&arrow.from.text], self.ids[&arrow.to.text])
    }
}

/// `noun` is what the messages call the machine.
pub(super) fn check_start(
    noun: &str,
    starts: &[Name],
    arrows: &[Arrow],
    span: Span,
) -> syn::Result<()> {
    if !starts.is_empty() {
        return Ok(());
    }
    let example = arrows.first().map_or("q0", |arrow| &arrow.from.text);
    let help = format_args!("add one, as in `start {example};`");
    Err(error(span, format_args!("this {noun} has no start state"), help))
}

pub(super) fn accepts_nothing(noun: &str, span: Span) -> Warnings {
    vec![(span, format!("this {noun} accepts nothing: it has no `accept` statement"))]
}

pub(super) fn unknown(name: &Name, known: Vec<&Name>) -> syn::Error {
    let known = known.iter().map(|name| name.text.as_str());
    let help =
        suggest::help(&name.text, known, "no move mentions it; add one, or remove the state");
    error(name.span, format_args!("unknown state `{}`", name.text), help)
}
