//! Gcds over a number field, after van Hoeij and Monagan.
//!
//! Modulo a prime the tower need not be a field. But if Euclid's algorithm meets only units as
//! leading coefficients there, it ends with a multiple of the image of the gcd. So a common divisor
//! of that degree is the gcd. Each prime costs O(n²) products in the tower.

use alloc::vec::Vec;

use frobenius_algorithms::DynExt;
use frobenius_fields::DynFp64;
use frobenius_polys::Poly;
use frobenius_traits::RingOps;

use super::modular::{Reduced, reconstruct, reduced};
use super::{NumberField, Polynomial};

impl NumberField {
    /// The monic gcd.
    pub(super) fn modular_gcd(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        if let Some((_, other)) = [(f, g), (g, f)].iter().find(|(h, _)| h.degree().is_none()) {
            return other.primitive_part();
        }
        let order = self.order();
        let integral = [f, g].map(|h| order.clear(h.coeffs()).0);
        reconstruct(
            &|field| {
                let [a, b] =
                    integral.each_ref().map(|h| h.iter().map(|c| reduced(c, field)).collect());
                let gcd = euclid(&order.modulo(field), a, b)?;
                Some(gcd.iter().flat_map(Reduced::coordinates).copied().collect())
            },
            &|coordinates| {
                let coeffs = coordinates.chunks(self.degree()).map(|c| order.element(c));
                let gcd = Poly::from_coeffs_in(self.clone(), coeffs.collect());
                let divides = |h: &Polynomial| (h % &gcd).degree().is_none();
                (gcd.is_constant() || divides(f) && divides(g)).then_some(gcd)
            },
        )
    }
}

/// The last remainder, made monic, unless a leading coefficient is no unit.
fn euclid(
    ring: &DynExt<DynFp64>,
    mut a: Vec<Reduced>,
    mut b: Vec<Reduced>,
) -> Option<Vec<Reduced>> {
    ring.inverse(a.last()?)?;
    loop {
        let inverse = ring.inverse(b.last()?)?;
        ring.scale(&mut b, &inverse);
        while let Some(start) = a.len().checked_sub(b.len()) {
            let factor = ring.neg(&a.pop()?);
            ring.add_scaled(&mut a[start..], &factor, &b[..b.len() - 1]);
        }
        while a.pop_if(|c| ring.is_zero(c)).is_some() {}
        if a.is_empty() {
            return Some(b);
        }
        (a, b) = (b, a);
    }
}
