//! Plans how capture groups are found (by fixed offsets, a tagged DFA or the Pike VM) and builds `GroupTables`.

mod dfa;
mod fixed_tags;
mod nfa;

use automata_tables::blob::U32s;
use automata_tables::captures::{Anchor, END, Group, GroupTables};
use automata_tables::classes as table;
use automata_tables::write::le32;

use self::dfa::DfaTable;
use self::fixed_tags::FixedTags;
use self::nfa::NfaTable;
use super::backend::classes::Classes;
use super::search::{self, in_context};
use super::{Backend, Language, Matching, Options, PlanError, policy};
use crate::algorithms::Budget;
use crate::algorithms::graph::reachable;
use crate::algorithms::tagged_dfa::{Problem, Tags, determinize_tagged};
use crate::algorithms::thompson::{grammar_to_nfa_as, patterns_to_nfa};
use crate::model::{Expr, Grammar, Groups, Label, Look, Map, Nfa, Unit};

/// The groups of a `regex!`, or the captured rules of a `grammar!`.
pub struct GroupsPlan {
    /// The patterns as they were written.
    pub source: String,
    /// `GroupTables`, unless there is only group 0.
    pub tables: Option<Vec<u8>>,
    /// How many registers the fastest method needs.
    pub registers: usize,
    /// How they are found.
    pub method: GroupMethod,
    /// The groups are the captured rules of a `grammar!`, which span a whole input and not a match.
    pub are_parts: bool,
    pub(crate) fields: Vec<Field>,
}

/// How the groups of a match are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupMethod {
    /// Each lies a fixed distance from an end of the match.
    Fixed,
    /// By a tagged DFA with so many states.
    TaggedDfa(usize),
    /// By simulating the NFA over the match.
    PikeVm,
}

/// A group name, which becomes a field of the generated captures type.
pub(crate) struct Field {
    pub(crate) name: String,
    /// Its group in each pattern, or 0 where there is none.
    pub(crate) indices: Vec<usize>,
    /// Every match has it.
    pub(crate) is_required: bool,
}

impl GroupsPlan {
    pub(super) fn without_groups(source: &str, are_parts: bool) -> Self {
        let (source, registers) = (source.to_owned(), END as usize + 1);
        Self {
            source,
            tables: None,
            registers,
            method: GroupMethod::Fixed,
            are_parts,
            fields: Vec::new(),
        }
    }
}

/// The tags of a definition, once they have their registers.
struct Tagging {
    /// For each group of each pattern: its ends, and whether it takes part in every match.
    groups: Vec<Vec<([Anchor; 2], bool)>>,
    /// How many registers each pattern has.
    registers: Vec<u32>,
    /// The NFA, with its tags numbered by register. `None` if every tag is a fixed distance from an end of the match.
    nfa: Option<Nfa>,
    unit: Unit,
}

/// `shared` is the alphabet of search, and `work` is the budget that the other automata used.
pub(super) fn plan(
    groups: &Groups,
    shared: Option<&Classes>,
    work: usize,
    options: &Options,
) -> Result<GroupsPlan, PlanError> {
    // Tags add states, so the limit is raised: groups must not make a pattern too large.
    let budget = &mut Budget::new(
        options.budget().max_states().max(Budget::DEFAULT_MAX_STATES).saturating_mul(4),
    );
    let (tagging, are_parts) = match &groups.tagged {
        Some(Language::Patterns(patterns, unit)) => {
            (of_patterns(patterns, *unit, groups, budget)?, false)
        }
        Some(Language::Grammar(grammar)) => {
            (of_grammar(grammar, groups.names[0].len(), budget)?, true)
        }
        _ => return Ok(GroupsPlan::without_groups(&groups.source, false)),
    };
    let options = &Options { whole_words: options.whole_words && !are_parts, ..options.clone() };
    let framed = tagging.nfa.as_ref().map(|nfa| in_context(nfa, options, budget)).transpose()?;
    let framed = framed.filter(|framed| !framed.nfa.starts().is_empty());
    let mut registers = tagging.registers.iter().max().map_or(0, |&most| most as usize);
    let (mut own, mut nfa, mut dfa) = (None, None, None);
    if let Some(framed) = &framed {
        let classes = match shared.filter(|_| !are_parts) {
            Some(classes) => classes,
            None => own.insert(search::classes_of(framed, false, budget)?),
        };
        nfa = Some(NfaTable::new(&framed.nfa, classes));
        if options.backend != Backend::Nfa && registers < Tags::BITS as usize {
            let wanted =
                Vec::from_iter(tagging.registers.iter().map(|count| (1 << count) - (2 << END)));
            let (alphabet, is_longest) = (&classes.alphabet, options.matching == Matching::Longest);
            let problem = Problem {
                nfa: &framed.nfa,
                alphabet,
                wanted: &wanted,
                end: END,
                registers,
                is_longest,
            };
            let tagged = determinize_tagged(&problem, &mut policy::tagged_budget(work, are_parts));
            dfa = tagged.ok().and_then(|tagged| DfaTable::new(&tagged, classes, options.backend));
        }
    }

    let (mut records, mut bounds, mut names) = (Vec::new(), vec![0], String::new());
    for (ends, pattern) in tagging.groups.iter().zip(&groups.names) {
        for (&([start, end], _), name) in ends.iter().zip(pattern) {
            names.push_str(name);
            records.push(
                Group { start, end, name: ((names.len() - name.len()) as u32, names.len() as u32) }
                    .record(),
            );
        }
        bounds.push(records.len() as u32);
    }
    let fields = fields(groups, &tagging);
    let all_parts =
        Some(fields.len()).filter(|_| are_parts && fields.iter().all(|field| field.is_required));
    let (own, bounds) =
        (own.map(|own| own.to_blob()), le32(if bounds.len() > 2 { &bounds } else { &[] }));
    let tables = GroupTables {
        source: &groups.source,
        is_text: framed.as_ref().map_or(tagging.unit, |framed| framed.nfa.unit()) == Unit::Char,
        static_len: groups.static_len.or(all_parts).map_or(0, |count| count + 1),
        bounds: U32s(&bounds),
        groups: &records,
        names: &names,
        registers,
        classes: own.as_deref().map(table::Classes::load),
        nfa: nfa.as_ref().map(NfaTable::view),
        dfa: dfa.as_ref().map(DfaTable::view),
    };
    let tables = Some(tables.to_blob());
    let method = match &dfa {
        Some(dfa) => {
            registers = dfa.registers;
            GroupMethod::TaggedDfa(dfa.states)
        }
        None if nfa.is_some() => GroupMethod::PikeVm,
        None => GroupMethod::Fixed,
    };
    Ok(GroupsPlan { source: groups.source.clone(), tables, registers, method, are_parts, fields })
}

