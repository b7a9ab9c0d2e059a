//! Small numbers that cannot leave their range.

/// A number lies outside the range that its type or the profile allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what} {value} is out of range: the limits are {min} and {max}")]
#[non_exhaustive]
pub struct RangeError {
    /// What the number stands for, such as `brightness`.
    pub what: &'static str,
    /// The number that was given.
    pub value: usize,
    /// The smallest number allowed.
    pub min: usize,
    /// The largest number allowed.
    pub max: usize,
}

impl RangeError {
    pub(crate) const fn check(
        what: &'static str,
        value: usize,
        min: usize,
        max: usize,
    ) -> Result<(), Self> {
        if value < min || value > max {
            return Err(Self {
                what,
                value,
                min,
                max,
            });
        }
        Ok(())
    }
}

macro_rules! ranged {
    ($(#[$doc:meta])* $name:ident, $what:literal, $min:literal..=$max:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u8);

        /// The bare number, since errors and traces print the commands that hold it.
        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(&self.0, f)
            }
        }

        impl TryFrom<u8> for $name {
            type Error = $crate::range::RangeError;

            fn try_from(value: u8) -> Result<Self, Self::Error> {
                Self::new(value)
            }
        }

        impl $name {
            /// The smallest value.
            pub const MIN: Self = Self($min);
            /// The largest value.
            pub const MAX: Self = Self($max);

            #[doc = concat!("Accepts ", $min, " to ", $max, ".")]
            pub const fn new(value: u8) -> Result<Self, $crate::range::RangeError> {
                match $crate::range::RangeError::check($what, value as usize, $min, $max) {
                    Ok(()) => Ok(Self(value)),
                    Err(error) => Err(error),
                }
            }

            /// The number.
            pub const fn get(self) -> u8 {
                self.0
            }
        }
    };
}
pub(crate) use ranged;
