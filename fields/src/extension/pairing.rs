//! What a pairing needs of a tower: sparse products, conjugation, and the cyclotomic subgroup.
//! No branch depends on an element.

use frobenius_traits::unreduced::{Computation, Support, Unreduced};
use frobenius_traits::{Field, FiniteField, One, Ring, limbs};

use super::lazy::Sums;
use super::{Coefficient, Ext, ExtModulus, Extends};

impl<K: Field, M: ExtModulus<K>> Ext<K, M> {
    /// The product with an element that has few [coordinates over](Self::coordinates_over) the level
    /// `L`. Each term is a public index and its coordinate, and terms with one index add up.
    ///
    /// # Panics
    /// If an index is not below the degree over `L`.
    #[inline]
    #[must_use]
    pub fn mul_sparse<L: Field, Depth>(&self, terms: &[(usize, L)]) -> Self
    where
        Self: Extends<L, Depth>,
    {
        let (mut factor, mut bits) = (Self::default(), 0);
        let coordinates = Self::flatten_mut(core::slice::from_mut(&mut factor));
        for (index, value) in terms {
            let (coordinate, bit) = (&mut coordinates[*index], 1 << (index % 64));
            *coordinate = if bits & bit == 0 { value.clone() } else { coordinate.add_ref(value) };
            bits |= bit;
        }
        match coordinates.len() as u32 {
            len @ 2..=64 => {
                Self::with_unreduced(SparseProduct(self, &factor, Support { bits, len }))
            }
            _ => self.mul_ref(&factor),
        }
    }
}

struct SparseProduct<'a, T>(&'a T, &'a T, Support);

impl<T: Ring> Computation<T> for SparseProduct<'_, T> {
    type Output = T;

    #[inline(always)]
    fn run<U: Unreduced<T>>(self) -> T {
        let mut product = U::empty();
        product.set_sparse_product(self.0, self.1, self.2);
        product.reduced()
    }
}

impl<K: FiniteField, M: ExtModulus<K>> Ext<K, M>
where
    Self: Copy,
{
    /// The power `√q` in a field of q elements: its one automorphism of order two. In the cyclotomic
    /// subgroup that is the inverse.
    ///
    /// It costs negations if the top step is quadratic, and in the usual towers of binomials. Else it
    /// takes half as many Frobenius maps as the degree. For an odd degree, the program does not build.
    #[inline]
    #[must_use]
    pub fn conjugate(&self) -> Self {
        const { assert!(Self::DEGREE % 2 == 0, "a field of odd degree has no conjugation") };
        let by_maps = || (0..Self::DEGREE / 2).fold(*self, |image, _| image.frobenius());
        self.quick_conjugate().unwrap_or_else(by_maps)
    }
}

impl<L: FiniteField, A: ExtModulus<L>, B: ExtModulus<Ext<L, A>>> Ext<Ext<L, A>, B>
where
    Ext<L, A>: Copy,
    Self: Copy,
{
    /// The square of an element of the cyclotomic subgroup, as the values of a pairing are. For any
    /// other element the result means nothing.
    ///
    /// If the top two steps make `L[t]/(t^6 - ξ)`, in either order, this is Granger and Scott's
    /// formula, in nine squares in `L`. In any other tower it is [`square`](Ring::square).
    #[must_use]
    pub fn cyclotomic_square(&self) -> Self {
        let is_sextic = const { Self::N * Ext::<L, A>::N == 6 && Self::N % 6 > 1 }
            && Ext::<L, A>::SHAPE.top_exponent == 0
            && matches!(B::TERMS, [(0, Coefficient::Generator(-1, name))] if *name == A::NAME);
        if is_sextic { L::with_unreduced(GrangerScott(self)) } else { self.square() }
    }

    /// An element of the cyclotomic subgroup to a public power, given as little-endian limbs.
    ///
    /// An inverse is a [`conjugate`](Self::conjugate), so the exponent is read in non-adjacent form.
    #[must_use]
    pub fn cyclotomic_pow(&self, exponent: &[u64]) -> Self {
        let bit = |i: usize| exponent.get(i / 64).is_some_and(|limb| limb >> (i % 64) & 1 == 1);
        let (mut square, mut power, mut carry) = (*self, None::<Self>, false);
        let len = limbs::bit_len(exponent);
        for i in 0..=len {
            if i > 0 && (i < len || carry) {
                square = square.cyclotomic_square();
            }
            if bit(i) != carry {
                // A digit of -1 starts a run of ones, unless that is the last two bits.
                carry = bit(i + 1) && (carry || i + 2 < len);
                let factor = if carry { square.conjugate() } else { square };
                power = Some(power.map_or(factor, |power| power.mul_ref(&factor)));
            }
        }
        power.unwrap_or_else(Self::one)
    }
}

/// With `s = t³`, the square of `a + b·t + c·t²` is `(3a² - 2ā) + (3s·c² + 2b̄)·t + (3b² - 2c̄)·t²`,
/// where a, b and c lie in `L(s)` and a bar negates s.
struct GrangerScott<'a, T>(&'a T);

impl<L: Ring, A: ExtModulus<L>, B: ExtModulus<Ext<L, A>>> Computation<L>
    for GrangerScott<'_, Ext<Ext<L, A>, B>>
{
    type Output = Ext<Ext<L, A>, B>;

    #[inline(always)]
    fn run<U: Unreduced<L>>(self) -> Self::Output {
        let (n, mut image) = (Self::Output::N, Self::Output::default());
        let of_power = |k: usize| &self.0.0[k % n].0[k / n];
        let add_times_xi = |sum: &mut U, x: &U| {
            A::TERMS.iter().for_each(|(_, c)| Sums::<L, A, U>::accumulate_times(sum, true, x, c));
        };
        let mut write = |k: usize, square: &U| {
            let (new, old) = (&mut image.0[k % n].0[k / n], of_power(k));
            square.reduce_into(new);
            let half = if k.is_multiple_of(2) { new.sub_ref(old) } else { new.add_ref(old) };
            *new = half.add_ref(&half).add_ref(new);
        };
        let [mut even, mut odd, mut other] = [U::empty(), U::empty(), U::empty()];
        for k in 0..3 {
            let (x, y) = (of_power(k), of_power(k + 3));
            even.set_square(x);
            other.set_square(y);
            odd.set_square(&x.add_ref(y));
            odd.accumulate(true, &even);
            odd.accumulate(true, &other);
            add_times_xi(&mut even, &other);
            write(2 * k, &even);
            if k < 2 {
                write(2 * k + 3, &odd);
            } else {
                other = U::empty();
                add_times_xi(&mut other, &odd);
                write(1, &other);
            }
        }
        image
    }
}
