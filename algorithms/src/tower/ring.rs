//! A run-time tower as a ring object. What is linear runs on the coordinates over the ground, and
//! the rest on the top step.

use alloc::borrow::ToOwned;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::{fmt, ptr};

use frobenius_fields::{extension_slices as slices, notation};
use frobenius_kernels::heavy;
use frobenius_traits::text::Height;
use frobenius_traits::{
    Description, DisplayOps, FieldOps, FiniteFieldOps, MatrixKernel, ProductShape, Result, RingOps,
    Rng, Road, Symbol, assert_operands, impl_domain_ops_for_field, limbs, plain,
};

use super::{DynExt, Notation, ResidueExt, Shortcut, Top, on_top};

impl<R: FieldOps> RingOps for DynExt<R> {
    type Elem = ResidueExt<R::Elem>;

    /// Only a ground of words can be GF(2) at any speed.
    const ROAD: Road = if size_of::<R::Elem>() <= 8 { Road::Bits } else { Road::Hooks };
    const MATRIX_KERNEL: MatrixKernel =
        if R::MATRIX_KERNEL.exists() { MatrixKernel::Rows } else { MatrixKernel::None };

    /// A tower over GF(2) is described as its one step. Any other has Kronecker's substitution in
    /// its hook.
    fn field_description(&self) -> Option<Description> {
        (self.is_over_bits() && (self.0.depth == 1 || self.one_step().is_some()))
            .then(|| Description { degree: self.dimension(), has_power_basis: true })
    }

    fn export_coordinates(&self, values: &[Self::Elem], words: &mut [u64]) {
        match self.one_step() {
            Some(form) => form.field.pack(&form.images(self, values), words),
            None => self.pack(values, words),
        }
    }

    fn import_coordinates(&self, values: &mut [Self::Elem], words: &[u64]) {
        self.unpack(values, words);
        if let Some(form) = self.one_step() {
            values.swap_with_slice(&mut form.originals(self, values));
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
        if const { Self::MAY_HAVE_SHORTCUT }
            && let Some(shortcut) = &self.0.shortcut
        {
            return match shortcut {
                Shortcut::Bits(modulus) => self.packed_product(modulus, a, b),
                Shortcut::OneStep(form) => form.apply(self, [a, b], |f, x| f.mul(&x[0], &x[1])),
            };
        }
        on_top!(self, |step| {
            self.join(step, step.mul(&self.split(step, a), &self.split(step, b)))
        })
    }

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        if self.0.shortcut.is_some() {
            return self.mul(a, a);
        }
        on_top!(self, |step| self.join(step, step.square(&self.split(step, a))))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        if const { Self::MAY_HAVE_SHORTCUT }
            && let Some(shortcut) = &self.0.shortcut
        {
            return match shortcut {
                Shortcut::Bits(modulus) => self.packed_inverse(modulus, a),
                Shortcut::OneStep(form) => {
                    form.originals(self, &[form.field.inverse(&form.images(self, [a])[0])?]).pop()
                }
            };
        }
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
        if let Some(power) = power {
            return power;
        }
        if const { Self::MAY_HAVE_SHORTCUT }
            && let Some(form) = self.one_step()
        {
            return form.apply(self, [a], |f, x| f.pow_limbs(&x[0], exponent));
        }
        plain::pow(self, a, limbs::bits(exponent))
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
        if const { Self::MAY_HAVE_SHORTCUT }
            && let Some(form) = self.one_step()
        {
            return form.apply(self, a, |f, x| heavy::dot(f, x, &form.images(self, b)));
        }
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

    fn max_schoolbook_len(&self) -> usize {
        if R::MATRIX_KERNEL.exists() {
            slices::MAX_SCHOOLBOOK_LEN
        } else {
            plain::MAX_SCHOOLBOOK_LEN
        }
    }

    fn add_matrix_product(
        &self,
        sum: &mut [Self::Elem],
        a: &[Self::Elem],
        b: &[Self::Elem],
        shape: ProductShape,
    ) {
        let ProductShape { rows, inner, columns, stride } = shape;
        let (a, compact) = (&a[..rows * inner], ProductShape::new(rows, inner, columns));
        let b_entries = (0..inner).flat_map(|k| &b[k * stride..][..columns]);
        if const { Self::MAY_HAVE_SHORTCUT }
            && let Some(form) = self.one_step()
        {
            let (a, b) = (form.images(self, a), form.images(self, b_entries));
            let mut product = vec![form.field.zero(); rows * columns];
            heavy::add_matrix_product(&form.field, &mut product, (&a, &b), compact);
            for (i, row) in form.originals(self, &product).chunks(columns.max(1)).enumerate() {
                self.add_slice(&mut sum[i * stride..], row);
            }
            return;
        }
        on_top!(self, |step| {
            if const { R::MATRIX_KERNEL.exists() }
                && let Some(method) =
                    slices::Method::choose(MatrixKernel::Rows, step.degree(), shape)
            {
                let (a, b) = (self.flat(step, a), self.flat(step, b_entries));
                let mut product = step.zeros(rows * columns * step.degree());
                method.add_product(&step.base, &step.tail, &mut product, (&a, &b), compact);
                let entries = sum.chunks_mut(stride).flat_map(|row| &mut row[..columns]);
                for (term, entry) in (step.join)(product).chunks(self.dimension()).zip(entries) {
                    assert_operands(self, [&*entry]);
                    self.ground().add_slice(&mut entry.coordinates, term);
                }
            } else {
                plain::add_matrix_product(self, sum, a, b, shape);
            }
        });
    }

    fn convolve(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) -> bool {
        if a.len().min(b.len()) < slices::KRONECKER_MIN_LEN {
            return false;
        }
        if const { Self::MAY_HAVE_SHORTCUT }
            && let Some(form) = self.one_step()
        {
            let mut product = vec![form.field.zero(); out.len()];
            let (a, b) = (form.images(self, a), form.images(self, b));
            let is_done = heavy::convolve(&form.field, &mut product, &a, &b);
            if is_done {
                out.swap_with_slice(&mut form.originals(self, &product));
            }
            return is_done;
        }
        on_top!(self, |step| {
            let (first, second) =
                (self.flat(step, a), (!ptr::eq(a, b)).then(|| self.flat(step, b)));
            let (second, mut product) =
                (second.as_ref().unwrap_or(&first), step.zeros(out.len() * step.degree()));
            if !slices::convolve(&step.base, &step.tail, &mut product, &first, second) {
                return false;
            }
            for (out, term) in out.iter_mut().zip((step.join)(product).chunks(self.dimension())) {
                term.clone_into(&mut out.coordinates);
                out.tower = self.0.digest;
            }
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
