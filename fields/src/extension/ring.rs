//! An extension as a ring. Nothing here needs the modulus to be irreducible.

use core::marker::PhantomData;

use frobenius_traits::lanes::{LaneJob, slices as on_lanes};
use frobenius_traits::unreduced::{Computation, Eager};
use frobenius_traits::{
    ConstOne, ConstZero, Direction, MatrixKernel, One, Ring, Static, Symbol, Zero,
    impl_const_identities, plain,
};
#[cfg(feature = "alloc")]
use frobenius_traits::{ProductShape, text::Height};

use super::lazy::{self, Dot, Lowered, Product, Square};
use super::packed;
use super::{Ext, ExtModulus, slices};
use super::{flatten, flatten_mut};

impl<K: Ring, M: ExtModulus<K>> Ext<K, M> {
    const IS_LAZY: bool = Self::N <= lazy::MAX_DEGREE;

    fn long_product(&self, other: &Self) -> Self {
        let (mut halves, mut scratch) = (Self::scratch::<2>(), Self::scratch::<6>());
        let terms = &mut flatten_mut(&mut halves)[..2 * Self::N - 1];
        slices::product(Self::BASE, terms, &self.0, &other.0, flatten_mut(&mut scratch));
        slices::reduce(Self::BASE, &Self::tail().0, terms);
        let [low, _] = halves;
        low
    }

    /// How many entries the base's table takes, if the twiddle factors lie in the base and that
    /// table fits behind them. The last factor generates the others.
    fn base_table_len(twiddles: &[Self]) -> Option<usize> {
        let fits = K::TWIDDLE_ENTRIES <= Self::N;
        twiddles.last()?.to_base().filter(|_| fits).map(|_| K::TWIDDLE_ENTRIES * twiddles.len())
    }
}

impl<K: Ring, M: ExtModulus<K>> Zero for Ext<K, M> {
    #[inline(always)]
    fn zero() -> Self {
        Self::from_fn(|_| K::zero())
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.iter().all(K::is_zero)
    }
}

impl<K: Ring, M: ExtModulus<K>> One for Ext<K, M> {
    #[inline(always)]
    fn one() -> Self {
        K::one().into()
    }
}

impl_const_identities!([K: Ring + ConstZero + ConstOne, M: ExtModulus<K>] Ext<K, M>);

impl<K: Ring, M: ExtModulus<K>> Ring for Ext<K, M> {
    const CHARACTERISTIC: &'static [u64] = K::CHARACTERISTIC;
    const IS_FIELD: bool = K::IS_FIELD;
    const TWIDDLE_ENTRIES: usize = 2;
    const LANE_DEGREE: usize = Self::VECTORS;
    const HAS_SCALAR_LANE: bool = K::HAS_SCALAR_LANE && Self::VECTORS > 0;
    const MATRIX_KERNEL: MatrixKernel = match K::MATRIX_KERNEL {
        MatrixKernel::Blocks if !Self::IS_LAZY && size_of::<K>() <= 8 => MatrixKernel::Rows,
        kernel => kernel,
    };

    fn inverse(&self) -> Option<Self> {
        if Self::HAS_ADJUGATE {
            let (norm, adjugate) = self.norm_and_adjugate();
            return Some(adjugate * norm.inverse()?);
        }
        let (verdict, mut inverse) = self.euclid();
        match verdict {
            slices::Verdict::Unit(_) => Some(inverse),
            slices::Verdict::Undecided if const { !K::IS_FIELD } => {
                let mut scratch = Self::scratch::<{ slices::unit_scratch_len(1) }>();
                let scratch = flatten_mut(&mut scratch);
                slices::unit_inverse(Self::BASE, &Self::tail().0, &mut inverse.0, scratch)?;
                Some(inverse)
            }
            _ => None,
        }
    }

    #[inline]
    fn from_i64(n: i64) -> Self {
        K::from_i64(n).into()
    }

    #[inline]
    fn from_limbs(n: &[u64]) -> Self {
        K::from_limbs(n).into()
    }

    #[inline]
    fn symbol(name: &str) -> Option<Symbol<Self>> {
        if name == M::NAME {
            return Some(Symbol::Constant(Self::generator()));
        }
        Some(K::symbol(name)?.map(Self::from))
    }

    #[cfg(feature = "alloc")]
    fn naive_height(&self) -> Height {
        Height::of_parts(self.coordinates().iter().map(K::naive_height))
    }

    #[inline]
    fn add_ref(&self, other: &Self) -> Self {
        Self::from_fn(|i| self.0[i].add_ref(&other.0[i]))
    }

