//! Regular expressions. JFLAP writes `+` for union, and `!` for the empty string.

use crate::source::diagnostic::Diagnostic;
use crate::source::jflap::Result;
use crate::source::jflap::xml::Element;

/// Each bracket is up to four of the 250 levels that the regex crate allows.
const MAX_DEPTH: usize = 60;
const EMPTY: [char; 3] = ['!', 'λ', 'ε'];

/// The expression in the syntax of the regex crate, which can find no fault in it.
pub fn pattern(root: Element<'_>, warnings: &mut Vec<Diagnostic>) -> Result<String> {
    let element = root.required("expression")?;
    let text = element.text();
    check(&text).map_err(|(at, problem, help)| element.error_at(at, problem, help))?;
    warnings.extend(doubts(&text).map(|(at, problem, help)| element.error_at(at, problem, help)));
    let mut pattern = String::new();
    for symbol in text.chars() {
        match symbol {
            '+' => pattern.push('|'),
            '*' if pattern.ends_with('*') => {}
            '(' | ')' | '*' | 'a'..='z' | 'A'..='Z' | '0'..='9' => pattern.push(symbol),
            _ if EMPTY.contains(&symbol) => pattern += "(?:)",
            _ => pattern += &format!("\\x{{{:X}}}", u32::from(symbol)),
        }
    }
    Ok(pattern)
}

/// A byte of the expression, what is wrong there, and the way out.
type Remark = (usize, String, &'static str);

fn check(text: &str) -> std::result::Result<(), Remark> {
    const FOR_EMPTY: &str = "write `!` for the empty string";
    const UNION: &str = "`+` is union, and lacks an operand";
    const FOR_UNION: &str = "write `aa*` for one or more `a`, and `a+!` for `a` or nothing";
    const EMPTY_JOINED: &str = "`!` is the empty string, which JFLAP does not join to anything";
    const ALONE: &str = "remove it, or give it a `+` of its own, as in `(a+!)b`";
    let fail = |at, problem: &str, help| Err((at, problem.to_owned(), help));
    let (mut open, mut previous) = (Vec::new(), None);
    for (at, symbol) in text.char_indices() {
        match (previous, symbol) {
            (None | Some('(' | '+'), '+') => return fail(at, UNION, FOR_UNION),
            (Some('+'), ')') => return fail(at - 1, UNION, FOR_UNION),
            (None | Some('(' | '+'), '*') => {
                return fail(at, "`*` has nothing to repeat", "put it after a symbol or a `)`");
            }
            (Some('('), ')') => return fail(at - 1, "these brackets are empty", FOR_EMPTY),
            (Some(before), '!') if !"(+".contains(before) => return fail(at, EMPTY_JOINED, ALONE),
            (Some('!'), _) if !")+*".contains(symbol) => return fail(at - 1, EMPTY_JOINED, ALONE),
            (_, '(') if open.len() == MAX_DEPTH => {
                let problem = format!("brackets nest more than {MAX_DEPTH} deep");
                return fail(at, &problem, "write it as a grammar or an automaton");
            }
            (_, '(') => open.push(at),
            (_, ')') if open.pop().is_none() => {
                return fail(at, "this bracket closes nothing", "remove it, or add a `(`");
            }
            _ => {}
        }
        previous = Some(symbol);
    }
    match (previous, open.pop()) {
        (None, _) => fail(0, "this expression is empty", FOR_EMPTY),
        (_, Some(at)) => fail(at, "this bracket is never closed", "add a `)`"),
        (Some('+'), _) => fail(text.len() - 1, UNION, FOR_UNION),
        _ => Ok(()),
    }
}

/// The first of each kind of symbol that is an operator, or nothing, in other notations.
fn doubts(text: &str) -> impl Iterator<Item = Remark> {
    type Test = fn(char) -> bool;
    let kinds: [(Test, _); 4] = [
        (char::is_whitespace, "remove it, unless it is meant"),
        (|symbol| "|∪".contains(symbol), "write `+` for union"),
        (|symbol| symbol == '[', "there are no classes; write `(a+b+c)` for `[a-c]`"),
        (|symbol| symbol == '?', "write `(a+!)` for `a?`"),
    ];
    kinds.into_iter().filter_map(|(is_doubtful, help)| {
        let (at, symbol) = text.char_indices().find(|&(_, symbol)| is_doubtful(symbol))?;
        Some((at, format!("as in JFLAP, {symbol:?} is an ordinary symbol"), help))
    })
}
