//! The cases for fixed-size polynomials.

use alloc::vec::Vec;
use std::hint::black_box;

use frobenius::ct;
use frobenius::fixed::{
    CyclicBits, FixedModulus, FixedPoly, Negacyclic, Ntt, Transformed, WordPrimeField,
};
use frobenius::prelude::*;
use frobenius::subtle::ConstantTimeEq;

use crate::Checker;
use crate::cases::{cases, choice, ran};

/// Secrets come in shorter slices than some rings, so they repeat.
fn secrets<T: Copy, const N: usize>(values: &[T]) -> [Secret<T>; N] {
    std::array::from_fn(|i| Secret::new(values[i % values.len()]))
}

fn poly<F: Copy, const N: usize, M>(values: &[F]) -> FixedPoly<Secret<F>, N, M> {
    FixedPoly::new(secrets(values))
}

fn secret_bytes(words: &[u64], len: usize) -> Vec<Secret<u8>> {
    (0..len).map(|i| Secret::new(words[i % words.len()] as u8)).collect()
}

impl Checker {
    /// Checks the arithmetic of [`FixedPoly`] modulo `M`.
    pub fn ring<F: CtField, const N: usize, M: FixedModulus<F, N>>(&mut self, name: &str) {
        let poly = poly::<F, N, M>;
        cases! { self, name, |a, b, room, words|
            "ring operators" => -(poly(a) * poly(b) + poly(room)) - poly(a),
            "ring inverse" => ct::inverse(&poly(a)),
            "ring choices and values" => {
                let (mut f, mut g) = (poly(a), poly(b));
                FixedPoly::conditional_swap(&mut f, &mut g, choice(words[0]));
                f.conditional_assign(&g, choice(words[1]));
                f.scale(&g[0]);
                (f.ct_eq(&g), f.eval(&g[0]))
            },
        }
    }

    /// [`ring`](Self::ring), the transform, and rounding to and packing in `BITS` bits.
    pub fn ntt_ring<F, const N: usize, const ROOT: u64, const LAYERS: usize, const BITS: u32>(
        &mut self,
        name: &str,
    ) where
        F: WordPrimeField,
    {
        self.ring::<F, N, Ntt<ROOT, LAYERS>>(name);
        let (poly, len) = (poly::<F, N, Ntt<ROOT, LAYERS>>, (N * BITS as usize).div_ceil(8));
        cases! { self, name, |a, b, room, words|
            "ring transform" => {
                let mut sum = poly(a).ntt();
                sum.add_product(&poly(b).ntt(), &Transformed::new(secrets(room)));
                sum.inverse_ntt()
            },
            "ring rounding" => (poly(a).compress::<BITS>(), poly(b).decompress::<BITS>()),
            "ring sum of products" => Transformed::dot(&[poly(a).ntt(), poly(b).ntt()], &[poly(b).ntt(), poly(room).ntt()]),
            "ring decomposition" => (poly(a).power2_round::<BITS>(), poly(b).decompose::<16>(), poly(room).is_norm_below(black_box(99))),
            "ring noise" => {
                let small = secrets(&Vec::from_iter(words.iter().map(|&word| word as i8)));
                let large = secrets(&Vec::from_iter(words.iter().map(|&word| word as i64)));
                let noise = ran(FixedPoly::<Secret<F>, N>::centered_binomial::<3>(&secret_bytes(words, (3 * N).div_ceil(4))));
                (noise, FixedPoly::<Secret<F>, N>::from_signed::<i8>(&small), FixedPoly::<Secret<F>, N>::from_signed::<i64>(&large))
            },
            "ring packing" => {
                let mut bytes = secret_bytes(words, len);
                let read = ran(FixedPoly::<Secret<F>, N>::unpack::<BITS>(&bytes));
                (read, ran(poly(a).pack::<BITS>(&mut bytes)), bytes)
            },
        }
    }

    /// Checks the kernels for small moduli: bit-sliced divsteps, and products modulo a power of two.
    pub fn small_moduli(&mut self) {
        self.ring::<Fp16<2>, 150, Negacyclic>("GF(2), bit-sliced");
        self.ring::<Fp16<3>, 150, Negacyclic>("GF(3), bit-sliced");
        type F = Fp16<2>;
        let (name, poly) = ("2^13", |words: &[u64]| {
            FixedPoly::<_, 150, Negacyclic>::from_fn(|i| ZMod2k::<13>::new(words[i]))
        });
        cases! { self, name, |a, b, room, words|
            "ring operators" => poly(words) * poly(&words[1..]) - poly(&words[2..]),
        }
    }

    /// Checks [`CyclicBits`], for an odd N.
    pub fn cyclic_bits<const N: usize, const WORDS: usize>(&mut self, name: &str) {
        type F = Fp16<2>;
        let bits = |words: &[u64]| CyclicBits::<_, N, WORDS>::new(secrets(words));
        cases! { self, name, |a, b, room, words|
            "ring operators" => bits(words) * bits(&words[1..]) + bits(&words[2..]).square(),
            "ring inverse" => bits(words).ct_inverse(),
            "ring terms" => {
                let exponents = Secret::from_slice(&words[..9]);
                (CyclicBits::<_, N, WORDS>::from_exponents(exponents), bits(words).weight())
            },
            "ring bytes" => {
                let mut bytes = secret_bytes(words, N.div_ceil(8));
                let read = ran(CyclicBits::<Secret<u64>, N, WORDS>::ct_from_le_bytes(&bytes));
                (read, ran(bits(words).write_le_bytes(&mut bytes)), bytes)
            },
        }
    }
}
