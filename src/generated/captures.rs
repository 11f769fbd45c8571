//! The groups of a declared type, and its way to `Regex`.

/// Implements `Capturing`. Each field has its index in each pattern, and is `required` or `optional`.
#[doc(hidden)]
#[macro_export]
macro_rules! __capturing {
    ($name:ident, $groups:expr, $registers:literal $(,)?) => {
        $crate::__capturing!(@impl $name, $groups, $registers, (), |_captures| ());
    };
    ($name:ident, $groups:expr, $registers:literal, $($field:ident, $kind:ident, $indices:expr),+ $(,)?) => {
        /// The named groups.
        #[allow(dead_code, missing_debug_implementations, missing_docs, non_snake_case, unreachable_pub)]
        pub struct __Fields<'h, __T: $crate::Text + ?::core::marker::Sized> {
            $(pub $field: $crate::__capturing!(@type $kind $crate::Match<'h, __T>),)+
        }

        impl<__T: $crate::Text + ?::core::marker::Sized> ::core::clone::Clone for __Fields<'_, __T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<__T: $crate::Text + ?::core::marker::Sized> ::core::marker::Copy for __Fields<'_, __T> {}

        $crate::__capturing!(@impl $name, $groups, $registers, __Fields<'h, __T>, |__captures| __Fields {
            $($field: $crate::__capturing!(@value $kind __captures.field(&$indices)),)+
        });
    };
    (@type required $found:ty) => { $found };
    (@type optional $found:ty) => { ::core::option::Option<$found> };
    (@value required $group:expr) => { $group.expect("this group takes part in every match") };
    (@value optional $group:expr) => { $group };
    (@impl $name:ident, $groups:expr, $registers:literal, $fields:ty, |$captures:ident| $value:expr) => {
        impl $crate::__private::Capturing for $name {
            type Registers = [::core::primitive::u32; $registers];
            type Fields<'h, __T: $crate::Text + ?::core::marker::Sized> = $fields;

            const GROUPS: &'static $crate::__private::Groups<'static> = $groups;
            const REGISTERS: Self::Registers = [0; $registers];

            #[inline(always)]
            fn fields<'h, __T: $crate::Text + ?::core::marker::Sized>(
                $captures: $crate::__private::GroupReader<'_, 'h, __T>,
            ) -> Self::Fields<'h, __T> {
                $value
            }
        }
    };
}

/// The method of a grammar with `capture`.
#[doc(hidden)]
#[macro_export]
macro_rules! __parts {
    ($name:ident) => {
        #[allow(dead_code)]
        impl $name {
            /// Checks the whole of `input`, and gives the text of each captured rule.
            ///
            /// # Errors
            ///
            /// Those of `check`.
            #[inline]
            pub fn parts<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                input: &__I,
            ) -> ::core::result::Result<$crate::CapturesOf<'_, Self, __I::Text>, $crate::Rejected>
            {
                $crate::__private::parts(self, input)
            }
        }
    };
}

/// Gives a type the methods of `SearchMethods`.
#[doc(hidden)]
#[macro_export]
macro_rules! __search_methods {
    ($name:ident) => {
        impl ::core::ops::Deref for $name {
            type Target = $crate::SearchMethods<Self>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &$crate::SearchMethods($name)
            }
        }
    };
}

/// The methods that give a `Regex`.
#[doc(hidden)]
#[macro_export]
macro_rules! __to_regex {
    ($(@[$($generics:tt)*])? $name:ty, $engine:expr, $groups:expr, $gate:expr) => {
        #[allow(dead_code)]
        impl$(<$($generics)*>)? $name {
            /// This recognizer as a `Regex`, the type that all patterns share.
            #[inline]
            #[must_use]
            pub const fn to_regex(self) -> $crate::Regex {
                $crate::Regex::__new($engine, $groups, $gate)
            }

            /// Like `to_regex`, for searching bytes.
            #[inline]
            #[must_use]
            pub const fn to_bytes_regex(self) -> $crate::Regex<[::core::primitive::u8]> {
                $crate::Regex::__new($engine, $groups, $gate)
            }
        }
    };
}
