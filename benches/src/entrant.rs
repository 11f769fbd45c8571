//! One engine doing one job.

/// A match as start, end and pattern, or a verdict followed by zeros.
pub type Answer = [usize; 3];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ours,
    /// The fastest peer sets the ratio.
    Peer,
    /// Shown with a ratio of its own, which the target ignores.
    Aside,
}

/// Made by [`entrant!`](crate::entrant!), which compiles one loop twice: to keep the answers,
/// and to be timed.
pub struct Entrant<'a> {
    pub name: &'static str,
    pub role: Role,
    pub record: Box<dyn Fn() -> Vec<Answer> + 'a>,
    pub run: Box<dyn Fn() -> usize + 'a>,
}

impl Entrant<'_> {
    /// For a peer that promises no order: sorts its matches by end, and then longer first.
    pub fn unordered(self) -> Self {
        let record = Box::new(move || {
            let mut answers = (self.record)();
            answers.sort_by_key(|&[start, end, _]| (end, start));
            answers
        });
        Self { record, ..self }
    }
}

/// Keeps every answer.
#[derive(Default)]
pub struct Record(pub Vec<Answer>);

impl Record {
    pub fn put(&mut self, answer: Answer) {
        self.0.push(answer);
    }
}

/// Uses every field of every answer, so that no engine can skip computing one.
#[derive(Default)]
pub struct Digest(pub usize);

impl Digest {
    #[inline(always)]
    pub fn put(&mut self, [start, end, pattern]: Answer) {
        self.0 = self.0.wrapping_add(start ^ (end << 1) ^ (pattern << 2));
    }
}

/// An entrant whose body calls `sink.put` with each answer. It may capture only `Copy` values.
#[macro_export]
macro_rules! entrant {
    ($name:expr, $role:ident, |$sink:ident| $body:expr) => {
        $crate::Entrant {
            name: $name,
            role: $crate::Role::$role,
            record: Box::new(move || {
                let mut $sink = $crate::Record::default();
                $body;
                $sink.0
            }),
            run: Box::new(move || {
                let mut $sink = $crate::Digest::default();
                $body;
                $sink.0
            }),
        }
    };
}

/// An entrant that consumes an iterator of matches in a plain `for` loop. The last argument
/// gives the pattern number, where the match does not spell it as ours do.
#[macro_export]
macro_rules! finds {
    ($name:expr, $role:ident, $matches:expr) => {
        $crate::finds!($name, $role, $matches, |found| found.pattern())
    };
    ($name:expr, $role:ident, $matches:expr, |$found:ident| $pattern:expr) => {
        $crate::entrant!($name, $role, |sink| for $found in $matches {
            sink.put([$found.start(), $found.end(), $pattern]);
        })
    };
}

/// An entrant that gives one verdict, a `bool` or a `usize`, on each input.
#[macro_export]
macro_rules! judges {
    ($name:expr, $role:ident, $inputs:expr, |$input:ident| $verdict:expr) => {
        $crate::entrant!($name, $role, |sink| for &$input in $inputs {
            sink.put([<usize as From<_>>::from($verdict), 0, 0]);
        })
    };
}

/// Folds all matches of a line into one verdict, which is 0 if there are none.
#[macro_export]
macro_rules! spans {
    ($matches:expr) => {{
        let mut verdict = 0_usize;
        for found in $matches {
            verdict = verdict.rotate_left(19) ^ (found.start() << 10) ^ found.end();
        }
        verdict
    }};
}
