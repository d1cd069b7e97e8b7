//! Resultants, Bézout's cofactors and gcds in several variables, from the order modulo primes.
//!
//! All here is `#[inline]`, so that only a program that calls it compiles it.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use frobenius_fields::{DynFp64, Residue64};
use frobenius_integers::Z;
use frobenius_polys::images::{AnyElement, AnyField, Grid, Modular, Terms, modular_gcd};
use frobenius_polys::{Classes, MPolyRing, Order, Poly, QuotientRing};
use frobenius_traits::{Result, Ring, RingOps, seeded_rng};

use super::modular::{PRIMES, Reduced, fractions, reconstruct, reduced};
use super::order::Integral;
use super::{Element, NumberField, Polynomial};

/// From this lower degree of the two, the growth of remainders costs more than the primes do.
const MIN_DEGREE: usize = 4;

/// Monomials end to end, and their coefficients.
pub(super) type Owned = (Vec<u32>, Vec<Element>);

/// Two such polynomials.
pub(super) type Pair<'a> = [(&'a [u32], &'a [Element]); 2];

/// A number field, with its way to finite rings. Points come from the prime field.
pub(super) struct Reduction<'a>(pub(super) &'a NumberField);

impl Modular for Reduction<'_> {
    type Elem = Element;
    type Field = AnyField;

    #[inline]
    fn field(&self, prime: &DynFp64) -> AnyField {
        let ring = self.0.order().modulo(prime);
        let scalars = ring.clone();
        AnyField::new(ring, self.0.degree(), Arc::new(move |seed| scalars.from_limbs(&[seed])))
    }

    #[inline]
    fn reduce(&self, prime: &DynFp64, values: &[Element]) -> Option<Vec<AnyElement>> {
        let (integral, denominator) = self.0.order().clear(values);
        let scale = prime.inverse(&denominator.image_in(prime))?;
        let image = |a: &Integral| {
            let coordinates = a.coordinates().iter().map(|c| prime.mul(&c.image_in(prime), &scale));
            AnyElement::new(Reduced::from_coordinates(coordinates.collect()))
        };
        Some(integral.iter().map(image).collect())
    }

    #[inline]
    fn residues(&self, _: &DynFp64, images: &[AnyElement]) -> Vec<Residue64> {
        images.iter().flat_map(|a| a.get::<Reduced>().coordinates()).copied().collect()
    }

    #[inline]
    fn recover(&self, classes: &Classes<'_>) -> Option<Vec<Element>> {
        let mut values = (0..classes.count()).map(|i| classes.centred(i));
        let coordinates = fractions(&mut values, classes.modulus())?;
        Some(coordinates.chunks(self.0.degree()).map(|c| self.0.order().element(c)).collect())
    }
}

#[inline]
fn images(f: &[Integral], prime: &DynFp64) -> Vec<AnyElement> {
    f.iter().map(|c| AnyElement::new(reduced(c, prime))).collect()
}

/// The exponents of a dense polynomial.
#[inline]
fn exponents(f: &[Element]) -> Vec<u32> {
    (0..f.len() as u32).collect()
}

impl NumberField {
    #[inline]
    pub(super) fn sparse_gcd(&self, variables: usize, pair: Pair<'_>) -> Result<Owned> {
        let names = (0..variables).map(|i| self.free_name(&format!("x{i}_")));
        let ring = MPolyRing::new(self.clone(), names, Order::Grevlex)?;
        let [f, g] = pair.map(|(m, c)| ring.adopt(Terms { exponents: m.into(), coeffs: c.into() }));
        let gcd = modular_gcd(&Reduction(self), [&f, &g])?;
        Ok((gcd.as_slices().0.into(), gcd.as_slices().1.into()))
    }

    #[inline]
    pub(super) fn dense_resultant(&self, f: &[Element], g: &[Element]) -> Option<Element> {
        if f.len().min(g.len()) <= MIN_DEGREE {
            return None;
        }
        self.sparse_resultant(1, [(&exponents(f), f), (&exponents(g), g)])?.1.pop()
    }

