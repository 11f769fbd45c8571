//! The words of a list, and their values.

/// Says whether the words of a list are `str` or `[u8]`.
#[doc(hidden)]
#[macro_export]
macro_rules! __listed {
    ($name:ident, $word:ty) => {
        impl $crate::__private::Listed for $name {
            type Word = $word;

            const LIST: &'static Self = &$name;
        }
    };
}

/// The methods of a map. `$places` has the place of each key's value, unless that is the key's own number.
#[doc(hidden)]
#[macro_export]
macro_rules! __word_values {
    ($name:ident, $word:ty, $kind:ty, $count:literal, $values:expr, $places:expr $(,)?) => {
        type __Values = [$kind; $count];
        type __Home = $crate::__private::Home<
            __Values,
            {
                #[allow(unused_imports)]
                use $crate::__private::MayNotBeSync as _;
                $crate::__private::Home::<__Values, true>::IS_SYNC
            },
        >;
        #[allow(clippy::declare_interior_mutable_const, clippy::large_const_arrays)]
        const __VALUES: __Values = $values;
        static __IN_STATIC: <__Home as $crate::__private::Stored>::InStatic =
            __Home::in_static(__VALUES);
        const __PLACES: &[::core::primitive::u32] = &$places;

        #[allow(dead_code)]
        impl $name {
            /// The value of `key`.
            #[inline]
            #[must_use]
            pub fn get<__I: $crate::Input + ?::core::marker::Sized>(
                self,
                key: &__I,
            ) -> ::core::option::Option<&'static $kind> {
                self.value($crate::WordSet::index_of(&self, key)?)
            }

            /// The value of the word with this number, which is the `pattern()` of a match.
            #[inline]
            #[must_use]
            pub fn value(
                self,
                index: ::core::primitive::usize,
            ) -> ::core::option::Option<&'static $kind> {
                let place = if __PLACES.is_empty() { index } else { *__PLACES.get(index)? as _ };
                __Home::stored(&__IN_STATIC, const { &__Home::in_const(__VALUES) }).get(place)
            }

            /// Each key with its value, in the order written.
            #[inline]
            pub fn entries(
                self,
            ) -> impl ::core::iter::ExactSizeIterator<Item = (&'static $word, &'static $kind)>
            + ::core::iter::DoubleEndedIterator
            + ::core::clone::Clone {
                let keys = ::core::iter::Iterator::enumerate($crate::SearchMethods(self).iter());
                ::core::iter::Iterator::map(keys, move |(index, key)| {
                    (key, self.value(index).expect("each key has a value"))
                })
            }
        }
    };
}

/// Where values of any type `T` can be kept. A `static` needs `Sync`, and a reference to a `const` cannot have
/// interior mutability, so each takes the types that the other refuses.
pub struct Home<T, const IS_SYNC: bool>(core::marker::PhantomData<T>);

/// What a [`Home`] puts in the `static`.
pub trait Stored {
    /// `T` or nothing.
    type InStatic;
}

/// Gives `IS_SYNC` to the types that lack the inherent constant.
pub trait MayNotBeSync {
    /// Always false.
    const IS_SYNC: bool = false;
}

impl<T> MayNotBeSync for Home<T, true> {}

impl<T> Stored for Home<T, true> {
    type InStatic = T;
}

impl<T> Stored for Home<T, false> {
    type InStatic = ();
}

#[allow(missing_docs)]
impl<T: Sync> Home<T, true> {
    pub const IS_SYNC: bool = true;

    pub const fn in_static(values: T) -> T {
        values
    }

    pub const fn in_const(values: T) {
        core::mem::forget(values);
    }

    pub const fn stored(in_static: &'static T, (): &()) -> &'static T {
        in_static
    }
}

#[allow(missing_docs)]
impl<T> Home<T, false> {
    pub const fn in_static(values: T) {
        core::mem::forget(values);
    }

    pub const fn in_const(values: T) -> T {
        values
    }

    pub const fn stored((): &(), in_const: &'static T) -> &'static T {
        in_const
    }
}
