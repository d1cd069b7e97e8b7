//! A run-time tower as a ring object. What is linear runs on the coordinates over the ground, and
//! the rest on the top step.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use frobenius_fields::{extension_slices as slices, notation};
use frobenius_traits::text::Height;
use frobenius_traits::{
    DisplayOps, FieldOps, FiniteFieldOps, Result, RingOps, Rng, Symbol, impl_domain_ops_for_field,
    limbs, plain,
};

use super::{DynExt, Notation, ResidueExt, Top, on_top};

impl<R: FieldOps> RingOps for DynExt<R> {
    type Elem = ResidueExt<R::Elem>;

    fn characteristic(&self) -> &[u64] {
        self.ground().characteristic()
    }

    fn zero(&self) -> Self::Elem {
        self.padded(Vec::new())
    }

    fn one(&self) -> Self::Elem {
        self.padded(vec![self.ground().one()])
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.0.iter().all(|c| self.ground().is_zero(c))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        self.ground().add_slice(&mut sum.0, &b.0);
        sum
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut difference = a.clone();
        self.ground().sub_slice(&mut difference.0, &b.0);
        difference
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        on_top!(self, |step| {
            ResidueExt((step.join)(step.mul(&step.coordinates(&a.0), &step.coordinates(&b.0))))
        })
    }

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        on_top!(self, |step| ResidueExt((step.join)(step.square(&step.coordinates(&a.0)))))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        on_top!(self, |step| {
            Some(ResidueExt((step.join)(step.norm_and_inverse(&step.coordinates(&a.0))?.1)))
        })
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        a.0.len() == self.dimension() && a.0.iter().all(|c| self.ground().contains(c))
    }

    fn from_limbs(&self, n: &[u64]) -> Self::Elem {
        self.padded(vec![self.ground().from_limbs(n)])
    }

    fn symbol(&self, name: &str) -> Option<Symbol<Self::Elem>> {
        on_top!(self, |step| {
            if step.name.as_deref() == Some(name) {
                return Some(Symbol::Constant(self.generator()));
            }
            Some(step.base.symbol(name)?.map(|c| self.padded((step.join)(vec![c]))))
        })
    }

    fn naive_height(&self, a: &Self::Elem) -> Height {
        Height::of_parts(a.0.iter().map(|c| self.ground().naive_height(c)))
    }

    fn pow_limbs(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        on_top!(self, |step| step.power_in_base(&step.coordinates(&a.0), exponent).map(step.join))
            .map_or_else(|| plain::pow(self, a, limbs::bits(exponent)), ResidueExt)
    }

    fn pth_root(&self, a: &Self::Elem) -> Option<Self::Elem> {
        on_top!(self, |step| {
            let mut root = step.coordinates(&a.0).into_owned();
            if step.is_constant(&root) {
                return Some(self.padded((step.join)(vec![step.base.pth_root(&root[0])?])));
            }
            slices::pth_root(&step.base, &mut root, &mut self.frobenius_rows(step))?;
            Some(ResidueExt((step.join)(root)))
        })
    }

    /// The products are summed before one reduction by the modulus.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        on_top!(self, |step| {
            let products = a.iter().zip(b);
            let products = products
                .map(|(a, b)| step.product(&step.coordinates(&a.0), &step.coordinates(&b.0)));
            let sum = products.reduce(|mut sum, product| {
                step.base.add_slice(&mut sum, &product);
                sum
            });
            ResidueExt((step.join)(step.reduce(sum.unwrap_or_default())))
        })
    }

    fn add_slice(&self, sum: &mut [Self::Elem], values: &[Self::Elem]) {
        sum.iter_mut().zip(values).for_each(|(a, b)| self.ground().add_slice(&mut a.0, &b.0));
    }

    fn sub_slice(&self, difference: &mut [Self::Elem], values: &[Self::Elem]) {
        let pairs = difference.iter_mut().zip(values);
        pairs.for_each(|(a, b)| self.ground().sub_slice(&mut a.0, &b.0));
    }

    fn convolve(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) -> bool {
        if a.len().min(b.len()) < slices::KRONECKER_MIN_LEN {
            return false;
        }
        on_top!(self, |step| {
            let list = |f: &[Self::Elem]| -> Vec<_> {
                f.iter().flat_map(|c| step.coordinates(&c.0).into_owned()).collect()
            };
            let mut product = step.zeros(out.len() * step.degree());
            if !slices::convolve(&step.base, &step.tail, &mut product, &list(a), &list(b)) {
                return false;
            }
            let flat = (step.join)(product);
            out.iter_mut()
                .zip(flat.chunks(self.dimension()))
                .for_each(|(out, c)| out.0 = c.to_vec());
            true
        })
    }
}

