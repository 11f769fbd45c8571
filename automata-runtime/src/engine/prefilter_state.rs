//! Turning a prefilter off while it does not pay.

/// Keeps count of the time lost on false candidates. The unit is the time in which the engine reads one
/// byte without the prefilter, so each byte that the prefilter skips earns one unit back.
#[derive(Clone, Copy, Default)]
pub(crate) struct PrefilterState {
    debt: usize,
    /// The position at which `debt` was last brought up to date.
    updated_at: usize,
    /// The prefilter is off before this position.
    pub(crate) off_until: usize,
    /// For how many bytes it was last turned off.
    pause: usize,
}

impl PrefilterState {
    const MAX_DEBT: usize = 1024;
    const FIRST_PAUSE: usize = 4 << 10;
    const LONGEST_PAUSE: usize = 256 << 10;

    /// Records `cost` for a false candidate at `at`.
    #[inline]
    pub(crate) fn charge(&mut self, at: usize, cost: usize) {
        if at < self.off_until {
            return;
        }
        self.debt = self.debt.saturating_sub(at.saturating_sub(self.updated_at)) + cost;
        self.updated_at = at;
        if self.debt > Self::MAX_DEBT {
            // A prefilter that fails again soon after a pause gets a longer one.
            let fails_again = at - self.off_until < self.pause;
            self.pause = if fails_again {
                Self::LONGEST_PAUSE.min(2 * self.pause)
            } else {
                Self::FIRST_PAUSE
            };
            (self.debt, self.off_until) = (0, at + self.pause);
        }
    }
}
