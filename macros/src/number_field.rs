//! Towers over Q that the block declares, checked here.

use std::rc::Rc;

use frobenius_integers::{Q, Z};
use frobenius_numbers::NumberField;
use frobenius_traits::RingOps;

use crate::Failure;
use crate::emit::{ExtModulus, Items};
use crate::syntax::Step;

/// A checked number field: the type that the output calls it, and its twin that runs here.
#[derive(Clone)]
pub(crate) struct NumberTower {
    pub(crate) type_name: String,
    base: Option<Rc<NumberTower>>,
    twin: NumberField,
}

impl NumberTower {
    pub(crate) fn rationals() -> Self {
        Self { type_name: "__FACADE::Q".into(), base: None, twin: NumberField::rationals() }
    }

    pub(crate) fn extend(self, step: &Step, items: &mut Items<'_>) -> Result<Self, Failure> {
        let (generator, twin) = (&step.generator, step.extend(&self.twin, NumberField::extend)?);

        let monic = twin.modulus().into_coeffs();
        let degree = monic.len() - 1;
        let terms = monic[..degree].iter().enumerate().filter(|(_, c)| !self.twin.is_zero(c));
        let terms = terms.map(|(i, c)| {
            let integer = self.twin.to_rational(c).filter(|c| c.denominator() == Z::ONE);
            match integer.and_then(|c| i64::try_from(&c.numerator()).ok()) {
                Some(c) => (i, format!("Integer({c})")),
                None => (i, format!("Element(|| {})", self.expression(c.coordinates()))),
            }
        });
        let (base, terms) = (&self.type_name, terms.collect());
        let (_, type_name) =
            ExtModulus { base, generator, degree, terms, frobenius: Vec::new() }.declare(items);
        Ok(Self { type_name, base: Some(Rc::new(self)), twin })
    }

    /// An expression for the element with these coordinates over Q.
    fn expression(&self, coordinates: &[Q]) -> String {
        let Some(base) = &self.base else {
            let (numerator, denominator) =
                (coordinates[0].numerator(), coordinates[0].denominator());
            return format!(
                "__FACADE::__private::fraction({}, &{:?}, &{:?})",
                numerator.is_negative(),
                numerator.magnitude_limbs(),
                denominator.magnitude_limbs(),
            );
        };
        let parts = coordinates.chunks(base.twin.degree()).map(|part| base.expression(part));
        format!("<{}>::new([{}])", self.type_name, Vec::from_iter(parts).join(","))
    }
}
