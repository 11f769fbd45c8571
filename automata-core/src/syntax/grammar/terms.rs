//! `regex(...)` and `words(...)` as terms. Each stands for the strings that its macro accepts whole.

use syn::parse::ParseStream;

use crate::algorithms::thompson;
use crate::algorithms::utf8::encode_set;
use crate::model::{Arrange, Expr, Folding, Map, Nfa, StateId, SymbolSet, Unit};
use crate::plan::Options;
use crate::syntax::entries::{Entries, Kind, Notes};
use crate::syntax::{self, too_large};

pub(super) enum Term {
    Expr(Expr),
    /// To be made deterministic. It may be over characters where the grammar is over bytes.
    Automaton(Box<Nfa>),
}

/// Reads what stands between the brackets, and notes the file if that is one.
pub(super) type Reader = fn(ParseStream<'_>, &Options, &mut Notes) -> syn::Result<Term>;

pub(super) fn regex(
    input: ParseStream<'_>,
    options: &Options,
    notes: &mut Notes,
) -> syn::Result<Term> {
    let span = input.span();
    let mut entries = entries(input, Kind::Patterns)?;
    let hirs = syntax::regex::translate(&mut entries, options)?;
    entries.note(notes);
    let expr = Expr::union(hirs.iter().map(|hir| syntax::regex::to_expr(hir, options.unit())));
    // As an automaton, its assertions see only its own string, and it matches each in one way.
    if !options.unambiguous && hirs.iter().all(|hir| hir.properties().look_set().is_empty()) {
        return Ok(Term::Expr(expr));
    }
    let nfa = thompson(&expr, options.unit(), &mut options.budget())
        .map_err(|error| too_large(span, error))?;
    Ok(Term::Automaton(Box::new(nfa)))
}

pub(super) fn words(
    input: ParseStream<'_>,
    options: &Options,
    notes: &mut Notes,
) -> syn::Result<Term> {
    let (span, budget) = (input.span(), options.budget());
    let check = |states| budget.check_nfa_states(states).map_err(|error| too_large(span, error));
    let kind = if options.bytes { Kind::ByteWords } else { Kind::Words };
    let mut entries = entries(input, kind)?;
    let list = syntax::words::word_list(&mut entries, options)?;
    entries.note(notes);
    let unit = if list.folding() == Folding::Unicode { Unit::Char } else { list.unit() };
    check(list.words().len())?;
    if options.is_ordered() && !options.unambiguous {
        let mut symbols = 0;
        for word in list.words().iter().filter_map(|word| unit.decode(word)) {
            symbols += word.len();
            check(symbols)?;
        }
        let folded = |symbol| {
            let set = SymbolSet::single(symbol).fold(list.folding());
            if unit == list.unit() { Expr::Symbols(set) } else { encode_set(&set) }
        };
        let spell =
            |word: &Vec<u8>| Expr::concat(unit.decode(word).into_iter().flatten().map(folded));
        return Ok(Term::Expr(Expr::union(list.words().iter().map(spell))));
    }

    let mut trie = Nfa::new(unit);
    let root = trie.add_state();
    trie.add_start(root);
    let mut sorted: Vec<&Vec<u8>> = list.words().iter().collect();
    sorted.arrange();
    let mut cases = Map::new();
    // The states along the word before, which shares the longest prefix with this one.
    let mut path: Vec<(u32, StateId)> = Vec::new();
    for word in sorted.into_iter().filter_map(|word| unit.decode(word)) {
        check(trie.state_count())?;
        let shared = path.iter().zip(&word).take_while(|(step, symbol)| step.0 == **symbol).count();
        path.truncate(shared);
        let mut at = path.last().map_or(root, |step| step.1);
        for &symbol in &word[shared..] {
            let next = trie.add_state();
            let set =
                cases.or_insert_with(symbol, || SymbolSet::single(symbol).fold(list.folding()));
            trie.connect(at, set, next);
            path.push((symbol, next));
            at = next;
        }
        trie.accept(at);
    }
    Ok(Term::Automaton(Box::new(trie)))
}

fn entries(input: ParseStream<'_>, kind: Kind) -> syn::Result<Entries> {
    let entries = Entries::parse(input, kind)?;
    input.parse::<Option<syn::Token![,]>>()?;
    if !input.is_empty() {
        return Err(syntax::error(input.span(), "expected `)`", "put several entries in `[...]`"));
    }
    Ok(entries)
}
