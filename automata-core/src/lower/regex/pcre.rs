//! What PCRE and its kin have and the regex crate lacks, and what to write for it.

use regex_syntax::ast::{self, Ast, ErrorKind};

pub(crate) const TEST_CONTEXT: &str = "`^`, `$`, `\\b` and #[automaton(whole_words)] test context; otherwise match the context too and slice it off";

/// A problem and its way out.
type Advice = (&'static str, &'static str);

/// The ways in which each construct begins, with its problem and its way out.
#[rustfmt::skip]
const CONSTRUCTS: &[(&[&str], &str, &str)] = &[
    (&["(?=", "(?!", "(?<=", "(?<!"], "look-around (look-ahead and look-behind) is not supported", TEST_CONTEXT),
    (&["(?>"], "atomic groups are not supported", "write `(?:...)`; matching never backtracks, so that is as fast, but it may match where the atomic group would refuse to give text back"),
    (&["(?#"], "comments in brackets are not supported", "remove it, or begin the pattern with `(?x)` and write `# comment` up to the end of a line"),
    (&["(?|"], "branch reset groups are not supported", "write `(?:...)`, which matches the same text"),
    (&["(?'"], "a group's name cannot stand in quotes", "write `(?<name>...)`"),
    (&["(?("], "conditional groups are not supported", "write each case as an alternative, as in `<a>|a` for `(<)?a(?(1)>)`"),
    (&["(?&"], "this names no subpattern, and recursion and calls of groups are not supported", "define it with the option `subpattern name = \"...\"` of `regex!` or a lexer, or for nesting use `grammar!` with `depth` or `context_free`"),
    (&["(?R)", "(?P>", "(?0", "(?1", "(?2", "(?3", "(?4", "(?5", "(?6", "(?7", "(?8", "(?9", "(?+", "(?-1", r"\g<"], "recursion and calls of groups are not supported", "write the group out again, or for nesting use `grammar!` with `depth` or `context_free`"),
    (&["(*"], "verbs such as `(*SKIP)` and `(*UTF8)` are not supported", "remove it; Unicode is on already, and matching never backtracks"),
    (&[r"\0", r"\o"], "octal escapes are not supported", r"write the value in hexadecimal, as in `\x00` or `\x1B`"),
    (&["(?P=", r"\k", r"\g", r"\1", r"\2", r"\3", r"\4", r"\5", r"\6", r"\7", r"\8", r"\9"], "back-references are not supported: no finite automaton can match a backreference", "list the alternatives, or compare the parts after matching"),
    (&[r"\Q", r"\E"], r"quoting with `\Q...\E` is not supported", r"remove both, and put `\` before each special character between them"),
    (&[r"\h", r"\H"], r"`\h` and `\H` are not supported", r"write `[\t\p{Zs}]` for a horizontal space, and `[^\t\p{Zs}]` for anything else"),
    (&[r"\R"], r"`\R` is not supported", r"write `(?:\r\n|[\n-\r\x85\u2028\u2029])` for a line break"),
    (&[r"\N"], r"`\N` is not supported", r"write `[^\n]`, or for a named character its number, as in `\u{2014}`"),
    (&[r"\X"], r"`\X` is not supported", r"write `\P{M}\p{M}*` for a character with its combining marks"),
    (&[r"\Z"], r"`\Z` is not supported", r"write `\z` for the end of the text, or `\n?\z` to take a last line break too"),
    (&[r"\G"], r"`\G` is not supported", "begin the pattern with `^`, and search the rest of the text as a slice"),
    (&[r"\K"], r"`\K` is not supported", "remove it, and slice what comes before it off the match"),
    (&[r"\e", r"\c"], "this name of a control character is not supported", r"write its value, as in `\x1B` for `\e` or `\x01` for `\cA`"),
    (&["{,"], "a count needs its lower bound", "write `{0,n}`"),
];

pub(super) const POSSESSIVE: Advice = (
    "possessive quantifiers are not supported: as in the regex crate, this `+` repeats what is before it once more",
    "remove the `+`, since matching never backtracks, or write `(?:...)+` if you mean to repeat",
);

/// The advice for an error that comes of another dialect's habit.
pub(super) fn explain(pattern: &str, error: &ast::Error) -> Option<Advice> {
    let at = error.span().start.offset;
    let start = match error.kind() {
        ErrorKind::ClassEscapeInvalid if pattern[at..].starts_with(r"\b") => {
            return Some((r"`\b` cannot stand in a class", r"write `\x08` for a backspace"));
        }
        ErrorKind::UnsupportedLookAround
        | ErrorKind::UnsupportedBackreference
        | ErrorKind::EscapeUnrecognized => at,
        // These point into the construct.
        ErrorKind::FlagUnrecognized | ErrorKind::RepetitionMissing => pattern[..at].rfind('(')?,
        ErrorKind::RepetitionCountDecimalEmpty => pattern[..at].rfind('{')?,
        _ => return None,
    };
    let rest = Some(&pattern[start..]).filter(|_| at - start <= 3)?;
    let found = CONSTRUCTS.iter().find(|row| row.0.iter().any(|begin| rest.starts_with(begin)));
    found.map(|&(_, problem, help)| (problem, help))
}

/// The `+` of the first `*+`, `++`, `?+` or `{n}+` that stands outside classes and escapes.
pub(super) fn possessive(pattern: &str) -> Option<ast::Span> {
    struct Finder;

    impl ast::Visitor for Finder {
        type Output = ();
        type Err = ast::Span;

        fn finish(self) -> Result<(), ast::Span> {
            Ok(())
        }

        fn visit_pre(&mut self, ast: &Ast) -> Result<(), ast::Span> {
            let Ast::Repetition(outer) = ast else { return Ok(()) };
            match (&outer.op.kind, &*outer.ast) {
                (ast::RepetitionKind::OneOrMore, Ast::Repetition(_)) => Err(outer.op.span),
                _ => Ok(()),
            }
        }
    }

    // Few patterns need to be parsed again.
    ["*+", "++", "?+", "}+"].iter().find(|pair| pattern.contains(*pair))?;
    ast::visit(&ast::parse::Parser::new().parse(pattern).ok()?, Finder).err()
}
