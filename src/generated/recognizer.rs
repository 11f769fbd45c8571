//! The methods of a finite recognizer.

/// Implements `Numbered` by the type's own `const fn`s of the same names.
#[doc(hidden)]
#[macro_export]
macro_rules! __numbered {
    ($dfa:ty) => {
        impl $crate::__private::Numbered for $dfa {
            #[inline(always)]
            fn first(&self) -> ::core::primitive::u32 {
                <$dfa>::first(self)
            }

            #[inline(always)]
            fn next(
                &self,
                state: ::core::primitive::u32,
                class: ::core::primitive::u32,
            ) -> ::core::primitive::u32 {
                <$dfa>::next(self, state, class)
            }

            #[inline(always)]
            fn tag_of(&self, state: ::core::primitive::u32) -> ::core::primitive::u32 {
                <$dfa>::tag_of(self, state)
            }
        }
    };
}

/// Runs an automaton in a `const fn`, where traits cannot be called.
#[doc(hidden)]
#[macro_export]
macro_rules! __accepts_const {
    ($automaton:expr, $input:ident, |$at:ident| $read:expr) => {{
        let automaton = $automaton;
        let mut state = automaton.first();
        let mut $at = 0;
        while $at < $input.len() {
            let (class, width) = $read;
            state = automaton.next(state, class);
            $at += width;
        }
        automaton.tag_of(state) != 0
    }};
}

/// The methods of every recognizer.
#[doc(hidden)]
#[macro_export]
macro_rules! __recognizer {
    ($(@[$($generics:tt)*])? $name:ty, $automaton:ty, $whole:expr, |$input:ident| $accepts_const:expr $(, $($verdict:tt)+)?) => {
        impl$(<$($generics)*>)? $crate::__private::Compiled for $name {
            type Automaton = $automaton;

            #[inline(always)]
            fn whole(&self) -> &$crate::__private::Whole<'_, $automaton> {
                $whole
            }

            $(#[inline(always)]
            fn verdict(&self, $input: &[::core::primitive::u8]) -> ::core::option::Option<::core::primitive::bool> {
                ::core::option::Option::Some($($verdict)+(self, $input).is_some())
            })?
        }

        impl$(<$($generics)*>)? $crate::Recognizer for $name {}

        #[allow(dead_code)]
        impl$(<$($generics)*>)? $name {
            /// Whether the whole of `input` is in the language.
            #[inline]
            #[must_use]
            pub fn accepts<__I: $crate::Input + ?::core::marker::Sized>(self, input: &__I) -> ::core::primitive::bool {
                $crate::Recognizer::accepts(&self, input)
            }

            /// Like `accepts`, for constants.
            #[inline]
            #[must_use]
            pub const fn accepts_const(self, $input: &[::core::primitive::u8]) -> ::core::primitive::bool {
                $accepts_const
            }

            /// Like `accepts`, and says what is wrong.
            ///
            /// # Errors
            ///
            /// The error gives the first place from which nothing in the language can go on.
            #[inline]
            pub fn check<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                input: &__I,
            ) -> ::core::result::Result<(), $crate::Rejected> {
                $crate::Recognizer::check(&self, input)
            }

            /// The length in bytes of the longest prefix of `input` that is in the language.
            #[inline]
            #[must_use]
            pub fn longest_prefix<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                input: &__I,
            ) -> ::core::option::Option<::core::primitive::usize> {
                $crate::Recognizer::longest_prefix(&self, input)
            }

            /// Starts on an input that comes in pieces.
            #[inline]
            #[must_use]
            pub fn stream(self) -> $crate::Stream<Self> {
                $crate::Recognizer::stream(&self)
            }
        }
    };
}