impl_domain_ops_for_field!([R: FieldOps] DynExt<R>);

impl<R: FieldOps> FieldOps for DynExt<R> {}

impl<R: FiniteFieldOps> FiniteFieldOps for DynExt<R> {
    fn degree(&self) -> usize {
        self.ground().degree() * self.dimension()
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::Elem {
        ResidueExt((0..self.dimension()).map(|_| self.ground().random(rng)).collect())
    }

    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        on_top!(self, |step| {
            if step.frobenius.is_empty() {
                return self.pow_limbs(a, self.characteristic());
            }
            let mut image = step.zeros(step.degree());
            slices::frobenius(&step.base, &step.frobenius, &step.coordinates(&a.0), &mut image);
            ResidueExt((step.join)(image))
        })
    }

    /// The base's root if it has one of this order, as in an `Ext`.
    fn root_of_unity(&self, order: u64) -> Result<Self::Elem> {
        let in_base = |n: u64| {
            let root = on_top!(self, |step| (step.join)(vec![step.base.root_of_unity(n).ok()?]));
            Some(self.padded(root))
        };
        match in_base(order) {
            Some(root) => Ok(root),
            None => {
                Ok(plain::aligned_root(self, plain::root_of_unity(self, order)?, order, in_base))
            }
        }
    }

    fn cmp_canonical(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        slices::cmp_canonical(self.ground(), &a.0, &b.0)
    }

    fn quadratic_character(&self, a: &Self::Elem) -> i8 {
        on_top!(self, |step| step.base.quadratic_character(&step.norm(&step.coordinates(&a.0))))
    }

    fn sqrt(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let root = on_top!(self, |step| match (&step.tail[..], &step.coordinates(&a.0)[..]) {
            (_, [a]) => (step.join)(vec![step.base.sqrt(a)?]),
            ([m0, m1], [a0, a1]) if self.characteristic() != [2] => {
                (step.join)(slices::quadratic_sqrt(&step.base, [m0, m1], [a0, a1])?.into())
            }
            _ => return plain::sqrt(self, a),
        });
        Some(plain::first_of_signs(self, ResidueExt(root)))
    }
}

impl<R: FieldOps + DisplayOps> DisplayOps for DynExt<R> {
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Notation::Bits = self.1 {
            let push = |high: u64, bit| high << 1 | u64::from(self.ground().is_one(bit));
            let words = Vec::from_iter(a.0.chunks(64).map(|word| word.iter().rev().fold(0, push)));
            return fmt::Display::fmt(&limbs::to_big(&words), f);
        }
        on_top!(self, |step| {
            let name = step.name.as_deref().unwrap_or_default();
            notation::write(&step.base, name, &step.coordinates(&a.0), f, |c, f| {
                step.base.write(c, f)
            })
        })
    }
}

/// Two towers are equal if their grounds, generators and monic moduli are.
impl<R: FieldOps> PartialEq for DynExt<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || match (&self.0.top, &other.0.top) {
                (Top::First(a), Top::First(b)) => a == b,
                (Top::Higher(a), Top::Higher(b)) => a == b,
                _ => false,
            }
    }
}

impl<R: FieldOps> Eq for DynExt<R> {}

impl<R: FieldOps> fmt::Debug for DynExt<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        on_top!(self, |step| {
            write!(f, "{:?}", step.base)?;
            let Some(name) = &step.name else { return Ok(()) };
            write!(f, "[{name}]/(degree {})", step.tail.len())
        })
    }
}
