//! The part of the generated code that is the same for every definition.
//!
//! The procedural macros emit the tables and calls of these macros, so the methods and their docs
//! are written once, as Rust.

pub(crate) mod anonymous;
mod captures;
mod recognizer;
mod set;
mod stack;
mod transducer;
pub(crate) mod values;

// A `cfg` in an expansion would test the features of the user's crate, so these test ours.

/// Keeps its input if this crate has the feature `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc { ($($item:tt)*) => { $($item)* }; }

/// Keeps its input if this crate has the feature `alloc`.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($item:tt)*) => {};
}

/// Keeps its input if this crate has the feature `std`.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std { ($($item:tt)*) => { $($item)* }; }

/// Keeps its input if this crate has the feature `std`.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($item:tt)*) => {};
}
