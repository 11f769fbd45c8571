//! Plans how capture groups are found (by fixed offsets, a tagged DFA or a program) and builds `GroupTables`.

mod dfa;
mod fixed_tags;
mod tagging;

use automata_tables::blob::U32s;
use automata_tables::captures::{END, Group, GroupTables};
use automata_tables::classes as table;
use automata_tables::write::le32;

use self::dfa::DfaTable;
use self::tagging::Ends;
pub(super) use self::tagging::Tagging;
use super::backend::classes::Classes;
use super::program::{Builder, ProgramTable};
use super::search::{self, in_context, looks_behind};
use super::{Backend, Language, Matching, Options, PlanError, policy};
use crate::algorithms::Budget;
use crate::algorithms::look_around::Framed;
use crate::algorithms::tagged_dfa::{Problem, Tags, determinize_tagged};
use crate::algorithms::thompson::patterns_to_nfa;
use crate::model::{Groups, Map, Unit};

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
    /// By running a program: by backtracking, or where that takes too long by the Pike VM.
    Program,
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

/// What finds the groups, besides the program of search.
#[derive(Default)]
struct Finders {
    program: Option<ProgramTable>,
    dfa: Option<DfaTable>,
    /// Those of the DFA, unless it has the classes of search.
    classes: Option<Vec<u8>>,
    /// The DFA reads bytes, though the patterns are over characters.
    is_encoded: bool,
}

/// The groups beside a search that has no program. `shared` is its alphabet, and `work` is the budget that it used.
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
    let tagging = match &groups.tagged {
        Some(Language::Patterns(patterns, unit)) => {
            Tagging::of_patterns(patterns, *unit, Some(groups))
        }
        Some(Language::Grammar(grammar)) => {
            Tagging::of_grammar(grammar, groups.names[0].len(), budget)?
        }
        _ => return Ok(GroupsPlan::without_groups(&groups.sources.join("|"), false)),
    };
    let mut finders = Finders::default();
    if tagging.most_registers() <= END as usize + 1 {
        return Ok(tagging.assemble(groups, 0, &finders));
    }
    let are_parts = tagging.grammar.is_some();
    let options = &Options { whole_words: options.whole_words && !are_parts, ..options.clone() };
    let (mut shared, mut own) = (shared.filter(|_| !are_parts), None);
    if let Some(framed) = framed(&tagging, options, budget) {
        if shared.is_none() {
            own = search::classes_of(&framed, false, budget).ok();
        }
        finders.is_encoded = framed.nfa.unit() != tagging.unit;
        finders.dfa = shared
            .or(own.as_ref())
            .and_then(|classes| tagged_dfa(&tagging, &framed, classes, work, options));
    }
    if let Some(own) = own.as_ref().filter(|_| finders.dfa.is_some()) {
        (shared, finders.classes) = (Some(own), Some(own.to_blob()));
    }
    let mut builder = Builder::new(tagging.unit);
    let start = match &tagging.grammar {
        Some(nfa) => {
            let accept = builder.accept(0);
            builder.compile_nfa(nfa, accept)
        }
        None => builder.compile_list(&tagging.patterns, budget)?,
    };
    finders.program = Some(builder.finish(start, shared, budget)?);
    Ok(tagging.assemble(groups, 0, &finders))
}

/// The NFA of a tagged DFA, if one is to be tried.
fn framed(tagging: &Tagging, options: &Options, budget: &mut Budget) -> Option<Framed> {
    if options.backend == Backend::Nfa || tagging.most_registers() >= Tags::BITS as usize {
        return None;
    }
    let framed = match &tagging.grammar {
        Some(nfa) => in_context(nfa, options, budget),
        None => in_context(
            &patterns_to_nfa(&tagging.patterns, tagging.unit, budget).ok()?,
            options,
            budget,
        ),
    };
    framed.ok().filter(|framed| !framed.nfa.starts().is_empty())
}

fn tagged_dfa(
    tagging: &Tagging,
    framed: &Framed,
    classes: &Classes,
    work: usize,
    options: &Options,
) -> Option<DfaTable> {
    let problem = Problem {
        nfa: &framed.nfa,
        alphabet: &classes.alphabet,
        wanted: &Vec::from_iter(tagging.registers.iter().map(|count| (1 << count) - (2 << END))),
        end: END,
        registers: tagging.most_registers(),
        is_longest: options.matching == Matching::Longest,
    };
    let tagged =
        determinize_tagged(&problem, &mut policy::tagged_budget(work, tagging.grammar.is_some()))
            .ok()?;
    DfaTable::new(&tagged, classes, looks_behind(&framed.nfa), options.backend)
}

impl Tagging {
    /// The groups beside a search whose program has these tags.
    pub(super) fn for_program(&self, groups: &Groups) -> GroupsPlan {
        match groups.tagged {
            Some(_) => self.assemble(groups, 0, &Finders::default()),
            None => GroupsPlan::without_groups(&groups.sources.join("|"), false),
        }
    }

    /// Likewise the `GroupTables` of one pattern by itself.
    pub(super) fn of_rule(&self, groups: &Groups, index: usize) -> Vec<u8> {
        self.assemble(&groups.of_pattern(index), index, &Finders::default())
            .tables
            .unwrap_or_default()
    }

    /// `groups` are those of the patterns from number `first` on.
    fn assemble(&self, groups: &Groups, first: usize, finders: &Finders) -> GroupsPlan {
        let (patterns, are_parts) = (first..first + groups.names.len(), self.grammar.is_some());
        let (mut records, mut bounds, mut names) = (Vec::new(), vec![0], String::new());
        for (ends, pattern) in self.groups[patterns.clone()].iter().zip(&groups.names) {
            for (&([start, end], _), name) in ends.iter().zip(pattern) {
                names.push_str(name);
                let name = ((names.len() - name.len()) as u32, names.len() as u32);
                records.push(Group { start, end, name }.record());
            }
            bounds.push(records.len() as u32);
        }
        let fields = fields(groups, &self.groups[patterns.clone()]);
        let static_len = match &groups.static_lens[..] {
            [first, others @ ..] => first.filter(|_| others.iter().all(|other| other == first)),
            [] => Some(fields.len())
                .filter(|_| are_parts && fields.iter().all(|field| field.is_required)),
        };
        let (source, registers) = (
            groups.sources.join("|"),
            self.registers[patterns].iter().max().map_or(0, |&most| most as usize),
        );
        let tables = GroupTables {
            source: &source,
            is_text: self.unit == Unit::Char && !finders.is_encoded,
            static_len: static_len.map_or(0, |count| count + 1),
            bounds: U32s(&le32(if bounds.len() > 2 { &bounds } else { &[] })),
            groups: &records,
            names: &names,
            registers,
            classes: finders.classes.as_deref().map(table::Classes::load),
            program: finders.program.as_ref().map(ProgramTable::view),
            dfa: finders.dfa.as_ref().map(DfaTable::view),
        }
        .to_blob();
        let (method, registers) = match &finders.dfa {
            Some(dfa) => (GroupMethod::TaggedDfa(dfa.states), dfa.registers),
            None if registers > END as usize + 1 => (GroupMethod::Program, registers),
            None => (GroupMethod::Fixed, registers),
        };
        GroupsPlan { source, tables: Some(tables), registers, method, are_parts, fields }
    }
}

fn fields(groups: &Groups, ends: &[Vec<Ends>]) -> Vec<Field> {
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
        let mut indices = field.indices.iter().zip(ends);
        field.is_required = indices.all(|(&index, groups)| index > 0 && groups[index - 1].1);
    }
    fields
}
