//! The methods of a recognizer with a stack.

/// The methods of a recognizer with a stack, beside its tables.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __stack_machine {
    (
        $name:ident, { $($tables:tt)* }, $classes:ident, $engine:ident, $has_tables:expr,
        $(parse = $network:ident)? $(deterministic = $deterministic:expr)?
    ) => {
        $($tables)*

        #[allow(dead_code)]
        impl $name {
            /// Whether `accepts` and `check` run on deterministic tables: in linear time, and with
            /// no limit of work.
            pub const HAS_TABLES: ::core::primitive::bool = $has_tables;

            $(/// Whether at most one move ever applies, as the machine was written.
            pub const IS_DETERMINISTIC: ::core::primitive::bool = $deterministic;)?

            /// Whether the whole of `input` is in the language. It is `false` past the limit of work.
            #[inline]
            #[must_use]
            pub fn accepts<__I: $crate::Input + ?::core::marker::Sized>(self, input: &__I) -> ::core::primitive::bool {
                $crate::__private::StackEngine::accepts($engine, $classes, input)
            }

            /// Like `accepts`, and says what is wrong.
            ///
            /// # Errors
            ///
            /// The error gives the first place from which nothing in the language can go on, or the
            /// place where the limit of work was passed.
            #[inline]
            pub fn check<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                input: &__I,
            ) -> ::core::result::Result<(), $crate::Rejected> {
                $crate::__private::StackEngine::check($engine, $classes, input)
            }

            $(/// The syntax tree of `input`, or one of them if the grammar is ambiguous.
            ///
            /// # Errors
            ///
            /// Those of `check`. The limit of work holds even if the grammar has tables.
            #[inline]
            pub fn parse<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                input: &__I,
            ) -> ::core::result::Result<$crate::SyntaxTree<'_, __I::Text>, $crate::Rejected> {
                $crate::__private::parse($network, $classes, input)
            })?
        }
    };
}

/// One error. It is part of a type, so that the uses of the methods give no more.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __stack_machine {
    ($name:ident, $($rest:tt)*) => {
        type __Missing = [(); ::core::compile_error!(
            "a recognizer with a stack needs a heap\nhelp: turn on the feature `alloc` of the `automata` crate"
        )];

        #[allow(dead_code, missing_docs)]
        impl $name {
            pub const HAS_TABLES: __Missing = loop {};
            pub const IS_DETERMINISTIC: __Missing = loop {};
            pub fn accepts<__I>(self, _: __I) -> __Missing { loop {} }
            pub fn check<__I>(self, _: __I) -> __Missing { loop {} }
            pub fn parse<__I>(self, _: __I) -> __Missing { loop {} }
        }
    };
}
