//! Extensions `K[z]/(m)` whose modulus is part of the type.

mod constant_time;
mod field;
mod lazy;
mod level_products;
mod levels;
mod mixed;
mod modulus;
mod operators;
mod packed;
mod pairing;
mod quotient;
mod ring;
pub mod slices;

use frobenius_traits::{ConstOne, ConstZero, Field, Ring, Static};
use generic_array::sequence::GenericSequence;
use generic_array::{GenericArray, IntoArrayLength};
use typenum::{Const, Unsigned};

pub use self::level_products::OneBase;
pub use self::levels::Extends;
pub use self::mixed::MixedJob;
use self::modulus::Shape;
pub use self::modulus::{Coefficient, ExtModulus};
pub use self::quotient::ExtRing;
use crate::layout::padded;
use frobenius_kernels::cast::{words, words_mut};

/// The field `K[z]/(m)`, for an irreducible modulus `M` of degree n over any field `K`.
///
/// An element is its n coordinates in the basis `1, z, … z^(n-1)`, with nothing on the heap. `K`
/// may be an `Ext` itself, which makes a tower. If `K` is finite, this is a `FiniteField`, and its
/// `+`, `-` and `*` are branch-free if those of `K` are.
///
/// Over a ring that is no field this is only a `Ring`, which [`ExtRing`] says more plainly.
///
/// `field!` checks that the modulus is irreducible. For one that is written by hand, call
/// `check_irreducible` in a test: with a reducible modulus some elements have no inverse.
///
/// ```
/// # use frobenius_fields::{Coefficient, Ext, ExtModulus, Fp32, typenum};
/// struct Complex; // i^2 + 1
/// impl ExtModulus<Fp32<7>> for Complex {
///     type Degree = typenum::U2;
///     const NAME: &str = "i";
///     const TERMS: &[(usize, Coefficient<Fp32<7>>)] = &[(0, Coefficient::Integer(1))];
/// }
/// let i = Ext::<Fp32<7>, Complex>::generator();
/// assert_eq!((i * i).to_base(), Some(Fp32::<7>::new(6)));
/// ```
#[doc(alias("extension field", "tower"))]
#[repr(transparent)]
pub struct Ext<K: Ring, M: ExtModulus<K>>(GenericArray<K, M::Degree>);

impl<K: Ring, M: ExtModulus<K>> Ext<K, M> {
    /// The degree over `K`. Reading it checks the shape of the modulus.
    const N: usize = {
        let n = M::Degree::USIZE;
        assert!(n > 0, "a modulus has a degree of at least 1");
        assert!(Self::SHAPE.top_exponent < n, "the `TERMS` of a modulus lie below its degree");
        let entries = M::FROBENIUS.len();
        assert!(entries == 0 || entries == n * n, "a `FROBENIUS` table has n² entries");
        n
    };

    const SHAPE: Shape = Shape::of(M::TERMS);

    /// The w of a modulus `z^4 - w`, if it is a small integer.
    const QUARTIC_BINOMIAL: Option<i64> = match M::TERMS {
        [(0, Coefficient::Integer(n))] if Self::N == 4 && !Self::SHAPE.has_product => Some(-*n),
        _ => None,
    };

    /// Whether the modulus is `z² + 1`.
    const IS_COMPLEX: bool = Self::N == 2 && matches!(M::TERMS, [(0, Coefficient::Integer(1))]);

    /// Whether a short formula gives the norm and the inverse.
    const HAS_ADJUGATE: bool =
        Self::N == 2 || matches!(Self::N, 3 | 4) && Self::SHAPE.top_exponent == 0;

    const BASE: &'static Static<K> = &Static::new();

    /// The element with these coordinates, lowest first.
    #[inline(always)]
    pub const fn new<const N: usize>(coordinates: [K; N]) -> Self
    where
        Const<N>: IntoArrayLength<ArrayLength = M::Degree>,
    {
        Self(GenericArray::from_array(coordinates))
    }

    /// The element whose coordinate i is `coordinate(i)`, called from the lowest up.
    #[inline(always)]
    pub fn from_fn(coordinate: impl FnMut(usize) -> K) -> Self {
        Self(GenericArray::generate(coordinate))
    }

    /// The n coordinates over `K`, lowest first.
    #[inline(always)]
    #[must_use]
    pub const fn coordinates(&self) -> &[K] {
        self.0.as_slice()
    }

    /// The generator z.
    pub fn generator() -> Self {
        match Self::N {
            1 => -Self::tail(),
            _ => Self::from_fn(|i| if i == 1 { K::one() } else { K::zero() }),
        }
    }

    /// The n + 1 coefficients of the modulus, lowest first.
    pub fn modulus() -> impl Iterator<Item = K> {
        Self::tail().0.into_iter().chain([K::one()])
    }

    /// This as an element of `K`, if it is one.
    #[must_use]
    pub fn to_base(&self) -> Option<K> {
        self.0[1..].iter().all(K::is_zero).then(|| self.0[0].clone())
    }

    /// The trace over `K`: the sum of the conjugates. It costs one product.
    #[must_use]
    pub fn trace(&self) -> K {
        let mut derivative = Self::default();
        slices::derivative(Self::BASE, &Self::tail().0, &mut derivative.0);
        self.mul_ref(&derivative).0[Self::N - 1].clone()
    }