    /// No embedding of a coefficient of the answer passes the product of the sums of the rows of the
    /// Sylvester matrix. That bounds its coordinates, once it is multiplied by δ.
    #[inline]
    pub(super) fn sparse_resultant(&self, variables: usize, pair: Pair<'_>) -> Option<Owned> {
        let (order, grid) = (self.order(), Grid::new(variables, pair.map(|f| f.0))?);
        let [(f, f_below), (g, g_below)] = pair.map(|f| order.clear(f.1));
        let [m, n] = pair.map(|f| f.0.iter().step_by(variables).copied().max().unwrap_or(0));
        let size = f64::from(n) * order.total_size(&f) + f64::from(m) * order.total_size(&g);
        let (delta, ring) = (self.delta(), Reduction(self));
        let integers = PRIMES.integers(order.coordinate_bits(size) as usize + 1, &|prime| {
            let (field, pair) = (ring.field(prime), [images(&f, prime), images(&g, prime)]);
            let mut found =
                grid.resultant(&field, [&pair[0], &pair[1]], &mut seeded_rng(0)).ok()?;
            field.scale(&mut found, &ring.reduce(prime, core::slice::from_ref(&delta))?[0]);
            Some(ring.residues(prime, &found))
        });
        let (below, scale) = (f_below.pow(n.into()) * g_below.pow(m.into()), self.inverse(&delta)?);
        let element = |c: &[Z]| {
            self.mul(&order.divided(&Integral::from_coordinates(c.to_vec()), &below), &scale)
        };
        Some((grid.monomials(), integers.chunks(self.degree()).map(element).collect()))
    }

    /// The monic gcd and Bézout's cofactors. Times the resultant of the coprime parts, those are
    /// integral, and far shorter than they end up.
    #[inline]
    pub(super) fn modular_xgcd(&self, f: &[Element], g: &[Element]) -> Option<[Vec<Element>; 3]> {
        let dense = |coeffs: Vec<Element>| Poly::from_coeffs_in(self.clone(), coeffs);
        let is_long = |f: &Polynomial| f.degree() >= Some(MIN_DEGREE);
        let pair =
            Some([f, g].map(|h| dense(h.to_vec()))).filter(|pair| pair.iter().all(is_long))?;
        let (order, gcd) = (self.order(), self.modular_gcd(&pair[0], &pair[1]));
        let [a, b] = Some(pair.map(|h| h / &gcd)).filter(|pair| pair.iter().all(is_long))?;
        let grid = Grid::new(1, [&exponents(a.coeffs()), &exponents(b.coeffs())])?;
        let [(a_whole, a_below), (b_whole, b_below)] = [&a, &b].map(|h| order.clear(h.coeffs()));
        let (ring, s_len) = (Reduction(self), b_whole.len() - 1);

        let residues = |prime: &DynFp64| {
            let (field, a, b) =
                (ring.field(prime), images(&a_whole, prime), images(&b_whole, prime));
            field.inverse(&field.mul(a.last()?, b.last()?))?;
            let r = grid.resultant(&field, [&a, &b], &mut seeded_rng(0)).ok()?.pop()?;
            field.inverse(&r)?;
            let [a, b] = [a, b].map(|h| Poly::from_coeffs_in(field.clone(), h));
            let modulo = QuotientRing::new(a.clone()).ok()?;
            let t = modulo.inverse(&modulo.reduce(&b).ok()?)?.scaled(&r);
            let s = (a.ring().constant(r.clone()) - &t * b) / &a;
            let (s, t) = ((0..s_len).map(|i| s.coeff(i)), (0..a.degree()?).map(|i| t.coeff(i)));
            Some(ring.residues(prime, &Vec::from_iter(s.chain(t).chain([r]))))
        };
        let [s, t] = reconstruct(&residues, &|coordinates| {
            let mut coeffs =
                Vec::from_iter(coordinates.chunks(self.degree()).map(|c| order.element(c)));
            let r = coeffs.pop()?;
            let t = dense(coeffs.split_off(s_len)).scaled(&b_below.image_in(self));
            let s = dense(coeffs).scaled(&a_below.image_in(self));
            let unit =
                ((&s * &a + &t * &b).coeffs() == [r.clone()]).then(|| self.inverse(&r))??;
            Some([s, t].map(|h| h.scaled(&unit).into_coeffs()))
        });
        Some([gcd.into_coeffs(), s, t])
    }
}
