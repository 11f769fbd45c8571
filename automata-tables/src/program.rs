//! An NFA as instructions, for patterns whose DFA would be too large.
//!
//! It is Thompson's construction, except that a repetition of one class is one instruction, whatever its counts.
//! A simulation numbers its states as if the counts were spelled out.

use crate::blob::{U32s, U64s};
use crate::classes::Classes;
use crate::utf8::{is_continuation, lead_of};

layout! {
    pub struct Program<'a>: version 2 {
        /// Its symbols are characters, and not bytes.
        pub is_text: bool,
        pub start: u32,
        /// The number of states, with one for each count.
        pub states: usize,
        /// Each is what [`Instruction::record`] gives. Their states ascend.
        pub code: &'a [[[u8; 4]; 6]],
        /// For each [`SWITCH`], the instruction for each byte.
        pub switches: U32s<'a>,
        /// The labels and the guards, as bits. A label has here those of its symbols that are one byte.
        pub sets: &'a [[u8; 32]],
        /// The classes of each label: where its words lie in `class_bits`, how many words of zeros come before
        /// them, and how many they are.
        pub class_spans: &'a [[[u8; 4]; 3]],
        pub class_bits: U64s<'a>,
        /// The label of the word characters, if an assertion needs them, or else 0.
        pub word_label: u32,
        /// Characters above ASCII need their classes.
        pub decodes: bool,
        /// Those, unless the program is given the classes of another table.
        pub classes: Option<Classes<'a>>,
    }
}

optional!(Program);

/// Reads one symbol of the label `argument`.
pub const SYMBOL: u8 = 0;
/// Reads `min` to `max` of them, where `next` could not go on from fewer than there are.
pub const POSSESSIVE: u8 = 1;
/// Reads `min` to `max` of them, and prefers more.
pub const GREEDY: u8 = 2;
/// Reads `min` to `max` of them, and prefers fewer.
pub const LAZY: u8 = 3;
/// An assertion. Bit `8 * before + after` of `min` and `max` together says whether it holds between two [`Side`]s.
pub const LOOK: u8 = 4;
/// Stores the position in the register `argument`, if there is such a register.
pub const TAG: u8 = 5;
/// Goes on with the instruction `argument`, or else with `next`.
pub const SPLIT: u8 = 6;
/// `switches[argument + byte]` does what `next` does when that byte comes, without the alternatives that it rules out.
pub const SWITCH: u8 = 7;
/// The pattern `argument` has matched.
pub const ACCEPT: u8 = 8;

/// The `max` of a repetition that has none.
pub const UNBOUNDED: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub struct Instruction {
    pub operation: u8,
    /// A match ends here, whatever follows.
    pub accepts: bool,
    /// The set of the bytes with which a match can go on from here.
    pub guard: u32,
    pub argument: u32,
    pub next: u32,
    pub min: u32,
    pub max: u32,
    /// Its first state. A repetition has one more for each count that makes a difference.
    pub state: u32,
}

impl Instruction {
    pub fn record(self) -> [[u8; 4]; 6] {
        let head = self.operation as u32 | (self.accepts as u32) << 7 | self.guard << 8;
        let Self { argument, next, min, max, state, .. } = self;
        let le = u32::to_le_bytes;
        [le(head), le(argument), le(next), le(min), le(max), le(state)]
    }

    #[inline(always)]
    pub const fn reads(&self) -> bool {
        self.operation <= LAZY
    }

    /// For the instruction `at`, which reads: the instruction and the count after one more symbol.
    #[inline(always)]
    pub const fn after_symbol(&self, at: u32, count: u32) -> (u32, u32) {
        if self.max == UNBOUNDED && count >= self.min {
            (at, count)
        } else if count + 1 < self.max {
            (at, count + 1)
        } else {
            (self.next, 0)
        }
    }
}

/// All that an assertion can tell about one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character outside ASCII.
    OtherWord,
    Other,
    /// Not valid UTF-8.
    Invalid,
}

impl Side {
    pub const ALL: [Side; 7] = {
        use Side::*;
        [Edge, LineFeed, CarriageReturn, AsciiWord, OtherWord, Other, Invalid]
    };

    pub fn is_word(self) -> bool {
        matches!(self, Side::AsciiWord | Side::OtherWord)
    }

    #[inline(always)]
    pub fn of_ascii(byte: u8) -> Self {
        const SIDES: [Side; 128] = {
            let (mut sides, mut byte) = ([Side::Other; 128], 0u8);
            while byte < 128 {
                sides[byte as usize] = match byte {
                    b'\n' => Side::LineFeed,
                    b'\r' => Side::CarriageReturn,
                    b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Side::AsciiWord,
                    _ => Side::Other,
                };
                byte += 1;
            }
            sides
        };
        SIDES[usize::from(byte % 128)]
    }
}

