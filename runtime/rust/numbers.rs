//! The rules for numbers, with integers and decimals compared exactly.

use std::cmp::Ordering;
use std::fmt;

use super::checks::Subject;
use super::issues::At;

#[derive(Debug, Clone, Copy)]
pub enum Number {
    Integer(i128),
    Float(f64),
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self::Integer(value.into())
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<u64> for Number {
    fn from(value: u64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Float(value) if (1e-6..1e21).contains(&value.abs()) => value.fmt(f),
            Self::Float(value) => write!(f, "{value:e}"),
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            // The integer may round to the float without being equal to it.
            (Self::Integer(a), Self::Float(b)) => Some((a as f64).partial_cmp(&b)?.then(a.cmp(&(b as i128)))),
            (Self::Float(_), Self::Integer(_)) => other.partial_cmp(self).map(Ordering::reverse),
        }
    }
}

impl Number {
    pub fn is_integer(self) -> bool {
        match self {
            Self::Integer(_) => true,
            Self::Float(value) => value.fract() == 0.0,
        }
    }

    /// Divides the decimals as written, since in binary 0.29 is no multiple of 0.01.
    fn is_multiple_of(self, divisor: Self) -> Option<bool> {
        let (digits, exponent) = self.decimal()?;
        let (divisor, divisor_exponent) = divisor.decimal()?;
        let mut remainder = digits.checked_rem(divisor)?;
        for _ in divisor_exponent..exponent {
            remainder = remainder * 10 % divisor;
        }
        Some(digits == 0 || (exponent >= divisor_exponent && remainder == 0))
    }

    /// The magnitude as digits with no zero at their end, and a power of ten.
    fn decimal(self) -> Option<(u128, i32)> {
        let text = match self {
            Self::Integer(value) => format!("{:e}", value.abs()),
            Self::Float(value) => format!("{:e}", value.abs()),
        };
        let (mantissa, exponent) = text.split_once('e')?;
        let digits = mantissa.replace('.', "");
        Some((
            digits.parse().ok()?,
            exponent.parse::<i32>().ok()? + 1 - digits.len() as i32,
        ))
    }
}

impl<'a> At<'a> {
    pub fn number(self, value: impl Into<Number>) -> Subject<'a, Number> {
        self.subject(value.into())
    }
}

impl Subject<'_, Number> {
    pub fn minimum(self, bound: impl Into<Number>) -> Self {
        self.compare(Number::ge, "at least", bound.into())
    }

    pub fn exclusive_minimum(self, bound: impl Into<Number>) -> Self {
        self.compare(Number::gt, "greater than", bound.into())
    }

    pub fn maximum(self, bound: impl Into<Number>) -> Self {
        self.compare(Number::le, "at most", bound.into())
    }

    pub fn exclusive_maximum(self, bound: impl Into<Number>) -> Self {
        self.compare(Number::lt, "less than", bound.into())
    }

    pub fn multiple_of(self, divisor: impl Into<Number>) -> Self {
        let divides = |value: &Number, divisor: &Number| value.is_multiple_of(*divisor) == Some(true);
        self.compare(divides, "a multiple of", divisor.into())
    }

    pub fn int32(self) -> Self {
        self.fits_bits(32)
    }

    pub fn int64(self) -> Self {
        self.fits_bits(64)
    }

    fn fits_bits(self, bits: u32) -> Self {
        let range = Number::Integer(-1 << (bits - 1))..Number::Integer(1 << (bits - 1));
        self.require(Number::is_integer, "must be an integer, not a fraction")
            .require(|value| range.contains(&value), format_args!("must fit in {bits} bits"))
    }

    fn compare(self, holds: fn(&Number, &Number) -> bool, relation: &str, bound: Number) -> Self {
        self.require(
            |value| holds(&value, &bound),
            format_args!("must be {relation} {bound}"),
        )
    }
}
