//! Operations on 64 bytes at once, and the choice among their implementations.

pub(super) use automata_tables::prefilter::PROBE;

/// A value of a type with this trait proves that the processor has its instructions.
///
/// # Safety
///
/// [`Picked`] relies on `scale` keeping to its limit, and on `store` giving the vector's bytes.
pub(crate) unsafe trait Simd: Copy {
    type Vector: Copy;
    /// Loads can be cut short at no cost, and look-ups take one instruction.
    const IS_WIDE: bool;

    fn load(self, bytes: &[u8; 64]) -> Self::Vector;
    /// The first 64 of `bytes`, filled up with zeros.
    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Self::Vector {
        let mut padded = [0; 64];
        let count = bytes.len().min(64);
        padded[..count].copy_from_slice(&bytes[..count]);
        self.load(&padded)
    }
    /// The four side by side.
    #[inline(always)]
    fn load_quarters(self, quarters: [&[u8; 16]; 4]) -> Self::Vector {
        self.load(part([*quarters[0], *quarters[1], *quarters[2], *quarters[3]].as_flattened(), 0))
    }
    fn store(self, vector: Self::Vector) -> [u8; 64];
    /// `vector` without its first `count` bytes, which are fewer than 16, and filled up with zeros.
    fn slide(self, vector: Self::Vector, count: usize) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    // Masks have a bit for each byte.
    fn nonzero(self, vector: Self::Vector) -> u64;
    fn above_ascii(self, vector: Self::Vector) -> u64;
    fn equal(self, vector: Self::Vector, byte: u8) -> u64;
    fn at_least(self, vector: Self::Vector, byte: u8) -> u64;

    /// `then` where `key` is `byte`, and `otherwise` elsewhere.
    fn select(
        self,
        key: Self::Vector,
        byte: u8,
        then: Self::Vector,
        otherwise: Self::Vector,
    ) -> Self::Vector;
    /// `radix * first + second` for each pair of bytes, all of which are below 128, in 16 bits.
    fn pairs(self, vector: Self::Vector, radix: u8) -> Self::Vector;
    /// The two halves of `vector`, with each byte in 16 bits.
    fn widen(self, vector: Self::Vector) -> [Self::Vector; 2];
    /// Each 16-bit number times `factor`, and at most `limit`.
    fn scale(self, vector: Self::Vector, factor: u16, limit: u16) -> Self::Vector;

    /// Looks up the low six bits of each byte.
    fn lookup64(self, table: &[u8; 64], vector: Self::Vector) -> Self::Vector;
    /// Every byte is below 128.
    fn lookup128(self, table: &[u8; 128], vector: Self::Vector) -> Self::Vector;
    fn lookup256(self, table: &[u8; 256], vector: Self::Vector) -> Self::Vector;
    /// At least the bucket bits of each byte. Without `HIGH`, those of 127 serve all above it.
    fn probe<const HIGH: bool>(self, record: &[u8; PROBE], vector: Self::Vector) -> Self::Vector;
    /// The bucket bits of each byte, in a probe that goes by the low four bits.
    #[inline(always)]
    fn probe_nibble(self, record: &[u8; PROBE], vector: Self::Vector) -> Self::Vector {
        self.lookup64(part(record, 0), vector)
    }
    /// Nonzero for the bytes in a set, given as bit `high nibble % 8` of `halves[high bit][low nibble]`.
    fn members(self, halves: [&[u8; 16]; 2], vector: Self::Vector) -> Self::Vector;
    /// Nonzero for the ASCII bytes that `list` has at the index of their low four bits.
    fn listed(self, list: &[u8; 16], vector: Self::Vector) -> Self::Vector;

    /// A bit for each of 32 `bytes` that is in a set, given as for [`members`](Self::members).
    #[inline(always)]
    fn member_bits(self, halves: [&[u8; 16]; 2], bytes: [&[u8; 16]; 2]) -> u32 {
        self.nonzero(
            self.members(halves, self.load_quarters([bytes[0], bytes[1], bytes[0], bytes[1]])),
        ) as u32
    }