fn of_patterns(
    patterns: &[Expr],
    unit: Unit,
    groups: &Groups,
    budget: &mut Budget,
) -> Result<Tagging, PlanError> {
    let mut tagging = Tagging { groups: Vec::new(), registers: Vec::new(), nfa: None, unit };
    let mut rewritten = Vec::new();
    for (pattern, names) in patterns.iter().zip(&groups.names) {
        let (fixed, pattern) = FixedTags::of(pattern, 2 * names.len(), unit);
        // A group under `{0}` has no tags, and gets a register that nothing sets.
        let unset = Anchor { register: fixed.registers, offset: 0 };
        let ends = fixed.tags.as_chunks().0.iter().map(|[start, end]| match start.zip(*end) {
            Some((start, end)) => ([start.0, end.0], end.1),
            None => ([unset; 2], false),
        });
        tagging.groups.push(ends.collect());
        tagging.registers.push(fixed.registers + u32::from(fixed.tags.iter().any(Option::is_none)));
        rewritten.push(pattern);
    }
    if tagging.registers.iter().any(|&count| count > END + 1) {
        tagging.nfa = Some(patterns_to_nfa(&rewritten, unit, budget)?);
    }
    Ok(tagging)
}

/// A rule may be used in many places, so its tags have no fixed offsets and each gets its own register.
fn of_grammar(
    grammar: &Grammar,
    captures: usize,
    budget: &mut Budget,
) -> Result<Tagging, PlanError> {
    let register = |tag: u32| END + 1 + tag;
    let plain = grammar_to_nfa_as(grammar, true, budget)?;
    let mut nfa = plain.with_same_labels();
    plain.states().for_each(|_| _ = nfa.add_state());
    let end = nfa.add_state();
    nfa.accept(end);
    nfa.set_starts(plain.starts().to_vec());
    for state in plain.states() {
        for edge in plain.edges(state) {
            let label =
                edge.label.tag().map_or(edge.label, |tag| Label::Look(Look::tagged(register(tag))));
            nfa.add_edge(state, label, edge.to);
        }
        if plain.is_accepting(state) {
            nfa.add_edge(state, Label::Look(Look::from_regex(regex_syntax::hir::Look::End)), end);
        }
    }
    let group = |number: u32| {
        let ends =
            [2 * number, 2 * number + 1].map(|tag| Anchor { register: register(tag), offset: 0 });
        let avoiding = |state| {
            let edges =
                nfa.edges(state).iter().filter(|edge| edge.label.tag() != Some(ends[1].register));
            edges.map(|edge| edge.to.0).collect()
        };
        let reached = reachable(
            &Vec::from_iter(nfa.states().map(avoiding)),
            nfa.starts().iter().map(|start| start.0),
        );
        (ends, !reached[end.index()])
    };
    let groups = vec![(0..captures as u32).map(group).collect()];
    Ok(Tagging {
        groups,
        registers: vec![register(2 * captures as u32)],
        unit: nfa.unit(),
        nfa: Some(nfa),
    })
}

fn fields(groups: &Groups, tagging: &Tagging) -> Vec<Field> {
    let (mut fields, mut numbers) = (Vec::new(), Map::new());
    for (pattern, names) in groups.names.iter().enumerate() {
        for (index, name) in (1..).zip(names).filter(|group| !group.1.is_empty()) {
            let number = *numbers.or_insert_with(name, || {
                let indices = vec![0; groups.names.len()];
                fields.push(Field { name: name.clone(), indices, is_required: false });
                fields.len() - 1
            });
            fields[number].indices[pattern] = index;
        }
    }
    for field in &mut fields {
        let mut indices = field.indices.iter().zip(&tagging.groups);
        field.is_required = indices.all(|(&index, groups)| index > 0 && groups[index - 1].1);
    }
    fields
}