    /// The modulus less its leading term.
    #[inline]
    fn tail() -> Self {
        let mut tail = Self::default();
        M::TERMS.iter().for_each(|(exponent, c)| tail.0[*exponent] += c.value());
        tail
    }

    fn matrix(row: impl FnMut(usize) -> Self) -> GenericArray<Self, M::Degree> {
        GenericArray::generate(row)
    }

    /// Scratch space of `LEN·n` entries.
    #[inline]
    fn scratch<const LEN: usize>() -> [Self; LEN] {
        core::array::from_fn(|_| Self::default())
    }

    /// The image of this when z goes to the other root, at degree 2.
    #[inline]
    fn at_other_root(&self) -> Self {
        let (mut conjugate, b) = (self.clone(), &self.0[1]);
        conjugate.0[1] = -b.clone();
        if const { Self::SHAPE.top_exponent > 0 } {
            conjugate.0[0] -= b.mul_ref(&Self::tail().0[1]);
        }
        conjugate
    }

    /// The norm, and the product of the other conjugates, where [`Self::HAS_ADJUGATE`].
    fn norm_and_adjugate(&self) -> (K, Self) {
        let (a, b, m) = (&self.0[0], &self.0[1], &Self::tail().0[0]);
        if const { Self::N == 2 } {
            let conjugate = self.at_other_root();
            return (a.mul_ref(&conjugate.0[0]) + b.square().mul_ref(m), conjugate);
        }
        if const { Self::N == 4 } {
            // The product with the image under z → -z is `x + y·z²`, and that has a conjugate too.
            let (c, d) = (&self.0[2], &self.0[3]);
            let twice = |x: K| x.add_ref(&x);
            let x = a.square() - (c.square() - twice(b.mul_ref(d))).mul_ref(m);
            let y = twice(a.mul_ref(c)) - b.square() + d.square().mul_ref(m);
            let ym = y.mul_ref(m);
            let adjugate = [
                a.mul_ref(&x) + c.mul_ref(&ym),
                -(b.mul_ref(&x) + d.mul_ref(&ym)),
                c.mul_ref(&x) - a.mul_ref(&y),
                b.mul_ref(&y) - d.mul_ref(&x),
            ];
            return (x.square() + y.mul_ref(&ym), Self::from_fn(|i| adjugate[i].clone()));
        }
        let cm = self.0[2].mul_ref(m);
        let [x, y, z] = [
            a.square() + b.mul_ref(&cm),
            -(self.0[2].mul_ref(&cm) + a.mul_ref(b)),
            b.square() - a.mul_ref(&self.0[2]),
        ];
        let norm = a.mul_ref(&x) - cm.mul_ref(&y) - b.mul_ref(&z).mul_ref(m);
        (norm, Self::from_fn(|i| [&x, &y, &z][i].clone()))
    }

    /// The verdict, with the inverse of a unit, or else a copy.
    fn euclid(&self) -> (slices::Verdict<K>, Self) {
        let (mut inverse, mut scratch) = (self.clone(), Self::scratch::<8>());
        let (tail, scratch) = (Self::tail(), flatten_mut(&mut scratch));
        (slices::euclid(Self::BASE, &tail.0, &mut inverse.0, scratch, K::is_zero), inverse)
    }
}

impl<K: Field, M: ExtModulus<K>> Ext<K, M> {
    /// The norm over `K`: the product of the conjugates. It costs O(n²).
    #[must_use]
    pub fn norm(&self) -> K {
        if Self::HAS_ADJUGATE {
            return self.norm_and_adjugate().0;
        }
        self.euclid().0.norm().unwrap_or_else(K::zero)
    }

    /// The coefficients of the monic minimal polynomial over `K`, lowest first, in O(n³).
    pub fn minimal_polynomial(&self) -> impl Iterator<Item = K> + use<K, M> {
        let (mut lower, mut matrix) = (Self::default(), Self::matrix(|_| Self::default()));
        let degree = slices::minimal_polynomial(
            Self::BASE,
            &Static::new(),
            Self::coordinates,
            self,
            &mut lower.0,
            flatten_mut(&mut matrix),
        );
        lower.0.into_iter().take(degree).chain([K::one()])
    }
}

impl<K: Ring + ConstZero + ConstOne, M: ExtModulus<K>> Ext<K, M> {
    /// Zero.
    pub const ZERO: Self = Self::from_base(K::ZERO);

    /// One.
    pub const ONE: Self = Self::from_base(K::ONE);

    /// `Self::from(value)`, for constants.
    pub const fn from_base(value: K) -> Self {
        Self(padded(value))
    }
}

/// The coordinates of all `values`, one element after another.
#[inline(always)]
fn flatten<K: Ring, M: ExtModulus<K>>(values: &[Ext<K, M>]) -> &[K] {
    GenericArray::slice_from_chunks(words(values))
}

/// [`flatten`], to write to.
#[inline(always)]
fn flatten_mut<K: Ring, M: ExtModulus<K>>(values: &mut [Ext<K, M>]) -> &mut [K] {
    GenericArray::slice_from_chunks_mut(words_mut(values))
}
