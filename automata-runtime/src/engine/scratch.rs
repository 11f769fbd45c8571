//! Scratch space whose size is only known at run time.

/// Calls `work` with `words` zeros, on the stack. With a heap, more than 256 KB comes from there instead,
/// since a thread's stack may not have it.
pub(crate) fn with_zeros(words: usize, work: &mut dyn FnMut(&mut [u64])) {
    #[inline(never)]
    fn on_stack<const N: usize>(words: usize, work: &mut dyn FnMut(&mut [u64])) {
        work(&mut [0; N][..words]);
    }
    macro_rules! sizes {
        ($($bits:literal)*) => {$(
            if words <= 1 << $bits {
                return on_stack::<{ 1 << $bits }>(words, work);
            }
        )*};
    }
    sizes!(6 8 10 12 13 14 15);
    #[cfg(feature = "alloc")]
    work(&mut alloc::vec![0; words]);
    #[cfg(not(feature = "alloc"))]
    {
        sizes!(16 17 18 20 22);
        on_stack::<{ 1 << 24 }>(words, work);
    }
}
