//! Writing what [`blob`](crate::blob) reads.

use alloc::vec::Vec;

use crate::blob::{ALIGNMENT, Present, U16s, U32s, U64s};
use crate::unicode::{SharedClasses, TwoByteCodes};

/// A table that `layout!` has declared.
pub(crate) trait Record {
    fn write_fields(&self, out: &mut Vec<u8>);
}

impl Record for Present {
    fn write_fields(&self, _: &mut Vec<u8>) {}
}

/// The type of a field.
pub(crate) trait Write {
    fn write(&self, out: &mut Vec<u8>);
}

pub(crate) fn blob(version: u32, table: &dyn Record) -> Vec<u8> {
    let mut out = version.to_le_bytes().to_vec();
    table.write_fields(&mut out);
    out
}

fn section(bytes: &[u8], out: &mut Vec<u8>) {
    bytes.len().write(out);
    if bytes.len() >= ALIGNMENT {
        out.resize(out.len().next_multiple_of(ALIGNMENT), 0);
    }
    out.extend_from_slice(bytes);
}

macro_rules! writes {
    ($([$($generics:tt)*] $type:ty: |$value:ident, $out:ident| $write:expr;)*) => {$(
        impl<$($generics)*> Write for $type {
            fn write(&self, $out: &mut Vec<u8>) {
                let $value = self;
                $write
            }
        }
    )*};
}

writes! {
    [] bool: |flag, out| u32::from(*flag).write(out);
    [] u8: |number, out| u32::from(*number).write(out);
    [] u32: |number, out| out.extend_from_slice(&number.to_le_bytes());
    [] usize: |size, out| u32::try_from(*size).expect("the limits keep tables below 4 GB").write(out);
    [] u64: |number, out| out.extend_from_slice(&number.to_le_bytes());
    [] [u64; 2]: |numbers, out| numbers.iter().for_each(|number| number.write(out));
    [] &[u8]: |bytes, out| section(bytes, out);
    [const N: usize] &[u8; N]: |bytes, out| section(*bytes, out);
    [const N: usize] &[[u8; N]]: |records, out| section(records.as_flattened(), out);
    [const N: usize] &[[[u8; 4]; N]]: |records, out| records.as_flattened().write(out);
    [] &[[u8; 2]; 256]: |records, out| section(records.as_flattened(), out);
    [] &str: |text, out| section(text.as_bytes(), out);
    [] U16s<'_>: |numbers, out| numbers.0.write(out);
    [] U32s<'_>: |numbers, out| numbers.0.write(out);
    [] U64s<'_>: |numbers, out| numbers.0.write(out);
    [] Option<SharedClasses<'_>>: |shared, out| {
        shared.map_or(0, |shared| shared.number).write(out);
        if let Some(shared) = shared {
            shared.has_two_bytes.write(out);
            section(shared.of_atom.as_flattened(), out);
        }
    };
    [] TwoByteCodes<'_>: |table, out| {
        table.number.write(out);
        if table.number == 0 {
            table.codes.write(out);
        }
    };
    [T: Record] Option<T>: |table, out| {
        table.is_some().write(out);
        table.iter().for_each(|table| table.write(out));
    };
    [T: Record] T: |table, out| {
        let mut fields = Vec::new();
        table.write_fields(&mut fields);
        section(&fields, out);
    };
}

macro_rules! encoders {
    ($($name:ident: $given:ty as $stored:ty;)*) => {$(
        /// `numbers` as a table stores them. Macros run unoptimized, where indexing beats an iterator.
        pub fn $name(numbers: &[$given]) -> Vec<[u8; size_of::<$stored>()]> {
            let mut stored = alloc::vec![[0; size_of::<$stored>()]; numbers.len()];
            let (records, mut index) = (&mut stored[..], 0);
            while index < numbers.len() {
                records[index] = (numbers[index] as $stored).to_le_bytes();
                index += 1;
            }
            stored
        }
    )*};
}

encoders! {
    le16: u32 as u16;
    le32: u32 as u32;
    le64: u64 as u64;
}