/// The byte and the bit of a set that stand for `byte`. In this order, a vector shuffle can test many bytes at once.
#[inline(always)]
pub fn place_in_set(byte: u8) -> (usize, u8) {
    (usize::from(byte & 15 | byte >> 7 << 4), byte >> 4 & 7)
}

#[inline(always)]
pub fn contains(set: &[u8; 32], byte: u8) -> bool {
    let (index, bit) = place_in_set(byte);
    set[index] >> bit & 1 == 1
}

impl<'a> Program<'a> {
    /// Gives it these `classes`, if it needs some and has none.
    pub const fn sharing(mut self, classes: Option<Classes<'a>>) -> Self {
        if self.decodes && self.classes.is_none() {
            self.classes = classes;
        }
        self
    }

    #[inline(always)]
    pub const fn instruction(&self, at: u32) -> Instruction {
        let [head, argument, next, min, max, state] = self.code[at as usize];
        Instruction {
            operation: head[0] & 0x7F,
            accepts: head[0] >= 0x80,
            guard: u32::from_le_bytes(head) >> 8,
            argument: u32::from_le_bytes(argument),
            next: u32::from_le_bytes(next),
            min: u32::from_le_bytes(min),
            max: u32::from_le_bytes(max),
            state: u32::from_le_bytes(state),
        }
    }

    /// The instruction and the count that `state` stands for.
    pub const fn locate(&self, state: u32) -> (u32, u32) {
        let (mut low, mut high) = (0, self.code.len() as u32);
        while low + 1 < high {
            let middle = low.midpoint(high);
            if self.instruction(middle).state <= state { low = middle } else { high = middle }
        }
        (low, state - self.instruction(low).state)
    }

    /// The bytes with which a match can go on from the instruction `at`.
    #[inline(always)]
    pub fn guard(&self, at: u32) -> &'a [u8; 32] {
        &self.sets[self.instruction(at).guard as usize]
    }

    #[inline(always)]
    pub const fn has_class(&self, label: u32, class: u32) -> bool {
        let [offset, zeros, count] = self.class_spans[label as usize];
        let word = (class / 64).wrapping_sub(u32::from_le_bytes(zeros));
        word < u32::from_le_bytes(count)
            && self.class_bits.at((u32::from_le_bytes(offset) + word) as usize) >> (class % 64) & 1
                == 1
    }

    /// The length of the symbol at `at` if it is in `label`, or else 0.
    #[inline(always)]
    pub fn read(&self, label: u32, text: &[u8], at: usize) -> usize {
        match text.get(at) {
            Some(&byte) if contains(&self.sets[label as usize], byte) => 1,
            Some(0x80..) if self.is_text => self.read_char(label, text, at),
            _ => 0,
        }
    }

    #[inline(never)]
    fn read_char(&self, label: u32, text: &[u8], at: usize) -> usize {
        let symbol = self.classes.as_ref().and_then(|classes| classes.decode(text, at));
        symbol.filter(|symbol| self.has_class(label, symbol.0)).map_or(0, |symbol| symbol.1)
    }

    /// The length of any symbol that can be read at `at`.
    #[inline(always)]
    pub fn width(&self, text: &[u8], at: usize) -> usize {
        match (text.get(at), &self.classes) {
            (Some(0x80..), Some(classes)) if self.is_text => classes.read(text, at).1,
            _ => 1,
        }
    }

    /// Whether the assertion `look` holds at `at`.
    #[inline(always)]
    pub fn holds(&self, look: &Instruction, text: &[u8], at: usize) -> bool {
        let before = match text[..at].last() {
            None => Side::Edge,
            Some(&byte @ ..0x80) => Side::of_ascii(byte),
            // As in the regex crate, a stray continuation byte counts as the character before it.
            Some(&byte) if is_continuation(byte) => self.side(&text[..at], lead_of(text, at - 1)),
            Some(_) => self.side(&text[..at], at - 1),
        };
        let after = match text.get(at) {
            None => Side::Edge,
            Some(&byte @ ..0x80) => Side::of_ascii(byte),
            Some(_) => self.side(text, at),
        };
        (u64::from(look.min) | u64::from(look.max) << 32) >> (8 * before as u32 + after as u32) & 1
            == 1
    }

    /// The side of the character at `at`, where the byte beside the assertion is not ASCII.
    #[inline(never)]
    fn side(&self, text: &[u8], at: usize) -> Side {
        let Some(classes) = self.classes.as_ref().filter(|_| self.word_label != 0) else {
            return Side::Other;
        };
        let is_word = match classes.decode(text, at) {
            None => return Side::Invalid,
            Some((_, 1)) => Side::of_ascii(text[at]).is_word(),
            Some((class, _)) => self.has_class(self.word_label, class),
        };
        if is_word { Side::OtherWord } else { Side::Other }
    }
}
