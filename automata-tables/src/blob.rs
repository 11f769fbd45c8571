//! The container of every table, and the macro that declares one.
//!
//! A blob holds the version of its layout, the fields that decide answers in a fixed order, and then
//! any number of accelerators. A field is a little-endian number, or a section: a length and that many
//! bytes. An accelerator is a number that tells its kind, and a section.
//!
//! Users commit generated blobs, so there are two rules:
//!
//! - An accelerator only changes speed, and a reader steps over the kinds that it does not know. To
//!   change one, or a table inside one, give it a number that its layout has never used.
//! - To change the other fields of a released layout, raise its version, and keep a reader for the old
//!   one in the `layout1` module of `automata-runtime`. Where the new version only adds a last field that
//!   may be missing, `version 2 or 1` reads both.

use core::marker::PhantomData;

/// A section of at least this many bytes starts on a multiple of it.
pub(crate) const ALIGNMENT: usize = 64;

/// Puts a blob on a cache line. Only speed depends on it.
#[repr(C, align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// Declares a table: its struct, the `const fn`s that read it, and the code that writes it. Only a
/// table with a version can be a blob by itself. Each accelerator becomes an `Option`.
macro_rules! layout {
    ($(
        $(#[$doc:meta])*
        pub struct $name:ident<'a> $(: version $version:literal $(or $older:literal)?)? {
            $($(#[$field_doc:meta])* $visibility:vis $field:ident: $type:ty,)*
        }
        $(accelerators { $($(#[$kind_doc:meta])* $kind:literal => $extra:ident: $extra_type:ident,)* })?
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'a> {
            $($(#[$field_doc])* $visibility $field: $type,)*
            $($($(#[$kind_doc])* pub $extra: Option<$extra_type<'a>>,)*)?
        }

        impl<'a> $name<'a> {
            $(/// Reads a blob. A wrong one panics, which for generated code is while compiling.
            pub const fn load(bytes: &'a [u8]) -> Self {
                let version = $(if let [$older, ..] = bytes { $older } else)? { $version };
                Self::from_reader(&mut $crate::blob::Reader::open(bytes, version))
            }

            /// Writes a blob.
            #[cfg(any(test, feature = "write"))]
            #[allow(clippy::wrong_self_convention, reason = "a table is large")]
            pub fn to_blob(&self) -> alloc::vec::Vec<u8> {
                $crate::write::blob($version, self)
            })?

            /// The table with these fields and no accelerators.
            #[allow(clippy::too_many_arguments)]
            pub const fn plain($($field: $type),*) -> Self {
                Self { $($field,)* $($($extra: None,)*)? }
            }

            /// Reads the fields. If the layout has accelerators, the rest of `reader` is taken for them.
            pub const fn from_reader(reader: &mut $crate::blob::Reader<'a>) -> Self {
                #[allow(unused_mut)]
                let mut table = Self::plain($($crate::blob::Field::<$type>::read(reader)),*);
                $(while !reader.is_done() {
                    match (reader.number(), &mut $crate::blob::Reader::new(reader.section())) {
                        $(($kind, section) => table.$extra = Some($extra_type::from_reader(section)),)*
                        _ => {}
                    }
                })?
                table
            }
        }

        #[allow(dead_code, reason = "not every table is a field of another")]
        impl<'a> $crate::blob::Field<$name<'a>> {
            pub(crate) const fn read(reader: &mut $crate::blob::Reader<'a>) -> $name<'a> {
                $name::from_reader(&mut $crate::blob::Reader::new(reader.section()))
            }
        }

        #[cfg(any(test, feature = "write"))]
        impl<'a> $crate::write::Record for $name<'a> {
            fn write_fields(&self, out: &mut alloc::vec::Vec<u8>) {
                use $crate::write::Write;
                $(self.$field.write(out);)*
                $($(if let Some(accelerator) = &self.$extra {
                    u32::write(&$kind, out);
                    accelerator.write(out);
                })*)?
            }
        }
    )*};
}

/// A cursor in a blob.
pub struct Reader<'a> {
    rest: &'a [u8],
    length: usize,
}

impl<'a> Reader<'a> {
    pub(crate) const fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, length: bytes.len() }
    }

    /// Starts on a blob, which must have this version.
    pub const fn open(bytes: &'a [u8], version: u32) -> Self {
        let mut reader = Self::new(bytes);
        assert!(
            reader.number() == version,
            "these tables were made by a later version of automata"
        );
        reader
    }

    pub(crate) const fn is_done(&self) -> bool {
        matches!(self.rest, [])
    }

    /// Calls are slow in the compiler's interpreter, so this makes none.
    pub const fn number(&mut self) -> u32 {
        let [a, b, c, d, rest @ ..] = self.rest else { panic!("a table is cut short") };
        self.rest = rest;
        *a as u32 | (*b as u32) << 8 | (*c as u32) << 16 | (*d as u32) << 24
    }

    pub const fn section(&mut self) -> &'a [u8] {
        let length = self.number() as usize;
        if length == 0 {
            return &[];
        }
        if length >= ALIGNMENT {
            let offset = self.length - self.rest.len();
            self.rest = self.rest.split_at((ALIGNMENT - offset % ALIGNMENT) % ALIGNMENT).1;
        }
        let (section, rest) = self.rest.split_at(length);
        self.rest = rest;
        section
    }

    /// A section of records of `N` bytes each.
    pub const fn records<const N: usize>(&mut self) -> &'a [[u8; N]] {
        self.section().as_chunks().0
    }
}

/// Reads a field of type `T`. It stands in for a trait, whose methods could not be `const`.
pub(crate) struct Field<T>(PhantomData<T>);

macro_rules! fields {
    ($([$($generics:tt)*] $type:ty: |$reader:ident| $value:expr;)*) => {$(
        impl<'a, $($generics)*> $crate::blob::Field<$type> {
            pub(crate) const fn read($reader: &mut $crate::blob::Reader<'a>) -> $type {
                $value
            }
        }
    )*};
}

fields! {
    [] bool: |reader| reader.number() != 0;
    [] u8: |reader| reader.number() as u8;
    [] u32: |reader| reader.number();
    [] usize: |reader| reader.number() as usize;
    [] u64: |reader| reader.number() as u64 | (reader.number() as u64) << 32;
    [] &'a [u8]: |reader| reader.section();
    [const N: usize] &'a [u8; N]: |reader| &reader.records()[0];
    [const N: usize] &'a [[u8; N]]: |reader| reader.records();
    [const N: usize] &'a [[[u8; 4]; N]]: |reader| reader.records().as_chunks().0;
    [] &'a [[u8; 2]; 256]: |reader| &reader.records().as_chunks().0[0];
    [] &'a str: |reader| match str::from_utf8(reader.section()) {
        Ok(text) => text,
        Err(_) => panic!("a name in a table is not UTF-8"),
    };
}

/// Lets a field hold one of these tables or none.
macro_rules! optional {
    ($($name:ident),*) => {
        fields! {$(
            [] Option<$name<'a>>: |reader| match reader.number() {
                0 => None,
                _ => Some($crate::blob::Field::<$name<'a>>::read(reader)),
            };
        )*}
    };
}

/// An accelerator that says all that it has to by being there.
pub type Flag<'a> = Present;

#[derive(Clone, Copy)]
pub struct Present;

impl Present {
    pub(crate) const fn from_reader(_: &mut Reader<'_>) -> Self {
        Self
    }
}

/// Declares an enum that is stored as the number of its variant.
macro_rules! numbered {
    ($(#[$doc:meta])* pub enum $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$variant_doc])* $variant,)* }

        fields! { [] $name: |reader| [$($name::$variant),*][reader.number() as usize]; }

        #[cfg(any(test, feature = "write"))]
        impl $crate::write::Write for $name {
            fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                (*self as u32).write(out);
            }
        }
    };
}

macro_rules! numbers {
    ($($name:ident: $stored:ty as $read:ty;)*) => {$(
        /// An array of little-endian numbers of any alignment.
        #[derive(Clone, Copy, Default)]
        pub struct $name<'a>(pub &'a [[u8; size_of::<$stored>()]]);

        impl $name<'_> {
            #[inline(always)]
            pub const fn at(self, index: usize) -> $read {
                <$stored>::from_le_bytes(self.0[index]) as $read
            }

            #[inline(always)]
            pub const fn len(self) -> usize {
                self.0.len()
            }

            #[inline(always)]
            pub const fn is_empty(self) -> bool {
                self.0.is_empty()
            }
        }

        fields! { [] $name<'a>: |reader| $name(reader.records()); }
    )*};
}

numbers! {
    U16s: u16 as u32;
    U32s: u32 as u32;
    U64s: u64 as u64;
}

#[cfg(test)]
#[allow(dead_code)]
mod tests {
    layout! {
        pub struct Hint<'a> { bytes: &'a [u8], }
        pub struct Older<'a>: version 7 { answer: u32, } accelerators { 1 => gone: Hint, 2 => kept: Hint, }
        pub struct Newer<'a>: version 7 { answer: u32, } accelerators { 2 => kept: Hint, 3 => added: Hint, }
    }

    #[test]
    fn a_reader_steps_over_accelerators_that_it_does_not_know() {
        let (gone, kept) = (Some(Hint { bytes: &[1; 100] }), Some(Hint { bytes: &[2; 70] }));
        let blob = Older { answer: 42, gone, kept }.to_blob();
        let table = Newer::load(&blob);
        assert_eq!((table.answer, table.kept.unwrap().bytes), (42, &[2; 70][..]));
        assert!(table.added.is_none());
    }
}
