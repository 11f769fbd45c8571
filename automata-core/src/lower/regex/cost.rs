//! What regex-syntax will spend on a pattern, since it draws on no budget itself.

use std::convert::Infallible;

use regex_syntax::ast::{
    self, Ast, ClassPerl, ClassPerlKind, ClassSetItem, ClassUnicode, ClassUnicodeKind, Flag, Flags,
};

const PATTERN: usize = 300;
const BYTE: usize = 60;
/// A class such as `\w`, which has hundreds of ranges.
const LARGE_CLASS: usize = 4_000;
/// Case folding visits every character of each range that holds a letter with cases.
const FOLDING_EVERYTHING: usize = 0x11_0000;

/// The steps for parsing `pattern`, and for its literals.
pub(super) fn of_text(pattern: &str) -> usize {
    BYTE.saturating_mul(pattern.len()).saturating_add(PATTERN)
}

/// The steps for building the classes of a pattern.
pub(super) fn of_classes(ast: &Ast, ignores_case: bool) -> usize {
    let Ok(steps) = ast::visit(ast, Counter { steps: 0, folds: ignores_case });
    steps
}

struct Counter {
    steps: usize,
    /// Whether case may be ignored here. It errs on the side of yes.
    folds: bool,
}

impl Counter {
    fn add(&mut self, building: usize, folding: usize) {
        self.steps = self.steps.saturating_add(building + if self.folds { folding } else { 0 });
    }

    fn set(&mut self, flags: &Flags) {
        self.folds |= flags.flag_state(Flag::CaseInsensitive) == Some(true);
    }

    fn perl(&mut self, class: &ClassPerl, folding: usize) {
        let is_word = class.kind == ClassPerlKind::Word;
        self.add(if is_word { LARGE_CLASS } else { LARGE_CLASS / 10 }, folding);
    }

    fn unicode(&mut self, class: &ClassUnicode, is_wide: bool) {
        let is_any = matches!(&class.kind, ClassUnicodeKind::Named(name) if name.eq_ignore_ascii_case("any"));
        self.add(LARGE_CLASS, folding(is_wide || is_any));
    }
}

fn folding(is_wide: bool) -> usize {
    if is_wide { FOLDING_EVERYTHING } else { 10 * LARGE_CLASS }
}

/// A class is folded before it is negated, so a negation is dear only inside brackets.
impl ast::Visitor for Counter {
    type Output = usize;
    type Err = Infallible;

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.steps)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Flags(flags) => self.set(&flags.flags),
            Ast::Group(group) => group.flags().into_iter().for_each(|flags| self.set(flags)),
            Ast::Literal(_) => self.add(0, BYTE),
            Ast::ClassPerl(class) => self.perl(class, 0),
            Ast::ClassUnicode(class) => self.unicode(class, false),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Range(range) => {
                self.add(0, range.end.c as usize - range.start.c as usize)
            }
            ClassSetItem::Perl(class) if class.kind == ClassPerlKind::Word => {
                self.perl(class, folding(false))
            }
            ClassSetItem::Perl(class) => {
                self.perl(class, usize::from(class.negated) * folding(true))
            }
            ClassSetItem::Unicode(class) => self.unicode(class, class.is_negated()),
            ClassSetItem::Ascii(class) if class.negated => self.add(0, folding(true)),
            ClassSetItem::Bracketed(class) if class.negated => self.add(0, folding(true)),
            _ => {}
        }
        Ok(())
    }
}
