//! A program, simulated on sets of states. It decides whole inputs where no other automaton fits.

use automata_tables::program::{ACCEPT, Program, SPLIT};

use super::automaton::Automaton;

/// The state is a set of the program's states, in `W` words. The program has no assertions, and only its
/// state 0 accepts.
#[derive(Clone, Copy)]
pub struct ProgramNfa<'a, const W: usize>(Program<'a>);

impl<'a, const W: usize> ProgramNfa<'a, W> {
    /// Reads the table.
    pub const fn load(bytes: &'a [u8]) -> Self {
        let program = Program::load(bytes);
        assert!(program.states <= 64 * W, "the state is too small for this automaton");
        Self(program)
    }

    /// Adds an instruction with a count to `set`. Returns its state, if it is new there.
    const fn add(&self, set: &mut [u64; W], (index, count): (u32, u32)) -> Option<usize> {
        let state = (self.0.instruction(index).state + count) as usize;
        let is_new = set[state / 64] >> (state % 64) & 1 == 0;
        set[state / 64] |= 1 << (state % 64);
        if is_new { Some(state) } else { None }
    }

    /// Adds the states that ε-moves lead to. Most of those lead down, so this goes from the last word to the first.
    const fn close(&self, set: &mut [u64; W]) {
        let (mut open, mut words) = (*set, self.0.states.div_ceil(64));
        while words > 0 {
            let word = open[words - 1];
            if word == 0 {
                words -= 1;
                continue;
            }
            open[words - 1] &= word - 1;
            let (index, count) = self.0.locate(64 * (words as u32 - 1) + word.trailing_zeros());
            let instruction = self.0.instruction(index);
            let mut targets: &[u32] = match instruction.operation {
                ACCEPT => &[],
                SPLIT => &[instruction.argument, instruction.next],
                _ if count < instruction.min => &[],
                _ => &[instruction.next],
            };
            while let [target, rest @ ..] = targets {
                if let Some(state) = self.add(set, (*target, 0)) {
                    open[state / 64] |= 1 << (state % 64);
                    words = if state / 64 < words { words } else { state / 64 + 1 };
                }
                targets = rest;
            }
        }
    }

    /// The start state.
    pub const fn first(&self) -> [u64; W] {
        let mut set = [0; W];
        if !self.0.code.is_empty() {
            self.add(&mut set, (self.0.start, 0));
        }
        self.close(&mut set);
        set
    }

    /// The state after `class`.
    pub const fn next(&self, mut state: [u64; W], class: u32) -> [u64; W] {
        let (mut next, mut word) = ([0; W], 0);
        while 64 * word < self.0.states {
            if state[word] == 0 {
                word += 1;
                continue;
            }
            let (index, count) = self.0.locate(64 * word as u32 + state[word].trailing_zeros());
            state[word] &= state[word] - 1;
            let instruction = self.0.instruction(index);
            if instruction.reads() && self.0.has_class(instruction.argument, class) {
                self.add(&mut next, instruction.after_symbol(index, count));
            }
        }
        self.close(&mut next);
        next
    }

    /// 1 if `state` accepts, or else 0.
    pub const fn tag_of(&self, state: [u64; W]) -> u32 {
        state[0] as u32 & 1
    }
}

impl<const W: usize> Automaton for ProgramNfa<'_, W> {
    type State = [u64; W];

    fn start(&self) -> [u64; W] {
        self.first()
    }

    fn step(&self, state: &mut [u64; W], class: u32) {
        *state = self.next(*state, class);
    }

    fn is_dead(&self, state: &[u64; W]) -> bool {
        state.iter().all(|&word| word == 0)
    }

    fn tag(&self, state: &[u64; W]) -> u32 {
        state[0] as u32 & 1
    }
}
