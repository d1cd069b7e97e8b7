//! The constants that follow from a wide prime, and the arithmetic that `const` code can run.

use core::hint::black_box;

use super::limbs::{self, add_carry, small, sub_borrow};

/// How a residue is stored, always in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Times R, so that a product needs no division.
    Montgomery,
    /// As it is, for a pseudo-Mersenne `p = 2^k - c` with `c + 1 < 2^64` and `(c + 1)² ≤ 2^k`, where a
    /// product folds at bit k.
    Folded { c: u64 },
}

/// An odd prime below R, and the constants that follow from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime<const N: usize> {
    pub p: [u64; N],
    pub form: Form,
    /// `-1/p` modulo 2^64.
    pub(crate) neg_inverse: u64,
    /// `2^127` over one more than the top 64 bits of p, for Barrett's reduction.
    pub(super) reciprocal: u64,
    /// R modulo p.
    pub r: [u64; N],
    /// R² modulo p.
    pub r_squared: [u64; N],
}

/// A prime that is a constant, for the kernels whose digits the compiler works out.
pub trait FixedPrime<const N: usize> {
    const PRIME: &'static Prime<N>;
}

impl<const N: usize> Prime<N> {
    /// Takes any odd number above 1.
    pub const fn new(p: [u64; N]) -> Self {
        let (form, neg_inverse) =
            (Self::form_of(&p), limbs::inverse_modulo_limb(p[0]).wrapping_neg());
        let (mut below_p, mut top) = ([0; N], N - 1);
        while p[top] == 0 {
            top -= 1;
        }
        let next = if top > 0 { p[top - 1] } else { 0 };
        let leading = limbs::window(&[next, p[top]], 64 - p[top].leading_zeros() as usize);
        let reciprocal = ((1 << 127) / (leading as u128 + 1)) as u64;
        let mut this = Self { p, form, neg_inverse, reciprocal, r: [0; N], r_squared: [0; N] };
        below_p[top] = 1;
        this.r = this.doubled(below_p, 64 * (N - top));
        this.r_squared = this.montgomery_pow(&this.doubled(this.r, 64), &[N as u64]);
        this
    }

    const fn form_of(p: &[u64; N]) -> Form {
        let (spare, c) = (p[N - 1].leading_zeros(), p[0].wrapping_neg());
        let mut ones = [u64::MAX; N];
        ones[N - 1] = u64::MAX.unbounded_shr(spare);
        ones[0] = p[0];
        let is_small = c < u64::MAX && 2 * (c.ilog2() + 1) <= 64 * N as u32 - spare;
        if N > 1 && spare < 64 && is_small && limbs::mismatch(p, &ones) == 0 {
            Form::Folded { c }
        } else {
            Form::Montgomery
        }
    }

    /// The number of unused bits in the top limb.
    #[inline(always)]
    pub const fn spare_bits(&self) -> u32 {
        self.p[N - 1].leading_zeros()
    }

    /// The number of bits in p, if its top limb is not zero.
    #[inline(always)]
    pub const fn bits(&self) -> usize {
        64 * N - self.spare_bits() as usize
    }

    /// The stored form of one.
    #[inline(always)]
    pub const fn unit(&self) -> [u64; N] {
        match self.form {
            Form::Montgomery => self.r,
            Form::Folded { .. } => small(1),
        }
    }

    /// The factor whose Montgomery product with any N limbs is their stored form.
    #[inline(always)]
    pub const fn encoder(&self) -> &[u64; N] {
        match self.form {
            Form::Montgomery => &self.r_squared,
            Form::Folded { .. } => &self.r,
        }
    }

    /// `a·2^times` modulo p.
    pub const fn doubled(&self, mut a: [u64; N], mut times: usize) -> [u64; N] {
        while times > 0 {
            (a, times) = (self.const_add(&a, &a), times - 1);
        }
        a
    }

    /// `a + top·R` modulo p, for a value below 2p.
    const fn const_settle(&self, a: &[u64; N], top: u64) -> [u64; N] {
        let (reduced, borrow) = limbs::sub(a, &self.p);
        limbs::select(black_box(sub_borrow(top, 0, borrow).0), a, &reduced)
    }

    pub const fn const_add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = limbs::add(a, b);
        self.const_settle(&sum, carry)
    }

    pub const fn const_sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.const_add(a, &limbs::sub(&self.p, b).0)
    }

    /// Montgomery's product `a·b/R` modulo p (CIOS), for `a < p` and any `b`.
    pub const fn const_montgomery(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut top, mut i) = ([0; N], 0, 0);
        while i < N {
            let first = limbs::add_row(&mut sum, a, b[i]);
            let q = sum[0].wrapping_mul(self.neg_inverse);
            let second = limbs::add_row(&mut sum, &self.p, q);
            let (high, carry) = add_carry(first, second, top);
            (sum, top, i) = (limbs::shift_down(&sum, high, 64), carry, i + 1);
        }
        self.const_settle(&sum, top)
    }

    /// A power under the Montgomery product. It branches on the exponent alone.
    pub const fn montgomery_pow(&self, base: &[u64; N], exponent: &[u64]) -> [u64; N] {
        let (mut power, mut started, mut i) = (self.r, false, 64 * exponent.len());
        while i > 0 {
            i -= 1;
            if started {
                power = self.const_montgomery(&power, &power);
            }
            if exponent[i / 64] >> (i % 64) & 1 == 1 {
                (power, started) = (self.const_montgomery(&power, base), true);
            }
        }
        power
    }

    /// The stored form of any N limbs.
    pub const fn const_encode(&self, n: &[u64; N]) -> [u64; N] {
        self.const_montgomery(self.encoder(), n)
    }

    /// The residue that `a` stores.
    pub const fn const_decode(&self, a: &[u64; N]) -> [u64; N] {
        match self.form {
            Form::Montgomery => self.const_montgomery(a, &small(1)),
            Form::Folded { .. } => *a,
        }
    }

    /// R times the residue that `a` stores. A Montgomery product with it keeps the stored form.
    pub const fn const_multiplier(&self, a: &[u64; N]) -> [u64; N] {
        match self.form {
            Form::Montgomery => *a,
            Form::Folded { .. } => self.const_montgomery(a, &self.r_squared),
        }
    }
}