/// The methods under the option `search`.
#[doc(hidden)]
#[macro_export]
macro_rules! __searcher {
    ($(@[$($generics:tt)*])? $name:ty, $engine:ty, $finder:expr, $memory:expr) => {
        impl$(<$($generics)*>)? $crate::__private::CompiledSearch for $name {
            type Finder = $engine;
            type Memory = [::core::primitive::u64; $memory];

            #[inline(always)]
            fn finder(&self) -> &$engine {
                $finder
            }

            #[inline(always)]
            fn memory(&self) -> Self::Memory {
                [0; $memory]
            }
        }

        impl$(<$($generics)*>)? $crate::Searcher for $name {}

        #[allow(dead_code)]
        impl$(<$($generics)*>)? $name {
            /// Whether there is a match anywhere in `text`.
            #[inline]
            #[must_use]
            pub fn is_match<__I: $crate::Input + ?::core::marker::Sized>(self, text: &__I) -> ::core::primitive::bool {
                $crate::Searcher::is_match(&self, text)
            }

            /// The leftmost match.
            #[inline]
            #[must_use]
            pub fn find<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                text: &__I,
            ) -> ::core::option::Option<$crate::Match<'_, __I::Text>> {
                $crate::Searcher::find(&self, text)
            }

            /// The leftmost match that starts at byte `start` or later. Assertions see what is before.
            #[inline]
            #[must_use]
            pub fn find_at<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                text: &__I,
                start: ::core::primitive::usize,
            ) -> ::core::option::Option<$crate::Match<'_, __I::Text>> {
                $crate::Searcher::find_at(&self, text, start)
            }

            /// The matches that do not overlap, from left to right.
            #[inline]
            pub fn find_iter<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                text: &__I,
            ) -> $crate::Matches<'_, Self, __I::Text> {
                $crate::Searcher::find_iter(&self, text)
            }

            /// The parts of `text` between the matches.
            #[inline]
            pub fn split<__I: $crate::Input + ?::core::marker::Sized>(self, text: &__I) -> $crate::Split<'_, Self, __I::Text> {
                $crate::Searcher::split(&self, text)
            }

            $crate::__with_alloc! {
                /// `text` with each match replaced by literal text, or by what a closure gives.
                #[inline]
                pub fn replace_all<'h, __I, __K>(
                    self,
                    text: &'h __I,
                    with: impl $crate::Replacement<'h, __I::Text, __K>,
                ) -> $crate::__private::Cow<'h, __I::Text>
                where
                    __I: $crate::Input<Text: $crate::__private::ToOwned> + ?::core::marker::Sized,
                {
                    $crate::Searcher::replace_all(&self, text, with)
                }
            }

            $crate::__with_std! {
                /// The matches of `find_iter` in all that `reader` gives, in bounded memory.
                #[inline]
                pub fn find_reader<__R: $crate::__private::Read>(self, reader: __R) -> $crate::ReaderHits<Self, __R> {
                    $crate::Searcher::find_reader(&self, reader)
                }
            }
        }
    };
}

/// In place of the search methods: ones that cannot be called, with an error that names the option.
#[doc(hidden)]
#[macro_export]
macro_rules! __no_searcher {
    ($name:ident) => {
        $crate::__no_searcher! {
            $name:
            is_match() -> ::core::primitive::bool;
            find() -> ::core::option::Option<$crate::Match<'static>>;
            find_at(::core::primitive::usize) -> ::core::option::Option<$crate::Match<'static>>;
            find_iter() -> ::core::iter::Empty<$crate::Match<'static>>;
            split() -> ::core::iter::Empty<&'static ::core::primitive::str>;
            replace_all(impl ::core::marker::Sized) -> &'static ::core::primitive::str;
            find_reader() -> ::core::iter::Empty<::core::result::Result<$crate::Hit, ::core::fmt::Error>>;
        }
    };
    ($name:ident: $($method:ident($($argument:ty)?) -> $result:ty;)*) => {
        #[allow(dead_code)]
        impl $name {$(
            #[doc(hidden)]
            pub fn $method<__I>(self, _: __I $(, _: $argument)?) -> $result
            where
                Self: $crate::__private::NeedsSearch<__I>,
            {
                ::core::default::Default::default()
            }
        )*}
    };
}

/// The methods of a word list.
#[doc(hidden)]
#[macro_export]
macro_rules! __word_set {
    ($name:ident, $comb:ty, $words:expr, $index:expr, $texts:expr) => {
        impl $crate::__private::CompiledWords for $name {
            type Comb = $comb;
            type History = [::core::primitive::u8; $words.history_size()];

            #[inline(always)]
            fn words(&self) -> &$crate::__private::Words<'_, $comb> {
                $words
            }

            #[inline(always)]
            fn index(&self) -> &$crate::__private::WordLookup<'_> {
                $index
            }

            #[inline(always)]
            fn texts(&self) -> &$crate::__private::WordTexts<'_> {
                $texts
            }

            #[inline]
            fn history(&self) -> Self::History {
                [0; $words.history_size()]
            }
        }

        impl $crate::WordSet for $name {}

        #[allow(dead_code)]
        impl $name {
            /// The number of `word` in the list, counted from 0. A repeated word has its first number.
            #[inline]
            #[must_use]
            pub fn index_of<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                word: &__I,
            ) -> ::core::option::Option<::core::primitive::usize> {
                $crate::WordSet::index_of(&self, word)
            }

            /// The word with this number, as written, if there is one and it is UTF-8.
            #[inline]
            #[must_use]
            pub fn word(
                self,
                index: ::core::primitive::usize,
            ) -> ::core::option::Option<&'static ::core::primitive::str> {
                ::core::str::from_utf8(self.word_bytes(index)?).ok()
            }

            /// The bytes of the word with this number.
            #[inline]
            #[must_use]
            pub fn word_bytes(
                self,
                index: ::core::primitive::usize,
            ) -> ::core::option::Option<&'static [::core::primitive::u8]> {
                $texts.get(index)
            }

            /// Every occurrence of every word, ordered by end and then longer first.
            #[inline]
            pub fn find_overlapping_iter<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                text: &__I,
            ) -> $crate::OverlappingMatches<'_, Self, __I::Text> {
                $crate::WordSet::find_overlapping_iter(&self, text)
            }

            /// Starts an overlapping search of a text that comes in pieces.
            #[inline]
            #[must_use]
            pub fn scanner(self) -> $crate::Scanner<Self> {
                $crate::WordSet::scanner(&self)
            }
        }
    };
}
