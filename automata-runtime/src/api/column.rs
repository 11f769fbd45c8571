//! One answer for each row of a column of strings.

use core::fmt;
use core::iter::FusedIterator;

use crate::kernels::column::{BATCH, Bounds, Verdicts};
use crate::kernels::simd::first_bits;

/// The type of the offsets of a column: `i32`, `i64` or `usize`.
pub trait Offset: sealed::Offset {}

mod sealed {
    pub trait Offset: Copy + core::fmt::Display {
        /// A negative one becomes larger than any length.
        fn position(self) -> usize;
    }
}

macro_rules! offsets {
    ($($kind:ty),*) => {$(
        impl Offset for $kind {}

        impl sealed::Offset for $kind {
            #[inline(always)]
            fn position(self) -> usize {
                usize::try_from(self as i64 as u64).unwrap_or(usize::MAX)
            }
        }
    )*};
}

offsets!(i32, i64, usize);

/// An answer for each row of a column, in order. It needs no heap, and decides 64 rows at a time.
///
/// A column is laid out as a string array of Arrow is: row `n` is `values[offsets[n]..offsets[n + 1]]`.
///
/// ```
/// use automata::{Column, regex};
///
/// fn count(answers: impl Column) -> usize {
///     answers.filter(|&yes| yes).count()
/// }
/// let (values, offsets) = (b"12noon7", [0, 2, 6, 7]);
/// assert!(regex!("[0-9]+").accepts_column(values, &offsets).eq([true, false, true]));
/// assert_eq!(count(regex!("o").is_match_column(values, &offsets)), 1);
/// ```
pub trait Column: ExactSizeIterator<Item = bool> + FusedIterator + Clone + fmt::Debug {}

#[derive(Clone)]
#[must_use = "iterators are lazy"]
struct Answers<'a, O, B, R> {
    values: &'a [u8],
    /// Those of the rows after the current batch.
    offsets: &'a [O],
    /// The `left` answers of that batch that are still to come, from the lowest bit on.
    bits: u64,
    left: usize,
    by_batch: B,
    by_row: R,
}

/// `by_batch` gets the values and the bounds of some rows, and `by_row` each row that it leaves undecided.
#[inline(always)]
pub(super) fn column<'a, O: Offset, B, R>(
    values: &'a [u8],
    offsets: &'a [O],
    by_batch: B,
    by_row: R,
) -> impl Column
where
    B: Fn(&[u8], &Bounds) -> Verdicts + Clone,
    R: Fn(&[u8]) -> bool + Clone,
{
    Answers { values, offsets, bits: 0, left: 0, by_batch, by_row }
}

impl<O: Offset, B: Fn(&[u8], &Bounds) -> Verdicts, R: Fn(&[u8]) -> bool> Answers<'_, O, B, R> {
    /// The answers for the rows of `offsets`, which are 1 to 64. It takes no `&mut self`, so the iterator can stay in registers.
    #[inline(never)]
    fn batch(values: &[u8], offsets: &[O], by_batch: B, by_row: R) -> u64 {
        let mut padded;
        let full = match offsets.first_chunk::<{ BATCH + 1 }>() {
            Some(full) => full,
            None => {
                padded = [offsets[offsets.len() - 1]; BATCH + 1];
                padded[..offsets.len()].copy_from_slice(offsets);
                &padded
            }
        };
        let (rows, mut bounds, mut signs) = (offsets.len() - 1, [0; BATCH + 1], 0);
        bounds.iter_mut().zip(full).for_each(|(bound, offset)| *bound = offset.position());
        // With no top bit in either, a difference has one only if it is negative.
        for row in 0..BATCH {
            signs |= bounds[row] | bounds[row + 1].wrapping_sub(bounds[row]);
        }
        if signs > isize::MAX as usize || bounds[rows] > values.len() {
            refuse(offsets, values.len());
        }
        let Verdicts { accepted, undecided } = by_batch(values, &bounds);
        let (mut bits, mut undecided) = (accepted & !undecided, undecided & first_bits(rows));
        while undecided != 0 {
            let row = undecided.trailing_zeros() as usize;
            bits |= u64::from(by_row(&values[bounds[row]..bounds[row + 1]])) << row;
            undecided &= undecided - 1;
        }
        bits
    }
}

#[cold]
fn refuse<O: Offset>(offsets: &[O], length: usize) -> ! {
    let is_wrong =
        |pair: &&[O]| pair[0].position() > pair[1].position() || pair[1].position() > length;
    let pair = offsets.windows(2).find(is_wrong).unwrap_or(offsets);
    panic!("a row of the column runs from {} to {}, in values of {length} bytes", pair[0], pair[1])
}

impl<O: Offset, B: Fn(&[u8], &Bounds) -> Verdicts + Clone, R: Fn(&[u8]) -> bool + Clone> Iterator
    for Answers<'_, O, B, R>
{
    type Item = bool;

    #[inline(always)]
    fn next(&mut self) -> Option<bool> {
        if self.left == 0 {
            self.left = self.offsets.len().checked_sub(1).filter(|&rows| rows > 0)?.min(BATCH);
            self.bits = Self::batch(
                self.values,
                &self.offsets[..=self.left],
                self.by_batch.clone(),
                self.by_row.clone(),
            );
            self.offsets = &self.offsets[self.left..];
        }
        let answer = self.bits & 1 == 1;
        (self.bits, self.left) = (self.bits >> 1, self.left - 1);
        Some(answer)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let rows = self.left + self.offsets.len().saturating_sub(1);
        (rows, Some(rows))
    }
}

impl<O, B, R> ExactSizeIterator for Answers<'_, O, B, R> where Self: Iterator {}

impl<O, B, R> FusedIterator for Answers<'_, O, B, R> where Self: Iterator {}

impl<O, B, R> Column for Answers<'_, O, B, R> where Self: Iterator<Item = bool> + Clone {}

impl<O, B, R> fmt::Debug for Answers<'_, O, B, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Column").finish_non_exhaustive()
    }
}
