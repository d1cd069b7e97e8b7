//! A number field without fractions.
//!
//! A multiple β of each generator has a monic modulus over the integers and the lower βs. So the
//! monomials in the βs span a ring, and an element of the field is a vector of integers over one
//! denominator. The *size* of an element bounds log₂ of its magnitude under every embedding.

use alloc::vec;
use alloc::vec::Vec;

use frobenius_algorithms::{DynExt, ResidueExt, lcm};
use frobenius_fields::DynFp64;
use frobenius_integers::{Q, Z};
use frobenius_polys::Poly;
use frobenius_traits::{GcdDomain, One, Result, Ring, Static, Zero, assert_operands};

use super::Element;
use super::integers::Integers;
use super::sizes::{log_size, log_sum, root_size};

/// An element of an [`Order`].
pub(super) type Integral = ResidueExt<Z>;

pub(super) struct Order {
    pub(super) ring: DynExt<Integers>,
    /// The tower over Q that it lies in.
    pub(super) field: DynExt<Static<Q>>,
    /// Each monomial in the βs, divided by the same one in the generators.
    weights: Vec<Z>,
    /// The size of each monomial in the βs.
    sizes: Vec<f64>,
    /// See [`coordinate_bits`](Self::coordinate_bits).
    dual_size: f64,
}

impl Order {
    pub(super) fn integers() -> Self {
        let ring = DynExt::trivial(Integers);
        let field = DynExt::trivial(Static::new());
        Self { ring, field, weights: vec![Z::ONE], sizes: vec![0.0], dual_size: 0.0 }
    }

    pub(super) fn extend(&self, generator: &str, monic: Vec<Element>) -> Result<Self> {
        let modulus = Poly::from_coeffs_in(self.field.clone(), monic);
        let (field, monic) = (self.field.extend_unchecked(generator, &modulus)?, modulus.coeffs());
        let n = monic.len() - 1;
        let (mut scale, mut coeffs) = (Z::ONE, Vec::with_capacity(n + 1));
        let parts = Vec::from_iter(monic.iter().rev().map(|c| self.clear_one(c)).zip(0..));
        for ((_, denominator), i) in parts.iter().filter(|((_, d), _)| !d.is_one()) {
            scale *= denominator / denominator.gcd(&scale.pow(*i));
        }
        for ((c, denominator), i) in parts.iter().rev() {
            let factor = scale.pow(*i) / denominator;
            coeffs.push(Integral::from_coordinates(
                c.coordinates().iter().map(|c| c * &factor).collect(),
            ));
        }
        let sizes: Vec<f64> = coeffs.iter().map(|c| self.size(c)).collect();
        let ring = self
            .ring
            .extend_unchecked(generator, &Poly::from_coeffs_in(self.ring.clone(), coeffs))?;
        let root = root_size(&sizes[..n]);
        let quotient = sizes[1..].iter().rev().scan(f64::NEG_INFINITY, |horner, &size| {
            *horner = log_sum([*horner + root, size].into_iter());
            Some(*horner)
        });
        let monomials = || (0..n).flat_map(|i| (0..self.weights.len()).map(move |j| (i, j)));
        Ok(Self {
            ring,
            field,
            weights: monomials().map(|(i, j)| scale.pow(i as u64) * &self.weights[j]).collect(),
            sizes: monomials().map(|(i, j)| i as f64 * root + self.sizes[j]).collect(),
            dual_size: self.dual_size + quotient.fold(0.0, f64::max),
        })
    }

    /// These elements, times their least common denominator, and that.
    pub(super) fn clear(&self, elements: &[Element]) -> (Vec<Integral>, Z) {
        elements.iter().for_each(|a| assert_operands(&self.field, [a]));
        let mut common = Z::ONE;
        let mut fraction = |(c, weight): (&Q, &Z)| {
            let c = if weight.is_one() { c } else { &(c / Q::from(weight.clone())) };
            let denominator = c.denominator();
            if !denominator.is_one() && denominator != common {
                common = lcm(&common, &denominator);
            }
            (c.numerator(), denominator)
        };
        let fractions: Vec<Vec<(Z, Z)>> = Vec::from_iter(
            elements
                .iter()
                .map(|a| a.coordinates().iter().zip(&self.weights).map(&mut fraction).collect()),
        );
        let whole = |(n, d): (Z, Z)| if d == common || n.is_zero() { n } else { n * (&common / d) };
        let integral =
            |a: Vec<(Z, Z)>| Integral::from_coordinates(a.into_iter().map(whole).collect());
        (fractions.into_iter().map(integral).collect(), common.clone())
    }

    /// [`clear`](Self::clear) for one element.
    pub(super) fn clear_one(&self, a: &Element) -> (Integral, Z) {
        let (mut all, denominator) = self.clear(core::slice::from_ref(a));
        (all.swap_remove(0), denominator)
    }

    /// `a / denominator`, in the field.
    pub(super) fn divided(&self, a: &Integral, denominator: &Z) -> Element {
        let fraction = |(c, weight): (&Z, &Z)| match c * weight {
            c if denominator.is_one() || c.is_zero() => Q::from(c),
            c => Q::new(c, denominator.clone()).expect("a denominator is not zero"),
        };
        self.field.padded(a.coordinates().iter().zip(&self.weights).map(fraction).collect())
    }

    /// The element of the field that has these coordinates in the βs.
    pub(super) fn element(&self, coordinates: &[Q]) -> Element {
        let weighted = coordinates.iter().zip(&self.weights).map(|(c, w)| c * Q::from(w.clone()));
        self.field.padded(weighted.collect())
    }

    /// This ring modulo a prime, which is seldom a field.
    pub(super) fn modulo(&self, field: &DynFp64) -> DynExt<DynFp64> {
        self.ring.map_ground(field, &|c| c.image_in(field))
    }

    /// The size of the sum of the magnitudes of these elements.
    pub(super) fn total_size(&self, elements: &[Integral]) -> f64 {
        log_sum(elements.iter().map(|a| self.size(a)))
    }

    /// Let δ be the product of the derivatives of the moduli, each at its β. For an algebraic
    /// integer c of this size, `δ·c` lies in the order, and its coordinates have this many bits.
    ///
    /// By Euler's formula they are the traces of c times products of coefficients of the
    /// `m(x)/(x - β)`.
    pub(super) fn coordinate_bits(&self, size: f64) -> f64 {
        size + self.dual_size + libm::log2(self.sizes.len() as f64)
    }

    fn size(&self, a: &Integral) -> f64 {
        log_sum(a.coordinates().iter().zip(&self.sizes).map(|(c, size)| log_size(c) + size))
    }
}
