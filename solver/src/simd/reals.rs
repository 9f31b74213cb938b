//! Arithmetic on two points at once.

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};
use wide::f64x2;

/// `N` fields, each at two neighbouring points. Every operation works field by field and point by point.
#[derive(Clone, Copy)]
pub struct Reals<const N: usize = 1>([f64x2; N]);

/// The outcome of comparing [`Reals`].
#[derive(Clone, Copy)]
pub struct Mask<const N: usize = 1>([f64x2; N]);

/// Like `array::from_fn`, but sure to be inlined.
#[inline(always)]
fn fields<const N: usize>(field: impl Fn(usize) -> f64x2) -> [f64x2; N] {
    let mut all = [f64x2::ZERO; N];
    for (k, one) in all.iter_mut().enumerate() {
        *one = field(k);
    }
    all
}

macro_rules! fieldwise {
    ($($(#[$doc:meta])* $name:ident($($other:ident)?) -> $out:ident = $method:ident;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(self $(, $other: impl Into<Self>)?) -> $out<N> {
            $(let $other: Self = $other.into();)?
            $out(fields(|k| self.0[k].$method($($other.0[k])?)))
        }
    )*};
}

impl<const N: usize> Reals<N> {
    pub const ZERO: Self = Self([f64x2::ZERO; N]);

    fieldwise! {
        abs() -> Reals = abs;
        sqrt() -> Reals = sqrt;
        floor() -> Reals = floor;
        exp() -> Reals = exp;
        ln() -> Reals = ln;
        /// One instruction, because it makes no promise about NaN.
        min(other) -> Reals = fast_min;
        /// One instruction, because it makes no promise about NaN.
        max(other) -> Reals = fast_max;
        /// Negated where `other` is negative.
        times_sign_of(other) -> Reals = flipsign;
        lt(other) -> Mask = simd_lt;
        le(other) -> Mask = simd_le;
        gt(other) -> Mask = simd_gt;
        ge(other) -> Mask = simd_ge;
        eq(other) -> Mask = simd_eq;
    }

    #[inline(always)]
    pub fn from_fn(field: impl Fn(usize) -> Reals) -> Self {
        Self(fields(|k| field(k).0[0]))
    }

    #[inline(always)]
    pub fn join(parts: [Reals; N]) -> Self {
        Self::from_fn(|k| parts[k])
    }

    #[inline(always)]
    pub fn field(self, k: usize) -> Reals {
        Reals([self.0[k]])
    }

    #[inline(always)]
    pub fn split(self) -> [Reals; N] {
        let mut parts = [Reals::ZERO; N];
        for (k, part) in parts.iter_mut().enumerate() {
            *part = self.field(k);
        }
        parts
    }

    /// Every field times one factor.
    #[inline(always)]
    pub fn times(self, factor: Reals) -> Self {
        self * factor.spread()
    }

    #[inline(always)]
    pub fn squared(self) -> Self {
        self * self
    }

    /// The quotient, or 0 where the divisor is zero or subnormal.
    #[inline(always)]
    pub fn over_or_zero(self, divisor: Self) -> Self {
        (!divisor.abs().lt(f64::MIN_POSITIVE)).keep(self / divisor)
    }

    /// The same state at both points.
    #[inline(always)]
    pub fn uniform(state: [f64; N]) -> Self {
        Self(fields(|k| f64x2::splat(state[k])))
    }

    /// The state at the first or the second point.
    #[inline(always)]
    pub fn point(self, lane: usize) -> [f64; N] {
        core::array::from_fn(|k| self.0[k].to_array()[lane])
    }

    /// Computes each point on its own: the way out for what SIMD cannot do.
    #[inline(always)]
    pub fn by_point(at: impl Fn(usize) -> [f64; N]) -> Self {
        let (first, second) = (at(0), at(1));
        Self(fields(|k| f64x2::from([first[k], second[k]])))
    }
}

impl Reals {
    #[inline(always)]
    pub fn load(pair: &[f64]) -> Self {
        Self([f64x2::from([pair[0], pair[1]])])
    }

    #[inline(always)]
    pub fn pair(self) -> [f64; 2] {
        self.0[0].to_array()
    }

    /// The same value in every field.
    #[inline(always)]
    pub fn spread<const N: usize>(self) -> Reals<N> {
        Reals([self.0[0]; N])
    }
}

impl<const N: usize> From<f64> for Reals<N> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self([f64x2::splat(value); N])
    }
}

impl<const N: usize> Mask<N> {
    #[inline(always)]
    pub fn select(self, yes: impl Into<Reals<N>>, no: impl Into<Reals<N>>) -> Reals<N> {
        let (yes, no) = (yes.into(), no.into());
        Reals(fields(|k| self.0[k].bitselect(yes.0[k], no.0[k])))
    }

    /// `value` where the mask holds, and 0 elsewhere, even if `value` is NaN there.
    #[inline(always)]
    pub fn keep(self, value: impl Into<Reals<N>>) -> Reals<N> {
        let value = value.into();
        Reals(fields(|k| self.0[k] & value.0[k]))
    }
}

impl Mask {
    #[inline(always)]
    pub fn always() -> Self {
        !Self([f64x2::ZERO])
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0[0].any()
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        !(!self).any()
    }

    /// The same outcome in every field.
    #[inline(always)]
    pub fn spread<const N: usize>(self) -> Mask<N> {
        Mask([self.0[0]; N])
    }
}

macro_rules! operators {
    ($Type:ident: $($Trait:ident $method:ident),*; $Unary:ident $unary:ident) => {
        $(impl<const N: usize> $Trait for $Type<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(fields(|k| self.0[k].$method(other.0[k])))
            }
        })*
        impl<const N: usize> $Unary for $Type<N> {
            type Output = Self;
            #[inline(always)]
            fn $unary(self) -> Self {
                Self(fields(|k| self.0[k].$unary()))
            }
        }
    };
}
operators!(Reals: Add add, Sub sub, Mul mul, Div div; Neg neg);
operators!(Mask: BitAnd bitand, BitOr bitor; Not not);

macro_rules! with_numbers {
    ($($Trait:ident $method:ident),*) => {$(
        impl<const N: usize> $Trait<f64> for Reals<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, number: f64) -> Self {
                self.$method(Self::from(number))
            }
        }
        impl<const N: usize> $Trait<Reals<N>> for f64 {
            type Output = Reals<N>;
            #[inline(always)]
            fn $method(self, reals: Reals<N>) -> Reals<N> {
                Reals::<N>::from(self).$method(reals)
            }
        }
    )*};
}
with_numbers!(Add add, Sub sub, Mul mul, Div div);

/// The smaller in size where the two agree in sign, and 0 elsewhere: the median of `a`, `b` and 0.
#[inline(always)]
pub fn minmod<const N: usize>(a: Reals<N>, b: Reals<N>) -> Reals<N> {
    a.min(b).max(a.max(b).min(0.0))
}
