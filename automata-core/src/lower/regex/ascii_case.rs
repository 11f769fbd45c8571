//! `ignore_case = "ascii"` for patterns, which the regex syntax has no flag for.
//!
//! Each set of characters gains the other case of its ASCII letters, before any negation.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, Flag, Literal, LiteralKind, Span,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

pub(super) fn fold(ast: &mut Ast) {
    visit(ast, &mut true);
}

/// `(?i)` and `(?-i)` both end the option's reach, to the end of their group.
fn visit(ast: &mut Ast, is_on: &mut bool) {
    match ast {
        Ast::Flags(flags) => *is_on &= flags.flags.flag_state(Flag::CaseInsensitive).is_none(),
        Ast::Group(group) => {
            let sets_case = group
                .flags()
                .is_some_and(|flags| flags.flag_state(Flag::CaseInsensitive).is_some());
            visit(&mut group.ast, &mut (*is_on && !sets_case));
        }
        Ast::Repetition(repetition) => visit(&mut repetition.ast, is_on),
        Ast::Alternation(list) => list.asts.iter_mut().for_each(|ast| visit(ast, is_on)),
        Ast::Concat(list) => list.asts.iter_mut().for_each(|ast| visit(ast, is_on)),
        Ast::ClassBracketed(class) if *is_on => fold_set(&mut class.kind),
        Ast::Literal(literal) if *is_on && literal.c.is_ascii_alphabetic() => {
            *ast = as_class(folded(ClassSetItem::Literal((**literal).clone())));
        }
        Ast::ClassUnicode(class) if *is_on => {
            *ast = as_class(folded(ClassSetItem::Unicode((**class).clone())))
        }
        _ => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => *item = folded(item.clone()),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn folded(mut item: ClassSetItem) -> ClassSetItem {
    let span = *item.span();
    let negated = match &mut item {
        ClassSetItem::Bracketed(class) => {
            fold_set(&mut class.kind);
            return item;
        }
        ClassSetItem::Union(union) => {
            union.items = std::mem::take(&mut union.items).into_iter().map(folded).collect();
            return item;
        }
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            negated
        }
        ClassSetItem::Literal(_) | ClassSetItem::Range(_) => false,
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return item,
    };
    let other_case = |letter: u8| {
        ClassSetItem::Literal(Literal {
            span,
            kind: LiteralKind::Verbatim,
            c: (letter ^ 0x20).into(),
        })
    };
    let mut items: Vec<_> = ascii_letters(&item).into_iter().map(other_case).collect();
    items.push(item);
    ClassSetItem::Bracketed(Box::new(bracketed(
        ClassSetItem::Union(ClassSetUnion { span, items }),
        negated,
        span,
    )))
}

fn bracketed(item: ClassSetItem, negated: bool, span: Span) -> ClassBracketed {
    ClassBracketed { span, negated, kind: ClassSet::Item(item) }
}

fn as_class(item: ClassSetItem) -> Ast {
    let span = *item.span();
    Ast::class_bracketed(bracketed(item, false, span))
}

/// A mistake in `item` is reported when the whole pattern is translated.
fn ascii_letters(item: &ClassSetItem) -> Vec<u8> {
    let mut letters =
        match Translator::new().translate("", &as_class(item.clone())).map(|hir| hir.into_kind()) {
            Ok(HirKind::Literal(literal)) => literal.0.to_vec(),
            Ok(HirKind::Class(Class::Unicode(class))) => class
                .iter()
                .flat_map(|range| range.start()..=range.end().min('z'))
                .map(|letter| letter as u8)
                .collect(),
            _ => Vec::new(),
        };
    letters.retain(u8::is_ascii_alphabetic);
    letters
}
