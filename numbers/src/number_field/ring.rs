//! A number field as a ring object. Sums run on the tower over Q. Products run on its order, and
//! so take one gcd for each coordinate of the result, and none for the terms on the way.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use frobenius_integers::Q;
use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, FieldOps, Result, Ring, RingOps, Symbol, assert_operands, impl_domain_ops_for_field,
};

use super::images::{Owned, Pair};
use super::modular::{reconstruct, reduced};
use super::{Element, NumberField};

/// Up to this degree, Euclid's algorithm on fractions inverts sooner than primes do.
const MAX_PLAIN_DEGREE: usize = 4;

impl RingOps for NumberField {
    type Elem = Element;

    fn characteristic(&self) -> &[u64] {
        &[]
    }

    fn zero(&self) -> Element {
        self.tower().zero()
    }

    fn one(&self) -> Element {
        self.tower().one()
    }

    fn is_zero(&self, a: &Element) -> bool {
        self.tower().is_zero(a)
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.tower().add(a, b)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.tower().sub(a, b)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        assert_operands(self, [a, b]);
        for (factor, other) in [(a, b), (b, a)] {
            if let Some(factor) = self.to_rational(factor) {
                return self
                    .tower()
                    .padded(other.coordinates().iter().map(|c| c * &factor).collect());
            }
        }
        let order = self.order();
        let ((a, below_a), (b, below_b)) = (order.clear_one(a), order.clear_one(b));
        order.divided(&order.ring.mul(&a, &b), &(below_a * below_b))
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        if let Some(a) = self.to_rational(a) {
            return Some(self.rational(a.inverse()?));
        } else if self.degree() <= MAX_PLAIN_DEGREE {
            return self.tower().inverse(a);
        }
        let order = self.order();
        let (numerator, denominator) = order.clear_one(a);
        let inverse = reconstruct(
            &|field| {
                let inverse = order.modulo(field).inverse(&reduced(&numerator, field))?;
                Some(inverse.coordinates().to_vec())
            },
            &|coordinates| {
                let scale = self.rational(Q::from(denominator.clone()));
                let inverse = self.mul(&order.element(&coordinates), &scale);
                self.is_one(&self.mul(a, &inverse)).then_some(inverse)
            },
        );
        Some(inverse)
    }

    fn is_of_other_ring(&self, a: &Element) -> bool {
        self.tower().is_of_other_ring(a)
    }

    fn contains(&self, a: &Element) -> bool {
        self.tower().contains(a)
    }

    fn from_limbs(&self, n: &[u64]) -> Element {
        self.tower().from_limbs(n)
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Element>> {
        self.tower().symbol(name)
    }

    fn naive_height(&self, a: &Element) -> Height {
        self.tower().naive_height(a)
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let (order, len) = (self.order(), a.len().min(b.len()));
        let ((a, below_a), (b, below_b)) = (order.clear(&a[..len]), order.clear(&b[..len]));
        order.divided(&order.ring.dot(&a, &b), &(below_a * below_b))
    }

    fn convolve(&self, out: &mut [Element], a: &[Element], b: &[Element]) -> bool {
        if a.len().min(b.len()) < 2 || out.len() + 1 < a.len() + b.len() {
            return false;
        }
        let order = self.order();
        let ((mut a, below_a), (b, below_b)) = (order.clear(a), order.clear(b));
        let mut product = vec![order.ring.zero(); out.len()];
        if !order.ring.convolve(&mut product, &a, &b) {
            a.reverse();
            for (k, c) in product.iter_mut().enumerate().take(a.len() + b.len() - 1) {
                let last = a.len() - 1;
                *c = order.ring.dot(&a[last.saturating_sub(k)..], &b[k.saturating_sub(last)..]);
            }
        }
        let denominator = below_a * below_b;
        out.iter_mut().zip(&product).for_each(|(out, c)| *out = order.divided(c, &denominator));
        true
    }
}

impl_domain_ops_for_field!([] NumberField,
    fn polynomial_gcd(&self, f: &[Element], g: &[Element]) -> Option<Vec<Element>> {
        let [f, g] = [f, g].map(|coeffs| Poly::from_coeffs_in(self.clone(), coeffs.to_vec()));
        Some(self.modular_gcd(&f, &g).into_coeffs())
    },
    #[inline]
    fn polynomial_xgcd(&self, f: &[Element], g: &[Element]) -> Option<[Vec<Element>; 3]> {
        self.modular_xgcd(f, g)
    },
    #[inline]
    fn gcd_of_terms(&self, variables: usize, pair: Pair<'_>) -> Option<Result<Owned>> {
        Some(self.sparse_gcd(variables, pair))
    };
    #[inline]
    fn polynomial_resultant(&self, f: &[Element], g: &[Element]) -> Option<Element> {
        self.dense_resultant(f, g)
    };
    #[inline]
    fn resultant_of_terms(&self, variables: usize, pair: Pair<'_>) -> Option<Owned> {
        self.sparse_resultant(variables, pair)
    }
);

impl FieldOps for NumberField {}

impl DisplayOps for NumberField {
    fn write(&self, a: &Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tower().write(a, f)
    }
}

/// Two fields are equal if their generators and monic moduli are.
impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.tower() == other.tower()
    }
}

impl Eq for NumberField {}

/// As the calculator reads it: `QQ[a]/(a^2 - 2)[b]/(b^2 - a)`.
impl fmt::Display for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((base, name)) = &self.0.step else { return f.write_str("QQ") };
        let ring = PolyRing::with_variable(base.clone(), name).map_err(|_| fmt::Error)?;
        write!(f, "{base}[{name}]/({})", ring.display(&self.modulus()))
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