    /// The state that `rows` lead to in turn. `W` is 16, 32 or 64, and states are below it.
    fn apply<const W: usize>(self, rows: [&[u8; W]; 8], state: u8) -> u8;
}

/// The operations that only pay with masks on every instruction.
pub(crate) trait WideSimd: Simd {
    /// The bytes of `vector` at the bits of `mask`, moved to the front, and then zeros.
    fn compress(self, vector: Self::Vector, mask: u64) -> Self::Vector;
    /// `then` at the bits of `mask`, and `otherwise` elsewhere.
    fn blend(self, mask: u64, then: Self::Vector, otherwise: Self::Vector) -> Self::Vector;
    /// The bytes from the seventeenth on, and then the first sixteen.
    fn advance(self, vector: Self::Vector) -> Self::Vector;
    /// The bytes of `vector` at the bits of `mask`, and zeros elsewhere.
    fn keep(self, vector: Self::Vector, mask: u64) -> Self::Vector;
}

/// Room for the offsets of 32 rows.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Offsets([u8; 64]);

/// `N` lists of 32 rows of `W` bytes, picked from a table. Their bounds are checked all at once.
pub(crate) struct Picked<'a, const W: usize, const N: usize> {
    /// Each offset is at most `last`, which is at most the length of `cells` less `W`.
    lists: [Offsets; N],
    last: u16,
    cells: &'a [u8],
}

impl<'a, const W: usize, const N: usize> Picked<'a, W, N> {
    #[inline(always)]
    pub(crate) fn new(cells: &'a [u8]) -> Self {
        let last = cells.len().checked_sub(W).expect("a table has a row").min(u16::MAX.into());
        Self { lists: [Offsets([0; 64]); N], last: last as u16, cells }
    }

    /// Picks the rows with the 16-bit numbers in `indices`, or the last row for those past it.
    #[inline(always)]
    pub(crate) fn pick<S: Simd>(&mut self, simd: S, list: usize, indices: S::Vector) {
        self.lists[list % N].0 = simd.store(simd.scale(indices, W as u16, self.last));
    }

    /// The row with this number, counted through all lists.
    #[inline(always)]
    pub(crate) fn one(&self, index: usize) -> &'a [u8; W] {
        assert!(index < 32 * N);
        // SAFETY: the lists are 32 aligned offsets each, with nothing between them. A row at such an offset lies
        // within `cells`, by the limit `last`.
        unsafe {
            let offset = u16::from_le(self.lists.as_ptr().cast::<u16>().add(index).read());
            &*self.cells.as_ptr().add(offset.into()).cast()
        }
    }

    /// Rows `8 * eighth` to `8 * eighth + 7` of a list. With `STORED`, the offsets are read from memory one by
    /// one, which is faster if they were put there a while ago.
    #[inline(always)]
    pub(crate) fn eight<const STORED: bool>(&self, list: usize, eighth: usize) -> [&'a [u8; W]; 8] {
        let offsets = part::<16>(&self.lists[list % N].0, 16 * eighth);
        let mut rows = [part(self.cells, 0); 8];
        for (index, row) in rows.iter_mut().enumerate() {
            // SAFETY: the two bytes lie in `offsets` and are aligned, as `Offsets` is. A
            // row at such an offset lies within `cells`, by the limit `last`.
            *row = unsafe {
                let offset = if STORED {
                    u16::from_le(offsets.as_ptr().cast::<u16>().add(index).read_volatile())
                } else {
                    (u64::from_le_bytes(*part(offsets, index / 4 * 8)) >> (index % 4 * 16)) as u16
                };
                &*self.cells.as_ptr().add(offset.into()).cast()
            };
        }
        rows
    }
}

