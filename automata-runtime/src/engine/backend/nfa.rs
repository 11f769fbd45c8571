//! A position automaton, simulated without determinization.

use automata_tables::nfa::PositionNfa;

use super::automaton::{Automaton, Searchable, members};

/// The state is a set of positions, in `W` 64-bit words. Most positions are followed by the next one, and all of those
/// advance in one shift; the others are looked up one by one.
#[derive(Clone, Copy)]
pub struct BitNfa<'a, const W: usize>(PositionNfa<'a>);

impl<'a, const W: usize> BitNfa<'a, W> {
    /// Reads the table.
    pub const fn load(bytes: &'a [u8]) -> Self {
        let table = PositionNfa::load(bytes);
        assert!(table.words <= W, "the state is too small for this automaton");
        Self(table)
    }

    #[inline(always)]
    const fn words(&self) -> usize {
        if W == 1 || self.0.words > W { W } else { self.0.words }
    }

    #[inline(always)]
    const fn add_followers(&self, list: usize, set: &mut [u64; W]) {
        let mut index = self.0.bounds.at(list) as usize;
        while index < self.0.bounds.at(list + 1) as usize {
            let position = self.0.follow.at(index) as usize;
            set[position / 64] |= 1 << (position % 64);
            index += 1;
        }
    }

    /// The start state.
    #[inline]
    pub const fn first(&self) -> [u64; W] {
        let mut set = [0; W];
        self.add_followers(self.0.tags.len(), &mut set);
        set
    }

    /// The state after `class`.
    #[inline]
    pub const fn next(&self, state: [u64; W], class: u32) -> [u64; W] {
        let mut next = [0; W];
        let (mut word, mut carry) = (0, 0);
        while word < self.words() {
            let active = state[word] & self.0.readers.at(class as usize * self.words() + word);
            let shifting = active & self.0.shifting.at(word);
            next[word] |= shifting << 1 | carry;
            carry = shifting >> 63;
            let mut jumping = active & self.0.jumping.at(word);
            while jumping != 0 {
                self.add_followers(64 * word + jumping.trailing_zeros() as usize, &mut next);
                jumping &= jumping - 1;
            }
            word += 1;
        }
        next
    }

    /// One more than the lowest pattern that `state` accepts for, or 0.
    #[inline]
    pub const fn tag_of(&self, state: [u64; W]) -> u32 {
        let (mut word, mut lowest) = (0, 0);
        while word < self.words() {
            let mut accepting = state[word] & self.0.accepting.at(word);
            while accepting != 0 {
                let tag = self.0.tags.at(64 * word + accepting.trailing_zeros() as usize);
                if lowest == 0 || tag < lowest {
                    lowest = tag;
                }
                accepting &= accepting - 1;
            }
            word += 1;
        }
        lowest
    }
}

impl<const W: usize> Automaton for BitNfa<'_, W> {
    type State = [u64; W];

    #[inline]
    fn start(&self) -> [u64; W] {
        self.first()
    }

    #[inline]
    fn step(&self, state: &mut [u64; W], class: u32) {
        *state = self.next(*state, class);
    }

    #[inline]
    fn is_dead(&self, state: &[u64; W]) -> bool {
        state[..self.words()].iter().all(|&word| word == 0)
    }

    #[inline]
    fn tag(&self, state: &[u64; W]) -> u32 {
        self.tag_of(*state)
    }
}

impl<const W: usize> Searchable for BitNfa<'_, W> {
    fn insert(&self, state: &[u64; W], set: &mut [u64]) {
        set.iter_mut().zip(state).for_each(|(word, more)| *word |= more);
    }

    fn is_covered(&self, state: &[u64; W], set: &[u64]) -> bool {
        set.iter().zip(state).all(|(word, wanted)| wanted & !word == 0)
    }

    fn step_set(&self, from: &[u64], class: u32, to: &mut [u64]) {
        let mut state = [0; W];
        state.iter_mut().zip(from).for_each(|(word, from)| *word = *from);
        self.insert(&self.next(state, class), to);
    }
}

/// The same automaton with its positions kept in priority order, for leftmost-first matching.
#[derive(Clone, Copy)]
pub struct OrderedNfa<'a, const W: usize>(BitNfa<'a, W>);

/// Two lists of positions, of which one is current.
#[derive(Clone, Copy)]
pub struct Threads<const W: usize> {
    lists: [[[u16; 64]; W]; 2],
    current: usize,
    length: usize,
    set: [u64; W],
}

impl<'a, const W: usize> OrderedNfa<'a, W> {
    /// Reads the table.
    pub const fn load(bytes: &'a [u8]) -> Self {
        Self(BitNfa::load(bytes))
    }

    /// Appends a list of followers. Returns whether one accepts, which cuts off all threads of lower priority.
    #[inline]
    fn extend(&self, threads: &mut Threads<W>, list: usize) -> bool {
        let nfa = &self.0.0;
        for index in nfa.bounds.at(list)..nfa.bounds.at(list + 1) {
            let position = nfa.follow.at(index as usize) as usize;
            let (word, bit) = (position / 64, 1 << (position % 64));
            if threads.set[word] & bit == 0 {
                threads.set[word] |= bit;
                threads.lists[threads.current].as_flattened_mut()[threads.length] = position as u16;
                threads.length += 1;
                if nfa.accepting.at(word) & bit != 0 {
                    return true;
                }
            }
        }
        false
    }
}

impl<const W: usize> Automaton for OrderedNfa<'_, W> {
    type State = Threads<W>;

    #[inline]
    fn start(&self) -> Threads<W> {
        let mut threads = Threads { lists: [[[0; 64]; W]; 2], current: 0, length: 0, set: [0; W] };
        self.extend(&mut threads, self.0.0.tags.len());
        threads
    }

    #[inline]
    fn step(&self, threads: &mut Threads<W>, class: u32) {
        let (old, count) = (threads.current, threads.length);
        (threads.current, threads.length, threads.set) = (old ^ 1, 0, [0; W]);
        for index in 0..count {
            let position = usize::from(threads.lists[old].as_flattened()[index]);
            let readers = self.0.0.readers.at(class as usize * self.0.words() + position / 64);
            if readers >> (position % 64) & 1 == 1 && self.extend(threads, position) {
                break;
            }
        }
    }

    #[inline]
    fn is_dead(&self, threads: &Threads<W>) -> bool {
        threads.length == 0
    }

    #[inline]
    fn tag(&self, threads: &Threads<W>) -> u32 {
        self.0.tag_of(threads.set)
    }
}

impl<const W: usize> Searchable for OrderedNfa<'_, W> {
    fn insert(&self, threads: &Threads<W>, set: &mut [u64]) {
        self.0.insert(&threads.set, set);
    }

    fn is_covered(&self, threads: &Threads<W>, set: &[u64]) -> bool {
        members(&threads.set).all(|position| set[position / 64] >> (position % 64) & 1 == 1)
    }

    fn step_set(&self, from: &[u64], class: u32, to: &mut [u64]) {
        self.0.step_set(from, class, to);
    }
}
