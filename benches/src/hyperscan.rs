//! Hyperscan, held to the level of instructions that our kernels have. It reports every place
//! where a match ends.
//!
//! The library is called directly, because only its static form has a scan function for each level.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::null_mut;

use automata::__private::{Cpu, Level};

use crate::{Answer, Entrant, entrant};

pub const IGNORE_CASE: c_uint = 1;
/// UTF-8, with Unicode classes.
pub const UNICODE: c_uint = 32 | 64;
/// Without it, every match is said to start at 0.
pub const STARTS: c_uint = 256;
const BLOCK_MODE: c_uint = 1;

type Handle = *mut c_void;
type OnMatch = unsafe extern "C" fn(c_uint, u64, u64, c_uint, Handle) -> c_int;
type Scan =
    unsafe extern "C" fn(Handle, *const u8, c_uint, c_uint, Handle, OnMatch, Handle) -> c_int;

#[repr(C)]
#[derive(Default)]
struct Platform {
    tune: c_uint,
    cpu_features: u64,
    reserved: [u64; 2],
}

macro_rules! scan_functions {
    ($($name:ident)*) => {
        unsafe extern "C" {$(
            fn $name(
                database: Handle, text: *const u8, length: c_uint, flags: c_uint, scratch: Handle,
                on_match: OnMatch, context: Handle,
            ) -> c_int;
        )*}
    };
}
scan_functions!(hs_scan avx2_hs_scan core2_hs_scan);

#[link(name = "hs", kind = "static", modifiers = "-bundle")]
#[link(name = "stdc++")]
unsafe extern "C" {
    fn hs_populate_platform(platform: *mut Platform) -> c_int;
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const Platform,
        database: *mut Handle,
        error: *mut Handle,
    ) -> c_int;
    fn hs_compile_lit_multi(
        words: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        lengths: *const usize,
        count: c_uint,
        mode: c_uint,
        platform: *const Platform,
        database: *mut Handle,
        error: *mut Handle,
    ) -> c_int;
    fn hs_alloc_scratch(database: Handle, scratch: *mut Handle) -> c_int;
    fn hs_free_compile_error(error: Handle) -> c_int;
    fn hs_free_database(database: Handle) -> c_int;
    fn hs_free_scratch(scratch: Handle) -> c_int;
}

pub struct Hyperscan {
    database: Handle,
    scratch: Handle,
    scan: Scan,
    /// Of each word, to find a start more cheaply than Hyperscan would. Empty for patterns.
    lengths: Vec<usize>,
}

impl Hyperscan {
    pub fn words(words: &[String], ignore_case: bool) -> Self {
        let lengths = words.iter().map(String::len).collect();
        let flags = if ignore_case { IGNORE_CASE } else { 0 };
        Self::compile(words, flags, lengths).expect("Hyperscan compiles the words")
    }

    /// Returns `None` if Hyperscan cannot compile the patterns.
    pub fn patterns(patterns: &[&str], flags: c_uint) -> Option<Self> {
        Self::compile(patterns, flags, Vec::new())
    }

    fn compile(sources: &[impl AsRef<str>], flags: c_uint, lengths: Vec<usize>) -> Option<Self> {
        let sources = sources.iter().map(|source| CString::new(source.as_ref()).ok());
        let sources: Vec<CString> = sources.collect::<Option<_>>()?;
        let pointers: Vec<_> = sources.iter().map(|source| source.as_ptr()).collect();
        let count = sources.len() as c_uint;
        let (flags, ids) = (vec![flags; sources.len()], Vec::from_iter(0..count));
        let (platform, scan) = at_our_level();
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        let (sources, flags, ids) = (pointers.as_ptr(), flags.as_ptr(), ids.as_ptr());
        // SAFETY: each array has `count` entries and outlives the call, and only what a call has
        // returned is passed on.
        unsafe {
            let (mode, out) = (BLOCK_MODE, &raw mut database);
            let status = if lengths.is_empty() {
                hs_compile_multi(sources, flags, ids, count, mode, &platform, out, &mut error)
            } else {
                let lengths = lengths.as_ptr();
                hs_compile_lit_multi(
                    sources, flags, ids, lengths, count, mode, &platform, out, &mut error,
                )
            };
            if status != 0 {
                hs_free_compile_error(error);
                return None;
            }
            assert_eq!(hs_alloc_scratch(database, &mut scratch), 0, "no room for the scratch");
        }
        Some(Self { database, scratch, scan, lengths })
    }

    /// Gives `on_match` each match, until it returns `true`. Returns whether it did.
    pub fn scan<F: FnMut(Answer) -> bool>(&self, text: &str, mut on_match: F) -> bool {
        unsafe extern "C" fn call<F: FnMut(Answer) -> bool>(
            id: c_uint,
            start: u64,
            end: u64,
            _flags: c_uint,
            context: Handle,
        ) -> c_int {
            // SAFETY: the context is the closure below, which nothing else uses during the scan.
            let on_match = unsafe { &mut *context.cast::<F>() };
            on_match([start as usize, end as usize, id as usize]).into()
        }
        const STOPPED: c_int = -3;
        let length = text.len().try_into().expect("the text is under 4 GB");
        let Self { database, scratch, scan, .. } = *self;
        let context = (&raw mut on_match).cast();
        // SAFETY: the processor has the instructions of `scan`, and the database was compiled for them.
        let status =
            unsafe { scan(database, text.as_ptr(), length, 0, scratch, call::<F>, context) };
        assert!(status == 0 || status == STOPPED, "Hyperscan failed with {status}");
        status == STOPPED
    }

    pub fn entrant<'a>(&'a self, text: &'a str) -> Entrant<'a> {
        self.entrant_where(text, |_, _| true)
    }

    /// One that reports only the matches for whose start and end `counts` holds.
    pub fn entrant_where<'a>(
        &'a self,
        text: &'a str,
        counts: impl Fn(usize, usize) -> bool + Copy + 'a,
    ) -> Entrant<'a> {
        entrant!("Hyperscan", Aside, |sink| self.scan(text, |[start, end, id]| {
            let start = self.lengths.get(id).map_or(start, |length| end - length);
            if counts(start, end) {
                sink.put([start, end, id]);
            }
            false
        }))
        .unordered()
    }
}

impl Drop for Hyperscan {
    fn drop(&mut self) {
        // SAFETY: both came from Hyperscan, and are freed once.
        unsafe {
            hs_free_scratch(self.scratch);
            hs_free_database(self.database);
        }
    }
}

/// Hyperscan has no portable code, so beside our portable kernels it gets its lowest level, SSSE3.
fn at_our_level() -> (Platform, Scan) {
    const AVX2: u64 = 1 << 2;
    let mut platform = Platform::default();
    // SAFETY: `Platform` is laid out as `hs_platform_info`.
    assert_eq!(unsafe { hs_populate_platform(&mut platform) }, 0, "Hyperscan needs SSSE3");
    let (features, scan): (_, Scan) = match Cpu::detect().level() {
        Level::Avx512 => (u64::MAX, hs_scan),
        Level::Avx2 => (AVX2, avx2_hs_scan),
        _ => (0, core2_hs_scan),
    };
    platform.cpu_features &= features;
    (platform, scan)
}
