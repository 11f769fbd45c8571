//! The tables of Unicode that all definitions in a program share.
//!
//! Each maps a character above ASCII to its atom: a set of characters that none of the table's properties
//! tells apart. A definition then needs only the class of each atom, and its exceptions.
//!
//! Generated source refers to a table by its number, so a table never changes. A later Unicode gets new
//! tables with new numbers. The test `shared_unicode` of `automata-core` derives them from the Unicode
//! Character Database, by way of regex-syntax.

use crate::blob::{Aligned, U16s, U32s};

/// A table has at most so many atoms.
pub const ATOMS: usize = 64;
/// Leaves hold this plus the atom, which makes them codes for narrowing too.
pub const FIRST_CODE: u8 = 0xC0;

layout! {
    pub struct Atoms<'a>: version 1 {
        /// The code of each character of two bytes, by its eleven bits.
        pub two_bytes: &'a [u8; 2048],
        /// So many atoms have such characters, and they come first.
        pub two_byte_atoms: usize,
        /// The leaf for each 64 longer characters, or a number past the last leaf where they are no valid
        /// ones. Those of three bytes come first, by code point.
        pub index: U16s<'a>,
        /// For each 4,096 characters of four bytes, which 64 entries of `index` are theirs.
        pub high_blocks: &'a [u8; 256],
        pub leaves: &'a [[u8; 64]],
        /// Each run of one atom, as 256 times its first character plus the atom. Surrogates have one.
        pub runs: U32s<'a>,
    }
}

/// Each is a static of its own, so a program gets only those that its definitions use.
macro_rules! frozen {
    ($($number:literal => $file:literal,)*) => {
        /// The numbers of all tables.
        pub const NUMBERS: &[u32] = &[$($number),*];

        /// The table with this number.
        pub const fn atoms(number: u32) -> &'static Atoms<'static> {
            match number {
                $($number => {
                    static BYTES: Aligned<{ include_bytes!($file).len() }> = Aligned(*include_bytes!($file));

                    static TABLE: Atoms<'static> = Atoms::load(&BYTES.0);
                    &TABLE
                })*
                _ => panic!("these tables were made by a later version of automata"),
            }
        }
    };
}

frozen! {
    // Unicode 16: `\d`, `\s`, and the two characters that fold to ASCII letters.
    1 => "16-small.bin",
    // Unicode 16: those, `\w`, the general categories, case, and the characters of identifiers.
    2 => "16-large.bin",
}

/// The classes of a definition by way of a shared table.
#[derive(Clone, Copy)]
pub struct SharedClasses<'a> {
    pub number: u32,
    pub(crate) atoms: &'static Atoms<'static>,
    /// That of `atoms`, one load nearer.
    two_bytes: &'static [u8; 2048],
    /// No character of two bytes is an exception.
    pub(crate) has_two_bytes: bool,
    pub(crate) of_atom: &'a [[u8; 2]; ATOMS],
}

impl<'a> SharedClasses<'a> {
    pub const fn new(number: u32, has_two_bytes: bool, of_atom: &'a [[u8; 2]; ATOMS]) -> Self {
        let atoms = atoms(number);
        Self { number, atoms, two_bytes: atoms.two_bytes, has_two_bytes, of_atom }
    }
}

/// These take a lead byte and its continuation bytes. `None` is for those that spell no character.
impl SharedClasses<'_> {
    #[inline(always)]
    pub(crate) const fn of_two(&self, lead: u8, last: u8) -> u32 {
        self.of_code(self.two_bytes[low_bits(lead & 0x1F, last)])
    }

    #[inline(always)]
    pub(crate) const fn of_three(&self, [lead, second, last]: [u8; 3]) -> Option<u32> {
        self.in_slot(low_bits(lead & 0xF, second), last)
    }

    pub(crate) const fn of_four(&self, [lead, second, third, last]: [u8; 4]) -> Option<u32> {
        let high @ 0x10..0x110 = low_bits(lead & 7, second) else { return None };
        self.in_slot(low_bits(self.atoms.high_blocks[high - 0x10], third), last)
    }

    #[inline(always)]
    const fn in_slot(&self, slot: usize, last: u8) -> Option<u32> {
        let (leaf, leaves) = (self.atoms.index.at(slot) as usize, self.atoms.leaves);
        if leaf < leaves.len() { Some(self.of_code(leaves[leaf][low_bits(0, last)])) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn of_code(&self, code: u8) -> u32 {
        u16::from_le_bytes(self.of_atom[code as usize - FIRST_CODE as usize]) as u32
    }
}

/// `high`, followed by the six bits that a continuation byte carries.
#[inline(always)]
const fn low_bits(high: u8, continuation: u8) -> usize {
    (high as usize) << 6 | (continuation & 0x3F) as usize
}

/// The codes of the characters of two bytes, for narrowing.
#[derive(Clone, Copy)]
pub struct TwoByteCodes<'a> {
    /// The shared table that they are part of, or 0.
    pub number: u32,
    pub codes: &'a [u8; 2048],
}

fields! {
    // This is the last field of `Classes`, and release 6e45f22 wrote none.
    [] Option<SharedClasses<'a>>: |reader| match if reader.is_done() { 0 } else { reader.number() } {
        0 => None,
        number => {
            let has_two_bytes = reader.number() != 0;
            Some(SharedClasses::new(number, has_two_bytes, &reader.records().as_chunks().0[0]))
        }
    };
    [] TwoByteCodes<'a>: |reader| match reader.number() {
        0 => TwoByteCodes { number: 0, codes: &reader.records()[0] },
        number => TwoByteCodes { number, codes: atoms(number).two_bytes },
    };
}
