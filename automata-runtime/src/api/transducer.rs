//! Running the machines of `mealy!` and `moore!`.

use core::fmt::{self, Debug};
use core::hash::Hash;
use core::iter::FusedIterator;

/// The states of a transducer.
pub trait CompiledTransducer: Copy {
    /// An enum of them.
    type State: Copy + Debug + Eq + Hash;
    /// The first.
    const START: Self::State;
}

/// The outputs of the states of a Moore machine.
pub trait CompiledMoore: CompiledTransducer {
    /// The type after `=>`.
    type Output;

    /// The output of `state`.
    fn output(state: Self::State) -> Self::Output;
}

/// A machine of `mealy!` or `moore!`, for generic code. The macros
/// implement it, and give their types the same methods directly.
///
/// ```
/// use automata::{Transducer, mealy};
///
/// fn last<M: Transducer<char>>(machine: M, text: &str) -> Option<M::Output> {
///     machine.run(text.chars()).last()?.ok()
/// }
/// mealy! { struct Flip: char => u8; start off; off -> on on '!' => 1; on -> off on '!' => 0; }
/// assert_eq!(last(Flip, "!!!"), Some(1));
/// ```
pub trait Transducer<Input>: CompiledTransducer {
    /// What each step gives.
    type Output;

    #[doc(hidden)]
    fn transition(state: &mut Self::State, input: Input) -> Option<Self::Output>;

    /// The machine in its start state.
    #[inline]
    fn start(&self) -> Running<Self> {
        Running::START
    }

    /// The output for each of `inputs`, up to an error at the first that has no transition.
    #[inline]
    fn run<I: IntoIterator<Item = Input>>(&self, inputs: I) -> Outputs<Self, I::IntoIter> {
        Outputs { machine: Some(Running::START), inputs: inputs.into_iter(), position: 0 }
    }
}

/// A [`Transducer`] in one of its states. It takes at most a byte for up to 256 states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Running<M: CompiledTransducer>(M::State);

impl<M: CompiledTransducer> Running<M> {
    #[doc(hidden)]
    pub const START: Self = Self(M::START);

    /// Takes the transition on `input` and gives its output. If there is none, the machine stays.
    #[inline]
    pub fn step<Input>(&mut self, input: Input) -> Option<M::Output>
    where
        M: Transducer<Input>,
    {
        M::transition(&mut self.0, input)
    }

    /// The output of the state that a Moore machine is in.
    #[inline]
    #[must_use]
    pub fn output(&self) -> <M as CompiledMoore>::Output
    where
        M: CompiledMoore,
    {
        M::output(self.0)
    }
}

impl<M: CompiledTransducer> Default for Running<M> {
    fn default() -> Self {
        Self::START
    }
}

/// The iterator of [`Transducer::run`]. It ends after an error.
#[derive(Clone, Debug)]
#[must_use = "the machine runs only as its outputs are taken"]
pub struct Outputs<M: CompiledTransducer, I> {
    machine: Option<Running<M>>,
    inputs: I,
    position: usize,
}

impl<M: Transducer<I::Item>, I: Iterator> Iterator for Outputs<M, I> {
    type Item = Result<M::Output, NoTransition>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let machine = self.machine.as_mut()?;
        let Some(output) = machine.step(self.inputs.next()?) else {
            self.machine = None;
            return Some(Err(NoTransition { position: self.position }));
        };
        self.position = self.position.wrapping_add(1);
        Some(Ok(output))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.machine.map_or((0, Some(0)), |_| self.inputs.size_hint());
        (least.min(1), most)
    }
}

impl<M: Transducer<I::Item>, I: FusedIterator> FusedIterator for Outputs<M, I> {}

/// The error of [`Transducer::run`]: the machine has no transition on an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoTransition {
    position: usize,
}

impl NoTransition {
    /// How many inputs came before it.
    pub fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for NoTransition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no transition on the input at position {}", self.position)
    }
}

impl core::error::Error for NoTransition {}