/// Evaluates `$vector` with the best [`Simd`] bound to `$simd`, or `$portable` if there is none.
/// After `wide`, only a [`WideSimd`] will do.
macro_rules! dispatch {
    (wide $($arms:tt)*) => { dispatch!([avx512::Avx512] [] $($arms)*) };
    ($simd:ident $($arms:tt)*) => {
        dispatch!([avx512::Avx512, avx2::Avx2] [neon::Neon] $simd $($arms)*)
    };
    ([$($x86:tt)*] [$($arm:tt)*] $simd:ident => $vector:expr, _ => $portable:expr $(,)?) => {
        'chosen: {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            dispatch!(@each 'chosen [$($x86)*] $simd => $vector);
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            dispatch!(@each 'chosen [$($arm)*] $simd => $vector);
            $portable
        }
    };
    (@each $label:lifetime [$($module:ident::$kind:ident),*] $simd:ident => $vector:expr) => {{
        let _cpu = $crate::kernels::cpu::Cpu::detect();
        $(if let Some($simd) = $crate::kernels::$module::$kind::new(_cpu) {
            break $label $simd.run(#[inline(always)] move || $vector);
        })*
    }};
}
pub(crate) use dispatch;

/// Wraps methods whose bodies need nothing but the instructions that `self` proves, and whose only
/// pointers come from references to arrays of the size that is loaded or stored.
macro_rules! proved {
    ($(fn $name:ident $(<const $constant:ident: $kind:ty>)? ($($parameters:tt)*) $(-> $result:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name $(<const $constant: $kind>)? ($($parameters)*) $(-> $result)? {
            // SAFETY: `self` exists only if the processor has these instructions. Loads and stores
            // are unaligned, and span exactly the array that their pointer was made from.
            unsafe { $body }
        }
    )*};
}
pub(crate) use proved;

/// The `N` bytes of `record` at `at`.
#[inline(always)]
pub(crate) fn part<const N: usize>(record: &[u8], at: usize) -> &[u8; N] {
    &record[at..at + N].as_chunks().0[0]
}

/// Each byte is its own index.
pub(super) const INDICES: [u8; 80] = {
    let (mut bytes, mut at) = ([0; 80], 0);
    while at < 80 {
        (bytes[at], at) = (at as u8, at + 1);
    }
    bytes
};

/// A mask of the first `count` bytes.
#[inline(always)]
pub(crate) fn first_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// `count` bytes of ones, and then zeros. `count` is at most 64.
#[inline(always)]
pub(crate) fn first_bytes(count: usize) -> &'static [u8; 64] {
    const ONES: [u8; 128] = {
        let mut bytes = [0; 128];
        *bytes.first_chunk_mut().unwrap() = [u8::MAX; 64];
        bytes
    };
    part(&ONES, 64 - count)
}

#[cfg(test)]
mod tests {
    use super::Simd;

    #[test]
    fn a_partial_load_gives_the_bytes_and_then_zeros() {
        let source: [u8; 70] = core::array::from_fn(|at| 200 - at as u8);
        for length in 0..=source.len() {
            let expected: [u8; 64] =
                core::array::from_fn(|at| if at < length { source[at] } else { 0 });
            let loaded: [u8; 64] = dispatch! {
                simd => simd.store(simd.load_partial(&source[..length])),
                _ => return,
            };
            assert_eq!(loaded, expected, "{length} bytes");
        }
    }

    #[test]
    fn a_slide_drops_the_first_bytes() {
        let source: [u8; 64] = core::array::from_fn(|at| 200 - at as u8);
        for count in 0..16 {
            let expected = core::array::from_fn(|at| source.get(at + count).copied().unwrap_or(0));
            let slid: [u8; 64] = dispatch! {
                simd => simd.store(simd.slide(simd.load(&source), count)),
                _ => return,
            };
            assert_eq!(slid, expected, "{count} bytes");
        }
    }
}
