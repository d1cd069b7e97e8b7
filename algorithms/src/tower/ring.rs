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
    Description, DisplayOps, FieldOps, FiniteFieldOps, Result, RingOps, Rng, Road, Symbol,
    assert_operands, impl_domain_ops_for_field, limbs, plain,
};

use super::{DynExt, Notation, ResidueExt, Top, on_top};

impl<R: FieldOps> RingOps for DynExt<R> {
    type Elem = ResidueExt<R::Elem>;

    const ROAD: Road = Road::Bits;

    /// One step over GF(2) is described. Any other tower has Kronecker's substitution in its hook.
    fn field_description(&self) -> Option<Description> {
        let is_over_bits = self.characteristic() == [2]
            && self.ground().field_description() == Some(Description::PRIME);
        (is_over_bits && self.0.depth == 1)
            .then(|| Description { degree: self.dimension(), has_power_basis: true })
    }

    fn export_coordinates(&self, values: &[Self::Elem], words: &mut [u64]) {
        let zero = self.ground().zero();
        let chunks = values.iter().flat_map(|a| a.coordinates.chunks(64));
        for (word, bits) in words.iter_mut().zip(chunks) {
            *word = bits
                .iter()
                .enumerate()
                .fold(0, |word, (i, bit)| word | u64::from(*bit != zero) << i);
        }
    }

    fn import_coordinates(&self, values: &mut [Self::Elem], words: &[u64]) {
        let constants = [self.ground().zero(), self.ground().one()];
        for (bits, word) in values.iter_mut().flat_map(|a| a.coordinates.chunks_mut(64)).zip(words)
        {
            for (i, bit) in bits.iter_mut().enumerate() {
                bit.clone_from(&constants[(word >> i & 1) as usize]);
            }
        }
    }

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
        self.operand(a).iter().all(|c| self.ground().is_zero(c))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = self.operand(a).to_vec();
        self.ground().add_slice(&mut sum, self.operand(b));
        self.wrap(sum)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut difference = self.operand(a).to_vec();
        self.ground().sub_slice(&mut difference, self.operand(b));
        self.wrap(difference)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        on_top!(self, |step| {
            self.join(step, step.mul(&self.split(step, a), &self.split(step, b)))
        })
    }

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        on_top!(self, |step| self.join(step, step.square(&self.split(step, a))))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        on_top!(self, |step| {
            Some(self.join(step, step.norm_and_inverse(&self.split(step, a))?.1))
        })
    }

    fn is_of_other_ring(&self, a: &Self::Elem) -> bool {
        a.coordinates.len() != self.dimension() || a.tower.conflicts_with(self.0.digest)
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        !self.is_of_other_ring(a) && a.coordinates.iter().all(|c| self.ground().contains(c))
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
        Height::of_parts(self.operand(a).iter().map(|c| self.ground().naive_height(c)))
    }

    fn pow_limbs(&self, a: &Self::Elem, exponent: &[u64]) -> Self::Elem {
        let power = on_top!(self, |step| {
            step.power_in_base(&self.split(step, a), exponent).map(|power| self.join(step, power))
        });
        power.unwrap_or_else(|| plain::pow(self, a, limbs::bits(exponent)))
    }

    fn pth_root(&self, a: &Self::Elem) -> Option<Self::Elem> {
        on_top!(self, |step| {
            let mut root = self.split(step, a).into_owned();
            if step.is_constant(&root) {
                return Some(self.padded((step.join)(vec![step.base.pth_root(&root[0])?])));
            }
            slices::pth_root(&step.base, &mut root, &mut self.frobenius_rows(step))?;
            Some(self.join(step, root))
        })
    }

    /// The products are summed before one reduction by the modulus.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        on_top!(self, |step| {
            let products = a.iter().zip(b);
            let products =
                products.map(|(a, b)| step.product(&self.split(step, a), &self.split(step, b)));
            let sum = products.reduce(|mut sum, product| {
                step.base.add_slice(&mut sum, &product);
                sum
            });
            self.join(step, step.reduce(sum.unwrap_or_default()))
        })
    }

    fn add_slice(&self, sum: &mut [Self::Elem], values: &[Self::Elem]) {
        sum.iter_mut().zip(values).for_each(|(a, b)| {
            assert_operands(self, [a]);
            self.ground().add_slice(&mut a.coordinates, self.operand(b));
        });
    }

    fn sub_slice(&self, difference: &mut [Self::Elem], values: &[Self::Elem]) {
        let pairs = difference.iter_mut().zip(values);
        pairs.for_each(|(a, b)| {
            assert_operands(self, [a]);
            self.ground().sub_slice(&mut a.coordinates, self.operand(b));
        });
    }

    fn convolve(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) -> bool {
        if a.len().min(b.len()) < slices::KRONECKER_MIN_LEN {
            return false;
        }
        on_top!(self, |step| {
            let list = |f: &[Self::Elem]| -> Vec<_> {
                f.iter().flat_map(|c| self.split(step, c).into_owned()).collect()
            };
            let mut product = step.zeros(out.len() * step.degree());
            if !slices::convolve(&step.base, &step.tail, &mut product, &list(a), &list(b)) {
                return false;
            }
            let flat = (step.join)(product);
            out.iter_mut().zip(self.elements(&flat)).for_each(|(out, c)| *out = c);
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
        self.wrap((0..self.dimension()).map(|_| self.ground().random(rng)).collect())
    }

    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        on_top!(self, |step| {
            if step.frobenius.is_empty() {
                return self.pow_limbs(a, self.characteristic());
            }
            let mut image = step.zeros(step.degree());
            slices::frobenius(&step.base, &step.frobenius, &self.split(step, a), &mut image);
            self.join(step, image)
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
        slices::cmp_canonical(self.ground(), self.operand(a), self.operand(b))
    }

    fn quadratic_character(&self, a: &Self::Elem) -> i8 {
        on_top!(self, |step| step.base.quadratic_character(&step.norm(&self.split(step, a))))
    }

    fn sqrt(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let root = on_top!(self, |step| match (&step.tail[..], &self.split(step, a)[..]) {
            (_, [a]) => (step.join)(vec![step.base.sqrt(a)?]),
            ([m0, m1], [a0, a1]) if self.characteristic() != [2] => {
                (step.join)(slices::quadratic_sqrt(&step.base, [m0, m1], [a0, a1])?.into())
            }
            _ => return plain::sqrt(self, a),
        });
        Some(plain::first_of_signs(self, self.wrap(root)))
    }
}

impl<R: FieldOps + DisplayOps> DisplayOps for DynExt<R> {
    fn write(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Notation::Bits = self.1 {
            let push = |high: u64, bit| high << 1 | u64::from(self.ground().is_one(bit));
            let words = Vec::from_iter(
                self.operand(a).chunks(64).map(|word| word.iter().rev().fold(0, push)),
            );
            return fmt::Display::fmt(&limbs::to_big(&words), f);
        }
        on_top!(self, |step| {
            let name = step.name.as_deref().unwrap_or_default();
            notation::write(&step.base, name, &self.split(step, a), f, |c, f| step.base.write(c, f))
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
