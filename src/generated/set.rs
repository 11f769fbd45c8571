//! The methods of a set of patterns.

/// The methods under the option `set`. The rules have the numbers in brackets, and so many `words` have a bit for each.
#[doc(hidden)]
#[macro_export]
macro_rules! __set {
    ($name:ident, $set:expr, $text:ty, $count:literal, $words:literal, [$($number:literal),* $(,)?] $(,)?) => {
        #[allow(long_running_const_eval)]
        static __RULES: [$crate::__private::Rule<'static>; $count] = [$($set.rule($number)),*];
        static __REGEXES: [$crate::Regex<$text>; $count] =
            [$($crate::__private::regex_of_rule(&__RULES[$number])),*];

        #[allow(dead_code)]
        impl $name {
            /// Which patterns match somewhere in `text`.
            #[inline]
            #[must_use]
            pub fn matches<__I: $crate::Input + ?::core::marker::Sized>(self, text: &__I) -> $crate::SetMatches<$words> {
                $crate::__private::set_matches($set, &__RULES, text)
            }

            /// The lowest number of a pattern that matches somewhere in `text`. No later pattern is tried.
            #[inline]
            #[must_use]
            pub fn first_matching<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                text: &__I,
            ) -> ::core::option::Option<::core::primitive::usize> {
                $crate::__private::first_matching::<$words, __I>($set, &__RULES, text)
            }

            /// Each pattern by itself, in the order written.
            #[inline]
            #[must_use]
            pub const fn regexes(self) -> &'static [$crate::Regex<$text>] {
                &__REGEXES
            }
        }
    };
}
