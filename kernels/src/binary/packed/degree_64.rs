//! GF(2^64) on bare bytes, which long products are transformed over.

use frobenius_traits::{FieldOps, FiniteFieldOps, RingOps, Rng, impl_domain_ops_for_field};

use crate::binary::words::Words;
use crate::binary::{BinaryModulus, Modulus};
use crate::with_clmul;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Degree64;

impl BinaryModulus for Degree64 {
    const MODULUS: &'static [u64] = &[0x1b, 1];
}

type Arithmetic = Modulus<Degree64, 8>;
type Element = [u8; 8];

impl RingOps for Degree64 {
    type Elem = Element;

    fn characteristic(&self) -> &[u64] {
        &[2]
    }

    fn zero(&self) -> Element {
        [0; 8]
    }

    fn one(&self) -> Element {
        1u64.to_le_bytes()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        Arithmetic::sum(Words::load(*a), Words::load(*b)).store()
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.add(a, b)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        with_clmul!(|cpu| Arithmetic::product(cpu, Words::load(*a), Words::load(*b)).store())
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        let inverse = with_clmul!(|cpu| Arithmetic::reciprocal(cpu, Words::load(*a)).store());
        (!self.is_zero(a)).then_some(inverse)
    }

    fn add_slice(&self, sum: &mut [Element], values: &[Element]) {
        Arithmetic::add_slice(sum, values);
    }

    fn mul_slice(&self, product: &mut [Element], values: &[Element]) {
        Arithmetic::mul_slice(product, values);
    }

    fn scale(&self, values: &mut [Element], factor: &Element) {
        Arithmetic::scale(values, *factor, None);
    }

    fn add_scaled(&self, sum: &mut [Element], factor: &Element, values: &[Element]) {
        Arithmetic::scale(sum, *factor, Some(values));
    }
}

impl_domain_ops_for_field!(Degree64);

impl FieldOps for Degree64 {}

impl FiniteFieldOps for Degree64 {
    fn degree(&self) -> usize {
        64
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Element {
        rng.next_u64().to_le_bytes()
    }
}
