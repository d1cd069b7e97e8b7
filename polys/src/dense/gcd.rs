//! Greatest common divisors over any domain that has them.
//!
//! By Gauss's lemma, the gcd is that of the contents times that of the primitive parts. The second
//! comes from Euclid's algorithm, with each dividend scaled so that no fraction arises, and each
//! remainder made primitive again. Over a field this is Euclid's algorithm on monic remainders.

use frobenius_traits::{GcdDomainOps, RingOps};

use super::Poly;

impl<E: Clone, R: GcdDomainOps<Elem = E>> Poly<E, R> {
    /// The normal gcd of the coefficients.
    pub fn content(&self) -> E {
        let mut content = self.base.zero();
        for c in self.coeffs.iter().rev() {
            content = self.base.gcd(&content, c);
            if self.base.is_one(&content) {
                break;
            }
        }
        content
    }

    /// This divided by its content, and by a unit that makes the leading coefficient normal. Over a
    /// field it is monic.
    pub fn primitive_part(&self) -> Self {
        let (base, content) = (&self.base, self.content());
        let Some(lead) = self.leading_coeff() else { return self.clone() };
        if base.is_one(&content) {
            return self.scaled(&base.normalizer(lead));
        }
        let divide =
            |c: &E| base.div_exact(c, &content).expect("the content divides each coefficient");
        self.map_coeffs_in(base.clone(), divide).primitive_part()
    }
}

/// The normal gcd, in O(n²) operations on coefficients.
pub(super) fn gcd<R: GcdDomainOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Poly<R::Elem, R> {
    let (mut a, mut b) = (f.primitive_part(), g.primitive_part());
    while !b.coeffs.is_empty() {
        let remainder = pseudo_remainder(&a, &b).primitive_part();
        (a, b) = (b, remainder);
    }
    a.scaled(&f.base.gcd(&f.content(), &g.content()))
}

/// The remainder of `f` by `g`, after `f` is scaled by enough powers of g's leading coefficient.
fn pseudo_remainder<R: RingOps>(f: &Poly<R::Elem, R>, g: &Poly<R::Elem, R>) -> Poly<R::Elem, R> {
    let steps = (f.coeffs.len() + 1).saturating_sub(g.coeffs.len());
    match g.leading_coeff() {
        Some(lead) if !g.base.is_one(lead) => f.scaled(&g.base.pow(lead, steps as u64)) % g,
        _ => f % g,
    }
}
