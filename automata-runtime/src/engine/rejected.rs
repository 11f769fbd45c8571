//! Why an input is not in a language.

use core::fmt::{self, Display, Formatter};

use automata_tables::classes::Classes;
use automata_tables::utf8::{Haystack, first_char};

/// The error of [`check`](crate::Recognizer::check).
///
/// ```
/// let error = automata::regex!("[0-9]+(px|em)").check("12pt").unwrap_err();
/// assert_eq!(error.offset(), 3);
/// assert_eq!(error.to_string(), "expected 'x' at byte 3, found 't'");
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rejected {
    offset: usize,
    found: Option<Symbol>,
    expected: Expected,
    may_end: bool,
    is_over_limit: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    Char(char),
    Byte(u8),
}

/// The first few ranges of the symbols that could have come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Expected {
    ranges: [(u32, u32); 6],
    count: u8,
    has_more: bool,
    is_text: bool,
}

impl Expected {
    pub(crate) fn new(is_text: bool) -> Self {
        Self { ranges: [(0, 0); 6], count: 0, has_more: false, is_text }
    }

    /// Adds a range above those so far. Returns whether there was room.
    pub(crate) fn add(&mut self, first: u32, last: u32) -> bool {
        let count = usize::from(self.count);
        let is_full = count == self.ranges.len();
        match self.ranges[..count].last_mut() {
            Some(range) if range.1 + 1 == first || (range.1, first) == (0xD7FF, 0xE000) => {
                range.1 = last
            }
            _ if is_full => self.has_more = true,
            _ => (self.ranges[count], self.count) = ((first, last), self.count + 1),
        }
        !self.has_more
    }

    fn symbol(&self, number: u32) -> Symbol {
        char::from_u32(number)
            .filter(|_| self.is_text)
            .map_or(Symbol::Byte(number as u8), Symbol::Char)
    }
}

impl Rejected {
    /// The error for a text that can go on at `offset` only with the classes that `is_expected` picks.
    #[cold]
    pub(crate) fn expecting(
        classes: &Classes<'_>,
        text: Haystack<'_>,
        offset: usize,
        is_expected: &dyn Fn(u32) -> bool,
        may_end: bool,
    ) -> Self {
        let mut expected = Expected::new(classes.is_text);
        classes.intervals_of(is_expected).all(|(first, last)| expected.add(first, last));
        Self::new(text.round_down(offset), &text.bytes[offset..], expected, may_end)
    }

    /// `rest` is the input from the rejected symbol on.
    pub(crate) fn new(offset: usize, rest: &[u8], expected: Expected, may_end: bool) -> Self {
        let character = first_char(rest).filter(|_| expected.is_text).map(Symbol::Char);
        Self {
            offset,
            found: character.or(rest.first().copied().map(Symbol::Byte)),
            expected,
            may_end,
            is_over_limit: false,
        }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn over_limit(offset: usize) -> Self {
        Self { is_over_limit: true, ..Self::new(offset, &[], Expected::new(false), false) }
    }

    /// Whether a recognizer with a stack gave up at [`offset`](Self::offset), past its limit of work.
    /// The input may then be in the language after all. A finite recognizer never gives up.
    pub fn is_over_limit(&self) -> bool {
        self.is_over_limit
    }

    /// Where the first symbol starts that nothing in the language can continue with, in bytes. It is
    /// the length of the input if that stops short.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl Display for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Symbol::Char(symbol) => write!(f, "{symbol:?}"),
            Symbol::Byte(byte) if byte.is_ascii() => write!(f, "b'{}'", byte.escape_ascii()),
            Symbol::Byte(byte) => write!(f, "{byte:#04X}"),
        }
    }
}

impl Display for Rejected {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_over_limit {
            return write!(f, "gave up at byte {}: the input takes too much work", self.offset);
        }
        let expected = &self.expected;
        let ranges = &expected.ranges[..usize::from(expected.count)];
        let extras = [(expected.has_more, "others"), (self.may_end, "the end of the input")];
        let extras = extras.iter().filter(|extra| extra.0);
        let total = ranges.len() + extras.clone().count();
        if total == 0 {
            return f.write_str("the language is empty, so no input is accepted");
        }
        let separator = |index| match index {
            0 => "expected ",
            index if index + 1 == total => " or ",
            _ => ", ",
        };
        for (index, &(first, last)) in ranges.iter().enumerate() {
            write!(f, "{}{}", separator(index), expected.symbol(first))?;
            if last > first {
                write!(f, "..={}", expected.symbol(last))?;
            }
        }
        for (index, extra) in extras.enumerate() {
            write!(f, "{}{}", separator(ranges.len() + index), extra.1)?;
        }
        write!(f, " at byte {}, found ", self.offset)?;
        match self.found {
            None => f.write_str("the end of the input"),
            Some(byte @ Symbol::Byte(_)) if expected.is_text => write!(f, "invalid UTF-8 ({byte})"),
            Some(symbol) => symbol.fmt(f),
        }
    }
}

impl fmt::Debug for Rejected {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Rejected({self})")
    }
}

impl core::error::Error for Rejected {}