    #[inline]
    fn sub_ref(&self, other: &Self) -> Self {
        Self::from_fn(|i| self.0[i].sub_ref(&other.0[i]))
    }

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        if let Some(w) = Self::QUARTIC_BINOMIAL
            && let Some(product) = K::quartic_product(&self.0, &other.0, w)
        {
            Self::from_fn(|i| product[i].clone())
        } else if const { Self::HAS_SCALAR_LANE } {
            let mut product = packed::Product(self.clone(), other);
            Self::with_scalar_lane(&mut product);
            product.0
        } else if Self::IS_LAZY {
            K::with_unreduced(Product(self, other))
        } else {
            self.long_product(other)
        }
    }

    #[inline]
    fn square(&self) -> Self {
        if const { Self::IS_COMPLEX && !Self::HAS_SCALAR_LANE } {
            // Each coordinate is one product, so there is no reduction to save.
            let (a, b) = (&self.0[0], &self.0[1]);
            let square = [a.add_ref(a).mul_ref(b), a.add_ref(b).mul_ref(&a.sub_ref(b))];
            Self::from_fn(|i| square[1 - i].clone())
        } else if const { Self::IS_LAZY && !Self::HAS_SCALAR_LANE } {
            Self::with_unreduced(Square(self))
        } else {
            self.mul_ref(self)
        }
    }

    #[inline(always)]
    fn with_unreduced<C: Computation<Self>>(computation: C) -> C::Output {
        if Self::IS_LAZY {
            K::with_unreduced(Lowered(computation, PhantomData))
        } else {
            computation.run::<Eager<Self>>()
        }
    }

    fn pth_root(&self) -> Option<Self> {
        let mut rows = Self::matrix(|_| Self::one());
        if const { M::FROBENIUS.is_empty() } {
            let image = Self::generator().pow_limbs(K::CHARACTERISTIC);
            (1..Self::N).for_each(|i| rows[i] = rows[i - 1].mul_ref(&image));
        } else {
            flatten_mut(&mut rows).clone_from_slice(M::FROBENIUS);
        }
        let mut root = self.clone();
        slices::pth_root(Self::BASE, &mut root.0, flatten_mut(&mut rows))?;
        Some(root)
    }

    #[inline]
    fn with_lanes(job: &mut impl LaneJob<Self>) -> usize {
        packed::with_lanes(job)
    }

    #[inline(always)]
    fn with_scalar_lane(job: &mut impl LaneJob<Self>) -> usize {
        packed::with_scalar_lane(job)
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        on_lanes::dot(a, b, |a, b| {
            if const { Self::HAS_SCALAR_LANE } {
                on_lanes::scalar_dot(a, b)
            } else {
                Self::with_unreduced(Dot(a, b))
            }
        })
    }

    #[inline]
    fn mul_slice(product: &mut [Self], values: &[Self]) {
        on_lanes::mul_slice(product, values, |product, values| {
            plain::mul_slice(&Static::new(), product, values)
        });
    }

    #[inline]
    fn scale(values: &mut [Self], factor: &Self) {
        on_lanes::scale(values, factor, |values| plain::scale(&Static::new(), values, factor));
    }

    #[inline]
    fn add_scaled(sum: &mut [Self], factor: &Self, values: &[Self]) {
        on_lanes::add_scaled(sum, factor, values, |sum, values| {
            plain::add_scaled(&Static::new(), sum, factor, values)
        });
    }

    #[inline]
    fn add_slice(sum: &mut [Self], values: &[Self]) {
        K::add_slice(flatten_mut(sum), flatten(values));
    }

    #[inline]
    fn sub_slice(difference: &mut [Self], values: &[Self]) {
        K::sub_slice(flatten_mut(difference), flatten(values));
    }

    #[cfg(feature = "alloc")]
    fn max_schoolbook_len() -> usize {
        match Self::MATRIX_KERNEL {
            MatrixKernel::Rows => slices::MAX_SCHOOLBOOK_LEN,
            _ => plain::MAX_SCHOOLBOOK_LEN,
        }
    }

    #[cfg(feature = "alloc")]
    fn add_matrix_product(sum: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        if const { Self::MATRIX_KERNEL.exists() }
            && let Some(method) = slices::Method::choose(Self::MATRIX_KERNEL, Self::N, shape)
        {
            let (sum, factors) = (flatten_mut(sum), (flatten(a), flatten(b)));
            return method.add_product(Self::BASE, &Self::tail().0, sum, factors, shape);
        }
        plain::add_matrix_product(&Static::new(), sum, a, b, shape);
    }

    #[cfg(feature = "alloc")]
    fn convolve(out: &mut [Self], a: &[Self], b: &[Self]) -> bool {
        slices::convolve(Self::BASE, &Self::tail().0, flatten_mut(out), flatten(a), flatten(b))
    }

    /// The first half keeps the twiddle factors, and the second takes the base's table for them.
    fn prepare_twiddles(table: &mut [Self]) {
        let (twiddles, spare) = table.split_at_mut(table.len() / 2);
        if let Some(len) = Self::base_table_len(twiddles) {
            let base_table = &mut flatten_mut(spare)[..len];
            base_table.iter_mut().zip(twiddles).for_each(|(entry, w)| entry.clone_from(&w.0[0]));
            K::prepare_twiddles(base_table);
        }
    }

    /// With twiddle factors in the base, each coordinate is a column of its own.
    fn butterflies(values: &mut [Self], columns: usize, table: &[Self], direction: Direction) {
        let (twiddles, spare) = table.split_at(table.len() / 2);
        match Self::base_table_len(twiddles) {
            Some(len) => {
                let base_table = &flatten(spare)[..len];
                K::butterflies(flatten_mut(values), columns * Self::N, base_table, direction);
            }
            None => plain::butterflies(&Static::new(), values, columns, twiddles, direction),
        }
    }
}
