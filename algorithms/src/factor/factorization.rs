//! The result of factoring, and its text.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use frobenius_polys::{Poly, PolyRing};
use frobenius_traits::{DisplayOps, RingOps, Static, assert_members};

/// A polynomial as a constant times powers of distinct, normal polynomials.
///
/// It is written as `unit*(f1)^e1*(f2)…`, without the unit if that is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<E, R = Static<E>> {
    base: R,
    unit: E,
    factors: Vec<(Poly<E, R>, usize)>,
}

impl<E: Clone, R: RingOps<Elem = E>> Factorization<E, R> {
    /// `unit·Π factor^multiplicity`, over `base`. The factors are kept as they are, in this order.
    ///
    /// # Panics
    /// If the unit or a factor is of another ring.
    #[track_caller]
    pub fn new(base: R, unit: E, factors: Vec<(Poly<E, R>, usize)>) -> Self {
        assert_members(&base, [&unit]);
        assert_members(&PolyRing::new(base.clone()), factors.iter().map(|(factor, _)| factor));
        Self { base, unit, factors }
    }

    /// The constant: over a field the leading coefficient, and over the integers the signed content.
    #[must_use]
    pub fn unit(&self) -> &E {
        &self.unit
    }

    /// The factors, with their multiplicities.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Poly<E, R>, usize)> + ExactSizeIterator + Clone {
        self.factors.iter().map(|(factor, multiplicity)| (factor, *multiplicity))
    }

    /// The number of distinct factors.
    #[must_use]
    pub fn len(&self) -> usize {
        self.factors.len()
    }

    /// Whether the polynomial is a constant.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.factors.is_empty()
    }

    /// The polynomial that was factored.
    #[must_use]
    pub fn product(&self) -> Poly<E, R> {
        let ring = PolyRing::new(self.base.clone());
        self.iter()
            .fold(ring.constant(self.unit.clone()), |all, (f, e)| all * ring.pow(f, e as u64))
    }

    /// This as a value to format, in the variable of `ring`.
    #[must_use]
    pub fn display_in(&self, ring: &PolyRing<R>) -> impl fmt::Display
    where
        R: DisplayOps,
    {
        fmt::from_fn(move |f| {
            let (unit, mut separator) = (self.base.display(&self.unit).to_string(), "*");
            match unit.as_str() {
                "1" if !self.is_empty() => separator = "",
                _ if unit.trim_start_matches('-').contains(['+', '-']) && !self.is_empty() => {
                    write!(f, "({unit})")?
                }
                _ => f.write_str(&unit)?,
            }
            for (factor, multiplicity) in self.iter() {
                write!(f, "{separator}({})", ring.display(factor))?;
                if multiplicity > 1 {
                    write!(f, "^{multiplicity}")?;
                }
                separator = "*";
            }
            Ok(())
        })
    }
}

impl<E, R> IntoIterator for Factorization<E, R> {
    type Item = (Poly<E, R>, usize);
    type IntoIter = alloc::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.into_iter()
    }
}

impl<E: Clone, R: DisplayOps<Elem = E>> fmt::Display for Factorization<E, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in(&PolyRing::new(self.base.clone())).fmt(f)
    }
}
