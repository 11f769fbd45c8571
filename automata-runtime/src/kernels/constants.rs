//! Taking one value out of a constant array, with no branch.

use core::mem::ManuallyDrop;

/// The item at `index`. The others are forgotten, so a constant array is read where it is.
///
/// A `match` would do the same, but once inlined it stays a jump that the processor guesses wrong.
#[inline(always)]
pub fn pick<T, const N: usize>(items: ManuallyDrop<[T; N]>, index: usize) -> Option<T> {
    match items.get(index) {
        // SAFETY: the array is owned, and is neither used again nor dropped, so this is a move.
        Some(item) => Some(unsafe { core::ptr::read(item) }),
        None => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn picking_moves_one_item_and_drops_none() {
        let cells = [1, 2, 3].map(core::cell::RefCell::new);
        let borrows = || ManuallyDrop::new(cells.each_ref().map(|cell| cell.borrow()));
        assert_eq!(pick(borrows(), 1).as_deref(), Some(&2));
        assert_eq!(cells.each_ref().map(|it| it.try_borrow_mut().is_ok()), [false, true, false]);
        for index in 0..5 {
            assert_eq!(
                pick(borrows(), index).map(|it| *it),
                cells.get(index).map(|it| *it.borrow())
            );
        }
    }
}
